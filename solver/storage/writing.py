"""Every write goes to a temporary file that then replaces the target, so the old file stays whole."""

import errno
import os
import re
import secrets
import sys
from pathlib import Path

from solver.errors import Refusal, refusal
from solver.storage.replacing import Stranded, is_held, remove, replace
from solver.text.language import quoted, tr


def write_file(path: Path, content: bytes) -> None:
    target = Path(os.path.realpath(path))  # write through a link, not over it
    temporary = target.parent / f"~dea-{secrets.token_hex(6)}.tmp"
    try:
        if target.is_file() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "read-only file")
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        replace(temporary, target)
    except Stranded as stranded:
        raise refusal(
            tr("{name} could not be saved.", name=quoted(str(path))),
            tr("Its earlier contents are safe in {name}. Try again.", name=quoted(str(stranded.path))),
        ) from stranded
    except OSError as error:
        raise _cannot_write(path, error, _is_folder_guarded(temporary, error)) from error
    finally:
        remove(temporary)


def file_stem(text: str) -> str:
    """Without the signs that Windows forbids in a name."""
    return re.sub(r'[<>:"/\\|?*]', "", text)[:100]


def is_same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return False


def _is_folder_guarded(temporary: Path, error: OSError) -> bool:
    """Controlled Folder Access refuses a new file as denied, or as not found in a folder that exists."""
    return (
        sys.platform == "win32"
        and error.errno in (errno.EACCES, errno.ENOENT, errno.EBADF)
        and error.filename == str(temporary)
        and os.access(temporary.parent, os.F_OK)
        and not os.access(temporary, os.F_OK)
    )


def _cannot_write(path: Path, error: OSError, is_folder_guarded: bool) -> Refusal:
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        remedy = tr("The disk is full. Free some space, or choose another place.")
    elif is_folder_guarded:
        remedy = tr(
            "Windows does not let this program write in that folder. The folder may be read-only, or guarded "
            "by Controlled Folder Access in Windows Security. Choose another folder, or ask your IT staff "
            "to allow the program."
        )
    elif isinstance(error, FileNotFoundError | NotADirectoryError):
        remedy = tr("Its folder does not exist. Choose another place.")
    elif is_held(error) or error.errno == errno.EROFS:
        remedy = tr(
            "It may be open in Excel or another program, or read-only. Close it, or choose another name."
        )
    else:
        remedy = tr("Choose another name or place. The system says: {reason}", reason=error.strerror or error)
    return refusal(tr("{name} could not be saved; nothing was changed.", name=quoted(str(path))), remedy)

"""Every write goes to a temporary file that then replaces the target, so the old file stays whole."""

import errno
import os
import re
import secrets
import sys
from contextlib import suppress
from pathlib import Path

from solver.errors import refusal
from solver.storage.replacing import Stranded, is_held, remove, replace
from solver.text.language import quoted, tr

_LONGEST_WINDOWS_PATH = 259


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
        problem = tr("{name} could not be saved; nothing was changed.", name=quoted(str(path)))
        raise refusal(problem, _remedy(error, target, temporary)) from error
    finally:
        remove(temporary)


def file_stem(text: str) -> str:
    return re.sub(r'[<>:"/\\|?*]', "", text)[:100]


def is_same_file(first: Path, second: Path) -> bool:
    """Two paths may lead to one place however they are spelt, and even if no file is there yet."""
    with suppress(OSError):
        return first.samefile(second)
    first, second = (Path(os.path.realpath(each)) for each in (first, second))
    if os.path.normcase(first.name) != os.path.normcase(second.name):
        return False
    return is_same_file(first.parent, second.parent) if first.name else first == second


def _is_too_long(path: Path, error: OSError) -> bool:
    """Windows reports a path beyond its limit as not found, or as malformed."""
    return (
        sys.platform == "win32"
        and error.errno in (errno.ENOENT, errno.EINVAL)
        and len(str(path).encode("utf-16-le", "surrogatepass")) // 2 > _LONGEST_WINDOWS_PATH
    )


def _is_folder_guarded(temporary: Path, error: OSError) -> bool:
    """Controlled Folder Access refuses a new file as denied, or as not found in a folder that exists."""
    return (
        sys.platform == "win32"
        and error.errno in (errno.EACCES, errno.ENOENT, errno.EBADF)
        and error.filename == str(temporary)
        and os.access(temporary.parent, os.F_OK)
        and not os.access(temporary, os.F_OK)
    )


def _remedy(error: OSError, target: Path, temporary: Path) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return tr("The disk is full. Free some space, or choose another place.")
    if _is_too_long(temporary, error):  # even if the target's own name would fit
        return tr("The path of its folder is too long. Choose a folder nearer the top of the drive.")
    if _is_too_long(target, error) or error.errno == errno.ENAMETOOLONG:
        return tr("Its path is too long. Choose a shorter name, or a folder nearer the top of the drive.")
    if _is_folder_guarded(temporary, error):
        return tr(
            "Windows does not let this program write in that folder. The folder may be read-only, or guarded "
            "by Controlled Folder Access in Windows Security. Choose another folder, or ask your IT staff "
            "to allow the program."
        )
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return tr("Its folder does not exist. Choose another place.")
    if is_held(error) or error.errno == errno.EROFS:
        return tr(
            "It may be open in Excel or another program, or read-only. Close it, or choose another name."
        )
    return tr("Choose another name or place. The system says: {reason}", reason=error.strerror or error)

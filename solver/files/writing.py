"""Every write goes to a temporary file that then replaces the target, so the old file stays whole."""

import errno
import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from solver.errors import Refusal, refusal
from solver.language import quoted, tr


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
        with suppress(OSError):  # there may be no old file, or no permissions on this kind of drive
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as error:
        raise _cannot_write(path, error) from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def is_same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return False


def _cannot_write(path: Path, error: OSError) -> Refusal:
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        remedy = tr("The disk is full. Free some space, or choose another place.")
    elif isinstance(error, FileNotFoundError | NotADirectoryError):
        remedy = tr("Its folder does not exist. Choose another place.")
    elif isinstance(error, PermissionError) or error.errno == errno.EROFS:
        remedy = tr(
            "It may be open in Excel or another program, or read-only. Close it, or choose another name."
        )
    else:
        remedy = tr("Choose another name or place. The system says: {reason}", reason=error.strerror or error)
    return refusal(tr("{name} could not be saved; nothing was changed.", name=quoted(str(path))), remedy)

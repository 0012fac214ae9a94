"""Prints for a reader who may stop reading, as `head` and `more` do. The command still runs to its end."""

import errno
import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from solver.errors import refusal
from solver.text.language import tr


def print_result(text: str) -> None:
    try:
        _write(sys.stdout, text + "\n")
    except OSError as error:
        if not _is_closed_pipe(error):
            problem = tr("The result could not be printed.")
            raise refusal(problem, tr("The system says: {reason}", reason=error.strerror or error)) from error


def print_notices(notices: Iterable[str]) -> None:
    with suppress(OSError):  # there is nowhere left to say so
        _write(sys.stderr, "".join(notice + "\n" for notice in notices))


def use_utf8() -> None:
    """A Windows code page cannot hold every name."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


@contextmanager
def flushing_quietly() -> Iterator[None]:
    """What argparse prints may still wait in a buffer, where Python would fail on it as it exits."""
    try:
        yield
    finally:
        for stream in (sys.stdout, sys.stderr):
            with suppress(OSError):
                _write(stream, "")


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:  # closed before the program started
        return
    try:
        stream.write(text)
        stream.flush()
    except OSError:
        with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123 (a device, not a path)
            os.dup2(nowhere.fileno(), stream.fileno())  # or the rest of the buffer fails again at exit
        raise


def _is_closed_pipe(error: OSError) -> bool:
    return isinstance(error, ConnectionError) or (sys.platform == "win32" and error.errno == errno.EINVAL)

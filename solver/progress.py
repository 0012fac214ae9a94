"""Lets a caller watch long work and stop it, without the work knowing any interface."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[float | None], None]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


class Cancelled(BaseException):
    """Raised by a watcher to stop the work. Like KeyboardInterrupt, it passes `except Exception`."""


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    """Call `watcher` at every checkpoint that this thread passes inside the block."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def checkpoint(fraction_done: float | None = None) -> None:
    """Mark a place where the work may be stopped, saying how far it is when that is known."""
    if watcher := _watcher.get():
        watcher(fraction_done)


@contextmanager
def in_part(part: tuple[int, int] | None) -> Iterator[None]:
    """The block is one of several, given as (those done, all); with None, its own progress says nothing."""
    outer = _watcher.get()

    def watch(fraction: float | None) -> None:
        if outer:
            outer(None if part is None or fraction is None else (part[0] + fraction) / part[1])

    with watched_by(watch):
        yield

"""Puts off Python's full garbage collections while a long report is written.

Each would walk the report's millions of cells to free nothing, and no other thread runs meanwhile.
"""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_NEVER = 2**30
# Two reports may be written at once. The last to end puts back the first one's thresholds.
_earlier_thresholds: list[tuple[int, int, int]] = []
_lock = threading.Lock()


@contextmanager
def without_full_collections() -> Iterator[None]:
    with _lock:
        _earlier_thresholds.append(thresholds := gc.get_threshold())
        gc.set_threshold(*thresholds[:2], _NEVER)
    try:
        yield
    finally:
        with _lock:
            gc.set_threshold(*_earlier_thresholds.pop())

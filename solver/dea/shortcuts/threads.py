"""Keeps BLAS to one thread. Our products are too thin to share out, and waiting threads hold a core."""

from contextlib import AbstractContextManager, nullcontext
from functools import cache

from threadpoolctl import ThreadpoolController

from solver.dea.model import Model

# With fewer values than this, BLAS keeps to one thread unasked, and asking would cost more than a solve.
_MIN_VALUES = 1000
_controller = cache(ThreadpoolController)


def one_thread(model: Model) -> AbstractContextManager[object]:
    if model.data.size < _MIN_VALUES:
        return nullcontext()
    limit: AbstractContextManager[object] = _controller().limit(limits=1, user_api="blas")
    return limit

"""Shares tasks with helper processes on the other cores. Who does a task never changes its result.

`multiprocessing` would import the user's script again in each helper, and so break one that has no guard.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar, copy_context
from queue import Empty, SimpleQueue
from typing import IO, Generic, TypeVar

from solver.progress import checkpoint

Task = TypeVar("Task")
Result = TypeVar("Result")

# Each helper holds about 100 MB.
_MOST_HELPERS = 7
# With this many tasks in hand for each helper, none waits for the slowest.
_TASKS_AHEAD = 8
_SECONDS_BETWEEN_CHECKPOINTS = 0.01
_START = "import sys; sys.path[:] = sys.argv[1:]; from solver.parallel import serve; serve()"

_is_in_a_task = ContextVar("is_in_a_task", default=False)


def spare_cores() -> int:
    """There are none for a task that is itself one of those shared."""
    if _is_in_a_task.get():
        return 0
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return min(cores - 1, _MOST_HELPERS)


def map_with_helpers(
    work: Callable[[Task], Result], tasks: Iterable[Task], helpers: int
) -> Generator[Result, None, None]:
    """Yields the results in order. This thread works too, and takes over from any helper that fails."""
    in_hand, unclaimed = deque[_SharedTask[Task, Result]](), SimpleQueue[_SharedTask[Task, Result]]()

    def next_result() -> Result:
        shared = in_hand.popleft()
        while not shared.is_done.is_set():
            try:
                unclaimed.get_nowait().do(work)
            except Empty:
                shared.is_done.wait(_SECONDS_BETWEEN_CHECKPOINTS)
                checkpoint()
        return shared.result

    with ExitStack() as stack:
        with suppress(OSError):  # as where a policy forbids starting programs
            for _ in range(helpers):
                stack.enter_context(_helper(work, unclaimed))
        for task in tasks:
            in_hand.append(_SharedTask(task))
            unclaimed.put(in_hand[-1])
            if len(in_hand) > _TASKS_AHEAD * helpers:
                yield next_result()
        while in_hand:
            yield next_result()


class _SharedTask(Generic[Task, Result]):
    result: Result

    def __init__(self, task: Task) -> None:
        self.task, self.is_done = task, threading.Event()

    def do(self, work: Callable[[Task], Result]) -> None:
        self.result = copy_context().run(_as_a_task, work, self.task)
        self.is_done.set()


def _as_a_task(work: Callable[[Task], Result], task: Task) -> Result:
    _is_in_a_task.set(True)
    return work(task)


@contextmanager
def _helper(
    work: Callable[[Task], Result], unclaimed: SimpleQueue[_SharedTask[Task, Result]]
) -> Iterator[None]:
    process = subprocess.Popen(
        [sys.executable, "-c", _START, *sys.path],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    feeder = threading.Thread(target=_feed, args=(process, work, unclaimed), daemon=True)
    feeder.start()
    try:
        yield
    finally:
        process.kill()
        feeder.join()


def _feed(
    process: subprocess.Popen[bytes],
    work: Callable[[Task], Result],
    unclaimed: SimpleQueue[_SharedTask[Task, Result]],
) -> None:
    """Hands the helper one task after another, once it has loaded `work`, until it ends."""

    def ask(message: object) -> Result:
        assert process.stdin and process.stdout
        _send(message, process.stdin)
        answer: Result = pickle.load(process.stdout)
        return answer

    with suppress(Exception), process:  # whatever went wrong, the task is done again where it can be told
        ask(work)
        while process.poll() is None:
            with suppress(Empty):
                shared = unclaimed.get(timeout=_SECONDS_BETWEEN_CHECKPOINTS)
                try:
                    shared.do(ask)
                finally:
                    if not shared.is_done.is_set():
                        unclaimed.put(shared)


def serve() -> None:
    """Runs in a helper. It ends when the program that started it does."""
    work = pickle.load(sys.stdin.buffer)
    _send(None, sys.stdout.buffer)
    while True:
        _send(_as_a_task(work, pickle.load(sys.stdin.buffer)), sys.stdout.buffer)


def _send(message: object, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe)
    pipe.flush()

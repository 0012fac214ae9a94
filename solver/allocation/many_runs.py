"""Makes many runs sooner than one by one: small ones in a stack, and long ones on every core.

Both only find the candidates ahead of time. Each run then goes through its rounds as any other does, and
finds for itself whatever they left in doubt.
"""

from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing, suppress
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from solver.allocation.phases import RoundGenerator
from solver.allocation.setup import Setup
from solver.arrays import Floats
from solver.dea.shortcuts.candidates import Candidates
from solver.dea.shortcuts.stacked import StackedFinder, can_stack
from solver.errors import Refusal
from solver.parallel import map_with_helpers, spare_cores

# A helper process takes about a third of this to start.
_SECONDS_WORTH_HELPERS = 1.0
_SPEED_OF_A_STACK = 10  # times that of its runs one by one


class Start(NamedTuple):
    """A run to be made, and the candidates of its first rounds as far as they are known."""

    setup: Setup
    known: Sequence[Candidates] = ()


def candidates_ahead(starts: Iterable[Start], seconds: float) -> Generator[list[Candidates], None, None]:
    """Yields the candidates of each run's first rounds. One by one, the runs would take `seconds`."""
    batches = _batches(starts)
    first = list(islice(batches, 1))
    if first and len(first[0]) > 1:
        seconds /= _SPEED_OF_A_STACK
    helpers = spare_cores() if seconds > _SECONDS_WORTH_HELPERS else 0
    with closing(map_with_helpers(_of_batch, chain(first, batches), helpers)) as found:
        yield from chain.from_iterable(found)


def _batches(starts: Iterable[Start]) -> Iterator[list[Start]]:
    batch: list[Start] = []
    for start in starts:
        if batch and not _joins(start.setup, batch[0].setup, len(batch)):
            yield batch
            batch = []
        batch.append(start)
    if batch:
        yield batch


def _joins(setup: Setup, first: Setup, height: int) -> bool:
    are_plain = setup.has_only_open_rounds and first.has_only_open_rounds
    return are_plain and can_stack(setup.model, first.model, height)


def _of_batch(starts: list[Start]) -> list[list[Candidates]]:
    return _of_stack(starts) if len(starts) > 1 else [_of_one(*starts)]


def _of_one(start: Start) -> list[Candidates]:
    found = []
    with suppress(Refusal):  # the run itself will meet it
        for round_ in RoundGenerator(start.setup, (), start.known).rounds():
            found.append(round_.candidates)
    return found


def _of_stack(starts: list[Start]) -> list[list[Candidates]]:
    """Every candidate gets a post in each round but the last, so the tie rules are not needed here."""
    setups, found = [each.setup for each in starts], [list(each.known) for each in starts]
    finder, received = StackedFinder([each.model for each in setups]), np.array(list(map(_received, starts)))
    maximum, sizes = np.array([each.maximum for each in setups]), np.array([each.sizes for each in setups])
    amounts, goes_on = np.array([each.amount for each in setups]), np.ones(len(setups), dtype=bool)
    while (goes_on := goes_on & (received.sum(axis=1) < amounts)).any():
        efficient = finder.find(received * sizes, (received < maximum) & goes_on[:, None])
        goes_on = np.asarray(efficient.any(axis=1))
        for run in goes_on.nonzero()[0].tolist():
            found[run].append(Candidates(tuple(efficient[run].nonzero()[0].tolist()), 1.0))
        received += efficient
    return found


def _received(start: Start) -> Floats:
    winners = np.fromiter(chain.from_iterable(each.units for each in start.known), np.intp)
    return start.setup.minimum + np.bincount(winners, minlength=len(start.setup.minimum))

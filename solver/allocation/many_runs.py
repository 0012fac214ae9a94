"""Makes many runs sooner than one by one: small ones in a stack, and long ones on every core.

Both only find the candidates ahead of time. Each run then goes through its rounds as any other does, and
finds for itself whatever they left in doubt.
"""

from collections.abc import Generator, Iterable, Iterator
from contextlib import closing, suppress
from itertools import chain, islice

import numpy as np

from solver.allocation.phases import RoundGenerator
from solver.allocation.setup import Setup
from solver.dea.shortcuts.candidates import Candidates
from solver.dea.shortcuts.stacked import StackedFinder, can_stack
from solver.errors import Refusal
from solver.parallel import map_with_helpers, spare_cores

# A helper process takes about a third of this to start.
_SECONDS_WORTH_HELPERS = 1.0
_SPEED_OF_A_STACK = 10  # times that of its runs one by one


def candidates_ahead(setups: Iterable[Setup], seconds: float) -> Generator[list[Candidates], None, None]:
    """Yields the candidates of each run's first rounds. One by one, the runs would take `seconds`."""
    batches = _batches(setups)
    first = list(islice(batches, 1))
    if first and len(first[0]) > 1:
        seconds /= _SPEED_OF_A_STACK
    helpers = spare_cores() if seconds > _SECONDS_WORTH_HELPERS else 0
    with closing(map_with_helpers(_of_batch, chain(first, batches), helpers)) as found:
        yield from chain.from_iterable(found)


def _batches(setups: Iterable[Setup]) -> Iterator[list[Setup]]:
    batch: list[Setup] = []
    for setup in setups:
        if batch and not _joins(setup, batch):
            yield batch
            batch = []
        batch.append(setup)
    if batch:
        yield batch


def _joins(setup: Setup, batch: list[Setup]) -> bool:
    """Only runs that begin with their open rounds are stacked."""
    if any(each.withdraw or each.reserves for each in (setup, batch[0])):
        return False
    return can_stack(setup.model, batch[0].model, len(batch))


def _of_batch(setups: list[Setup]) -> list[list[Candidates]]:
    return _of_stack(setups) if len(setups) > 1 else [_of_one(*setups)]


def _of_one(setup: Setup) -> list[Candidates]:
    found = []
    with suppress(Refusal):  # the run itself will meet it
        for round_ in RoundGenerator(setup, ()).rounds():
            found.append(round_.candidates)
    return found


def _of_stack(setups: list[Setup]) -> list[list[Candidates]]:
    """Every candidate gets a post in each round but the last, so the tie rules are not needed here."""
    finder, found = StackedFinder([each.model for each in setups]), [list[Candidates]() for _ in setups]
    received, maximum = (
        np.array([each.minimum for each in setups]),
        np.array([each.maximum for each in setups]),
    )
    sizes = np.array([each.sizes for each in setups])
    amounts, goes_on = np.array([each.amount for each in setups]), np.ones(len(setups), dtype=bool)
    while (goes_on := goes_on & (received.sum(axis=1) < amounts)).any():
        efficient = finder.find(received * sizes, (received < maximum) & goes_on[:, None])
        goes_on = np.asarray(efficient.any(axis=1))
        for run in goes_on.nonzero()[0].tolist():
            found[run].append(Candidates(tuple(efficient[run].nonzero()[0].tolist()), 1.0))
        received += efficient
    return found

"""Whether slightly different figures would have given the same result."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from solver.allocation.result import Allocation
from solver.allocation.run import Run
from solver.case.options import Trials
from solver.dea.model import Floats, Model
from solver.evidence.reruns import is_quick, quantities, rerun
from solver.evidence.variations import Variation, variation, varied_cases
from solver.progress import in_part

FIRM = 0.95
_FOUND: WeakKeyDictionary[Run, dict[Trials, "Firmness"]] = WeakKeyDictionary()


class Post(NamedTuple):
    """A unit's first post, or its second, and so on."""

    unit: int
    number: int
    chance: float
    is_in_result: bool
    is_taken: bool  # rather than handed out

    @property
    def is_firm(self) -> bool:
        return self.is_in_result and self.chance >= FIRM

    @property
    def is_close(self) -> bool:
        return self.chance < FIRM if self.is_in_result else self.chance > 1 - FIRM + 1e-12


@dataclass(frozen=True)
class Firmness:
    trials: Trials
    chances: list[list[float]]  # by unit: the share of trials with 1 post or more, with 2 or more…
    chances_of_giving: list[list[float]]
    refused: int  # trials in which the rules could not be met; they count for no one
    variations: list[Variation]

    def posts(self, allocation: Allocation) -> Iterator[Post]:
        """Those of the result, and those that some trial gave."""
        sides = (self.chances, allocation.posts, False), (self.chances_of_giving, allocation.withdrawn, True)
        for by_unit, counts, is_taken in sides:
            for unit, (chances, count) in enumerate(zip(by_unit, counts, strict=True)):
                for number, chance in enumerate([*chances, *[0.0] * (count - len(chances))], start=1):
                    yield Post(unit, number, chance, number <= count, is_taken)


def firmness(allocation: Allocation) -> Firmness:
    """Under the case's own setting. It is kept, so that the window and the reports share one study."""
    found = known_firmness(allocation) or _study(allocation)
    _FOUND.setdefault(allocation.run, {})[found.trials] = found
    return found


def known_firmness(allocation: Allocation) -> Firmness | None:
    return _FOUND.get(allocation.run, {}).get(allocation.case.trials)


def needs_no_warning(allocation: Allocation) -> bool:
    return bool(known_firmness(allocation)) or (
        is_quick(allocation) and allocation.case.trials.count <= Trials().count
    )


def factors(keys: NDArray[np.uint64], trial: int, percent: float) -> Floats:
    """Uniform within 1 ± percent/100: each is the `trial`-th number that SplitMix64 gives for its key."""
    mixed = keys + np.uint64(trial * 0x9E3779B97F4A7C15 % 2**64)
    for shift, multiplier in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(multiplier)
    return np.asarray(1 + percent / 100 * ((mixed >> np.uint64(11)) / 2**52 - 1))


def cell_keys(model: Model) -> NDArray[np.uint64]:
    """They follow from the names of unit and column alone, so row order and machine change nothing."""
    names = (json.dumps([unit, column]) for unit in model.units for column in model.output_names)
    digests = b"".join(hashlib.sha256(each.encode()).digest()[:8] for each in names)
    return np.frombuffer(digests, ">u8").astype(np.uint64).reshape(len(model.units), -1)


def _study(allocation: Allocation) -> Firmness:
    model, trials, cases = allocation.model, allocation.case.trials, list(varied_cases(allocation.case))
    keys, varying, total = cell_keys(model), quantities(model), trials.count + len(cases)
    won, given, refused = Counter[tuple[int, float]](), Counter[tuple[int, float]](), 0
    for trial in range(trials.count):
        outputs = model.outputs * np.where(varying, factors(keys, trial + 1, trials.percent), 1)
        with in_part((trial, total)):
            run = rerun(allocation, outputs, allocation.decisions)
        if run:
            won.update(enumerate(run.posts.tolist()))
            given.update(enumerate(run.withdrawn.tolist()))
        refused += not run
    variations = []
    for done, varied in enumerate(cases, start=trials.count):
        with in_part((done, total)):
            variations.append(variation(*varied))
    chances = (_chances(tally, len(model.units), trials.count) for tally in (won, given))
    return Firmness(trials, next(chances), next(chances), refused, variations)


def _chances(tally: Counter[tuple[int, float]], units: int, trials: int) -> list[list[float]]:
    """`tally` counts the trials in which a unit had exactly so many."""
    at_least: list[list[int]] = [[] for _ in range(units)]
    for (unit, posts), times in tally.items():
        counts = at_least[unit]
        counts += [0] * (int(posts) - len(counts))
        counts[: int(posts)] = [each + times for each in counts[: int(posts)]]
    return [[each / trials for each in counts] for counts in at_least]

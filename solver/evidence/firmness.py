"""Whether slightly different figures would have given the same result."""

import hashlib
import json
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.allocation.result import Allocation
from solver.allocation.setup import Setup, set_up
from solver.arrays import Floats
from solver.case.options import Trials
from solver.errors import Refusal
from solver.evidence.reruns import Rerun, is_quick, reruns
from solver.evidence.variations import Variation, varied_cases
from solver.evidence.workload import Workload
from solver.progress import checkpoint

FIRM = 0.95


class Post(NamedTuple):
    """A unit's first post, or its second, and so on."""

    unit: str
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
class FirmnessStudy:
    trials: Trials
    chances: dict[str, list[float]]  # by unit: the share of trials with 1 post or more, with 2 or more…
    chances_of_giving: dict[str, list[float]]
    refused: int  # trials in which the rules could not be met; they count for no one
    variations: list[Variation]

    def posts(self, allocation: Allocation) -> Iterator[Post]:
        sides = (self.chances, allocation.posts, False), (self.chances_of_giving, allocation.withdrawn, True)
        for by_unit, counts, is_taken in sides:
            for unit, count in allocation.by_name(counts).items():
                chances = by_unit[unit]
                for number, chance in enumerate([*chances, *[0.0] * (count - len(chances))], start=1):
                    yield Post(unit, number, chance, number <= count, is_taken)


def firmness(allocation: Allocation, on_trial: Callable[["Tally"], None] = lambda _: None) -> FirmnessStudy:
    """Studies the case. Where a formula says who takes part, a trial may let another unit in."""
    case, workload, varied = allocation.case, Workload(allocation), list(varied_cases(allocation.case))
    keys = cell_keys(case.table.unit_names, workload.columns)

    def trial(number: int) -> Setup:
        return workload.times(factors(keys, number, case.trials.percent))

    makers = [partial(set_up, each) for _, _, each in varied]
    makers += (partial(trial, number) for number in range(1, case.trials.count + 1))
    tally = Tally(allocation)
    with closing(reruns(allocation, makers)) as outcomes:
        for done, outcome in enumerate(outcomes):
            checkpoint((done + 1) / len(makers))
            if done < len(varied):
                tally.variations.append(Variation(*varied[done][:2], outcome))
            else:
                tally.add(outcome)
                on_trial(tally)
    return tally.study()


class Tally:
    """Counts the trials as they come. Those so far are the very study that so many would give."""

    def __init__(self, allocation: Allocation) -> None:
        self._allocation, self._trials, self._refused = allocation, 0, 0
        self._won, self._given = Counter[tuple[str, float]](), Counter[tuple[str, float]]()
        self.variations: list[Variation] = []

    def add(self, trial: Rerun | Refusal) -> None:
        self._trials += 1
        if isinstance(trial, Refusal):
            self._refused += 1
        else:
            self._won.update(zip(trial.units, trial.posts.tolist(), strict=True))
            self._given.update(zip(trial.units, trial.withdrawn.tolist(), strict=True))

    def study(self) -> FirmnessStudy:
        names, trials = self._allocation.names, replace(self._allocation.case.trials, count=self._trials)
        won, given = (_chances(each, names, self._trials) for each in (self._won, self._given))
        return FirmnessStudy(trials, won, given, self._refused, self.variations)


def is_studied_unasked(allocation: Allocation) -> bool:
    return is_quick(allocation) and allocation.case.trials.count <= Trials().count


def factors(keys: NDArray[np.uint64], trial: int, percent: float) -> Floats:
    """Each is uniform within 1 ± percent/100: the `trial`-th number that SplitMix64 gives for its key."""
    mixed = keys + np.uint64(trial * 0x9E3779B97F4A7C15 % 2**64)
    for shift, multiplier in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(multiplier)
    return np.asarray(1 + percent / 100 * ((mixed >> np.uint64(11)) / 2**52 - 1))


def cell_keys(units: Sequence[str], columns: Sequence[str]) -> NDArray[np.uint64]:
    """Keys follow from the names of unit and column alone, so row order and machine change nothing."""
    names = (json.dumps([unit, column]) for unit in units for column in columns)
    digests = b"".join(hashlib.sha256(each.encode()).digest()[:8] for each in names)
    return np.frombuffer(digests, ">u8").astype(np.uint64).reshape(len(units), len(columns))


def _chances(tally: Counter[tuple[str, float]], units: Sequence[str], trials: int) -> dict[str, list[float]]:
    """`tally` counts the trials in which a unit had exactly so many."""
    at_least: dict[str, list[int]] = {unit: [] for unit in units}
    for (unit, posts), times in tally.items():
        counts = at_least[unit]
        counts += [0] * (int(posts) - len(counts))
        counts[: int(posts)] = [each + times for each in counts[: int(posts)]]
    return {unit: [each / trials for each in counts] for unit, counts in at_least.items()}

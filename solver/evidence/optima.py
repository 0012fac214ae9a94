"""The weights and mixes that a report showed.

Several can be equally good, and which of them the solver finds may differ between machines. So a workbook
carries those that it shows, and is written again with them, once each has been proved as good as ours.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial
from typing import cast

import numpy as np

from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.allocation.run import Run
from solver.arrays import Floats
from solver.dea.certificates import Certificate, restrictions_on
from solver.dea.programme import Programme, violations
from solver.dea.shortcuts.scores import Scores, score_one

# The part of a sum's terms by which it may be out: far above the solver's rounding, far below what shows.
_RELATIVE_TOLERANCE = 1e-7
_ROUNDS_KEPT = 4


@dataclass
class Optima:
    weights: dict[int, Floats] = field(default_factory=dict)  # every unit's, by round
    peers: dict[tuple[int, int], list[int]] = field(default_factory=dict)  # by round and unit
    # By round and unit, with withdrawals as the rounds below 0.
    certificates: dict[tuple[int, int], Certificate] = field(default_factory=dict)


def with_optima(allocation: Allocation, optima: Optima) -> Allocation:
    """Gives an allocation that prefers the sound ones among `optima`, and adds those that it is asked for."""
    return replace(allocation, run=_RunWithOptima(allocation.run, optima))


def without_optima(run: Run) -> Run:
    return run.plain if isinstance(run, _RunWithOptima) else run


def preferred_certificate(run: Run, round_: Round, unit: int, ours: Certificate) -> Certificate:
    if not isinstance(run, _RunWithOptima):
        return ours
    key = -round_.number if round_.is_withdrawal else round_.number, unit
    if (theirs := run.optima.certificates.setdefault(key, ours)) is ours:
        return ours
    programme = run.programme_for(round_, unit)
    is_sound = _weights_reach(programme, unit, theirs.weights, ours.score) and _mix_caps(
        programme, unit, theirs, ours.score
    )
    return replace(theirs, score=ours.score) if is_sound else ours


class _RunWithOptima(Run):
    def __init__(self, run: Run, optima: Optima) -> None:
        vars(self).update(vars(run))
        self.optima, self.plain = optima, run
        # In a cycle with `self`, the optima would be freed in a full collection, and stall the window.
        self.scores = lru_cache(_ROUNDS_KEPT)(partial(_preferred_scores, run, optima))


def _preferred_scores(run: Run, optima: Optima, number: int) -> Scores:
    return cast(Scores, _PreferredScores(run.scores(number), partial(run.programme, number), number, optima))


class _PreferredScores:
    """Reads like `Scores`. Only what is read is added to the optima, as most rounds show no weights."""

    def __init__(self, ours: Scores, programme: Callable[[], Programme], number: int, optima: Optima) -> None:
        self.values, self._ours, self._number, self._optima = ours.values, ours, number, optima
        self._programme = lru_cache(programme)

    @cached_property
    def weights(self) -> Floats:
        weights = self._ours.weights.copy()
        theirs = self._optima.weights.setdefault(self._number, self._ours.weights)
        if theirs.shape == weights.shape:
            for unit in np.flatnonzero((theirs != weights).any(axis=1)).tolist():
                if _weights_reach(self._programme(), unit, theirs[unit], self.values[unit]):
                    weights[unit] = theirs[unit]
        return weights

    def peers_of(self, unit: int) -> list[int]:
        ours = self._ours.peers_of(unit)
        theirs = self._optima.peers.setdefault((self._number, unit), ours)
        return theirs if theirs == ours or self._are_peers(unit, theirs) else ours

    def _are_peers(self, unit: int, peers: list[int]) -> bool:
        """Peers stand at 100% under any of the unit's best weights, and alone hold it to its score."""
        programme = self._programme()
        if not programme.scored[unit] or not _are_compared(programme, peers):
            return False
        weights = self._ours.weights[unit] / programme.to_users_scale
        alone = np.isin(np.arange(len(self.values)), [unit, *peers])
        score = score_one(
            Programme(programme.model, programme.resource - programme.model.resource, alone), unit
        )
        gaps = np.abs(violations(programme.unit_rows[peers], weights))
        return bool(
            (gaps <= _RELATIVE_TOLERANCE).all() and abs(score - self.values[unit]) <= _RELATIVE_TOLERANCE
        )


def _are_compared(programme: Programme, units: list[int]) -> bool:
    return set(units) <= set(np.flatnonzero(programme.compared).tolist())


def _restrictions(programme: Programme, unit: int) -> tuple[Floats, Floats]:
    """Gives rows and limits for the programme's own weights, any free term among them."""
    rows, limits = restrictions_on(programme, unit)
    padded = np.pad(rows, ((0, 0), (0, programme.size - programme.column_count)))
    return padded * programme.to_users_scale, limits


def _weights_reach(programme: Programme, unit: int, users_weights: Floats, score: float) -> bool:
    """Checks that the weights are allowed, and give the unit its score."""
    if not programme.scored[unit] or users_weights.shape != (programme.size,):
        return False
    weights, (rows, limits) = users_weights / programme.to_users_scale, _restrictions(programme, unit)
    reached = programme.score_of(np.asarray(programme.objective(unit) @ weights))
    return bool(
        (weights[: programme.column_count] >= 0).all()
        and (violations(programme.unit_rows, weights) <= _RELATIVE_TOLERANCE).all()
        and (violations(rows, weights, limits) <= _RELATIVE_TOLERANCE).all()
        and abs(programme.normal(unit) @ weights - 1) <= _RELATIVE_TOLERANCE
        and abs(reached - score) <= _RELATIVE_TOLERANCE
    )


def _mix_caps(programme: Programme, unit: int, certificate: Certificate, score: float) -> bool:
    """Checks that the mix, with the restrictions' multiples, shows that no weights pass the score."""
    peers, (restrictions, limits) = list(certificate.mix), _restrictions(programme, unit)
    if not _are_compared(programme, peers) or certificate.multiples.shape != limits.shape:
        return False
    factors = np.append(list(certificate.mix.values()), certificate.multiples)
    rows = np.vstack([programme.unit_rows[peers], restrictions])
    objective, normal = programme.objective(unit), programme.normal(unit)
    left, sizes = objective - factors @ rows, np.abs(objective) + factors @ np.abs(rows)
    left[programme.column_count :] = np.abs(left[programme.column_count :])  # a free term may be negative
    optimum = (left[normal > 0] / normal[normal > 0]).max() + certificate.multiples @ limits
    return bool(
        (factors >= 0).all()
        and (left <= _RELATIVE_TOLERANCE * sizes)[normal <= 0].all()
        and abs(programme.score_of(np.asarray(optimum)) - score) <= _RELATIVE_TOLERANCE
    )

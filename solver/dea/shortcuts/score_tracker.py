"""Tracks what is proven so far of each unit's score in a round, and offers ways to prove more.

Each way keeps what may help in later rounds. Only what has passed a check enters `scores` or `bounds`.
"""

import sys

import numpy as np

from solver.arrays import Floats, Indexes, Mask
from solver.dea.efficiency import EFFICIENT, TOLERANCE
from solver.dea.programme import PRECISION, Programme
from solver.dea.shortcuts.attained import attained_scores, is_proven
from solver.dea.shortcuts.batch import Batch
from solver.dea.shortcuts.bound_cache import BoundCache
from solver.dea.shortcuts.bounds import RULED_OUT, rule_out
from solver.dea.shortcuts.envelopment import EnvelopmentForm, no_bases
from solver.dea.shortcuts.form_cache import FormCache
from solver.dea.shortcuts.guesses import WeightGuesser
from solver.dea.shortcuts.row_generation import RowGenerationSolver


class ScoreTracker:
    # Set by `begin_round`. A unit has a bound until it is settled, and then a score. The other is −∞.
    scores: Floats
    bounds: Floats

    def __init__(self, programme: Programme) -> None:
        self.programme = programme
        self._bound_cache = BoundCache(programme)
        self._guesser = WeightGuesser(programme)
        self._last_bases = no_bases(programme)
        self._forms = FormCache()
        self._unconfirmed: list[int] = []
        self._attained = np.full(len(programme.resource), -np.inf)  # by each unit, since its last post

    def begin_round(self, posts: Floats, compared: Mask, changed: Mask) -> None:
        self.programme = programme = self.programme.for_round(posts, compared)
        self._attained[changed] = -np.inf
        self.scores = np.where(compared ^ programme.scored, 0.0, -np.inf)
        self.bounds = np.where(programme.scored, self._bound_cache.bounds(programme, changed), -np.inf)

    def undecided(self, units: Indexes) -> Indexes:
        """Returns those of `units` that have no score yet and may be efficient."""
        return units[self.bounds[units] >= RULED_OUT]

    @staticmethod
    def cutoff(top: float) -> float:
        """A unit whose bound is below this is no candidate, once another is known to score `top`."""
        return RULED_OUT if top >= EFFICIENT else max(top - TOLERANCE - PRECISION, -sys.float_info.max)

    def top_score(self) -> float:
        """Units whose answers failed a check first get their own programmes.

        They go in the table's order, so that a refusal names the first unit that has no weights.
        """
        for unit in sorted(self._unconfirmed):
            self.scores[unit] = (
                RowGenerationSolver(self.programme).assess(unit, self._bound_cache.peers_of(unit)).score
            )
        self._unconfirmed.clear()
        return float(self.scores.max())

    def try_guesses(self, units: Indexes) -> Floats:
        """Scores the units that some guess proves efficient, and returns those guesses."""
        proven, weights = self._guesser.prove_efficient(self.programme, units)
        self.scores[proven], self.bounds[proven] = 1, -np.inf
        return weights

    def try_search(self, units: Indexes, rivals: Indexes) -> None:
        proven = self._guesser.prove_by_search(self.programme, units, rivals)
        self.scores[proven], self.bounds[proven] = 1, -np.inf

    def rule_out(self, units: Indexes, frontier: Indexes) -> Indexes:
        """Returns the units that no mix of peers rules out, and scores those shown to be efficient."""
        form = EnvelopmentForm(self.programme, self._last_bases)
        units, found = rule_out(form, units, frontier)
        for mixes in found:
            self.bounds[mixes.units] = mixes.bounds
            self._bound_cache.store(self.programme, mixes)
        weights = form.weights(units)
        proven = attained_scores(self.programme, units, weights) >= 1 - PRECISION
        self.scores[units[proven]], self.bounds[units[proven]] = 1, -np.inf
        self._guesser.store(self.programme, units[proven], weights[proven])
        return units

    def solve_among(self, units: Indexes, rivals: Indexes) -> None:
        batch = Batch(self.programme, units, self._forms)
        batch.solve_among(rivals)
        self._record(units, batch)

    def solve_each(self, units: Indexes) -> None:
        batch = Batch(self.programme, units, self._forms)
        batch.solve_each([[unit, *self._bound_cache.peers_of(unit)] for unit in units.tolist()])
        self._record(units, batch)

    def try_last_scores(self) -> bool:
        """Tells if any unit's bound has stayed at its last score, which is then its score still.

        Others' posts only loosen a unit's programme, so its weights hold until it gains one itself.
        """
        with np.errstate(invalid="ignore"):  # where both are −∞
            kept = is_proven(self._attained, self.bounds).nonzero()[0]
        self.scores[kept], self.bounds[kept] = self._attained[kept], -np.inf
        return bool(len(kept))

    def _record(self, units: Indexes, batch: Batch) -> None:
        """Takes the scores on which the weights and the mix of peers agree."""
        programme, weights = self.programme, batch.weights()
        scores = attained_scores(programme, units, weights)
        self._guesser.store(programme, units, weights)
        self.bounds[units] = 1  # by a unit's own row
        if mixes := batch.mixes():
            self.bounds[mixes.units] = mixes.bounds
            self._bound_cache.store(programme, mixes)
        self._unconfirmed += units[~is_proven(scores, self.bounds[units])].tolist()
        self.scores[units], self._attained[units], self.bounds[units] = scores, scores, -np.inf

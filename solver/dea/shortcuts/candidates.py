"""Finds each round's candidates, solving as few programmes as can be shown to be enough.

Sound because a unit is passed over only when an upper bound puts it below the candidates, and taken
only when checked weights attain its score. Any unit left in doubt gets its own programme.
"""

from dataclasses import dataclass, replace

import numpy as np

from solver.case.options import Orientation
from solver.dea.efficiency import EFFICIENT, TOLERANCE
from solver.dea.model import Flags, Floats, Indexes, Model
from solver.dea.programme import PRECISION, Programme
from solver.dea.shortcuts.assessor import Assessor
from solver.dea.shortcuts.attained import attained_scores, scores_if_rows_hold
from solver.dea.shortcuts.batch import Batch
from solver.dea.shortcuts.bounds import RULED_OUT, rule_out
from solver.dea.shortcuts.carried import CarriedBounds
from solver.dea.shortcuts.guesses import Guesses
from solver.dea.shortcuts.threads import one_thread
from solver.dea.shortcuts.warm_form import WarmForm

# With no more units in doubt than this, GLOP settles them sooner than the batched simplex can start.
_FEW = 12
# How many units are taken at a time from the head of the queue.
_HEAD = 16
# How many of a round's weights are tried, to show that other units' programmes have a solution.
_WITNESSES = 6


@dataclass(frozen=True)
class Candidates:
    units: tuple[int, ...]
    top_score: float  # 1 unless no unit is efficient


class CandidateFinder:
    """Call `find` round after round: posts may only grow, and units may only leave the comparison."""

    def __init__(self, model: Model) -> None:
        if model.shares_weights and model.is_always_feasible and not model.has_variable_returns:
            # A score is then the same ratio under either orientation, and bounds carry over under this one.
            if not model.is_input_oriented:
                model = replace(model, options=replace(model.options, orientation=Orientation.INPUT))
        self._programme = Programme(model)
        self._carried = CarriedBounds(self._programme)
        self._guesses = Guesses(self._programme)
        self._form = WarmForm()
        self._last_posts = np.full(len(model.units), np.nan)
        self._had_efficient = True
        # Shares and bounds can rule out a unit that still sets the frontier for others.
        self._held_back = np.zeros(len(model.units), dtype=bool)

    def find(self, posts: Floats, compared: Flags) -> Candidates:
        self._programme = programme = self._programme.later(posts, compared)
        changed = posts != self._last_posts
        self._last_posts = posts.copy()
        # A unit has a score once it is settled, and a bound until then. The other is −∞.
        self._scores = np.where(compared & ~programme.scored, 0.0, -np.inf)
        self._bounds = np.where(programme.scored, self._carried.bounds(programme, changed), -np.inf)

        with one_thread(programme.model):
            doubtful = (self._bounds >= RULED_OUT).nonzero()[0]
            witnesses = programme.unit_rows[:0]
            if len(doubtful) > (0 if self._had_efficient else _FEW):
                witnesses = self._find_efficient(doubtful, changed)
            if not programme.model.is_always_feasible:
                # Others' posts only loosen a unit's programme: it can turn infeasible by its own alone.
                self._check_feasible((changed & (self._bounds > -np.inf)).nonzero()[0], witnesses)
            top = self._serve_queue()
        self._had_efficient = top >= EFFICIENT
        bar, top = (EFFICIENT, 1.0) if top >= EFFICIENT else (top - TOLERANCE, top)
        return Candidates(tuple((self._scores >= bar).nonzero()[0].tolist()), top)

    def _find_efficient(self, doubtful: Indexes, changed: Flags) -> Floats:
        """Settles or rules out the units that may be efficient. Gives some weights that meet every row."""
        programme = self._programme
        rivals = doubtful
        if not programme.model.shares_weights:
            rivals = ((self._held_back & programme.compared) | (self._bounds >= RULED_OUT)).nonzero()[0]
        proven, weights = self._guesses.prove_efficient(programme, rivals)
        self._scores[proven], self._bounds[proven] = 1, -np.inf

        doubtful = doubtful[self._bounds[doubtful] >= RULED_OUT]
        if len(doubtful) > _FEW:
            frontier = rivals[self._bounds[rivals] < RULED_OUT]
            doubtful, found = rule_out(programme, doubtful, frontier)
            rivals = np.concatenate([frontier, doubtful])
            for mixes in found:
                self._bounds[mixes.units], self._held_back[mixes.units] = mixes.bounds, False
                self._carried.remember(programme, mixes)
        if len(doubtful):
            self._solve(doubtful, rivals)
            self._held_back[doubtful] = self._scores[doubtful] < EFFICIENT
        return weights

    def _check_feasible(self, units: Indexes, witnesses: Floats) -> None:
        evenness = witnesses[:, : self._programme.column_count].min(axis=1) / witnesses.max(axis=1)
        for weights in witnesses[np.argsort(-evenness)[:_WITNESSES]]:
            if len(units):
                each = np.broadcast_to(weights, (len(units), len(weights)))
                units = units[np.isneginf(scores_if_rows_hold(self._programme, units, each))]
        if len(units):
            self._solve(units)

    def _serve_queue(self) -> float:
        """Settles units, highest bound first, until none that is left could be a candidate. Gives the top score."""
        while True:
            top = float(self._scores.max())
            waiting = (self._bounds > _bar(top)).nonzero()[0]
            if not len(waiting):
                return top
            if len(waiting) > _HEAD:
                waiting = waiting[np.argpartition(self._bounds[waiting], -_HEAD)[-_HEAD:]]
            self._solve(waiting[np.argsort(-self._bounds[waiting])], top=top)

    def _solve(self, units: Indexes, rivals: Indexes | None = None, top: float | None = None) -> None:
        """Settles `units` on GLOP. Given the `top` score so far, it stops at one that cannot reach the top."""
        programme, batch = self._programme, Batch(self._programme, units, self._form)
        if rivals is not None:
            batch.solve_all(rivals)
        elif top is None:
            batch.solve_each([[unit, *self._carried.peers_of(unit)] for unit in units.tolist()])
        else:
            for place, unit in enumerate(units.tolist()):
                if self._bounds[unit] <= _bar(top):
                    units = units[:place]
                    break
                self._form.focus_on(programme, [unit, *self._carried.peers_of(unit)])
                top = max(top, batch.solve(place))

        weights = batch.weights()[: len(units)]
        scores = attained_scores(programme, units, weights)
        self._guesses.remember(programme, units, weights)
        self._bounds[units] = 1
        if mixes := batch.mixes():
            self._carried.remember(programme, mixes)
            self._bounds[mixes.units] = mixes.bounds
        bounds = self._bounds[units]
        confirmed = (np.abs(bounds - scores) <= PRECISION) & ((scores >= EFFICIENT) == (bounds >= EFFICIENT))
        self._scores[units], self._bounds[units] = scores, -np.inf
        for unit in sorted(units[~confirmed].tolist()):
            self._scores[unit] = Assessor(programme).assess(unit, self._carried.peers_of(unit)).score


def _bar(top: float) -> float:
    """No unit with a bound this low can be a candidate, once another is known to score `top`."""
    return RULED_OUT if top >= EFFICIENT else top - TOLERANCE - PRECISION

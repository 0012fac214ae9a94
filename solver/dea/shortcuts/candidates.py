"""Finds each round's candidates, solving as few programmes as can be shown to be enough.

Sound because a unit is passed over only when an upper bound puts it below the candidates, and taken
only when checked weights attain its score. Any unit left in doubt gets its own programme.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solver.arrays import Floats, Indexes, Mask
from solver.case.options import Orientation
from solver.dea.efficiency import EFFICIENT, TOLERANCE
from solver.dea.model import Model
from solver.dea.programme import Programme
from solver.dea.shortcuts.attained import scores_if_rows_hold
from solver.dea.shortcuts.bounds import RULED_OUT
from solver.dea.shortcuts.score_tracker import ScoreTracker
from solver.dea.shortcuts.threads import one_thread

# With no more units in doubt than this, GLOP settles them before a search over all of them has got going.
_FEW = 6
# With more than this many for each column, most are inefficient, and are better ruled out than searched.
_MANY_PER_COLUMN = 30
# With more columns than this, a pivot costs so much that a search for weights should come first.
_MANY_COLUMNS = 12
# Those with the highest bounds are solved together, as their scores will serve later rounds too: one for
# each so many units, up to so many.
_UNITS_PER_SOLVE, _MOST_SOLVES = 20, 40
# How many of a round's weights are tried, to show that other units' programmes have a solution.
_WITNESSES = 6


@dataclass(frozen=True)
class Candidates:
    units: tuple[int, ...]
    top_score: float  # 1 unless no unit is efficient


class CandidateFinder:
    """Call `find` round after round: posts may only grow, and units may only leave the comparison."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._last_posts = np.full(len(model.units), np.nan)
        self._had_efficient = True
        # Shares and bounds can rule out a unit that still sets the frontier for others.
        self._is_restricted = np.zeros(len(model.units), dtype=bool)

    @cached_property
    def _tracker(self) -> ScoreTracker:
        """A run whose candidates are all known never needs it."""
        return ScoreTracker(Programme(prefer_input_orientation(self._model)))

    def find(self, posts: Floats, compared: Mask) -> Candidates:
        tracker, changed = self._tracker, posts != self._last_posts
        self._last_posts = posts.copy()
        tracker.begin_round(posts, compared, changed)
        model = tracker.programme.model
        with one_thread(model):
            undecided, witnesses = (tracker.bounds >= RULED_OUT).nonzero()[0], None
            if len(undecided) > (0 if self._had_efficient else _FEW):
                witnesses = self._find_efficient(undecided)
            if not model.is_always_feasible:
                # Others' posts only loosen a unit's programme: it can turn infeasible by its own alone.
                self._check_feasible((changed & (tracker.bounds > -np.inf)).nonzero()[0], witnesses)
            top = self._solve_best_first()
        self._had_efficient = top >= EFFICIENT
        least, top = (EFFICIENT, 1.0) if top >= EFFICIENT else (top - TOLERANCE, top)
        return Candidates(tuple((tracker.scores >= least).nonzero()[0].tolist()), top)

    def _find_efficient(self, undecided: Indexes) -> Floats:
        """Scores or rules out the units, cheapest means first. Returns weights that meet every row."""
        tracker, programme = self._tracker, self._tracker.programme
        rivals = undecided
        if not programme.model.has_common_weights:
            rivals = ((self._is_restricted & programme.compared) | (tracker.bounds >= RULED_OUT)).nonzero()[0]
        weights = tracker.try_guesses(rivals)
        undecided = tracker.undecided(undecided)
        if len(undecided) > _MANY_PER_COLUMN * programme.size:
            undecided, rivals = self._rule_out(undecided, rivals)
        if len(undecided) > 2 * _FEW and programme.size > _MANY_COLUMNS:
            tracker.try_search(undecided, rivals)
            undecided = tracker.undecided(undecided)
        if len(undecided) > _FEW:
            undecided, rivals = self._rule_out(undecided, rivals)
        if len(undecided):
            tracker.solve_among(undecided, rivals)
            self._is_restricted[undecided] = tracker.scores[undecided] < EFFICIENT
        return weights

    def _rule_out(self, undecided: Indexes, rivals: Indexes) -> tuple[Indexes, Indexes]:
        """Returns the undecided units and the rivals that are left."""
        frontier = rivals[self._tracker.bounds[rivals] < RULED_OUT]
        self._is_restricted[undecided] = False
        undecided = self._tracker.rule_out(undecided, frontier)
        return self._tracker.undecided(undecided), np.concatenate([frontier, undecided])

    def _check_feasible(self, units: Indexes, witnesses: Floats | None) -> None:
        programme = self._tracker.programme
        if witnesses is not None and len(units):
            columns = witnesses[:, : programme.column_count]
            evenness = columns.min(axis=1) / columns.max(axis=1)  # even weights meet the most restrictions
            for weights in witnesses[np.argsort(-evenness)[:_WITNESSES]]:
                each = np.broadcast_to(weights, (len(units), len(weights)))
                units = units[scores_if_rows_hold(programme, units, each) == -np.inf]
        if len(units):
            self._tracker.solve_each(units)

    def _solve_best_first(self) -> float:
        """Scores units, highest bound first, while one could be a candidate. Returns the top score."""
        tracker = self._tracker
        count = min(1 + len(tracker.bounds) // _UNITS_PER_SOLVE, _MOST_SOLVES)
        while True:
            top = tracker.top_score()
            if tracker.bounds.max() < tracker.cutoff(top):
                return top
            if not tracker.try_last_scores():
                highest = np.argpartition(tracker.bounds, -count)[-count:]
                tracker.solve_each(highest[tracker.bounds[highest] > -np.inf])


def prefer_input_orientation(model: Model) -> Model:
    """With constant returns and weights of any scale, a score is the same ratio under either orientation.

    Bounds carry over from round to round only under this one.
    """
    if model.is_input_oriented or model.has_variable_returns or not model.has_weights_of_any_scale:
        return model
    return replace(model, options=replace(model.options, orientation=Orientation.INPUT))

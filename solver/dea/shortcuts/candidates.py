"""Finds each round's candidates, solving as few programmes as can be shown to be enough.

Sound because a unit is passed over only when an upper bound puts it below the candidates, and taken
only when checked weights attain its score. Any unit left in doubt gets its own programme.
"""

from dataclasses import dataclass, replace

import numpy as np

from solver.case.options import Orientation
from solver.dea.efficiency import EFFICIENT, TOLERANCE
from solver.dea.model import Flags, Floats, Indexes, Model
from solver.dea.programme import Programme
from solver.dea.shortcuts.attained import scores_if_rows_hold
from solver.dea.shortcuts.bounds import RULED_OUT
from solver.dea.shortcuts.standings import Standings
from solver.dea.shortcuts.threads import one_thread

# With no more units in doubt than this, GLOP settles them before a search over all of them has got going.
_FEW = 6
# With more than this many for each column, most are inefficient, and are better ruled out than nudged.
_CROWD_PER_COLUMN = 30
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
        self._standings = Standings(Programme(_input_oriented_if_the_same(model)))
        self._last_posts = np.full(len(model.units), np.nan)
        self._had_efficient = True
        # Shares and bounds can rule out a unit that still sets the frontier for others.
        self._held_back = np.zeros(len(model.units), dtype=bool)

    def find(self, posts: Floats, compared: Flags) -> Candidates:
        standings, changed = self._standings, posts != self._last_posts
        self._last_posts = posts.copy()
        standings.begin_round(posts, compared, changed)
        model = standings.programme.model
        with one_thread(model):
            doubtful, witnesses = (standings.bounds >= RULED_OUT).nonzero()[0], None
            if len(doubtful) > (0 if self._had_efficient else _FEW):
                witnesses = self._find_efficient(doubtful)
            if not model.is_always_feasible:
                # Others' posts only loosen a unit's programme: it can turn infeasible by its own alone.
                self._check_feasible((changed & (standings.bounds > -np.inf)).nonzero()[0], witnesses)
            top = self._serve_queue()
        self._had_efficient = top >= EFFICIENT
        least, top = (EFFICIENT, 1.0) if top >= EFFICIENT else (top - TOLERANCE, top)
        return Candidates(tuple((standings.scores >= least).nonzero()[0].tolist()), top)

    def _find_efficient(self, doubtful: Indexes) -> Floats:
        """Settles or rules out the doubtful, cheapest means first. Gives weights that meet every row."""
        standings, programme = self._standings, self._standings.programme
        rivals = doubtful
        if not programme.model.shares_weights:
            rivals = ((self._held_back & programme.compared) | (standings.bounds >= RULED_OUT)).nonzero()[0]
        weights = standings.guess(rivals)
        doubtful = standings.in_doubt(doubtful)
        if len(doubtful) > _CROWD_PER_COLUMN * programme.size:
            doubtful, rivals = self._rule_out(doubtful, rivals)
        if len(doubtful) > 2 * _FEW:
            standings.nudge(doubtful, rivals)
            doubtful = standings.in_doubt(doubtful)
        if len(doubtful) > _FEW:
            doubtful, rivals = self._rule_out(doubtful, rivals)
        if len(doubtful):
            standings.solve_among(doubtful, rivals)
            self._held_back[doubtful] = standings.scores[doubtful] < EFFICIENT
        return weights

    def _rule_out(self, doubtful: Indexes, rivals: Indexes) -> tuple[Indexes, Indexes]:
        """What is left of both."""
        frontier = rivals[self._standings.bounds[rivals] < RULED_OUT]
        self._held_back[doubtful] = False
        doubtful = self._standings.rule_out(doubtful, frontier)
        return doubtful, np.concatenate([frontier, doubtful])

    def _check_feasible(self, units: Indexes, witnesses: Floats | None) -> None:
        programme = self._standings.programme
        if witnesses is not None and len(units):
            columns = witnesses[:, : programme.column_count]
            evenness = columns.min(axis=1) / columns.max(axis=1)  # even weights meet the most restrictions
            for weights in witnesses[np.argsort(-evenness)[:_WITNESSES]]:
                each = np.broadcast_to(weights, (len(units), len(weights)))
                units = units[scores_if_rows_hold(programme, units, each) == -np.inf]
        if len(units):
            self._standings.solve_each(units)

    def _serve_queue(self) -> float:
        """Settles units, highest bound first, while one could be a candidate. Gives the top score."""
        standings = self._standings
        while True:
            top = standings.top_score()
            waiting = (standings.bounds >= standings.bar(top)).nonzero()[0]
            if not len(waiting):
                return top
            if len(waiting) > _HEAD:
                waiting = waiting[np.argpartition(standings.bounds[waiting], -_HEAD)[-_HEAD:]]
            standings.solve_in_turn(waiting[np.argsort(-standings.bounds[waiting])], top)


def _input_oriented_if_the_same(model: Model) -> Model:
    """With constant returns and weights of any scale, a score is the same ratio under either orientation.

    Bounds carry over from round to round only under this one.
    """
    if model.is_input_oriented or model.has_variable_returns:
        return model
    is_the_same = model.shares_weights and model.is_always_feasible
    return (
        replace(model, options=replace(model.options, orientation=Orientation.INPUT))
        if is_the_same
        else model
    )

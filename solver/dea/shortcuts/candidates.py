"""Finds each round's candidates, solving as few programmes as can be shown to be enough.

Sound because a unit is passed over only when an upper bound puts it below the candidates, and taken
only when checked weights attain its score. Any unit left in doubt gets its own programme.
"""

from dataclasses import dataclass

import numpy as np

from solver.dea.efficiency import EFFICIENT, TOLERANCE
from solver.dea.model import Flags, Floats, Model
from solver.dea.programme import PRECISION, Programme
from solver.dea.shortcuts.assessor import Assessor
from solver.dea.shortcuts.bounds import RULED_OUT, rule_out
from solver.dea.shortcuts.carried import CarriedBounds
from solver.dea.shortcuts.envelopment import Mixes
from solver.dea.shortcuts.frontier import prove_efficient


@dataclass(frozen=True)
class Candidates:
    units: tuple[int, ...]
    top_score: float  # 1 unless no unit is efficient


class CandidateFinder:
    """Call `find` round after round: posts may only grow, and units may only leave the comparison."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._carried = CarriedBounds(model)
        self._last_posts = np.full(len(model.units), np.nan)
        self._last_weights: Floats | None = None

    def find(self, posts: Floats, compared: Flags) -> Candidates:
        programme = Programme(self._model, posts, compared)
        changed = posts != self._last_posts
        self._last_posts = posts.copy()
        bounds = self._carried.bounds(programme, changed)

        doubtful = np.flatnonzero(programme.scored & (bounds >= RULED_OUT))
        doubtful, mixes = rule_out(programme, doubtful, self._last_weights)
        for found in mixes:
            bounds[found.units] = found.bounds
            self._carried.remember(programme, found)

        scores = np.where(compared & ~programme.scored, 0.0, -np.inf)  # −∞ until a score is known
        if self._model.shares_weights:
            proven, self._last_weights = prove_efficient(programme, doubtful)
            scores[proven] = 1.0
        if not self._model.is_always_feasible:
            # Others' posts only loosen a unit's programme: it can turn infeasible by its own alone.
            doubtful = np.union1d(doubtful, np.flatnonzero(changed & programme.scored))
        assessor = Assessor(programme)
        for unit in doubtful[np.isneginf(scores[doubtful])].tolist():
            scores[unit] = self._solve(programme, assessor, unit)
        if (top := scores.max()) >= EFFICIENT:
            return Candidates(tuple(np.flatnonzero(scores >= EFFICIENT).tolist()), 1.0)

        rivals = np.flatnonzero(programme.scored & np.isneginf(scores))
        for unit in rivals[np.argsort(-bounds[rivals], kind="stable")].tolist():
            if bounds[unit] < top - TOLERANCE - PRECISION:
                break
            scores[unit] = self._solve(programme, assessor, unit)
            top = max(top, scores[unit])
        return Candidates(tuple(np.flatnonzero(scores >= top - TOLERANCE).tolist()), float(top))

    def _solve(self, programme: Programme, assessor: Assessor, unit: int) -> float:
        found = assessor.assess(unit, self._carried.peers_of(unit))
        mix = Mixes(np.array([unit]), np.array([found.bound]), found.peers[None], found.peer_parts[None])
        self._carried.remember(programme, mix)
        return found.score

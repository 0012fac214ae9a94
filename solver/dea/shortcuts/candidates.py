"""Finds each round's candidates, solving as few programmes as can be shown to be enough."""

from dataclasses import dataclass

import numpy as np

from solver.dea.efficiency import EFFICIENT, TOLERANCE
from solver.dea.model import Flags, Floats, Indexes, Model
from solver.dea.programme import PRECISION, Programme
from solver.dea.shortcuts.assessor import Assessor
from solver.dea.shortcuts.bounds import RULED_OUT, Mixes, rule_out
from solver.dea.shortcuts.frontier import prove_efficient


@dataclass(frozen=True)
class Candidates:
    units: tuple[int, ...]
    top_score: float  # 1 unless no unit is efficient


class CandidateFinder:
    """Call `find` round after round: posts may only grow, and units may only leave the comparison."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._carried = _CarriedBounds(model)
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


class _CarriedBounds:
    """A unit's last mix of peers, repriced as the peers gain posts.

    Outputs never change, so the mix still does the unit's work. Under input orientation its bound
    rises by the mix's added resource over the unit's own. Under output orientation the mix may
    outgrow the unit's resource, so nothing is carried.
    """

    def __init__(self, model: Model) -> None:
        self._model = model
        shape = (len(model.columns) + 1, len(model.units))
        self._peers: Indexes = np.zeros(shape, dtype=np.intp)
        self._slopes = np.zeros(shape)
        self._base = np.full(len(model.units), np.inf)

    def bounds(self, programme: Programme, changed: Flags) -> Floats:
        self._base[changed] = np.inf
        if not programme.compared.all():
            self._base[((self._slopes > 0) & ~programme.compared[self._peers]).any(axis=0)] = np.inf
        return np.asarray(self._base + np.einsum("pk,pk->k", self._slopes, programme.resource[self._peers]))

    def remember(self, programme: Programme, mixes: Mixes) -> None:
        width = mixes.peers.shape[1]
        if not self._model.is_input_oriented or width > len(self._peers):
            return
        units, own = mixes.units, programme.resource[mixes.units]
        slopes = mixes.parts.T / np.where(own > 0, own, 1)
        self._slopes[width:, units] = 0
        self._slopes[:width, units], self._peers[:width, units] = slopes, mixes.peers.T
        cost = (slopes * programme.resource[mixes.peers.T]).sum(axis=0)
        # Past this cost, rounding in the subtraction could outweigh the margin of RULED_OUT.
        self._base[units] = np.where((own > 0) & (cost < 1e4), mixes.bounds - cost, np.inf)

    def peers_of(self, unit: int) -> list[int]:
        return list(self._peers[self._slopes[:, unit] > 0, unit].tolist())

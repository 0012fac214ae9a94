"""Keeps each unit's bound for later rounds, by repricing its last mix as it and its peers gain posts.

Sound because outputs never change, so the mix still does the unit's work. Under input orientation, all that
changes in its bound is the mix's resource over the unit's own. Where other inputs may be what holds the
bound up, it is never lowered. It is dropped when a peer leaves, and, if a restriction names the resource,
when the unit gains a post. Under output orientation the mix may outgrow the unit's resource, so nothing is
kept.
"""

import numpy as np

from solver.arrays import Floats, Indexes, Mask
from solver.dea.programme import Programme
from solver.dea.shortcuts.envelopment import Mixes

# Past this cost, rounding in the subtraction could outweigh the margin of RULED_OUT.
_MAX_COST = 1e4


class BoundCache:
    """A unit's bound is its base, plus its cost: the resource of its mix over its own."""

    def __init__(self, programme: Programme) -> None:
        self._model, count = programme.model, len(programme.resource)
        self._peers: Indexes = np.zeros((programme.size - 1, count), dtype=np.intp)
        self._lambdas = np.zeros(self._peers.shape)
        self._base = np.full(count, np.inf)
        self._stored_bounds = np.full(count, np.inf)
        self._compared_count = count

    def bounds(self, programme: Programme, changed: Mask) -> Floats:
        if self._model.restricts_resource:
            self._base[changed] = np.inf
        if (count := int(np.count_nonzero(programme.compared))) < self._compared_count:
            self._compared_count = count
            self._base[((self._lambdas > 0) & ~programme.compared[self._peers]).any(axis=0)] = np.inf
        cost = _cost(programme, programme.resource, self._peers, self._lambdas)
        bounds: Floats = np.fmin(self._base + cost, np.inf)  # NaN must not pass for a low bound
        return np.maximum(bounds, self._stored_bounds) if self._model.input_count > 1 else bounds

    def store(self, programme: Programme, mixes: Mixes) -> None:
        units, peers, lambdas = mixes.units, mixes.peers.T, mixes.lambdas.T
        self._peers[:, units], self._lambdas[:, units] = peers, lambdas
        if self._model.is_input_oriented:
            own = programme.resource[units]
            cost = _cost(programme, own, peers, lambdas)
            self._base[units] = np.where((own > 0) & (cost < _MAX_COST), mixes.bounds - cost, np.inf)
            self._stored_bounds[units] = mixes.bounds

    def peers_of(self, unit: int) -> list[int]:
        mix = zip(self._peers[:, unit].tolist(), self._lambdas[:, unit].tolist(), strict=True)
        return [peer for peer, factor in mix if factor > 0]


def _cost(programme: Programme, own: Floats, peers: Indexes, lambdas: Floats) -> Floats:
    spent = np.einsum("pk,pk->k", lambdas, programme.resource.take(peers, mode="wrap"))
    return np.asarray(spent / np.maximum(own, 1e-100))

"""Carries each unit's bound into later rounds, by repricing its last mix as the peers gain posts.

Sound because outputs never change, so the mix still does the unit's work. Under input orientation its
bound rises by at most the mix's added resource over the unit's own. The bound is dropped when the unit
gains a post or a peer leaves. Under output orientation the mix may outgrow the unit's resource, so
nothing is carried.
"""

import numpy as np

from solver.dea.model import Flags, Floats, Indexes, Model
from solver.dea.programme import Programme
from solver.dea.shortcuts.envelopment import Mixes


class CarriedBounds:
    """A unit's bound is its base, plus a slope times the resource of each of its peers."""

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

"""Proves many units' scores in one round, from the weights and peers that scoring them has found.

Sound because the weights were checked against every row when the round was scored, and a mix of the peers
counts only if its bound meets the score, as on the plain path. Any other unit gets its own programme.
"""

from collections.abc import Iterator

import numpy as np

from solver.arrays import Indexes
from solver.dea.certificates import Certificate
from solver.dea.efficiency import EFFICIENT
from solver.dea.programme import Programme
from solver.dea.shortcuts.attained import MAX_GAP
from solver.dea.shortcuts.envelopment import EnvelopmentForm
from solver.dea.shortcuts.row_generation import RowGenerationSolver
from solver.dea.shortcuts.scores import Scores


def certify_each(programme: Programme, scores: Scores, units: list[int]) -> Iterator[Certificate]:
    found = dict(_from_peers(programme, scores, np.array(units, np.intp)))
    solver = RowGenerationSolver(programme)
    for unit in units:
        yield found.get(unit) or solver.certify(unit, scores.peers_of(unit))


def _from_peers(programme: Programme, scores: Scores, units: Indexes) -> Iterator[tuple[int, Certificate]]:
    units = units[programme.scored[units]]
    restriction_count = len(programme.weight_rows) + len(programme.shares)
    for unit in units[scores.values[units] == 1].tolist():  # its own row is the dual proof
        yield unit, Certificate(1.0, scores.weights[unit], {unit: 1.0}, np.zeros(restriction_count))
    if not len(units := units[scores.values[units] < EFFICIENT]):
        return
    mixes, multiples = EnvelopmentForm(programme).find_proofs(units, scores.peers_or_self(units))
    # A certificate's multiples are of the user's rows, which the shares follow.
    multiples = np.pad(multiples / programme.weight_row_lengths, ((0, 0), (0, len(programme.shares))))
    is_proven = (np.abs(mixes.bounds - scores.values[units]) <= MAX_GAP) & (mixes.bounds < EFFICIENT)
    for place, unit in zip(np.flatnonzero(is_proven).tolist(), units[is_proven].tolist(), strict=True):
        factors = zip(mixes.peers[place].tolist(), mixes.lambdas[place].tolist(), strict=True)
        mix = {peer: factor for peer, factor in sorted(factors) if factor}
        yield unit, Certificate(float(scores.values[unit]), scores.weights[unit], mix, multiples[place])

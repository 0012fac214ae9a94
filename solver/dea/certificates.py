"""States a score's proof in the user's own figures, so that it can be checked with no solver.

Weights show that a score is at least so high. A mix of units shows that it is at most so high: the mix,
corrected by multiples of the restrictions, does the unit's work with a part of its resources.
"""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats
from solver.case.restrictions import Restriction
from solver.dea.model import Model, restriction_rows
from solver.dea.programme import Programme
from solver.dea.proof import Assessment


@dataclass(frozen=True)
class Certificate:
    score: float
    weights: Floats  # of the scaled columns, then any free term
    mix: dict[int, float]  # a factor for each peer
    multiples: Floats  # one for each of `restrictions_on`


def figures_of(programme: Programme, units: list[int]) -> Floats:
    """Returns the rows of the table, with the resource as it stands in the programme."""
    figures = programme.model.data.take(units, axis=0)
    figures[:, 0] = programme.resource.take(units)
    return figures


def restrictions_on(programme: Programme, unit: int) -> tuple[Floats, Floats]:
    """Returns rows and limits such that `rows @ weights <= limits` when this unit is assessed."""
    model, rows = programme.model, programme.model.rows
    if not len(rows.shares):
        return rows.weights, rows.limits
    shares = rows.shares * figures_of(programme, [unit]) / model.divisors
    return np.vstack([rows.weights, shares]), np.append(rows.limits, np.zeros(len(shares)))


def restrictions_by_row(model: Model) -> list[Restriction]:
    """Gives the restriction behind each row of `restrictions_on`."""
    rows = [(each, restriction_rows([each], model.columns, model.input_count)) for each in model.restrictions]
    on_weights = [each for each, own in rows for _ in own.weights]
    return on_weights + [each for each, own in rows for _ in own.shares]


def certificate_from(programme: Programme, unit: int, found: Assessment | None) -> Certificate:
    """`found` is None for a unit that is not scored."""
    rows = restrictions_on(programme, unit)[0] * programme.to_users_scale[: programme.column_count]
    multiples = np.zeros(len(rows))
    if found is None:
        return Certificate(0.0, np.zeros(programme.size), {}, multiples)
    if found.restriction_terms is not None:  # each is a multiple of the user's row
        terms, lengths = found.restriction_terms[:, : programme.column_count], np.abs(rows).sum(axis=1)
        np.divide(np.abs(terms).sum(axis=1), lengths, out=multiples, where=lengths > 0)
    mix = dict(zip(found.peers.tolist(), found.lambdas.tolist(), strict=True))
    return Certificate(found.score, programme.users_weights(found.weights), mix, multiples)

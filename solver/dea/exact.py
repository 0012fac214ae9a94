"""Solves in fractions a programme for which no answer from GLOP passes its checks.

It solves the dual, in which each row of the programme is a column, from the user's numbers as they were
written. The simplex multipliers are then the weights. Nothing is rounded, so there is nothing to check.
"""

from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from solver.dea.exact_simplex import ExactSimplex, Vector, dot
from solver.dea.glop import Status
from solver.dea.programme import Programme
from solver.dea.proof import Assessment
from solver.progress import checkpoint

# A share's coefficient is a difference such as 1 − 0.7. Rounded to this many places, it is what was meant.
_SHARE_DECIMALS = 14


def solve(
    programme: Programme, unit: int, basis: Iterable[int], left_out: int | None = None
) -> Assessment | Status:
    """`basis` holds the units whose rows GLOP found binding. The search starts from them."""
    model, rows = programme.model, _unit_rows(programme, left_out)
    own = _unit_row(programme, unit)
    normal = [value * int(sign) for value, sign in zip(own, programme.on_normal, strict=True)]
    objective = [value * int(counts) for value, counts in zip(own, programme.on_objective, strict=True)]

    padding = [Fraction(0)] if model.has_variable_returns else []
    restrictions = [[*map(_as_written, row), *padding] for row in model.rows.weights.tolist()]
    shares = [
        [
            _as_written(round(share, _SHARE_DECIMALS)) * abs(value)
            for share, value in zip(row, own, strict=True)
        ]
        for row in programme.shares.tolist()
    ]
    signs = [
        [Fraction(-1 if at == column else 0) for at in range(programme.size)]
        for column in range(programme.column_count)
    ]
    # The normalising row is an equation, so it stands here once from each side.
    others = [normal, [-value for value in normal], *restrictions, *shares, *signs]
    limits = [Fraction(1), Fraction(-1), *map(_as_written, model.rows.limits.tolist())]
    costs = limits + [Fraction(0)] * (len(others) - len(limits) + len(rows))

    column_of = {other: column for column, other in enumerate(rows, len(others))}
    likely = [*range(len(others)), *(column_of[peer] for peer in dict.fromkeys(basis) if peer in column_of)]
    simplex = ExactSimplex([*others, *rows.values()], costs, objective, likely)
    if (status := simplex.minimise()) is not Status.OPTIMAL:
        # A dual with no lowest value leaves no weights, and one with no solution leaves no limit to them.
        return Status.INFEASIBLE if status is Status.UNBOUNDED else Status.UNBOUNDED

    solution, scales = simplex.solution, map(Fraction, programme.to_users_scale.tolist())
    try:
        optimum = float(dot(simplex.multipliers, objective))
        weights = [float(each / scale) for each, scale in zip(simplex.multipliers, scales, strict=True)]
        mix = {other: float(solution[column]) for other, column in column_of.items() if column in solution}
        terms = [
            [float(solution.get(column, 0) * value) for value in row]
            for column, row in enumerate([*restrictions, *shares], start=2)
        ]
    except OverflowError:  # values some 1e200 times apart can call for a weight that no float holds
        return Status.FAILED
    if (score := float(programme.score_of(np.array(optimum)))) == np.inf:
        return Status.UNBOUNDED
    peers, lambdas = np.array(list(mix), np.intp), np.array(list(mix.values()))
    in_programme = np.reshape(terms, (-1, programme.size)) * programme.to_users_scale
    return Assessment(score, score, np.array(weights), peers, lambdas, in_programme)


def _as_written(value: float) -> Fraction:
    return Fraction(repr(value))


def _unit_rows(programme: Programme, left_out: int | None) -> dict[int, Vector]:
    compared = np.flatnonzero(programme.compared).tolist()
    return {unit: _unit_row(programme, unit) for unit in compared if unit != left_out}


def _unit_row(programme: Programme, unit: int) -> Vector:
    """Returns the unit's row, for the columns as the user scaled them."""
    checkpoint()
    model = programme.model
    values = [float(programme.resource[unit]), *model.data[unit, 1:].tolist()]
    row = [
        _as_written(value) / _as_written(divisor) * (-1 if column < model.input_count else 1)
        for column, (value, divisor) in enumerate(zip(values, model.divisors.tolist(), strict=True))
    ]
    return [*row, Fraction(1)] if model.has_variable_returns else row

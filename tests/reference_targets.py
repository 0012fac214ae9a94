"""Targets and the zero-sum parts in the envelopment form, on SciPy's HiGHS. Shares no code with `solver`."""

import numpy as np
from scipy.optimize import linprog

from tests.reference import TIGHT


def _columns(reference):
    """Each unit, then each restriction, as a column of scaled figures with the inputs below 0."""
    signed = reference.data / reference.divisors * np.where(reference.is_input, -1, 1)
    rules = [row for row, _ in reference.restriction_rows(None)]
    return signed, np.vstack([signed, *rules]).T


def _convexity(reference, width):
    if reference.case.rules.options.returns != "variable":
        return {}
    return {"A_eq": [np.arange(width) < len(reference.data)], "b_eq": [1]}


def least_part(reference, unit):
    signed, columns = _columns(reference)
    resource = np.arange(len(columns)) == 0
    found = linprog(
        np.arange(columns.shape[1] + 1) == columns.shape[1],
        A_ub=np.column_stack([-columns, signed[unit] * resource]),
        b_ub=-signed[unit] * ~resource,
        **_convexity(reference, columns.shape[1] + 1),
        options=TIGHT,
    )
    assert found.status == 0, found.message
    return found.fun


def largest_slack(reference, unit, score):
    signed, columns = _columns(reference)
    if reference.case.rules.options.orientation == "input":
        goal = signed[unit] * np.where(reference.is_input, score, 1)
    else:
        goal = signed[unit] / np.where(reference.is_input, 1, score)
    found = linprog(
        -columns.sum(axis=0), A_ub=-columns, b_ub=-goal, **_convexity(reference, columns.shape[1])
    )
    assert found.status == 0, found.message
    return -found.fun - goal.sum()

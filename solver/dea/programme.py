"""Holds one round's linear programmes as arrays, and the checks that an answer to them must pass.

For the assessed unit k, with weights w = (v, u) or, under variable returns, (v, u, u0):

                   input orientation          output orientation
    maximise       u·y_k + u0                 −(v·x_k − u0)            objective[k] @ w
    subject to     v·x_k = 1                  u·y_k = 1                normal[k] @ w = 1
                   u·y_j + u0 − v·x_j <= 0 for every unit j            unit_rows @ w <= 0
                   the restrictions
"""

import math
from copy import copy

import numpy as np

from solver.arrays import Floats, Indexes, Mask
from solver.dea.model import Model

# A row holds if it is off by no more than this part of its terms: a hundredth of the score's tolerance.
PRECISION = 1e-9
# What is left of a sum of terms near 1 that should have been 0.
NOISE = 1e-14
# Stands in for a divisor of 0.
TINY = 1e-300


class Programme:
    """Columns are brought to a largest value of 1 whatever the user's scaling, which keeps GLOP accurate.

    The restrictions are converted to match, so no score changes.
    """

    def __init__(self, model: Model, posts: Floats | None = None, compared: Mask | None = None) -> None:
        """`posts` is added to the resource. Units that are not `compared` set no frontier."""
        self.model = model
        self.column_count = len(model.columns)
        self.size = model.variable_count
        self.lower_bounds = [0.0] * self.column_count + [-math.inf] * (self.size - self.column_count)

        positions = np.arange(self.size)
        is_input = positions < model.input_count
        is_output = ~is_input & (positions < self.column_count)
        self.signs = np.where(is_input, -1.0, np.where(is_output, 1.0, 0.0))  # in a unit's row; u0 has none
        self.on_normal = np.where(is_input if model.is_input_oriented else is_output, self.signs, 0)
        self.on_objective = 1 - np.abs(self.on_normal)

        self.to_users_scale = np.ones(self.size)
        self.to_users_scale[: self.column_count] = model.divisors / model.spans
        self.unit_rows = np.ones((len(model.units), self.size))
        self.unit_rows[:, : self.column_count] = model.data / (model.spans * self.signs[: self.column_count])
        self.shares = self._padded(model.rows.shares)
        self._set_round(
            model.resource if posts is None else model.resource + posts,
            np.ones(len(model.units), dtype=bool) if compared is None else compared,
        )
        self._convert_restrictions()

    def for_round(self, posts: Floats, compared: Mask) -> "Programme":
        """The round must be a later one, in which no unit has come back into the comparison."""
        later = copy(self)
        later.unit_rows, later.to_users_scale = self.unit_rows.copy(), self.to_users_scale.copy()
        later._set_round(self.model.resource + posts, compared)
        if self.model.restricts_resource:
            later._convert_restrictions()
        return later

    def _set_round(self, resource: Floats, compared: Mask) -> None:
        self.resource, self.compared, self.scored = resource, compared, compared & self.model.has_output
        span = resource.max() or 1.0
        self.to_users_scale[0] = self.model.divisors[0] / span
        self.unit_rows[:, 0] = resource / -span
        self.unit_rows[~compared] = 0
        self.unit_columns = self.unit_rows.T.copy()  # products with weights are quicker this way round

    def _convert_restrictions(self) -> None:
        rows = self._padded(self.model.rows.weights) * self.to_users_scale
        self.weight_row_lengths = lengths = np.abs(rows).max(axis=1)
        lengths[lengths == 0] = 1
        self.weight_rows = rows / lengths[:, None]
        self.weight_limits = self.model.rows.limits / lengths

    def _padded(self, rows: Floats) -> Floats:
        padded = np.zeros((len(rows), self.size))
        padded[:, : self.column_count] = rows
        return padded

    def objective(self, units: Indexes | int) -> Floats:
        return np.asarray(self.unit_rows.take(units, axis=0) * self.on_objective)

    def normal(self, units: Indexes | int) -> Floats:
        return np.asarray(self.unit_rows.take(units, axis=0) * self.on_normal)

    def share_rows(self, units: Indexes | int) -> Floats:
        """The shape is (share, column) for one unit, and (unit, share, column) for several."""
        return self.shares * np.abs(self.unit_rows.take(units, axis=0))[..., None, :]

    def score_of(self, optimum: Floats) -> Floats:
        """A score rises with the value of the objective, so a bound on one gives a bound on the other."""
        if self.model.is_input_oriented:
            return optimum
        return np.asarray(np.divide(-1, optimum, out=np.full(optimum.shape, np.inf), where=optimum < 0))

    def without_noise(self, scaled: Floats) -> Floats:
        """Sets to 0, in place, the weights that GLOP's rounding alone kept from it. The checks come after."""
        weights = scaled[..., : self.column_count]
        weights[weights < NOISE] = 0
        return scaled

    def users_weights(self, weights: Floats) -> Floats:
        """Converts weights to suit the columns as the user scaled them."""
        return weights * self.to_users_scale

    def dual_bounds(
        self, units: Indexes, rows: Floats, multipliers: Floats, offset: Floats | float = 0
    ) -> Floats:
        """Bounds the units' scores from above by weak duality; infinity where the multipliers prove none.

        For each unit, `multipliers` (0 or more) combine `rows` of its programme, whose limits combine
        to `offset`. A multiple of the normalising row must cover what is left of the objective.
        """
        objective, normal = self.objective(units), self.normal(units)
        left = objective - (multipliers[:, None] @ rows)[:, 0]
        size = np.abs(objective) + (multipliers[:, None] @ np.abs(rows))[:, 0]
        if self.model.has_variable_returns:
            left[:, -1] = np.abs(left[:, -1])  # u0 may be negative
        # Where the normalising row has no term, no multiple of it can make up for a shortfall. That column's
        # weight may be vast, so nothing but rounding is let pass.
        multiples = np.where(left <= 10 * NOISE * size, -np.inf, np.inf)
        np.divide(left - NOISE * size, normal, out=multiples, where=normal > 0)
        return self.score_of(row_max(multiples) + offset)


def row_max(rows: Floats) -> Floats:
    """Equals `rows.max(axis=1)`, which NumPy is slow at when the rows are many and short."""
    return np.asarray(np.maximum.reduce(rows.T.copy()))


def violations(rows: Floats, weights: Floats, limits: Floats | float = 0.0) -> Floats:
    """Returns each row's excess under each column of weights, relative to the size of its terms."""
    terms = np.abs(rows) @ np.abs(weights) + np.abs(limits)
    return np.asarray((rows @ weights - limits) / np.maximum(terms, TINY))

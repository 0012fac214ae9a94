"""One round's linear programmes as arrays, and the checks that an answer to them must pass.

For the assessed unit k, with weights w = (v, u) or, under variable returns, (v, u, u0):

                   input orientation          output orientation
    maximise       u·y_k + u0                 −(v·x_k − u0)            objective[k] @ w
    subject to     v·x_k = 1                  u·y_k = 1                normal[k] @ w = 1
                   u·y_j + u0 − v·x_j <= 0 for every unit j            unit_rows @ w <= 0
                   the restrictions
"""

import math

import numpy as np

from solver.dea.model import Flags, Floats, Indexes, Model

# A row holds if it is off by no more than this part of its terms: a hundredth of the score's tolerance.
PRECISION = 1e-9
# What is left of a sum of terms near 1 that should have been 0.
NOISE = 1e-14


class Programme:
    def __init__(self, model: Model, posts: Floats | None = None, compared: Flags | None = None) -> None:
        """`posts` is added to the resource. Units that are not `compared` set no frontier."""
        self.model = model
        self.resource = model.resource if posts is None else model.resource + posts
        self.compared = np.ones(len(model.units), dtype=bool) if compared is None else compared
        self.scored = self.compared & model.has_output

        # Columns are brought to a largest value of 1 whatever the user's scaling, which keeps GLOP
        # accurate. The restrictions are converted to match, so no score changes.
        spans = np.append(self.resource.max(), model.largest[1:])
        spans[spans == 0] = 1
        self._to_users_scale = model.divisors / spans
        self.column_count = len(model.columns)
        self.size = self.column_count + model.has_variable_returns

        self.lower_bounds = [0.0] * self.column_count + [-math.inf] * model.has_variable_returns

        positions = np.arange(self.size)
        is_input = positions < model.input_count
        is_output = ~is_input & (positions < self.column_count)
        self._normalised = is_input if model.is_input_oriented else is_output

        self.unit_rows = np.ones((len(model.units), self.size))
        self.unit_rows[:, : self.column_count] = model.data / np.where(is_input[: len(spans)], -spans, spans)
        self.unit_rows[:, 0] = -self.resource / spans[0]
        self.unit_rows[~self.compared] = 0

        rows = self._padded(model.rows.weights * self._to_users_scale)
        lengths = np.abs(rows).max(axis=1)
        lengths[lengths == 0] = 1
        self.weight_rows = rows / lengths[:, None]
        self.weight_limits = model.rows.limits / lengths
        self._shares = self._padded(model.rows.shares)

    def _padded(self, rows: Floats) -> Floats:
        return np.column_stack([rows, np.zeros((len(rows), self.size - self.column_count))])

    def objective(self, units: Indexes | int) -> Floats:
        return np.asarray(self.unit_rows[units] * ~self._normalised)

    def normal(self, units: Indexes | int) -> Floats:
        return np.asarray(np.abs(self.unit_rows[units]) * self._normalised)

    def share_rows(self, unit: int) -> Floats:
        return np.asarray(self._shares * np.abs(self.unit_rows[unit]))

    def score_of(self, optimum: Floats) -> Floats:
        """The score for each value of the objective. It rises with the value, so bounds carry over."""
        if self.model.is_input_oriented:
            return optimum
        return np.asarray(np.divide(-1, optimum, out=np.full(optimum.shape, np.inf), where=optimum < 0))

    def users_weights(self, weights: Floats) -> Floats:
        """Weights for the columns as the user scaled them."""
        converted = weights.copy()
        converted[..., : self.column_count] *= self._to_users_scale
        return converted

    def scores_under(self, weights: Floats, units: Indexes) -> Floats:
        """What each unit scores under each column of feasible weights; 0 where rounding would decide."""
        terms = self.unit_rows[units]
        normal = (np.abs(terms) * self._normalised) @ weights
        sound = normal > 1e-3 * np.abs(terms).max(axis=1, keepdims=True) * np.abs(weights).max(axis=0)
        optimum = (terms * ~self._normalised) @ weights / np.where(sound, normal, 1)
        return np.where(sound, self.score_of(optimum), 0.0)

    def dual_bounds(self, units: Indexes, rows: Floats, multipliers: Floats, offset: float = 0) -> Floats:
        """Upper bounds on the units' scores by weak duality; infinity where the multipliers prove none.

        For each unit, `multipliers` (0 or more) combine `rows` of its programme, whose limits combine
        to `offset`. A multiple of the normalising row must cover what is left of the objective.
        """
        objective, normal = self.objective(units), self.normal(units)
        left = objective - np.einsum("kp,kpd->kd", multipliers, rows)
        size = np.abs(objective) + np.einsum("kp,kpd->kd", multipliers, np.abs(rows))
        left[:, self.column_count :] = np.abs(left[:, self.column_count :])  # u0 may be negative
        covered = normal > 0
        allowance = PRECISION / 10 * size + NOISE * normal.max(axis=1, keepdims=True)
        proven = (covered | (left <= allowance)).all(axis=1)
        multiples = np.divide(left - NOISE * size, normal, out=np.full(left.shape, -np.inf), where=covered)
        return self.score_of(np.where(proven, multiples.max(axis=1) + offset, np.inf))


def violations(rows: Floats, weights: Floats, limits: Floats | float = 0.0) -> Floats:
    """By what part of its own terms each row is broken under each column of weights; 0 or less if not."""
    sizes = np.abs(rows)
    noise = NOISE * sizes.max(axis=1, keepdims=True)
    terms = sizes @ np.abs(weights) + np.abs(limits) + noise
    return np.asarray((rows @ weights - limits - noise) / np.maximum(terms, 1e-300))

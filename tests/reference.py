"""The method once more, as plainly as it can be written, on SciPy's HiGHS. Shares no code with `solver`."""

from fractions import Fraction

import numpy as np
from scipy.optimize import linprog

from solver.case.restrictions import RatioRange, Share
from solver.case.rules import Maximum, Minimum
from solver.case.table import Role

TIGHT = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}


class Infeasible(Exception):
    pass


class Reference:
    def __init__(self, case):
        self.case = case
        columns = case.table.scored_columns
        self.names = [column.name for column in columns]
        self.data = np.array([column.cells for column in columns], dtype=float).T
        self.is_input = np.array([column.role is not Role.OUTPUT for column in columns])
        by_scaling = {"max": self.data.max(0), "mean": self.data.mean(0), "none": np.ones(len(columns))}
        self.divisors = np.where(self.data.max(0) > 0, by_scaling[case.rules.options.scaling], 1)

    def vector(self, terms):
        return sum(
            (factor * (np.array(self.names) == name) for name, factor in terms), np.zeros(len(self.names))
        )

    def restriction_rows(self, own):
        for each in self.case.rules.restrictions:
            if isinstance(each, RatioRange):
                yield self.vector([(each.denominator, each.low), (each.numerator, -1)]), 0
                yield self.vector([(each.denominator, -each.high), (each.numerator, 1)]), 0
                continue
            if isinstance(each, Share):
                inside = np.isin(self.names, each.columns)
                side = self.is_input == self.is_input[inside][0]
                row, limit = own * (inside - side * each.percent / 100), 0
            else:
                row, limit = self.vector(each.left) - self.vector(each.right), each.constant
            if each.relation in ("<=", "="):
                yield row, limit
            if each.relation in (">=", "="):
                yield -row, -limit

    def score(self, unit, posts=0, compared=None):
        data = self.data.copy()
        data[:, 0] += posts
        data /= self.divisors
        x, y = data * self.is_input, data * ~self.is_input
        if not y[unit].any():
            return 0.0
        others = range(len(data)) if compared is None else compared
        rows = [(np.append(y[j] - x[j], 1), 0) for j in others]
        rows += [(np.append(row, 0), limit) for row, limit in self.restriction_rows(data[unit])]
        by_input = self.case.rules.options.orientation == "input"
        free = (None, None) if self.case.rules.options.returns == "variable" else (0, 0)
        found = linprog(
            np.append(-y[unit] if by_input else x[unit], -1),
            A_ub=[row for row, _ in rows],
            b_ub=[limit for _, limit in rows],
            A_eq=[np.append(x[unit] if by_input else y[unit], 0)],
            b_eq=[1],
            bounds=[(0, None)] * len(self.names) + [free],
            options=TIGHT,
        )
        if found.status == 2:
            raise Infeasible(unit)
        assert found.status == 0, found.message
        return -found.fun if by_input else 1 / found.fun

    def limits(self, limit, blank):
        if not isinstance(limit, str):
            return np.full(len(self.data), blank if limit is None else limit, dtype=float)
        cells = next(column.cells for column in self.case.table.columns if column.name == limit)
        return np.array([blank if cell is None else cell for cell in cells], dtype=float)

    def allocate(self):
        """Posts by unit, each round's scores and candidates, and the tied units."""
        posts, maximum = (
            self.limits(self.case.rules.limit(Minimum), 0),
            self.limits(self.case.rules.limit(Maximum), np.inf),
        )
        rounds, tied = [], []
        while not tied and (left := self.case.rules.amount - int(posts.sum())) and (posts < maximum).any():
            compared = np.flatnonzero(posts < maximum).tolist()
            scores = {unit: self.score(unit, posts, compared) for unit in compared}
            top = 1 if max(scores.values()) >= 1 - 1e-7 else max(scores.values())
            winners = candidates = [unit for unit in compared if scores[unit] >= top - 1e-7]
            if len(candidates) > left:
                added = posts * (self.case.rules.tie_basis == "current")
                key = {u: (posts[u] > 0, Fraction(str(self.data[u, 0])) + int(added[u])) for u in candidates}
                first_loser = sorted(key.values())[left]
                winners = [unit for unit in candidates if key[unit] < first_loser]
                tied = [unit for unit in candidates if key[unit] == first_loser and len(winners) < left]
            posts[winners] += 1
            rounds.append((scores, candidates))
        return posts.astype(int).tolist(), rounds, tied

"""The office's rules once more, plainly, on the second solver. A tie goes to the first names."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from solver.case.rules import Cut, Eligibility, Maximum, Minimum, Reserve
from tests.reference import Reference


class OfficeReference(Reference):
    def __init__(self, case):
        if case.rules.one(Eligibility):
            answers = next(
                c.cells for c in case.table.columns if c.name == case.rules.one(Eligibility).column
            )
            case = replace(case, table=case.table.only_rows([row for row, yes in enumerate(answers) if yes]))
        super().__init__(case)
        self.units = case.table.unit_names
        self.received, self.withdrawn = np.zeros((2, len(self.units)), dtype=int)
        self.rounds = []  # the group or "withdrawal", the candidates' score, the candidates, those served

    def play(self):
        case, everyone = self.case, range(len(self.units))
        if case.rules.one(Cut):
            self.withdraw(case.rules.one(Cut).posts, self.limits(case.rules.one(Cut).limit, np.inf))
        self.received += self.limits(case.rules.limit(Minimum), 0).astype(int)
        for reserve in sorted(case.rules.of(Reserve), key=lambda each: each.group):
            groups = next(c.cells for c in case.table.columns if c.name == reserve.column)
            members = [unit for unit in everyone if groups[unit] == reserve.group]
            self.hand_out(reserve.posts - self.received[members].sum(), members, reserve.group)
        self.hand_out(case.rules.amount - self.received.sum(), everyone, None)
        return self

    def withdraw(self, left, limits):
        while left:
            now = self.data[:, 0] - self.withdrawn
            givers = [u for u in range(len(now)) if now[u] - 1 >= 1 - 1e-9 and self.withdrawn[u] < limits[u]]
            scores = {u: self.score(u, -self.withdrawn - (np.arange(len(now)) == u)) for u in givers}
            lowest = min(scores.values())
            candidates = [unit for unit in givers if scores[unit] <= lowest + 1e-7]
            served = self.serve(candidates, left, lambda u: (self.withdrawn[u] > 0, -self.resource(u)))
            self.withdrawn[served] += 1
            self.rounds.append(("withdrawal", lowest, candidates, served))
            left -= len(served)

    def hand_out(self, left, members, group):
        maximum = self.limits(self.case.rules.limit(Maximum), np.inf)
        while left > 0 and (compared := [unit for unit in members if self.received[unit] < maximum[unit]]):
            scores = {unit: self.score(unit, self.received - self.withdrawn, compared) for unit in compared}
            top = 1 if max(scores.values()) >= 1 - 1e-7 else max(scores.values())
            candidates = [unit for unit in compared if scores[unit] >= top - 1e-7]
            served = self.serve(candidates, left, lambda u: (self.received[u] > 0, self.resource(u)))
            self.received[served] += 1
            self.rounds.append((group, top, candidates, served))
            left -= len(served)

    def resource(self, unit):
        change = int(self.received[unit] - self.withdrawn[unit]) * (self.case.rules.tie_basis == "current")
        return Fraction(str(self.data[unit, 0])) + change

    def serve(self, candidates, left, key):
        return sorted(sorted(candidates, key=lambda unit: (key(unit), self.units[unit]))[:left])

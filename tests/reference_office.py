"""The office's rules once more, plainly, on the second solver. A tie goes to the first names."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from solver.case.rules import Budget, Cut, EarlierYears, Eligibility, Maximum, Minimum, PostSize, Reserve
from tests.reference import Reference


class OverBudget(Exception):
    pass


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
        size, earlier = case.rules.one(PostSize), case.rules.one(EarlierYears)
        self.sizes = self.limits(size and size.size, 1)
        self.won_earlier = self.limits(earlier and earlier.column, 0) > 0
        self.dearest = 0  # the most that was spent at any time, had each tie in its turn gone to the dearest
        self.known = {}

    def play(self):
        """Under a budget, tries one amount after another."""
        case = self.case
        if not (budget := case.rules.one(Budget)):
            return self.play_with(case.rules.amount)
        minimums = self.limits(case.rules.limit(Minimum), 0)
        reserved = (each.posts - minimums[self.members(each)].sum() for each in case.rules.of(Reserve))
        amount = int(minimums.sum() + sum(max(0, each) for each in reserved))
        total = Fraction(str(budget.total))
        if self.play_with(amount).dearest > total:
            raise OverBudget
        while (
            amount != (case.rules.amount or None) and (amount + 1) * self.size(self.sizes.argmin()) <= total
        ):
            is_all_full = self.received.sum() < amount
            if is_all_full or self.play_with(amount + 1).dearest > total:
                break
            amount += 1
        return self.play_with(amount)

    def members(self, reserve):
        groups = next(c.cells for c in self.case.table.columns if c.name == reserve.column)
        return [unit for unit, group in enumerate(groups) if group == reserve.group]

    def score(self, unit, posts=0, compared=None):
        if (key := (unit, tuple(posts), tuple(compared or ()))) not in self.known:
            self.known[key] = super().score(unit, posts * self.sizes, compared)
        return self.known[key]

    def size(self, unit):
        return Fraction(str(self.sizes[unit]))

    def spent(self):
        return sum(int(posts) * self.size(unit) for unit, posts in enumerate(self.received))

    def play_with(self, amount):
        self.received[:], self.withdrawn[:], self.rounds = 0, 0, []
        case, everyone = self.case, range(len(self.units))
        if case.rules.one(Cut):
            self.withdraw(case.rules.one(Cut).posts, self.limits(case.rules.one(Cut).limit, np.inf))
        self.received += self.limits(case.rules.limit(Minimum), 0).astype(int)
        self.dearest = self.spent()
        for reserve in sorted(case.rules.of(Reserve), key=lambda each: each.group):
            members = self.members(reserve)
            self.hand_out(reserve.posts - self.received[members].sum(), members, reserve.group)
        self.hand_out(amount - self.received.sum(), everyone, None)
        return self

    def withdraw(self, left, limits):
        while left:
            now = self.data[:, 0] / self.sizes - self.withdrawn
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
            served = self.serve(candidates, left, self.turn)
            dearest = self.serve(candidates, left, lambda u: (self.turn(u), -self.size(u)))
            self.dearest = max(self.dearest, self.spent() + sum(map(self.size, dearest)))
            self.received[served] += 1
            self.rounds.append((group, top, candidates, served))
            left -= len(served)

    def turn(self, unit):
        return bool(self.received[unit] or self.won_earlier[unit]), self.resource(unit)

    def resource(self, unit):
        change = int(self.received[unit] - self.withdrawn[unit]) * (self.case.rules.tie_basis == "current")
        return Fraction(str(self.data[unit, 0])) + change * self.size(unit)

    def serve(self, candidates, left, key):
        return sorted(sorted(candidates, key=lambda unit: (key(unit), self.units[unit]))[:left])

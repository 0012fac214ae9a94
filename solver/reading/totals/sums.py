"""Finds rows whose figures are the sum or the mean of their neighbours', and weighs the evidence.

Evidence is counted in digits: a match worth 6 would arise by chance about once in a million tries.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from solver.arrays import Floats, Indexes, Mask
from solver.progress import checkpoint

_STEPS = (1000, 100, 50, 10, 5, 1, 0.5, 0.1, 0.01, 0.001, 0.0001)
NEARLY = 0.05
_MOST_DIGITS_IN_A_COLUMN = 6
_COLUMNS_SEARCHED = 3
_LONGEST_RUN_AVERAGED = 60
_MOST_GROUPS = 1000


@dataclass(frozen=True)
class Match:
    """The row at `place` sums up the `length` rows that follow it."""

    place: int
    length: int
    is_exact: bool
    digits: float
    is_mean: bool

    @property
    def end(self) -> int:
        return self.place + self.length + 1


class FigureMatrix:
    """A row for each of the table's rows, with NaN where a cell holds no number."""

    def __init__(self, values: Floats) -> None:
        self.values, self._filled = values, np.nan_to_num(values)
        self._running = np.vstack([np.zeros(values.shape[1]), self._filled.cumsum(axis=0)])
        self._running_squares = np.vstack([self._running[0], (self._filled**2).cumsum(axis=0)])
        self._steps = np.array([_step(column) for column in self._filled.T])
        sizes = np.abs(self._filled).sum(axis=0)
        self._noise = 1e-12 * sizes
        # A column that is a multiple of another adds up whenever that one does.
        shapes = [
            (column / (size or 1)).round(12).tobytes()
            for column, size in zip(self._filled.T, sizes, strict=True)
        ]
        self._is_witness = np.array([shape not in shapes[:place] for place, shape in enumerate(shapes)])
        finest = np.argsort(-sizes / self._steps)
        self._searched = [c for c in finest if sizes[c] and self._filled[:, c].min() >= 0][:_COLUMNS_SEARCHED]

    def matches(self) -> dict[int, Match]:
        found = [*self._sums(), *self._means()]
        return {
            each.place: each
            for each in sorted(found, key=lambda each: (each.is_exact, each.digits, not each.is_mean))
        }

    def first_as_whole(self) -> Match | None:
        return next(self._judged_sums(np.array([0]), np.array([len(self.values) - 1])), None)

    def leading_groups(self, start: int) -> tuple[int, float]:
        """Counts the rows from `start` that together equal the many that follow, and weighs the evidence."""
        count = len(self.values)
        middles = start + np.arange(2, min((count - start) // 3, _MOST_GROUPS) + 1)
        if not self._searched or not len(middles):
            return 0, 0.0
        heads, running = self._running[middles] - self._running[start], self._running[:, self._searched[0]]
        nearest = np.searchsorted(running, running[middles] + heads[:, self._searched[0]])
        best = 0, 0.0
        for ends in (np.full_like(middles, count), nearest - 1, nearest):
            ends = np.clip(ends, 3 * middles - 2 * start, count)
            lengths = (ends - middles)[:, None]
            gaps = np.abs(self._running[ends] - self._running[middles] - heads)
            agrees = gaps <= self._rounding(lengths) + self._noise
            digits = np.where(agrees, self._digits(heads / np.sqrt(lengths), gaps), 0).sum(axis=1)
            # Unless they reach the table's end, some length of run nearly always fits one column.
            digits -= np.where(ends < count, np.log10(lengths[:, 0] * len(middles)), 0)
            digits[2 * agrees.sum(axis=1) <= agrees.shape[1]] = 0
            if digits.max() > best[1]:
                best = int(middles[digits.argmax()]) - start, float(digits.max())
        return best

    def _sums(self) -> Iterator[Match]:
        """Running sums only grow, so one column shows the only length of run that a row could sum up."""
        count, places = len(self.values), np.arange(len(self.values) - 1)
        for column in self._searched:
            checkpoint()
            running = self._running[:, column]
            wanted = running[places + 1] + self._filled[places, column] + self._noise[column]
            last_within = np.searchsorted(running, wanted, side="right") - 1
            for ends in (last_within, last_within + 1):
                yield from self._judged_sums(places, np.clip(ends, places + 2, count) - places - 1)

    def _judged_sums(self, places: Indexes, lengths: Indexes) -> Iterator[Match]:
        own, sums, run = self.values[places], self._run_sums(places, lengths), lengths[:, None]
        gaps, is_stated = np.abs(own - sums), ~np.isnan(own) & ((own != 0) | (sums != 0))
        is_equal = is_stated & (gaps <= np.where(run > 1, self._rounding(run), 0) + self._noise)
        is_near = is_stated & (gaps <= np.maximum(NEARLY * np.abs(own), self._steps)) & (run > 1)
        # A year, a rate or a code is not summed: it stays of the size that the units have.
        is_aside = is_stated & ~is_near & (run > 1) & (np.abs(own) <= 0.75 * np.abs(sums))
        stated, equal, near, aside = (each.sum(axis=1) for each in (is_stated, is_equal, is_near, is_aside))
        is_exact = (equal + aside == stated) & (2 * equal >= stated) & (stated > 0)
        is_inexact = (lengths > 1) & (near > aside) & ((near + aside == stated) | (3 * equal >= 2 * stated))
        agrees = is_equal | is_near
        digits = np.where(agrees, self._digits(own / np.sqrt(run), gaps), 0).sum(axis=1)
        digits -= (stated - agrees.sum(axis=1)) / 2
        digits[lengths == 1] = 0  # two equal rows may as well be twins
        found = (each[is_exact | is_inexact].tolist() for each in (places, lengths, is_exact, digits))
        return map(partial(Match, is_mean=False), *found)

    def _means(self) -> Iterator[Match]:
        count = len(self.values)
        for column in self._searched[:1]:
            own, running = self._filled[:, column], self._running[:, column]
            slack = _last_place(own) / 2 + self._noise[column]
            # A row that equals the next one is a twin; a mean differs from what it averages.
            differs = np.append((self._filled[:-1] != self._filled[1:]).any(axis=1), False)
            for length in {*range(2, min(count, _LONGEST_RUN_AVERAGED)), count - 1} - {0, 1}:
                means = (running[length + 1 :] - running[1:-length]) / length
                places = np.flatnonzero(
                    (np.abs(means - own[:-length]) <= slack[:-length]) & differs[:-length]
                )
                yield from self._judged_means(places, length)

    def _judged_means(self, places: Indexes, length: int) -> Iterator[Match]:
        checkpoint()
        own, means = self.values[places], self._run_sums(places, length) / length
        widths, stated = _last_place(own), (~np.isnan(own)).sum(axis=1)
        is_equal = np.abs(own - means) <= widths / 2 + self._noise
        squares = self._running_squares[places + 1 + length] - self._running_squares[places + 1]
        spreads = np.sqrt(np.maximum(0, squares / length - means**2))
        widths = np.where(own % 1, widths, np.maximum(self._steps, 1))
        each = np.log10(1 + spreads / widths).clip(0, _MOST_DIGITS_IN_A_COLUMN)
        # Any of many lengths might have matched, unless the run is the whole table.
        tries = np.log10(min(len(self.values), _LONGEST_RUN_AVERAGED)) if length < len(self.values) - 1 else 0
        digits = np.where(is_equal & self._is_witness, each, 0).sum(axis=1) - tries
        equal = is_equal.sum(axis=1)
        for row in np.flatnonzero((3 * equal >= 2 * stated) & (digits > 0)).tolist():
            yield Match(int(places[row]), length, bool(equal[row] == stated[row]), digits[row], is_mean=True)

    def _run_sums(self, places: Indexes, lengths: Indexes | int) -> Floats:
        return np.asarray(self._running[places + 1 + lengths] - self._running[places + 1])

    def _rounding(self, length: Indexes | int) -> Floats:
        """Whole numbers are counts, and add up exactly. Decimals were rounded one by one."""
        return np.asarray(np.where(self._steps <= 0.1, self._steps, 0) * np.sqrt(length))

    def _digits(self, spread: Floats, gaps: Floats) -> Floats:
        digits = np.log10(np.maximum(1, np.nan_to_num(np.abs(spread) / (2 * gaps + self._steps))))
        return np.where(self._is_witness, digits.clip(0, _MOST_DIGITS_IN_A_COLUMN), 0)


def _is_multiple(values: Floats, step: float) -> Mask:
    return np.asarray(np.abs(values / step - np.round(values / step)) < 1e-6)


def _step(column: Floats) -> float:
    """Finds the coarsest step that most figures keep to. Round figures agree by chance more often."""
    stated = column[column != 0][:1000]
    if not len(stated):
        return 1.0
    fitting = (s for s in _STEPS if (_is_multiple(stated, s) & (np.abs(stated) >= s)).mean() >= 0.7)
    return next(fitting, float(np.abs(stated).mean()) * 1e-7)


def _last_place(values: Floats) -> Floats:
    """Gives the worth of the last digit written: 0.01 for 25.67."""
    steps = [step for step in _STEPS if step in (1, 0.1) or step < 0.1]
    return np.select([_is_multiple(values, step) for step in steps], steps, 1e-5)


def add_up(totals: Floats, sums: Floats, slack: float = 0) -> Mask:
    """Tells which totals, other than 0, equal the sum of their parts, give or take `slack` of them."""
    rounding = np.where(totals % 1, 2 * _last_place(totals), 0) + 1e-9 * np.abs(totals)
    return np.asarray((totals != 0) & (np.abs(totals - sums) <= rounding + slack * np.abs(totals)))


def chains(matches: dict[int, Match]) -> Iterator[list[Match]]:
    """Yields matches that follow on from each other, as a table's groups do. Each vouches for the others.

    The best-proven chain comes first, and none is given that overlaps an earlier one.
    """
    worth: dict[int, float] = {}
    for place in sorted(matches, reverse=True):
        worth[place] = max(matches[place].digits - 1, 0.01) + worth.get(matches[place].end, 0)
    covered: set[int] = set()
    for place in sorted(worth, key=worth.__getitem__, reverse=True):
        chain: list[Match] = []
        while place in matches and covered.isdisjoint(span := range(place, matches[place].end)):
            chain.append(matches[place])
            covered.update(span)
            place = span.stop
        if len(chain) == 1 or any(match.length > 1 for match in chain):
            yield chain

"""Tells totals, groups' rows and averages from units: by their figures, helped by their labels."""

import re
from collections.abc import Callable, Collection, Sequence
from functools import partial
from itertools import pairwise
from math import log10
from typing import Any

import numpy as np

from solver.arrays import Floats
from solver.case.repeats import has_many_repeats
from solver.case.table import Column, InvalidCell, Table
from solver.reading.layout.kinds import QUALIFIED, TOTAL_WORDS, mentions, plain_words, says_total
from solver.reading.totals.outline import outline_totals
from solver.reading.totals.rows import Totals, figures_of, holds_numbers, row_labels
from solver.reading.totals.sums import FigureMatrix, Match, chains

_SUM = "sums?|somas?|somatorio|σ"
_MEAN = "averages?|avg|mean|media|promedio"
_HINTS = f"{TOTAL_WORDS}|{_SUM}|all|overall|todos|todas|geral"
_STATISTICS: dict[str, Callable[..., Any]] = {
    _MEAN: np.mean,
    "median|mediana": np.median,
    "min|minimum|minimo|lowest|smallest|menor": np.min,
    "max|maximum|maximo|highest|largest|maior": np.max,
    "std|deviation|desvio": partial(np.std, ddof=1),
}
_ANY_STATISTIC = "|".join(_STATISTICS)
_AFTER_A_TOTAL = (
    f"{_ANY_STATISTIC}|{_HINTS}|count|previous|last year|anterior|change|variacao|difference|diferenca"
    "|(?:19|20)[0-9][0-9]"
)
_ANY_CLUE = re.compile(rf"\b(?:{_HINTS}|{_ANY_STATISTIC})\b")
_ONLY_A_SUMMARY = re.compile(QUALIFIED.format(f"{TOTAL_WORDS}|{_SUM}|{_MEAN}|median|mediana"))

# Digits of evidence, beyond those spent on the choice of row, to leave a row out and to doubt it.
_PROOF, _DOUBT = 4.5, 3.5
_WORTH_OF_A_HINT = 2.5
_FEWEST_ROWS_FOR_A_WHOLE = 5
_MOST_UNASSIGNED = 0.25  # of a whole, beyond the sum of its parts

_MOST_SPARE_COLUMNS = 12
_MOST_SECTIONS_TRIED = 20


def named_totals(table: Table, known_units: Collection[int] = ()) -> list[int]:
    labels = row_labels(table)
    named = set(filter(says_total, set(labels)))
    return [row for row, label in enumerate(labels) if label in named and row not in known_units]


def find_totals(table: Table, known_units: Collection[int] = ()) -> Totals:
    """While names repeat, as in a list of records, no row is a total for its figures alone."""
    named = named_totals(table, known_units)
    if not len(table) or not table.scored_columns or has_many_repeats(table.without_rows(named)):
        return Totals(named)
    found = _Search(table, table.scored_columns, known_units).run(named)
    # A column or two in use may be rates, or too small to prove much; the others can bear witness.
    if spare := [each for each in table.columns if not each.is_scored and holds_numbers(each)]:
        wider = _Search(table, [*table.scored_columns, *spare[:_MOST_SPARE_COLUMNS]], known_units).run(named)
        found.certain += wider.certain
    return Totals(sorted(set(found.certain)), sorted(set(found.doubtful).difference(found.certain)))


class _Search:
    def __init__(self, table: Table, columns: Sequence[Column], known_units: Collection[int]) -> None:
        self._table, self._columns, self._known_units = table, columns, set(known_units)
        self._rows = list(range(len(table)))
        self._figures = figures_of(columns)
        self._labels = row_labels(table)
        self._clues = {
            row: label
            for row, label in enumerate(self._labels)
            if row not in known_units and (_ANY_CLUE.search(plain_words(label)) or not table.unit_names[row])
        }
        self._put_off: set[int] = set()
        self.found = Totals()

    def run(self, named: list[int]) -> Totals:
        self._take([*named, *(row for row in self._clues if row not in named and self._is_uncalculated(row))])
        # A row with no figures adds up nothing. It stays, for its blanks to be reported.
        blank = set(np.flatnonzero(np.isnan(self._figures).all(axis=1)).tolist())
        self._rows = [row for row in self._rows if row not in blank]
        outlined = outline_totals(self._table, self._rows, self._figures)
        self._take(outlined.certain, outlined.doubtful)
        steps = (
            self.take_statistics_below_the_total,
            self.take_runs,
            self.take_gathered_groups,
            self.take_statistics,
            self.take_the_whole,
        )
        while any(step() for step in steps):
            pass  # a total over subtotals adds up only once those are gone
        self.judge_the_labels_left()
        self._take([], self._below_the_total())
        return self.found

    def take_runs(self) -> bool:
        """Summaries stand either all above their rows or all below, so the better-proven way is taken."""
        if len(self._rows) < 3:
            return False
        _, certain, doubtful = max(self._judge_runs(rows) for rows in (self._rows, self._rows[::-1]))
        if self._take(certain):
            self._put_off.update(doubtful)  # they may add up exactly once the totals under them are gone
            return True
        return self._take([], sorted(self._put_off.intersection(self._rows)) or doubtful)

    def take_the_whole(self) -> bool:
        """A country may be sorted in among its towns, or hold cases that belong to none of them."""
        if len(self._rows) < _FEWEST_ROWS_FOR_A_WHOLE:
            return False
        values = np.nan_to_num(self._values(self._rows))
        place = int((values / np.abs(values).sum(axis=0).clip(min=1e-300)).sum(axis=1).argmax())
        row, own, others = self._rows[place], values[place], np.delete(values, place, axis=0)
        match = FigureMatrix(np.vstack([own, others])).first_as_whole()
        if match and match.is_exact and match.digits >= _PROOF:
            return self._take([row])
        sums = others.sum(axis=0)
        covers = own.any() and ((sums <= own) & (own <= (1 + _MOST_UNASSIGNED) * sums)).all()
        is_at_an_end = place in (0, len(others)) and len(others) >= 2 * _FEWEST_ROWS_FOR_A_WHOLE
        is_likely = match is not None and match.digits >= (_DOUBT - 1 if match.is_exact else _DOUBT)
        return bool(is_likely or (covers and is_at_an_end)) and self._take([], [row])

    def take_gathered_groups(self) -> bool:
        """Regions may be listed together, before or after their states. Other units may stand beyond both."""
        best: tuple[float, list[int]] = 0, []
        for rows in (self._rows, self._rows[::-1]) if len(self._rows) > 5 else ():
            figures, starts = FigureMatrix(self._values(rows)), self._section_starts(rows)
            for start in starts:
                count, digits = figures.leading_groups(start)
                best = max(best, (digits - log10(len(starts)), rows[start : start + count]))
        digits, groups = best
        return self._take(groups) if digits >= _PROOF + 1 else digits >= _PROOF and self._take([], groups)

    def _section_starts(self, rows: list[int]) -> list[int]:
        origins = [self._table.origins[row] or 0 for row in rows]
        gaps = [place for place, (one, other) in enumerate(pairwise(origins), 1) if abs(one - other) > 1]
        return [0, *gaps[:_MOST_SECTIONS_TRIED]]

    def take_statistics(self) -> bool:
        named = [i for i in self._rows if i in self._clues and mentions(self._clues[i], _ANY_STATISTIC)]
        others = self._values([index for index in self._rows if index not in named])
        return len(others) > 2 and self._take([i for i in named if self._is_statistic_of(i, others, 0)])

    def judge_the_labels_left(self) -> None:
        """A summary that has gone out of date no longer adds up, but still has a summary's size."""
        for index in [index for index in self._rows if self._clues.get(index)]:
            label, place = self._clues[index], self._rows.index(index)
            others = self._values([each for each in self._rows if each != index])
            if len(others) < 2:
                continue
            is_total, is_bare = mentions(label, TOTAL_WORDS), _ONLY_A_SUMMARY.fullmatch(plain_words(label))
            neighbours = (others[max(0, place - 2) : place], others[place : place + 2])
            if (is_total or not self._table.unit_names[index]) and self._outweighs(index, others):
                self._take([index])
            elif (
                (is_total and any(len(two) == 2 and self._outweighs(index, two) for two in neighbours))
                or (is_bare and mentions(label, _SUM) and self._outweighs(index, others))
                or (is_bare and re.search("average|avg|média", label.lower()))
                or self._is_statistic_of(index, others, 0.03)
            ):
                self._take([], [index])

    def take_statistics_below_the_total(self) -> bool:
        labels = {index: self._labels[index] for index in self._below_the_total()}
        return self._take(
            [i for i, label in labels.items() if mentions(label, _AFTER_A_TOTAL) or "%" in label]
        )

    def _below_the_total(self) -> list[int]:
        """Nothing closes the few rows below the grand total, so they are no section of units."""
        totals = [i for i in self.found.certain if mentions(self._clues.get(i, ""), f"{TOTAL_WORDS}|{_SUM}")]
        last = max(totals, default=-1)
        above, below = ([i for i in self._rows if (i > last) == side] for side in (False, True))
        is_grand = 0 < len(below) < len(above) and self._outweighs(last, self._values(above))
        return below if is_grand and not mentions(self._clues[last], "sub ?total") else []

    def _judge_runs(self, rows: list[int]) -> tuple[float, list[int], list[int]]:
        """Weighs the evidence that summaries come before their rows in this order, and lists those found."""
        evidence, found = 0.0, Totals()
        for chain in chains(FigureMatrix(self._values(rows)).matches()):
            is_whole = chain[0].place == 0 and chain[-1].end == len(rows)
            spent = 1 - min(len(chain), 3) if is_whole else log10(len(rows))
            # Each further match had a few lengths of run to choose from, which costs a digit.
            worth = {m: max(0, m.digits + self._hint(rows[m.place], m) - 1) for m in chain}
            digits, exact = (
                1 + sum(worth[m] for m in chain if m.is_exact or is_any) for is_any in (True, False)
            )
            is_lone_total = (
                len(chain) == 1
                and is_whole
                and not chain[0].is_mean
                and chain[0].length > (1 if chain[0].is_exact else 3)
            )
            if digits - spent >= (_DOUBT if digits == exact else _PROOF) or is_lone_total:
                evidence += digits
                for match in chain:
                    is_named = mentions(self._clues.get(rows[match.place], ""), TOTAL_WORDS)
                    is_certain = is_named or (match.is_exact and exact - spent >= _PROOF)
                    (found.certain if is_certain else found.doubtful).append(rows[match.place])
        return evidence, found.certain, found.doubtful

    def _hint(self, index: int, match: Match) -> float:
        if index not in self._clues:
            return 0
        label = self._clues[index]
        if not self._table.unit_names[index] or (mentions(label, TOTAL_WORDS) and not match.is_mean):
            return 3 * _WORTH_OF_A_HINT if match.length > 1 or label else 0
        is_hinted = match.length > 1 and mentions(label, _MEAN if match.is_mean else _HINTS)
        return _WORTH_OF_A_HINT if is_hinted else 0

    def _take(self, certain: Sequence[int], doubtful: Sequence[int] = ()) -> bool:
        taken = {*certain, *doubtful} - self._known_units
        self.found.certain += (index for index in certain if index in taken)
        self.found.doubtful += (index for index in doubtful if index in taken)
        self._rows = [index for index in self._rows if index not in taken]
        return bool(taken)

    def _values(self, rows: Sequence[int]) -> Floats:
        return self._figures[list(rows)]

    def _outweighs(self, index: int, others: Floats) -> bool:
        (own,) = self._values([index])
        is_as_large = (own >= 0.7 * np.nansum(others, axis=0))[~np.isnan(own)]
        return bool(len(is_as_large)) and is_as_large.mean() >= 2 / 3

    def _is_statistic_of(self, index: int, others: Floats, slack: float) -> bool:
        (own,) = self._values([index])
        named = (find for words, find in _STATISTICS.items() if mentions(self._clues[index], words))
        gaps = (np.abs(find(np.nan_to_num(others), axis=0) - own)[~np.isnan(own)] for find in named)
        allowed = np.maximum(np.where(own % 1, 0.051, 0.5), slack * np.abs(own))[~np.isnan(own)]
        return any(len(each) > 1 and (each <= allowed).all() for each in gaps)

    def _is_uncalculated(self, index: int) -> bool:
        """A nameless row or a total may hold formulas with no stored value, under units that have values."""
        own, first = (any(isinstance(c.cells[row], InvalidCell) for c in self._columns) for row in (index, 0))
        label = self._clues[index]
        return own and not first and (not label or mentions(label, f"{TOTAL_WORDS}|{_SUM}|{_MEAN}"))

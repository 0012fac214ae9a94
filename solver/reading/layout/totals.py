"""Tells totals, groups' rows and averages from units: by their figures, helped by their labels."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from math import log10
from typing import Any

import numpy as np

from solver.case.table import Unread
from solver.reading.layout.body import Body
from solver.reading.layout.kinds import mentions, plain_words
from solver.reading.layout.sums import Figures, Floats, Match, chains

_TOTAL = "(?:sub)?tota(?:l|ls|is|les)"
_SUM = "sums?|somas?|somatorio|σ"
_MEAN = "averages?|avg|mean|media|promedio"
_HINTS = f"{_TOTAL}|{_SUM}|all|overall|todos|todas|geral"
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
_QUALIFIED = "(?:(?:grand|sub|overall) )?(?:{})(?: (?:geral|general|global|final|parcial|[0-9]+))*"
_ONLY_A_TOTAL = re.compile(_QUALIFIED.format(_TOTAL) + r"|.*\bsub ?total\b.*")
_ONLY_A_SUMMARY = re.compile(_QUALIFIED.format(f"{_TOTAL}|{_SUM}|{_MEAN}|median|mediana"))

# Digits of evidence, beyond those spent on the choice of row, to leave a row out and to doubt it.
_PROOF, _DOUBT = 4.5, 3.5
_WORTH_OF_A_HINT = 2.5


@dataclass
class Summaries:
    """Rows by their place in the sheet."""

    certain: list[int] = field(default_factory=list)
    doubtful: list[int] = field(default_factory=list)


def says_total(label: str) -> bool:
    """Soma and Median may be places, so only their figures can tell; no unit is called Total."""
    return bool(_ONLY_A_TOTAL.fullmatch(plain_words(label)))


def find_summaries(body: Body, rows: Sequence[int], known_units: frozenset[int]) -> Summaries:
    search = _Search(body, rows, known_units)
    search.take_labelled_totals()
    steps = (
        search.take_statistics_below_the_total,
        search.take_runs,
        search.take_gathered_groups,
        search.take_statistics,
    )
    while any(step() for step in steps):
        pass  # a total over subtotals adds up only once those are gone
    search.judge_the_labels_left()
    search.doubt_rows_below_the_total()
    return search.found


class _Search:
    def __init__(self, body: Body, rows: Sequence[int], known_units: frozenset[int]) -> None:
        self._body, self._known_units, self.found = body, known_units, Summaries()
        self._all, self._rows = list(rows), list(rows)
        self._figures = body.figures(rows)
        self._places = {index: place for place, index in enumerate(rows)}
        self._clues = {
            index: label
            for index in rows
            if index not in known_units
            and (_ANY_CLUE.search(plain_words(label := body.label(index))) or not body.name(index))
        }

    def take_labelled_totals(self) -> None:
        self._take([i for i, label in self._clues.items() if says_total(label) or self._is_uncalculated(i)])

    def take_runs(self) -> bool:
        """Summaries stand either all above their rows or all below, so the better-proven way is taken."""
        if len(self._rows) < 3:
            return False
        _, certain, doubtful = max(self._judge_runs(rows) for rows in (self._rows, self._rows[::-1]))
        return self._take(certain, doubtful)

    def take_gathered_groups(self) -> bool:
        for rows in (self._rows, self._rows[::-1]):
            count, digits = Figures(self._values(rows)).leading_groups() if len(rows) > 5 else (0, 0)
            if digits >= _PROOF + 1 and self._take(rows[:count]):
                return True
        return False

    def take_statistics(self) -> bool:
        """Rows that are called a median, say, and are one."""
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
            is_total, is_bare = mentions(label, _TOTAL), _ONLY_A_SUMMARY.fullmatch(plain_words(label))
            neighbours = (others[max(0, place - 2) : place], others[place : place + 2])
            if is_total and self._outweighs(index, others):
                self._take([index])
            elif (
                (is_total and any(len(two) == 2 and self._outweighs(index, two) for two in neighbours))
                or (is_bare and mentions(label, _SUM) and self._outweighs(index, others))
                or (is_bare and re.search("average|avg|média", label.lower()))
                or self._is_statistic_of(index, others, 0.03)
            ):
                self._take([], [index])

    def take_statistics_below_the_total(self) -> bool:
        labels = {index: self._body.label(index) for index in self._below_the_total()}
        return self._take(
            [i for i, label in labels.items() if mentions(label, _AFTER_A_TOTAL) or "%" in label]
        )

    def doubt_rows_below_the_total(self) -> None:
        self._take([], self._below_the_total())

    def _below_the_total(self) -> list[int]:
        """Nothing closes the few rows below the grand total, so they are no section of units."""
        totals = [i for i in self.found.certain if mentions(self._clues.get(i, ""), f"{_TOTAL}|{_SUM}")]
        last = max(totals, default=-1)
        above, below = ([i for i in self._rows if (i > last) == side] for side in (False, True))
        is_grand = 0 < len(below) < len(above) and self._outweighs(last, self._values(above))
        return below if is_grand and not mentions(self._clues[last], "sub ?total") else []

    def _judge_runs(self, rows: list[int]) -> tuple[float, list[int], list[int]]:
        """The evidence that summaries come before their rows in this order, and the rows found."""
        evidence, found = 0.0, Summaries()
        for chain in chains(Figures(self._values(rows)).matches()):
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
                and chain[0].length > 3 - 2 * chain[0].is_exact
            )
            if digits - spent >= (_DOUBT if digits == exact else _PROOF) or is_lone_total:
                evidence += digits
                for match in chain:
                    is_named = mentions(self._clues.get(rows[match.place], ""), _TOTAL)
                    is_certain = is_named or (match.is_exact and exact - spent >= _PROOF)
                    (found.certain if is_certain else found.doubtful).append(rows[match.place])
        return evidence, found.certain, found.doubtful

    def _hint(self, index: int, match: Match) -> float:
        if index not in self._clues:
            return 0
        label = self._clues[index]
        if not self._body.name(index) or (mentions(label, _TOTAL) and not match.is_mean):
            return 3 * _WORTH_OF_A_HINT * (match.length > 1 or bool(label))
        return _WORTH_OF_A_HINT * (match.length > 1 and mentions(label, _MEAN if match.is_mean else _HINTS))

    def _take(self, certain: Sequence[int], doubtful: Sequence[int] = ()) -> bool:
        taken = {*certain, *doubtful} - self._known_units
        self.found.certain += (index for index in certain if index in taken)
        self.found.doubtful += (index for index in doubtful if index in taken)
        self._rows = [index for index in self._rows if index not in taken]
        return bool(taken)

    def _values(self, rows: Sequence[int]) -> Floats:
        return self._figures[[self._places[index] for index in rows]]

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
        """A nameless row, or a total, of formulas with no stored value, under units that have values."""
        own, first = (any(isinstance(c, Unread) for c in self._body.values(i)) for i in (index, self._all[0]))
        label = self._clues[index]
        return own and not first and (not label or mentions(label, f"{_TOTAL}|{_SUM}|{_MEAN}"))

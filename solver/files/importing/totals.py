"""Finds totals and other summaries among a table's rows: by their labels, or because they add up."""

import re
from collections.abc import Sequence
from enum import Enum, auto

import numpy as np

from solver.files.importing.body import Body
from solver.files.importing.kinds import mentions, plain_words
from solver.numbers import readings
from solver.progress import checkpoint
from solver.table import Cell, Unread

_TOTAL = "(?:sub)?tota(?:l|ls|is|les)"
_HINTS = f"{_TOTAL}|sums?|somas?|somatorio|all|overall|todos|todas|geral|σ"
_STATISTICS = (
    "averages?|avg|mean|median|media|mediana|min|minimum|minimo|max|maximum|maximo|std|deviation|desvio|count"
    "|previous|last year|anterior|change|variacao|difference|diferenca|(?:19|20)[0-9][0-9]"
)
_ONLY_A_SUMMARY = re.compile(
    rf"(?:(?:grand|sub|overall) )?(?:{_TOTAL}|sum|soma|somatorio|average|avg|mean|median|media|mediana)"
    r"(?: (?:geral|general|global|final|parcial|[0-9]+))*"
)
# With fewer rows or smaller numbers than this, a unit may equal the sum of others by chance.
_FEWEST_TO_PROVE_A_TOTAL, _DIGITS_TO_PROVE_A_TOTAL = 4, 4
_MOST_COLUMNS = 2 / 3
# In a longer table, some row would equal a run of its neighbours by chance.
_MOST_ROWS_SEARCHED = 300


class _Verdict(Enum):
    UNIT = auto()
    DOUBTFUL = auto()
    TOTAL = auto()


class _Sums:
    def __init__(self, body: Body, rows: list[int]) -> None:
        self.rows = rows
        # The decimal mark is not settled yet, so both readings are kept: by row, column and reading.
        values = [[_readings(cell) for cell in body.values(index)] for index in rows]
        self._values = np.reshape(values, (len(rows), len(body.columns), 2))

    def leave_out(self, index: int) -> None:
        place = self.rows.index(index)
        del self.rows[place]
        self._values = np.delete(self._values, place, axis=0)

    def is_far_largest(self, index: int) -> bool:
        """As a total is even when it has gone out of date."""
        place = self.rows.index(index)
        others = np.delete(self._values, place, axis=0)[..., 0].sum(axis=0)
        return len(self.rows) > 2 and bool((self._values[place, :, 1] >= 0.7 * others).all())

    def digits(self, index: int) -> float:
        return float(np.log10(1 + self._values[self.rows.index(index), :, 1]).sum())

    def rows_summed_by(self, index: int, part_of_columns: float) -> int:
        """The longest run of rows, just above or just below, that add up to this one."""
        checkpoint()
        place = self.rows.index(index)
        own = self._values[place]
        stated = own.any(axis=1)
        needed = max(part_of_columns * stated.sum(), min(2, len(stated)), 1)
        lengths = [0]
        for run in (self._values[:place][::-1], self._values[place + 1 :]):
            sums = run.cumsum(axis=0)[..., None]
            agrees = np.isclose(sums, own[:, None, :], rtol=1e-4, atol=0).any(axis=(2, 3))
            lengths += (np.flatnonzero((agrees & stated).sum(axis=1) >= needed) + 1).tolist()
        return max(lengths)


def says_total(label: str) -> bool:
    """Média is an average; Media may well be a department."""
    return bool(_ONLY_A_SUMMARY.fullmatch(plain_words(label))) and label.lower() != "media"


def find_totals(body: Body, rows: Sequence[int]) -> tuple[list[int], list[int]]:
    """Of `rows`, those that are summaries, and those that may be."""
    labels = {index: body.label(index) for index in rows}
    totals = [index for index in rows if says_total(labels[index])]
    sums, doubtful = _Sums(body, sorted(set(rows) - set(totals))), []
    for index in list(sums.rows):
        is_at_an_end = index in (*sums.rows[:1], *sums.rows[-3:])
        if len(rows) > _MOST_ROWS_SEARCHED and not is_at_an_end and not mentions(labels[index], _TOTAL):
            continue
        is_hinted = not labels[index] or mentions(labels[index], _HINTS)
        verdict = _judge_by_label(body, sums, index) if is_hinted else _judge_by_numbers(sums, index)
        if verdict is _Verdict.TOTAL:
            totals.append(index)
            sums.leave_out(index)
        elif verdict is _Verdict.DOUBTFUL or labels[index].lower() == "media":
            doubtful.append(index)

    # Nothing closes the rows below the last total, so they are no section of units.
    last_total = max(totals, default=-1)
    below = [index for index in sums.rows if index > last_total > sums.rows[0]]
    if len(below) < len(sums.rows) / 2:
        totals += (index for index in below if _is_statistic(labels[index]))
        doubtful += below if not mentions(labels[max(totals, default=rows[0])], "sub ?total") else []
    return totals, [index for index in dict.fromkeys(doubtful) if index not in totals]


def _judge_by_label(body: Body, sums: _Sums, index: int) -> _Verdict:
    """For a row with no name, or one that hints at a total. It may hold an average or two among its sums."""
    label, summed = body.label(index), sums.rows_summed_by(index, _MOST_COLUMNS)
    is_named = mentions(label, _TOTAL)
    if (is_named or not label) and _is_uncalculated(body, index, sums.rows):
        return _Verdict.TOTAL
    if is_named:
        return _Verdict.TOTAL if summed or sums.is_far_largest(index) else _Verdict.DOUBTFUL
    return _Verdict.TOTAL if summed > 1 + bool(label) else _Verdict.DOUBTFUL if summed > 1 else _Verdict.UNIT


def _judge_by_numbers(sums: _Sums, index: int) -> _Verdict:
    """A row with an ordinary name is left out only where chance cannot explain its adding up."""
    summed, digits = sums.rows_summed_by(index, 1), sums.digits(index)
    is_whole = summed == len(sums.rows) - 1
    if summed >= _FEWEST_TO_PROVE_A_TOTAL and digits >= _DIGITS_TO_PROVE_A_TOTAL * (1 if is_whole else 2):
        return _Verdict.TOTAL
    is_nearly_whole = sums.rows_summed_by(index, _MOST_COLUMNS) == len(sums.rows) - 1 > 1
    is_suspect = is_nearly_whole or (summed > 1 and digits >= _DIGITS_TO_PROVE_A_TOTAL)
    return _Verdict.DOUBTFUL if is_suspect else _Verdict.UNIT


def _is_statistic(label: str) -> bool:
    return mentions(label, f"{_STATISTICS}|{_HINTS}") or "%" in label


def _is_uncalculated(body: Body, index: int, rows: list[int]) -> bool:
    """Formulas with no stored value, under units that have values."""
    has_formulas = [any(isinstance(cell, Unread) for cell in body.values(each)) for each in (index, rows[0])]
    return has_formulas == [True, False]


def _readings(cell: Cell) -> tuple[float, float]:
    values = list(readings(cell).values()) if isinstance(cell, str) else [cell] * isinstance(cell, float)
    numbers = [min(abs(value), 1e200) for value in values if isinstance(value, float)] or [0.0]
    return min(numbers), max(numbers)

"""Finds total categories in a list of records: values, such as All, whose rows add up the others'."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress

import numpy as np

from solver.arrays import Floats, Mask
from solver.case.repeats import name_keys
from solver.case.table import Column, Role, Table, cell_text, loose_key
from solver.progress import checkpoint
from solver.reading.layout.kinds import TOTAL_WORDS, is_period_header, mentions, plain_words, says_total
from solver.reading.totals.rows import figures_of, holds_numbers
from solver.reading.totals.sums import NEARLY, add_up

_ALL = "all|todos|todas|insgesamt|zusammen|ensemble"
_HINTS = f"^(?:{TOTAL_WORDS}|{_ALL}|both|overall|ambos|ambas|geral)|{TOTAL_WORDS}$"
_MAY_SAY_TOTAL = re.compile("tota", re.IGNORECASE)  # spares most of a long column the slower test
_MOST_VALUES = 500  # in a column with more, a total is known only by its name
# Digits that must agree, over all units, for a value that hints at a total and for an ordinary one.
_PROOF_WITH_HINT, _PROOF = 4, 6


@dataclass(frozen=True)
class TotalCategory:
    column: str
    values: tuple[str, ...]  # several if units name their own totals; empty text stands for a blank
    rows: list[int]
    adds_up: bool  # for most units; if not, only its name and its size suggest it
    exceptions: list[str]  # the units for which it does not


def total_categories(table: Table) -> Iterator[TotalCategory]:
    columns = table.scored_columns or list(filter(holds_numbers, table.columns))
    if not columns or not len(table):
        return
    records = _CategorySearch(table, np.nan_to_num(figures_of(columns)))
    for column in table.having(Role.IGNORED):
        checkpoint()
        if found := list(records.suspects(column)):
            yield max(found, key=lambda each: (each.adds_up, -len(each.exceptions)))


class _CategorySearch:
    def __init__(self, table: Table, figures: Floats) -> None:
        self._figures = figures
        _, firsts, self._units = np.unique(name_keys(table), return_index=True, return_inverse=True)
        self._names = np.array([table.unit_names[row] for row in firsts], object)
        self._sizes = (np.abs(figures) / np.abs(figures).sum(axis=0).clip(min=1e-300)).sum(axis=1)

    def suspects(self, column: Column) -> Iterator[TotalCategory]:
        """Yields the categories that add up, and those that do not but are named and sized like totals."""
        labels = column.labels
        different = set(labels)
        texts = (label for label in different if isinstance(label, str) and _MAY_SAY_TOTAL.search(label))
        totals = {text for text in texts if mentions(text, TOTAL_WORDS)}
        if 1 < len(different) <= _MOST_VALUES:
            yield from self._single_values(column)
        if 0 < len(totals) < len(different):
            rows = np.array([label in totals for label in labels])
            category = self._judged(column, rows, hint=True)
            others = np.isin(self._units, self._units[rows]) & ~rows
            if category.adds_up or 2 * self._sizes[rows].sum() >= self._sizes[others].sum() > 0:
                yield category

    def _single_values(self, column: Column) -> Iterator[TotalCategory]:
        labels = column.labels
        keys = {label: loose_key(cell_text(label)) for label in set(labels)}
        _, firsts, values = np.unique([keys[each] for each in labels], return_index=True, return_inverse=True)
        texts = [cell_text(labels[row]) for row in firsts]
        hints = np.array([mentions(text, _HINTS) for text in texts])
        # No part is larger than the whole, so the largest value may be the total; its name settles a draw.
        largest = (np.bincount(values, self._sizes) * np.where(hints, 1.2, 1)).argmax()
        for value, text in enumerate(texts if len(texts) > 1 else ()):
            if _is_plainly_all(text) or (value == largest and hints[value]):
                yield self._judged(column, values == value, hint=True)
            elif value == largest and len(texts) > 2 and not (text and is_period_header(column.name)):
                category = self._judged(column, values == value, hint=False)
                if category.adds_up:
                    yield category

    def _judged(self, column: Column, rows: Mask, *, hint: bool) -> TotalCategory:
        labels, places = column.labels, np.flatnonzero(rows).tolist()
        values = tuple(map(cell_text, dict.fromkeys(labels[row] for row in places)))
        own, parts = self._by_unit(rows), self._by_unit(~rows)
        stated, exact = (own != 0) | (parts != 0), add_up(own, parts)
        agrees = add_up(own, parts, NEARLY) if hint else exact
        is_plain = all(map(_is_plainly_all, values))
        if not is_plain:  # a figure that is repeated for two values, as staff often is, adds up nothing
            is_whole_row = exact.all(axis=1) & hint
            agrees = agrees & (self._has_several_parts(column, ~rows) | is_whole_row)[:, None]
        # A rate does not add up, so one column is enough; but small numbers agree by chance.
        is_usual = 2 * agrees.sum(axis=0) > stated.sum(axis=0)
        digits = np.log10(np.maximum(1, np.unique(np.abs(own[exact & agrees & is_usual])))).sum()
        digits += (np.abs(own[agrees & ~exact & is_usual]) * NEARLY >= 1).sum() / 2
        needed = 0 if is_plain else _PROOF_WITH_HINT if hint else _PROOF
        best = np.where(is_usual, agrees.sum(axis=0), 0).argmax()
        exceptions = self._names[stated[:, best] & ~exact[:, best]].tolist()
        return TotalCategory(
            column.name, values, places, bool(is_usual.any() and digits >= needed), exceptions
        )

    def _has_several_parts(self, column: Column, rows: Mask) -> Mask:
        """Tells for each unit whether its figures in these rows fall under more than one value."""
        pairs = zip(self._units.tolist(), column.labels, strict=True)
        units = [unit for unit, _ in set(compress(pairs, rows & (self._sizes > 0)))]
        return np.bincount(np.array(units, int), minlength=len(self._names)) > 1

    def _by_unit(self, rows: Mask) -> Floats:
        units, count = self._units[rows], len(self._names)
        return np.column_stack([np.bincount(units, each, count) for each in self._figures[rows].T])


def _is_plainly_all(text: str) -> bool:
    return says_total(text) or bool(re.fullmatch(_ALL, plain_words(text)))

"""Finds total categories in a list of records: values, such as All, whose rows add up the others'."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.case.repeats import name_keys
from solver.case.table import Column, Role, Table, cell_text, loose_key
from solver.progress import checkpoint
from solver.reading.layout.kinds import TOTAL_WORDS, is_period_header, mentions
from solver.reading.totals.rows import figures_of, holds_numbers
from solver.reading.totals.sums import NEARLY, Floats, add_up

_WORDS = f"^(?:{TOTAL_WORDS}|all|both|overall|todos|todas|ambos|ambas|geral)|{TOTAL_WORDS}$"
_MOST_VALUES = 500
# That must agree, over all units, for a value with an ordinary name to be a total.
_DIGITS_OF_PROOF = 6


@dataclass(frozen=True)
class TotalCategory:
    column: str
    value: str  # empty for the rows that leave the column blank
    rows: list[int]
    adds_up: bool  # for most units; if not, only its name and its size suggest it
    exceptions: list[str]  # the units for which it does not


def total_categories(table: Table) -> Iterator[TotalCategory]:
    columns = table.scored_columns or list(filter(holds_numbers, table.columns))
    if not columns or not len(table):
        return
    figures = np.nan_to_num(figures_of(columns))
    _, firsts, units = np.unique(name_keys(table), return_index=True, return_inverse=True)
    names = np.array([table.unit_names[row] for row in firsts], object)
    for column in table.having(Role.IGNORED):
        checkpoint()
        if 1 < len(set(column.cells)) <= _MOST_VALUES and (
            found := _in_column(column, figures, units, names)
        ):
            yield found


def _in_column(
    column: Column, figures: Floats, units: NDArray[np.intp], names: NDArray[np.object_]
) -> TotalCategory | None:
    def by_unit(rows: NDArray[np.bool_]) -> Floats:
        return np.column_stack([np.bincount(units[rows], each, len(names)) for each in figures[rows].T])

    labels = column.labels
    keys = {label: loose_key(cell_text(label)) for label in set(labels)}
    _, firsts, values = np.unique([keys[label] for label in labels], return_index=True, return_inverse=True)
    # No part is larger than the whole, so only the largest value can be the total; its name settles a draw.
    sizes = np.array([np.bincount(values, each) / (each.sum() or 1) for each in np.abs(figures).T]).sum(
        axis=0
    )
    texts = [cell_text(labels[row]) for row in firsts]
    value = max(
        range(len(texts)), key=lambda each: sizes[each] * (1.2 if mentions(texts[each], _WORDS) else 1)
    )
    rows, is_named = values == value, mentions(texts[value], _WORDS)
    if not is_named and (len(texts) < 3 or (texts[value] and is_period_header(column.name))):
        return None

    own, parts = by_unit(rows), by_unit(~rows)
    agrees = add_up(own, parts, NEARLY if is_named else 0)
    best = agrees.sum(axis=0).argmax()  # a rate does not add up, so one column is enough
    stated = (own[:, best] != 0) | (parts[:, best] != 0)
    digits = np.log10(np.maximum(1, np.unique(np.abs(own[agrees])))).sum()
    adds_up = 2 * agrees[:, best].sum() > stated.sum() and (is_named or digits >= _DIGITS_OF_PROOF)
    if not adds_up and not is_named:
        return None
    exceptions = names[stated & ~add_up(own, parts)[:, best]].tolist()
    return TotalCategory(column.name, texts[value], np.flatnonzero(rows).tolist(), bool(adds_up), exceptions)

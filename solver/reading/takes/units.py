"""Finds the units in a main file that is itself a list of records."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from solver.case.table import Role, Table, loose_key
from solver.case.takes import Key, Take
from solver.errors import Fault, Refusal
from solver.limits import MAX_UNITS
from solver.reading.layout.kinds import says_total
from solver.reading.layout.rows import TOTAL
from solver.reading.lists.records import Records
from solver.reading.matching import name_text
from solver.reading.preparing.choose import ChooseRows
from solver.reading.takes.faults import column_faults
from solver.reading.takes.fields import groups_of, rows_chosen_by
from solver.reading.takes.figures import TakenFigures, columns_needed, take_figures
from solver.text.language import format_list, format_number, quoted, tr, trn


@dataclass(frozen=True, eq=False)
class ListedUnits:
    records: Records
    table: Table  # the names, and the column that tells namesakes apart, if there is one
    keys: tuple[Key, ...]
    only: tuple[ChooseRows, ...]
    no_units: tuple[str, ...]  # the names that were left out; a blank is ""
    notices: tuple[str, ...]

    def figures(self, takes: Sequence[Take], units: Table) -> TakenFigures:
        """Takes figures from the list itself. The reconciliation covers every row of the file."""
        pairings = dict.fromkeys(self.no_units, "")
        return take_figures(self.records, takes, units, keys=self.keys, pairings=pairings, only=self.only)


def units_in(
    records: Records,
    names: str,
    only: Sequence[ChooseRows] = (),
    names_within: str | None = None,
    *,
    keep: Collection[str] = (),
    leave_out: Collection[str] = (),
) -> ListedUnits:
    """The units are the different names among the chosen rows, each spelt as in its first."""
    keys = [Key(name) for name in (names, names_within) if name is not None]
    if faults := column_faults(records, columns_needed((), keys, only)):
        raise Refusal(*faults)
    records = records.having(columns_needed((), keys, only), names)
    fields = [records.field(key.theirs) for key in keys]
    if len(set(fields)) < len(fields):
        remedy = tr("Choose another, or name the units by another (command line: --names).")
        raise Refusal(
            Fault(tr("This column holds the names themselves."), remedy, records.sheet, column=names)
        )
    rows = np.flatnonzero(rows_chosen_by(records, only))
    groups = groups_of([field.only_rows(rows) for field in fields])
    if len(groups.names) > 2 * MAX_UNITS:  # spares a column of people the search for totals
        raise _too_many_units(records, names)
    texts, counts = list(map(name_text, groups.names)), np.bincount(groups.of_row).tolist()
    kept, unwanted = set(map(loose_key, keep)), set(map(loose_key, leave_out))
    units, totals = [], []
    for group, text in enumerate(texts):
        spellings = {loose_key(text), loose_key(groups.names[group][0])}
        if records.file and says_total(groups.names[group][0]) and not spellings & kept:
            totals.append(text)
        elif text and not spellings & unwanted:
            units.append(group)
    if len(units) > MAX_UNITS:
        raise _too_many_units(records, names)

    firsts = records.only_rows(rows[groups.first_rows[units]])
    columns = [firsts.field(key.theirs).as_column() for key in keys]
    columns[0] = replace(columns[0], role=Role.NAME, cells=tuple(texts[group] for group in units), words=None)
    table = replace(firsts.as_table(range(len(units))), columns=tuple(columns), left_out_totals=tuple(totals))
    blanks = sum(count for text, count in zip(texts, counts, strict=True) if not text)
    return ListedUnits(
        records,
        table,
        (Key(fields[0].name), *(Key(field.name, field.name) for field in fields[1:])),
        tuple(only),
        tuple(sorted(set(texts).difference(table.unit_names))),
        tuple(_notices(fields[0].name, blanks, totals)),
    )


def _notices(column: str, blanks: int, totals: Sequence[str]) -> list[str]:
    notices = []
    if blanks:
        notices.append(
            trn(
                "{n} row has no name in {column}, and was left out.",
                "{n} rows have no name in {column}, and were left out.",
                blanks,
                column=quoted(column),
            )
        )
    if totals:
        notices.append(f"{tr(TOTAL)}: {format_list(map(quoted, totals))}.")
    return notices


def _too_many_units(records: Records, column: str) -> Refusal:
    problem = tr("It has more than {limit} different names.", limit=format_number(MAX_UNITS))
    remedy = tr("Choose the column that names the units, not the people, or choose fewer rows.")
    return Refusal(Fault(problem, remedy, records.sheet, column=column, file=records.file))

"""Replace data: takes a new file through the case's steps, asking only where they no longer fit."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QMessageBox, QWidget

from gui.files.imports import Import
from gui.files.next_lists import NextLists
from gui.files.reading import chosen_file, holds_a_case, previewed, read
from gui.shared.waiting import wait_for
from gui.steps.changes_dialog import accepted_changes
from gui.steps.rows_dialog import rows_chosen
from gui.steps.settling import settled
from gui.widgets.messages import ask
from solver.case.case import Case
from solver.case.repeats import has_many_repeats
from solver.case.steps import Stage, Step, Steps
from solver.case.table import Table
from solver.errors import Refusal
from solver.progress import Cancelled
from solver.reading.choices import Choices
from solver.reading.preparing import next_file
from solver.reading.preparing.join import Join
from solver.reading.preparing.replay import raw_table, with_new_data
from solver.reading.takes.source import RecordSource
from solver.reading.takes.taking import Lists
from solver.text.language import format_list, quoted, tr


class NewData(NamedTuple):
    case: Case
    imported: Import | None
    lists: Lists


def with_data_from(parent: QWidget, old: Case, path: Path, is_reviewed: bool) -> NewData:
    """Raises `Cancelled` unless the user accepts what would change."""
    next_lists, imported = NextLists(parent, old, path), None
    if any(each.lists_units for each in old.steps.of(RecordSource)) and not holds_a_case(path):
        raw = Table()
        steps = _with_joins_renewed(parent, old.steps, [(join, None) for join in old.steps.of(Join)])
        steps = next_lists.renewed(raw, steps)
    elif isinstance(found := read(parent, path, next_file.choices_for(old)), Case):
        raw, steps = raw_table(found) if found.steps.reshapes else found.table, found.steps
    else:
        imported = previewed(parent, found, is_reviewed)[0]
        raw = imported.reading.table
        work = partial(next_file.steps_for, old, imported.source, imported.reading, imported.choices)
        steps, _, stale = wait_for(parent, tr("Reading…"), work)
        steps = _with_rows_confirmed(parent, old, raw, _with_joins_renewed(parent, steps, stale))
        steps = next_lists.renewed(raw, steps)
    new, notices, _ = settled(parent, raw, steps, partial(with_new_data, old), next_lists.lists)
    told = (*next_lists.notices, *notices, *next_file.dropped_work_notices(old))
    return NewData(accepted_changes(parent, old, new, told), imported, next_lists.lists)


def _with_joins_renewed(parent: QWidget, steps: Steps, stale: list[tuple[Join, Refusal | None]]) -> Steps:
    renewed: dict[Step, Step] = {join: _renewed(parent, join, refused) for join, refused in stale}
    return replace(steps, items=tuple(renewed.get(step, step) for step in steps.items))


def _renewed(parent: QWidget, join: Join, refused: Refusal | None) -> Join:
    details = refused.faults[0].problem if refused else ""
    question = tr("Some columns came from {source}. Where are the new ones?", source=join.table.source)
    answers = [tr("&Choose a file or sheet…"), tr("&Keep the earlier figures"), tr("Cancel")]
    match ask(parent, question, details, answers, QMessageBox.Icon.Question):
        case 0:
            return replace(join, table=_table_to_join(parent))
        case 1:
            return join
    raise Cancelled


def _table_to_join(parent: QWidget) -> Table:
    path = chosen_file(parent, tr("Add columns from a file"))
    found = read(parent, path, Choices(is_turned=False, is_replay=True))
    if isinstance(found, Case):
        return raw_table(replace(found, raw=None))
    return previewed(parent, found, even_if_clean=len(found.source.sheets) > 1)[0].reading.table


def _with_rows_confirmed(parent: QWidget, old: Case, raw: Table, steps: Steps) -> Steps:
    """Last year's choice of rows would most likely pick last year's figures."""
    new_values = next_file.new_values(old, raw)
    proposed = next_file.with_rows_moved_on(steps, raw, new_values)
    remarks = [
        tr(
            "The new file also has {new} in {column}. Check the rows to use.",
            new=format_list(values),
            column=quoted(name),
        )
        for name, values in new_values.items()
    ]
    if not remarks and (
        proposed != steps or (not steps.at(Stage.CHOOSE, Stage.COMBINE) and has_many_repeats(raw))
    ):
        remarks = [tr("The new file has other rows than the earlier one. Check the rows to use.")]
    return rows_chosen(parent, raw, proposed, " ".join(remarks)) if remarks else steps

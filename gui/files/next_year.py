"""Replace data: takes a new file through the case's steps, asking only where they no longer fit."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from gui.files.imports import Import
from gui.files.joining import table_to_join
from gui.files.reading import previewed, read
from gui.shared.waiting import wait_for
from gui.steps.changes_dialog import accepted_changes
from gui.steps.rows_dialog import rows_chosen
from gui.steps.settling import settled
from gui.widgets.messages import ask
from solver.case.case import Case
from solver.case.repeats import has_many_repeats
from solver.case.steps import Join, Steps
from solver.case.table import Table
from solver.errors import Refusal
from solver.progress import Cancelled
from solver.reading.preparing import next_file
from solver.reading.preparing.replay import raw_table, with_new_data
from solver.text.language import format_list, quoted, tr


def with_data_from(parent: QWidget, old: Case, path: Path, is_reviewed: bool) -> tuple[Case, Import | None]:
    """Raises `Cancelled` unless the user accepts what would change."""
    found = read(parent, path, next_file.choices_for(old))
    imported = None if isinstance(found, Case) else previewed(parent, found, is_reviewed)[0]
    if imported:
        raw = imported.reading.table
        joins = tuple(_this_year_s(parent, join, old, imported) for join in old.steps.joins)
        steps = _with_rows_confirmed(
            parent, old, raw, replace(old.steps, overrules=imported.steps.overrules, joins=joins)
        )
    elif isinstance(found, Case):
        raw, steps = raw_table(found) if found.steps.reshapes else found.table, found.steps
    new, notices, _ = settled(parent, raw, steps, partial(with_new_data, old, raw))
    return accepted_changes(parent, old, new, (*notices, *next_file.dropped_work_notices(old))), imported


def _this_year_s(parent: QWidget, join: Join, old: Case, imported: Import) -> Join:
    details = ""
    if next_file.is_of_same_file(join, old):
        try:
            source = next_file.other_sheets(imported.source, imported.reading)
            return wait_for(
                parent, tr("Reading…"), lambda: next_file.joined_again(join, source, old, imported.choices)
            )[0]
        except Refusal as refusal:
            details = refusal.faults[0].problem
    question = tr("Some columns came from {source}. Where are the new ones?", source=join.table.source)
    answers = [tr("&Choose a file or sheet…"), tr("&Keep the earlier figures"), tr("Cancel")]
    match ask(parent, question, details, answers, QMessageBox.Icon.Question):
        case 0:
            return replace(join, table=table_to_join(parent, None))
        case 1:
            return join
    raise Cancelled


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
        proposed != steps or (not steps.only and not steps.repeated and has_many_repeats(raw))
    ):
        remarks = [tr("The new file has other rows than the earlier one. Check the rows to use.")]
    return rows_chosen(parent, raw, proposed, " ".join(remarks)) if remarks else steps

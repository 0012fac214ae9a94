"""Shows the rows from which one figure was taken: the answer to "you miscounted us"."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from gui.figures.asking import original_records
from gui.shared.cells import is_label, shown_text
from gui.shared.listing_view import ListingView
from gui.shared.waiting import wait_for
from gui.widgets.labels import Label, button
from gui.widgets.layouts import column, resize_within_screen, row
from gui.widgets.messages import run_dialog
from gui.widgets.notices import Banner, Tone
from solver.case.case import Case
from solver.case.formulas.tree import columns_of
from solver.case.table import Cell, Column, Role, cell_text
from solver.case.takes import Aggregate
from solver.errors import Refusal, refusal
from solver.reading.lists.records import Records
from solver.reading.preparing.replay import raw_table
from solver.reading.takes.aggregates import ChosenRows
from solver.reading.takes.columns import TakenBy, taken_columns
from solver.reading.takes.figures import columns_needed
from solver.reading.takes.source import ListFile
from solver.reading.takes.taking import Lists, figures_of, units_for
from solver.report.content import Heading, Listing, Style, Value, format_value
from solver.text.language import format_number, tr, trn

# Each row shown is held as Python objects, and nobody checks more than this by eye.
_MOST_ROWS_SHOWN = 50_000


class RowsBehind(NamedTuple):
    title: str
    sentence: str
    listing: Listing
    summary: str
    warning: str


def show_rows_behind(
    parent: QWidget, case: Case, row: int, index: int, lists: dict[ListFile, Records]
) -> None:
    """Raises `Cancelled` if the user does not give the file."""
    if case.is_extract:
        problem = tr("This case was restored from a workbook, which does not hold the rows behind its table.")
        raise refusal(problem, tr("Open the saved case to see them."))
    source = taken_columns(case)[index].source
    for file in source.files:
        original_records(parent, file, source, lists)
    found = wait_for(parent, tr("Finding the rows…"), partial(_rows_behind, case, row, index, lists))
    run_dialog(RowsBehindDialog(found, parent))


class RowsBehindDialog(QDialog):
    def __init__(self, rows: RowsBehind, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("The rows behind a figure"))
        self.rows, self.table, warning = rows, ListingView(self.windowTitle()), Banner()
        self.table.show_listing(rows.listing)
        self.copy_button = button(tr("&Copy all"), self.table.copy_whole, icon_name="copy")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        self.setLayout(
            column(
                Label(rows.title, wraps=True, is_bold=True, scale=1.2),
                Label(rows.sentence, wraps=True),
                warning,
                (self.table, 1),
                row((Label(rows.summary, wraps=True), 1), self.copy_button, buttons),
            )
        )
        warning.say(rows.warning, Tone.WARNING)
        resize_within_screen(self, QSize(900, 560))
        self.table.setFocus()


def _rows_behind(case: Case, row: int, index: int, lists: Lists) -> RowsBehind:
    table, taken_by = case.table, taken_columns(case)[index]
    source, take, shown = taken_by.source, taken_by.take, table.columns[index]
    figure = shown.as_read().cells[row]
    figures = figures_of(source, units_for(source, raw_table(case), case.steps), case.steps.overrides, lists)
    name = next((cell_text(each.as_read().cells[row]) for each in table.having(Role.NAME)), "")
    if name not in figures.unit_names:
        raise _not_reproduced()
    unit, place = figures.unit_names.index(name), source.takes.index(take)
    if figures.columns[place].cells[unit] != figure:
        raise _not_reproduced()

    selection, warning = figures.selections[place], ""
    count, given = int(selection.counts[unit]), _as_listed(figure)
    summary = trn("{n} row of {source}.", "{n} rows of {source}.", count, source=source.list_file.name)
    if count > _MOST_ROWS_SHOWN:
        limit = format_number(_MOST_ROWS_SHOWN)
        summary += " " + tr("The first {limit} are shown; the last line covers them all.", limit=limit)
    if table.is_changed_by_hand(row, index):
        typed = _as_listed(shown.cells[row])
        warning = tr("Changed by hand to {typed}. These rows give {value}.", typed=typed, value=given)
    title = f"{table.unit_names[row]} · {shown.name}: {given}"
    sentence = f"{taken_by.sentence} {source.via.sentence}" if source.via else taken_by.sentence
    return RowsBehind(title, sentence, _listing(taken_by, selection, unit, figure), summary, warning)


def _as_listed(cell: Cell) -> str:
    """A listing writes numbers as the language does, and the grid as the system does."""
    return format_value(cell, Style.NUMBER) if isinstance(cell, float) else cell_text(cell) or tr("(blank)")


def _not_reproduced() -> Refusal:
    problem = tr("The file's rows no longer give this figure for this unit, so they are not shown.")
    return refusal(problem, tr("Check that the same column still names the units, or take the figure again."))


def _listing(taken_by: TakenBy, selection: ChosenRows, unit: int, figure: Cell) -> Listing:
    """The columns that the sentence reads come first. An address is that of the first cell that counts."""
    (source, take), records = taken_by, selection.records
    whole = selection.spans[unit]
    span = slice(whole.start, min(whole.stop, whole.start + _MOST_ROWS_SHOWN))
    rows = selection.rows[span]
    few = records.whole_rows(rows)
    read = [few.field(name) for name in columns_needed([take], source.keys)]
    columns = [each.as_column() for each in dict.fromkeys([*read, *few.fields_and_beginnings])]
    worked = [records.field(name).name for name in columns_of(take.formula)] if take.formula else []
    if not take.how.allows_text:  # what the formula reads is a quantity, however like a code it looks
        columns = [replace(c, role=Role.OUTPUT) if c.name in worked else c for c in columns]
    addressed = worked[0] if worked else source.keys[0].theirs
    addresses = [records.address(each, addressed) for each in rows.tolist()]
    parts = Column(tr("Counts as"), Role.OUTPUT, (*_parts(selection, span), figure))
    last = tr("Total") if take.how.adds_rows else tr("Result")
    values: list[list[Value]] = [[*addresses, last], _values(parts), *([*_values(c), None] for c in columns)]
    headings = [Heading(tr("Address")), *map(_heading, (parts, *columns))]
    return Listing(headings, list(zip(*values, strict=True)), has_total=True)


def _parts(selection: ChosenRows, span: slice) -> list[Cell]:
    """Gives what each row brings to the figure."""
    places = range(span.start, span.stop)
    if selection.take.how is Aggregate.COUNT:
        return [1.0] * len(places)
    if selection.take.how.allows_text:
        return [selection.labels.cell(place) for place in places]
    return list(selection.numbers[span].tolist())


def _holds_figures(column: Column) -> bool:
    return not is_label(column) and any(isinstance(cell, float) for cell in column.labels)


def _heading(column: Column) -> Heading:
    return Heading(column.name, Style.NUMBER if _holds_figures(column) else Style.TEXT)


def _values(column: Column) -> list[Value]:
    """Codes and years become text, which takes no thousands mark."""
    are_figures = _holds_figures(column)
    return [
        cell if are_figures and isinstance(cell, float) else shown_text(cell, is_grouped=False) or None
        for cell in column.labels
    ]

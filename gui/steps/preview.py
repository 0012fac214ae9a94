"""A preview of the table that some steps would give."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.shared.cells import is_label, shown_text
from gui.shared.listing_view import ListingView
from gui.state.worker import Worker, on_refusal
from gui.widgets.labels import Label
from gui.widgets.layouts import column
from solver.case.repeats import has_many_repeats
from solver.case.steps import Steps
from solver.case.table import Table
from solver.errors import Refusal
from solver.limits import MAX_UNITS
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.join import Join
from solver.reading.preparing.prepare import one_row_a_unit
from solver.report.content import Heading, Listing, Style
from solver.text.language import tr, trn

_ROWS_SHOWN = 200
_MOST_VALUES_NAMED = 10  # more would crowd out the table


class _Preview(NamedTuple):
    listing: Listing
    summary: str
    is_usable: bool


class StepsPreview(QWidget):
    settled = Signal(bool)  # whether the steps give a table

    def __init__(self) -> None:
        super().__init__()
        self.table, self.summary = ListingView(tr("The table")), Label(wraps=True, is_bold=True)
        self.worker = Worker(self)
        self.setLayout(layout := column((self.table, 1), self.summary))
        layout.setContentsMargins(0, 0, 0, 0)

    def show_steps(self, raw: Table, steps: Steps) -> None:
        self.settled.emit(False)
        self.worker.start(partial(_preview, raw, steps), self._show, on_refusal(self._refuse))

    def _show(self, preview: _Preview) -> None:
        self.table.show_listing(preview.listing)
        self.summary.setText(preview.summary)
        self.settled.emit(preview.is_usable)

    def _refuse(self, refusal: Refusal) -> None:
        self.table.show_listing(Listing([], []))
        self.summary.setText(refusal.summary(2))


def _preview(raw: Table, steps: Steps) -> _Preview:
    """Names that do not match are paired afterwards; here their cells are blank."""
    table = one_row_a_unit(raw, steps).table
    is_usable = len(table) <= MAX_UNITS
    for join in steps.of(Join) if is_usable else ():
        blanks = ((name, "") for name in join.matching(table, steps).unmatched)
        table = replace(join, pairings=(*join.pairings, *blanks)).apply(table, table, steps).table
    columns = [
        [shown_text(cell, not is_label(each)) for cell in each.labels[:_ROWS_SHOWN]] for each in table.columns
    ]
    kinds = [any(isinstance(cell, float) for cell in each.cells[:_ROWS_SHOWN]) for each in table.columns]
    headings = [
        Heading(c.name, Style.NUMBER if kind else Style.TEXT)
        for c, kind in zip(table.columns, kinds, strict=True)
    ]
    summary = [each.sentence for each in steps.of(ChooseRows) if len(each.values) <= _MOST_VALUES_NAMED]
    summary.append(trn("This gives {n} row.", "This gives {n} rows.", len(table)))
    if has_many_repeats(table):
        summary.append(tr("Names still repeat."))
    if not is_usable:
        summary.append(tr("Choose fewer rows, or combine the rows of one name."))
    return _Preview(Listing(headings, list(zip(*columns, strict=True))), " ".join(summary), is_usable)

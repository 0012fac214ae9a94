"""A preview of the table that some steps would give."""

from dataclasses import replace
from functools import partial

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
from solver.reading.preparing.join import Matching, joined
from solver.reading.preparing.prepare import prepare, prepared_for_joining
from solver.report.content import Heading, Listing, Style
from solver.text.language import tr, trn

_ROWS_SHOWN = 200


class OutcomeView(QWidget):
    settled = Signal(bool)  # whether the steps give a table

    def __init__(self) -> None:
        super().__init__()
        self.table, self.summary = ListingView(tr("The table")), Label(wraps=True, is_bold=True)
        self.worker = Worker(self)
        self.setLayout(layout := column((self.table, 1), self.summary))
        layout.setContentsMargins(0, 0, 0, 0)

    def show_steps(self, raw: Table, steps: Steps) -> None:
        self.settled.emit(False)
        self.worker.start(partial(_outcome, raw, steps), self._show, on_refusal(self._refuse))

    def _show(self, outcome: tuple[Listing, str]) -> None:
        self.table.show_listing(outcome[0])
        self.summary.setText(outcome[1])
        self.settled.emit(True)

    def _refuse(self, refusal: Refusal) -> None:
        self.table.show_listing(Listing([], []))
        self.summary.setText(refusal.summary(2))


def _outcome(raw: Table, steps: Steps) -> tuple[Listing, str]:
    """Names that do not match are paired afterwards; here their cells are blank."""
    table = prepare(raw, replace(steps, joins=())).table
    for join in steps.joins:
        matching = Matching(table, replace(join, table=prepared_for_joining(join, table, steps).table))
        blanks = ((name, "") for name in matching.unmatched)
        table = joined(table, replace(matching.join, pairings=(*join.pairings, *blanks))).table
    columns = [
        [shown_text(cell, not is_label(each)) for cell in each.labels[:_ROWS_SHOWN]] for each in table.columns
    ]
    kinds = [any(isinstance(cell, float) for cell in each.cells[:_ROWS_SHOWN]) for each in table.columns]
    headings = [
        Heading(c.name, Style.NUMBER if kind else Style.TEXT)
        for c, kind in zip(table.columns, kinds, strict=True)
    ]
    summary = trn("This gives {n} row.", "This gives {n} rows.", len(table))
    if has_many_repeats(table):
        summary += " " + tr("Names still repeat.")
    return Listing(headings, list(zip(*columns, strict=True))), summary

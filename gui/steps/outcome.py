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
from solver.reading.preparing.join import Matching, joined
from solver.reading.preparing.prepare import one_row_a_unit, prepared_for_joining
from solver.report.content import Heading, Listing, Style
from solver.report.topics.sources import only_sentence
from solver.text.language import tr, trn

_ROWS_SHOWN = 200
_MOST_VALUES_NAMED = 10  # more would crowd out the table


class _Outcome(NamedTuple):
    listing: Listing
    summary: str
    is_usable: bool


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

    def _show(self, outcome: _Outcome) -> None:
        self.table.show_listing(outcome.listing)
        self.summary.setText(outcome.summary)
        self.settled.emit(outcome.is_usable)

    def _refuse(self, refusal: Refusal) -> None:
        self.table.show_listing(Listing([], []))
        self.summary.setText(refusal.summary(2))


def _outcome(raw: Table, steps: Steps) -> _Outcome:
    """Names that do not match are paired afterwards; here their cells are blank."""
    table = one_row_a_unit(raw, steps).table
    is_usable = len(table) <= MAX_UNITS
    for join in steps.joins if is_usable else ():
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
    summary = [only_sentence(each) for each in steps.only if len(each.values) <= _MOST_VALUES_NAMED]
    summary.append(trn("This gives {n} row.", "This gives {n} rows.", len(table)))
    if has_many_repeats(table):
        summary.append(tr("Names still repeat."))
    if not is_usable:
        summary.append(tr("Choose fewer rows, or combine the rows of one name."))
    return _Outcome(Listing(headings, list(zip(*columns, strict=True))), " ".join(summary), is_usable)

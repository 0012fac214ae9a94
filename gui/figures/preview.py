"""Shows what a sentence gives, and accounts for the rows of its list."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.shared.cells import shown_text
from gui.shared.listing_view import ListingView
from gui.state.worker import Worker, on_refusal
from gui.widgets.labels import Label
from gui.widgets.layouts import column, row, scrolling
from gui.widgets.notices import Banner, Tone
from solver.errors import Fault, Refusal
from solver.reading.choices import Question
from solver.reading.takes.figures import TakenFigures
from solver.reading.takes.source import RecordSource
from solver.reading.takes.taking import Lists
from solver.report.content import Heading, Listing, Style
from solver.text.language import format_list, format_number, quoted, tr, trn

_UNITS_SHOWN = 200
_FAULTS_SHOWN = 3
_UNITS_NAMED = 4
_LONGEST_TITLE = 24
_READING_FLAGS = re.compile("--(?:dashes|decimal|encoding|header-row|units-in)")


class Trial(NamedTuple):
    source: RecordSource
    figures: TakenFigures
    lists: Lists  # those that it was worked out from


class FigurePreview(QWidget):
    """`trial` is None unless what is on view is the outcome of the sentence as it now stands."""

    settled = Signal()
    reading_doubted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.trial: Trial | None = None
        self.worker, self.table = Worker(self), ListingView(tr("Preview"))
        self.summary, self.problem = Label(wraps=True, is_bold=True), Banner()
        self.notices = Label(wraps=True, look="muted")
        self.role_warning = Banner()
        said = scrolling(
            column(self.role_warning, self.problem, self.summary, self.notices, None), tr("Notes")
        )
        self.setLayout(layout := row((self.table, 3), (said, 2)))
        layout.setContentsMargins(0, 0, 0, 0)

    def start(self, work: Callable[[], Trial]) -> None:
        self.trial = None
        self.worker.start(work, self._show, on_refusal(self.refuse))
        self.settled.emit()

    def ask_for(self, what: str, tone: Tone = Tone.NOTE) -> None:
        self.worker.cancel()
        self.trial = None
        self.table.show_listing(Listing([], []))
        self.summary.clear()
        self.notices.clear()
        self.problem.say(what, tone)
        self.settled.emit()

    def refuse(self, refusal: Refusal) -> None:
        self.ask_for(Refusal(*map(_for_this_dialog, refusal.faults)).summary(_FAULTS_SHOWN), Tone.PROBLEM)
        if any(_READING_FLAGS.search(fault.remedy) for fault in refusal.faults):
            self.reading_doubted.emit()

    def _show(self, trial: Trial) -> None:
        self.trial, figures = trial, trial.figures
        self.table.show_listing(_listing(figures))
        self.summary.setText(figures.reconciliation.sentence())
        self.problem.say(_left_to_settle(trial), Tone.WARNING)
        self.notices.setText("\n\n".join(_notices(trial)))
        self.settled.emit()


def _for_this_dialog(fault: Fault) -> Fault:
    if isinstance(fault, Question) and _READING_FLAGS.search(fault.remedy):
        return replace(fault, remedy=tr("Say how the list is read, in the line under its name."))
    return fault


def _listing(figures: TakenFigures) -> Listing:
    headings = [Heading(tr("Unit"))]
    cells = [list(figures.unit_names[:_UNITS_SHOWN])]
    for each in figures.columns:
        is_text = any(isinstance(cell, str) for cell in each.labels)
        title = each.name if len(each.name) <= _LONGEST_TITLE else each.name[:_LONGEST_TITLE] + "…"
        headings.append(Heading(title, Style.TEXT if is_text else Style.NUMBER, each.name))
        cells.append([shown_text(cell) for cell in each.labels[:_UNITS_SHOWN]])
    headings.append(Heading(tr("Rows used"), Style.NUMBER))
    cells.append([format_number(count) for count in figures.rows_used[:_UNITS_SHOWN]])
    return Listing(headings, list(zip(*cells, strict=True)))


def _left_to_settle(trial: Trial) -> str:
    names = [trial.figures.unit_names[unit] for unit in trial.figures.units_without_rows]
    if not names or trial.source.missing:
        return ""
    return trn(
        "{n} unit has no row in this list: {units}. You will be asked about it next.",
        "{n} units have no row in this list: {units}. You will be asked about them next.",
        len(names),
        units=format_list(map(quoted, names), _UNITS_NAMED),
    )


def _notices(trial: Trial) -> Iterator[str]:
    records = trial.figures.records
    yield from (each.sentence for each in trial.source.only)
    for notice in (*trial.figures.notices, *records.notices):
        yield notice.removeprefix(f"{records.source}: ")

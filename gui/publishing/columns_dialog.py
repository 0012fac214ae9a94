"""Picks columns to publish beside those that the result depends on."""

from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from gui.widgets.labels import Label, without_mnemonic
from gui.widgets.layouts import column, scrolling
from gui.widgets.messages import ok_and_cancel
from solver.case.case import Case
from solver.reading.takes.source import RecordSource
from solver.report.privacy import needed_columns, picked_columns
from solver.text.language import format_list, tr

_MOST_NAMED = 6


def disclosure(case: Case) -> str:
    """Says what leaves the office with the result, and what stays."""
    going = needed_columns(case) | picked_columns(case)
    published, kept = list[str](), list[str]()
    for index, each in enumerate(case.table.columns):
        (published if index in going else kept).append(each.name)
    sentences = [tr("Published: {columns}.", columns=format_list(published, _MOST_NAMED))]
    if kept:
        sentences.append(tr("Kept back: {columns}.", columns=format_list(kept, _MOST_NAMED)))
    if case.steps.of(RecordSource):
        sentences.append(tr("No row of a list is published."))
    return " ".join(sentences)


class ColumnsDialog(QDialog):
    def __init__(self, case: Case, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Columns to publish"))
        needed, names = needed_columns(case), [each.name for each in case.table.columns]
        self.ticks = {
            name: QCheckBox(without_mnemonic(name)) for i, name in enumerate(names) if i not in needed
        }
        for name, tick in self.ticks.items():
            tick.setChecked(name in case.published)
        always = tr(
            "Always published, as the result depends on them: {columns}.",
            columns=format_list((names[index] for index in sorted(needed)), most=None),
        )
        others = (
            tr("The others stay in the office unless you tick them.")
            if self.ticks
            else tr("There are no others.")
        )
        ticks = scrolling(column(*self.ticks.values(), None), self.windowTitle())
        self.setLayout(
            column(Label(always, wraps=True), Label(others, wraps=True), (ticks, 1), ok_and_cancel(self))
        )
        self.resize(460, 340)

    @property
    def picked(self) -> tuple[str, ...]:
        return tuple(name for name, tick in self.ticks.items() if tick.isChecked())

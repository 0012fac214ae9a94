"""The steps as a short list of sentences, each with a way to change it and to remove it."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.shared.formulas import formula_notation
from gui.state.document import Document
from gui.steps.editing import StepEditor
from gui.widgets.labels import ShortLabel, icon_button
from gui.widgets.layouts import column, row, scrolling, wrapped
from solver.case.case import Case
from solver.case.steps import ImportOverrides, Stage, Step
from solver.case.table import Table
from solver.report.topics import sources
from solver.text.language import tr

_MOST_LINES_IN_VIEW = 3
_MOST_TOTALS_NAMED = 12


class _StepLine(NamedTuple):
    sentence: str
    change: Callable[[], object]
    remove: Callable[[], object] | None


class StepList(QWidget):
    """A case without steps gives it no room."""

    review_requested = Signal()

    def __init__(self, document: Document, editor: StepEditor) -> None:
        super().__init__()
        self._document, self._editor = document, editor
        self._steps: list[_StepLine] = []
        self.lines: list[QWidget] = []
        self._list = column()
        self._list.setSpacing(0)
        self.setLayout(layout := column(scrolling(self._list, tr("Steps"))))
        layout.setContentsMargins(0, 0, 0, 0)
        document.changed.connect(self._follow_document)
        self._follow_document()

    @property
    def sentences(self) -> list[str]:
        return [step.sentence for step in self._steps]

    def _follow_document(self) -> None:
        shown, self._steps = self.sentences, list(self._steps_of(self._document.case))
        if self.sentences != shown:
            for line in self.lines:
                line.hide()
                line.deleteLater()
            self.lines = [self._line(place) for place in range(len(self._steps))]
            self.setFixedHeight(sum(line.sizeHint().height() for line in self.lines[:_MOST_LINES_IN_VIEW]))
        self.setHidden(not self._steps)

    def _line(self, place: int) -> QWidget:
        step, label = self._steps[place], ShortLabel(look="muted")
        label.setText(f"{place + 1}. {step.sentence}")
        change = icon_button(
            "edit", tr("Change: {step}", step=step.sentence), lambda: self._steps[place].change()
        )
        remove = icon_button("remove", tr("Remove: {step}", step=step.sentence), partial(self._remove, place))
        remove.setEnabled(step.remove is not None)
        self._list.addWidget(line := wrapped(layout := row((label, 1), change, remove)))
        layout.setSpacing(0)
        return line

    def _remove(self, place: int) -> None:
        if remove := self._steps[place].remove:
            remove()

    def _reading_steps(self, case: Case) -> Iterator[_StepLine]:
        overrides = case.steps.overrides
        left_out = sources.reading_sentences(Table(), ImportOverrides(leave_out=overrides.leave_out))
        removable = set(left_out) if case.raw and case.steps.reshapes else set()
        for sentence in sources.reading_sentences(case.table, overrides):
            remove = self._editor.bring_units_back if sentence in removable else None
            yield _StepLine(sentence, self.review_requested.emit, remove)

    def _line_for(self, step: Step) -> _StepLine:
        others = self._document.case.steps.without(step)
        return _StepLine(step.sentence, partial(self._editor.change, step), partial(self._editor.use, others))

    def _steps_of(self, case: Case) -> Iterator[_StepLine]:
        editor, steps = self._editor, case.steps
        yield from self._reading_steps(case)
        yield from map(self._line_for, steps.for_units.items)
        if case.table.left_out_totals and steps.reshapes:
            totals = sources.totals_sentence(case.table, _MOST_TOTALS_NAMED)
            yield _StepLine(totals, self.review_requested.emit, None)
        yield from map(self._line_for, steps.at(Stage.ADD_COLUMNS))
        for index, each in enumerate(case.table.columns):
            if each.formula:
                sentence = sources.formula_sentence(each, formula_notation())
                yield _StepLine(
                    sentence, partial(editor.change_column, index), partial(editor.remove_column, index)
                )

"""The steps as a short list of sentences, each with a way to change it and to remove it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.shared.formulas import formula_notation
from gui.state.document import Document
from gui.steps.editing import StepEditor
from gui.widgets.labels import Label, button, icon_button
from gui.widgets.layouts import column, row, scrolling, wrapped
from solver.case.case import Case
from solver.case.steps import ImportOverrides, Stage, Step
from solver.case.table import Table
from solver.reading.takes.source import RecordSource
from solver.report.topics import sources
from solver.text.language import tr

_MOST_TOTALS_NAMED = 12
_INDENT = 16


class _StepItem(NamedTuple):
    sentence: str
    change: Callable[[], object]
    remove: Callable[[], object] | None
    copy: Callable[[], object] | None = None


class _Reconciled(NamedTuple):
    sentence: str
    pair: Callable[[], object] | None


class StepList(QWidget):
    review_requested = Signal()
    changed = Signal()

    def __init__(self, document: Document, editor: StepEditor) -> None:
        super().__init__()
        self._document, self._editor = document, editor
        self._items: list[_StepItem | _Reconciled] = []
        self.lines: list[QWidget] = []
        self._list = column()
        self._list.setSpacing(8)
        self.setLayout(layout := column(scrolling(column(self._list, None), tr("Steps"))))
        layout.setContentsMargins(0, 6, 0, 0)
        document.changed.connect(self._follow_document)
        self._follow_document()

    @property
    def sentences(self) -> list[str]:
        return [item.sentence for item in self._items]

    @property
    def count(self) -> int:
        return sum(isinstance(item, _StepItem) for item in self._items)

    def leave_room(self, height: int) -> None:
        """The last lines can then be scrolled clear of a notice that lies over the foot."""
        self._list.setContentsMargins(0, 0, 0, height)

    def _follow_document(self) -> None:
        shown, self._items = self.sentences, list(self._items_of(self._document.case))
        if self.sentences != shown:
            for line in self.lines:
                line.hide()
                line.deleteLater()
            self.lines = [self._line(place) for place in range(len(self._items))]
            self.changed.emit()

    def _line(self, place: int) -> QWidget:
        """Its buttons look the item up when clicked, as the same sentence may by then be another step's."""
        item = self._items[place]
        if isinstance(item, _Reconciled):
            layout = row((Label(item.sentence, wraps=True, look="muted"), 1))
            if item.pair:
                layout.addWidget(button(tr("Pair names…"), partial(self._change, place), "quiet"))
        else:
            number = sum(isinstance(each, _StepItem) for each in self._items[: place + 1])
            label = Label(f"{number}. {item.sentence}", wraps=True)
            change = icon_button(
                "edit", tr("Change: {step}", step=item.sentence), partial(self._change, place)
            )
            remove = icon_button(
                "remove", tr("Remove: {step}", step=item.sentence), partial(self._remove, place)
            )
            remove.setEnabled(item.remove is not None)
            layout = row((label, 1), change, remove)
            if item.copy:
                name = tr("Add another like this: {step}", step=item.sentence)
                layout.insertWidget(1, icon_button("copy", name, partial(self._copy, place)))
        self._list.addWidget(line := wrapped(layout))
        layout.setSpacing(0)
        layout.setContentsMargins(_INDENT if isinstance(item, _Reconciled) else 0, 0, 0, 0)
        return line

    def _change(self, place: int) -> None:
        item = self._items[place]
        if change := item.change if isinstance(item, _StepItem) else item.pair:
            change()

    def _remove(self, place: int) -> None:
        if isinstance(item := self._items[place], _StepItem) and item.remove:
            item.remove()

    def _copy(self, place: int) -> None:
        if isinstance(item := self._items[place], _StepItem) and item.copy:
            item.copy()

    def _reading_items(self, case: Case) -> Iterator[_StepItem]:
        overrides = case.steps.overrides
        left_out = sources.reading_sentences(Table(), ImportOverrides(leave_out=overrides.leave_out))
        removable = set(left_out) if case.raw and case.steps.reshapes else set()
        for sentence in sources.reading_sentences(case.table, overrides):
            remove = self._editor.bring_units_back if sentence in removable else None
            yield _StepItem(sentence, self.review_requested.emit, remove)

    def _item_for(self, step: Step) -> _StepItem:
        others = self._document.case.steps.without(step)
        return _StepItem(step.sentence, partial(self._editor.change, step), partial(self._editor.use, others))

    def _source_items(self, source: RecordSource) -> Iterator[_StepItem | _Reconciled]:
        editor = self._editor
        if source.lists_units and (source.only or not source.takes):
            yield _StepItem(replace(source, takes=()).sentence, editor.choose_rows, None)
        for take in source.takes:
            change, remove = partial(editor.change_figure, source, take), partial(editor.remove_figure, take)
            copy = partial(editor.add_figure_like, source, take)
            yield _StepItem(source.sentence_of(take), change, remove, copy)
        if source.result and source.takes:
            counts = source.result.reconciliation.sentence()
            if len(source.takes) > 1:  # or it would seem to be about the last figure alone
                counts = tr("All figures from this list: {counts}", counts=counts)
            yield _Reconciled(counts, None if source.lists_units else partial(editor.pair_names, source))

    def _items_of(self, case: Case) -> Iterator[_StepItem | _Reconciled]:
        editor, steps = self._editor, case.steps
        yield from self._reading_items(case)
        yield from map(self._item_for, steps.for_units.items)
        if case.table.left_out_totals and steps.reshapes:
            totals = sources.totals_sentence(case.table, _MOST_TOTALS_NAMED)
            yield _StepItem(totals, self.review_requested.emit, None)
        for step in steps.at(Stage.ADD_COLUMNS):
            yield from self._source_items(step) if isinstance(step, RecordSource) else [self._item_for(step)]
        for index, each in enumerate(case.table.columns):
            if each.formula:
                sentence = sources.formula_sentence(each, formula_notation())
                yield _StepItem(
                    sentence, partial(editor.change_column, index), partial(editor.remove_column, index)
                )

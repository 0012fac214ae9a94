"""The part of the sentence that chooses rows, by the values that occur."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.figures.lines import ColumnChoice, SentenceChoice, SentencePart, flow
from gui.figures.sentence_parts import RowTest
from gui.shared.waiting import wait_for
from gui.widgets.labels import Label, button, icon_button
from gui.widgets.layouts import column, row
from gui.widgets.tick_choice import TickChoice
from solver.errors import Refusal
from solver.limits import MAX_UNITS
from solver.progress import Cancelled
from solver.reading.lists.records import Records
from solver.reading.takes.fields import value_count, values_with_counts
from solver.text.language import quoted, tr, trn


def counted_values(parent: QWidget, records: Records, header: str) -> list[tuple[str, int]] | None:
    """Gives None if they are too many. Two columns with one header have none; the preview says why."""

    def count() -> list[tuple[str, int]] | None:
        is_listable = value_count(records.field(header)) <= MAX_UNITS
        return values_with_counts(records, header) if is_listable else None

    try:
        return wait_for(parent, tr("Reading…"), count)
    except (Cancelled, Refusal):
        return []


def value_label(value: str, count: int) -> str:
    rows = trn("{n} row", "{n} rows", count)
    return f"{value or tr('(blank)')} ({rows})"


class ConditionLine(SentencePart):
    removed = Signal()

    def __init__(self, records: Records, test: RowTest) -> None:
        super().__init__()
        self._records, self.opening = records, Label()
        self.column, self.relation = (
            ColumnChoice(tr("Column of the condition")),
            SentenceChoice(tr("Comparison")),
        )
        self.values = TickChoice(tr("Values"), f" {tr('or')} ")
        self.remove_button = icon_button("remove", tr("Remove the condition"), self.removed.emit)
        self.column.offer_columns(records.headers, test.column)
        self.relation.offer([(tr("is"), False), (tr("is not"), True)], test.is_negated)
        self.use_layout(flow(self.opening, self.column, self.relation, self.values, self.remove_button))
        self._offer_values(test.values)
        self.column.chosen.connect(self._follow_column)
        self.relation.chosen.connect(self.changed)
        self.values.chosen.connect(self.changed)

    @property
    def test(self) -> RowTest:
        return RowTest(self.column.value or "", self.values.values, self.relation.value)

    def _follow_column(self) -> None:
        self._offer_values(())
        self.changed.emit()

    def _offer_values(self, chosen: Sequence[str]) -> None:
        counts = counted_values(self, self._records, self.column.value) if self.column.value else []
        self.has_too_many_values = counts is None
        self.values.offer(((value_label(*each), each[0]) for each in counts or ()), chosen)
        self.values.setEnabled(bool(self.column.value))


class Conditions(SentencePart):
    def __init__(self) -> None:
        super().__init__()
        self._records: Records | None = None
        self.lines: list[ConditionLine] = []
        self._rows = column()
        self.add_button = button(tr("Add a &condition"), self._add_blank, "quiet", "add")
        self.use_layout(column(self._rows, row(self.add_button, None)))

    @property
    def tests(self) -> list[RowTest]:
        return [each.test for each in self.lines]

    @property
    def hint(self) -> str:
        """Says what to do about the first unfinished condition, if there is one."""
        if not (line := next((each for each in self.lines if not each.test.values), None)):
            return ""
        if line.has_too_many_values:
            return tr(
                "{column} has too many different values to choose from. Choose another column, or choose "
                "“a formula” and type the condition.",
                column=quoted(line.test.column),
            )
        return tr("Finish the condition, or remove it.")

    def show_tests(self, records: Records, tests: Sequence[RowTest]) -> None:
        """A condition on a column that the list lacks is left blank, so that it is not dropped unseen."""
        self._records = records
        for each in list(self.lines):
            self._discard(each)
        for test in tests:
            self._add(test if records.has(test.column) else RowTest("", ()))

    def _add_blank(self) -> None:
        self._add(RowTest("", ())).column.setFocus()
        self.changed.emit()

    def _add(self, test: RowTest) -> ConditionLine:
        assert self._records is not None
        added = ConditionLine(self._records, test)
        added.changed.connect(self.changed)
        added.removed.connect(partial(self._remove, added))
        self.lines.append(added)
        self._rows.addWidget(added)
        added.show()
        self._show_openings()
        return added

    def _remove(self, unwanted: ConditionLine) -> None:
        self.add_button.setFocus()
        self._discard(unwanted)
        self._show_openings()
        self.changed.emit()

    def _discard(self, unwanted: ConditionLine) -> None:
        self.lines.remove(unwanted)
        self._rows.removeWidget(unwanted)
        unwanted.hide()
        unwanted.deleteLater()

    def _show_openings(self) -> None:
        for place, each in enumerate(self.lines):
            each.opening.setText(tr("and") if place else tr("where"))

"""Shows what an import understood, and lets the user change each part of it."""

from dataclasses import replace
from functools import partial, reduce
from itertools import islice
from typing import Any

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QTabWidget, QWidget

from gui.files.imports import Import
from gui.files.offers import OfferList
from gui.files.preview_model import PreviewModel
from gui.files.questions import QuestionList
from gui.shared.cells import shown_text
from gui.shared.file_fields import LAST_ROW_OF_A_SHEET, encoding_options, header_row_field, sheet_options
from gui.state.worker import Worker, on_refusal
from gui.steps.preview import StepsPreview
from gui.widgets.fields import Choice, CountField
from gui.widgets.labels import Label, button, named
from gui.widgets.layouts import column, resize_within_screen, row
from gui.widgets.messages import ok_and_cancel
from gui.widgets.notices import Banner, Tone
from gui.widgets.tables import TableView
from solver.case.steps import Steps
from solver.case.table import Role, column_letters
from solver.errors import Refusal
from solver.reading.choices import Choices
from solver.reading.preparing.join import Join
from solver.text.language import tr
from solver.text.numbers import DecimalMark

_ROWS_MEASURED = 50


class ImportPreview(QDialog):
    """`imported` holds the sheet as last read, and `steps` what was chosen for it."""

    def __init__(self, imported: Import, parent: QWidget, may_be_a_list: bool = False) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import preview"))
        self.imported, self._choices = imported, imported.choices
        self.worker, self.is_a_list = Worker(self), False
        self._make_fields()
        self.table, self.model = TableView(tr("Sheet")), PreviewModel(imported.reading, self)
        self.table.setModel(self.model)
        self.model.row_toggled.connect(self._toggle_row)
        self.questions = QuestionList()
        self.questions.answered.connect(self._read)
        self.offers, self.preview, self.tabs = (
            OfferList(),
            StepsPreview(),
            named(QTabWidget(tabBarAutoHide=True), tr("Preview")),
        )
        self.tabs.addTab(self.table, tr("The sheet"))
        self.offers.answered.connect(self._show_outcome)
        self.preview.settled.connect(self._allow_ok)
        self.notices, self.summary, buttons = Banner(), Label(is_bold=True), ok_and_cancel(self)
        self.ok_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        as_list = button(tr("This is a &list of records"), self._say_list)
        on_roles = Label(tr("The columns' roles are changed afterwards, under What counts."), look="muted")
        self.setLayout(
            column(
                self.questions,
                self.notices,
                self.offers,
                row(self._form(), (self.tabs, 1)),
                row(column(self.summary, on_roles), None, as_list, buttons),
            )
        )
        as_list.setVisible(may_be_a_list)
        self.ok_button.setDefault(True)
        resize_within_screen(self, QSize(1100, 560))
        self._show(imported)

    @property
    def steps(self) -> Steps:
        return reduce(
            Steps.merged, filter(None, (each.steps for each in self.offers.chosen)), self.imported.steps
        )

    @property
    def leaves_rows_to_choose(self) -> bool:
        return any(each.steps is None for each in self.offers.chosen)

    def _say_list(self) -> None:
        self.is_a_list = True
        self.accept()

    def _make_fields(self) -> None:
        self.units_in = Choice(tr("Units are in"), [(tr("Rows"), False), (tr("Columns"), True)])
        self.units_in.chosen.connect(lambda is_turned: self._start_over(self._choices.sheet, is_turned))
        self.sheet, self.encoding = Choice(tr("Sheet")), Choice(tr("Encoding"))
        self.header_row = header_row_field()
        self.last_row = CountField(tr("Last row"), LAST_ROW_OF_A_SHEET)
        self.first_column, self.last_column = Choice(tr("First column")), Choice(tr("Last column"))
        self.names = Choice(tr("Name column"))
        marks = [(tr("Point: 1,234.5"), DecimalMark.POINT), (tr("Comma: 1.234,5"), DecimalMark.COMMA)]
        self.decimal = Choice(tr("Decimal mark"), [(tr("Not shown by the file"), None), *marks])
        self.sheet.chosen.connect(lambda name: self._start_over(name, None))
        self.encoding.chosen.connect(lambda name: self._read(self._choices, name))
        self.header_row.valueChanged.connect(
            lambda number: self._change(header_row=number - 1, keep=frozenset(), leave_out=frozenset())
        )
        self.last_row.valueChanged.connect(lambda number: self._change(last_row=number - 1))
        self.first_column.chosen.connect(self._change_columns)
        self.last_column.chosen.connect(self._change_columns)
        self.names.chosen.connect(lambda place: self._change(names=place))
        self.decimal.chosen.connect(lambda mark: self._change(decimal=mark))
        self.last_row.setKeyboardTracking(False)

    def _form(self) -> QFormLayout:
        form = QFormLayout()
        first = self.encoding if self.imported.source.encoding else self.sheet
        for field in (
            first,
            self.units_in,
            self.header_row,
            self.last_row,
            self.first_column,
            self.last_column,
            self.names,
            self.decimal,
        ):
            form.addRow(f"{field.accessibleName()}:", field)
        return form

    def _start_over(self, sheet: str | None, is_turned: bool | None) -> None:
        old = self._choices
        self._read(
            Choices(
                sheet, is_turned, wanted=old.wanted, chooses_rows=old.chooses_rows, is_replay=old.is_replay
            )
        )

    def _change(self, **changes: Any) -> None:
        self._read(replace(self._choices, **changes))

    def _change_columns(self) -> None:
        first, last = sorted([self.first_column.value or 0, self.last_column.value or 0])
        self._change(columns=range(first, last + 1))

    def _toggle_row(self, index: int) -> None:
        reading, choices = self.imported.reading, self._choices
        was_left_out = index in choices.leave_out or (
            index not in choices.keep and index in reading.rows.left_out
        )
        row_and_name = {index, reading.label(index)}  # a case remembers a row by its name
        keep, leave_out = choices.keep - row_and_name, choices.leave_out - row_and_name
        if was_left_out:
            self._change(keep=keep | {index}, leave_out=leave_out)
        else:
            self._change(keep=keep, leave_out=leave_out | {index})

    def _read(self, choices: Choices, encoding: str | None = None) -> None:
        self._choices = choices
        self.ok_button.setEnabled(False)
        self.worker.start(
            partial(self.imported.again, choices, encoding), self._show, on_refusal(self._refuse)
        )

    def _fit_columns(self) -> None:
        sample = list(islice(self.imported.reading.sheet.rows.values(), _ROWS_MEASURED))
        for section, place in enumerate(self.model.columns[:_ROWS_MEASURED], start=1):
            cells = (each.get(place) for each in sample if len(each) > 1)  # not titles
            texts = (shown_text(cell, is_grouped=False) for cell in cells)
            header = self.table.horizontalHeader().sectionSizeHint(section)
            self.table.setColumnWidth(section, max(header, self.table.width_for(["0000", *texts])))

    def _refuse(self, refusal: Refusal) -> None:
        self.notices.say(refusal.summary(3), Tone.PROBLEM)

    def _show(self, imported: Import) -> None:
        self.imported, source, reading = imported, imported.source, imported.reading
        self.model.show_reading(reading)
        self.sheet.offer(sheet_options(source), reading.sheet.name)
        self.encoding.offer(encoding_options(source), source.encoding)
        self.header_row.show_value(0 if reading.header.row is None else reading.header.row + 1)
        last_row = (
            max(reading.rows.inside, default=-1) if self._choices.last_row is None else self._choices.last_row
        )
        self.last_row.show_value(last_row + 1)
        letters, labels = (
            [(column_letters(place), place) for place in self.model.columns],
            reading.header.labels,
        )
        self.first_column.offer(letters, min(labels, default=None))
        self.last_column.offer(letters, max(labels, default=None))
        name_column = next((each.origin for each in reading.table.having(Role.NAME)), None)
        self.names.offer(
            ((f"{column_letters(place)}: {label}", place) for place, label in labels.items()), name_column
        )
        self.units_in.show_value(reading.table.is_turned)
        self.decimal.show_value(reading.decimal)
        self.notices.say(
            "\n".join([*imported.doubts, *reading.notices]), Tone.WARNING if imported.doubts else Tone.NOTE
        )
        self.summary.setText(imported.summary)
        self.questions.ask([question for question in reading.questions if question.answers])
        self.offers.offer(imported.offers)
        self._show_outcome()

    def _show_outcome(self) -> None:
        # The resource may be in a joined sheet, so this one's roles are then still open.
        self.model.show_roles({} if self.steps.of(Join) else self.imported.roles)
        self._fit_columns()
        if self.steps.reshapes:
            self.tabs.addTab(self.preview, tr("The table that it gives"))
            self.tabs.setCurrentWidget(self.preview)
            self.preview.show_steps(self.imported.reading.table, self.steps)
        else:
            self.preview.worker.cancel()
            self.tabs.removeTab(1)
            self._allow_ok(True)

    def _allow_ok(self, has_table: bool) -> None:
        is_settled = self.offers.is_answered and not self.questions.banners and not self.worker.is_busy
        self.ok_button.setEnabled(has_table and is_settled)

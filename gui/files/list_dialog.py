"""Asks the one thing that a list of records leaves open: which column names the units."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from gui.shared.file_fields import encoding_options, header_row_field, sheet_options
from gui.shared.waiting import ProgressBar
from gui.state.worker import Worker, on_refusal
from gui.widgets.fields import Choice
from gui.widgets.labels import Label, button, named, without_mnemonic
from gui.widgets.layouts import column, resize_within_screen, row
from gui.widgets.messages import ok_and_cancel
from gui.widgets.notices import Banner, Tone
from solver.errors import Refusal
from solver.limits import MAX_UNITS
from solver.reading.lists.records import Records
from solver.reading.source import Source
from solver.reading.takes.recognising import NameColumn, name_columns_of, names_people, suggested_names
from solver.reading.takes.source import ListFile
from solver.reading.takes.taking import read_list
from solver.text.language import format_list, format_number, quoted, tr, trn

_WIDEST_HEADER = 280


class _Contents(NamedTuple):
    records: Records
    columns: list[NameColumn]


class ListDialog(QDialog):
    """`file` says how the list was read, and `is_a_table` that the user will not have it as a list."""

    def __init__(self, path: Path, head: Source, file: ListFile, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Open a list of records"))
        self._path, self.file, self.is_a_table = path, file, False
        self._contents: _Contents | None = None
        self.worker = Worker(self)
        self.progress, self.about = ProgressBar(self.worker), Label(wraps=True)
        self.notices, self.warning = Label(wraps=True, look="muted"), Banner()
        question = tr("Which column names the units?")
        self.columns = named(QTreeWidget(), question)
        self.columns.setRootIsDecorated(False)
        self.columns.setAllColumnsShowFocus(True)
        self.columns.setHeaderLabels([tr("Column"), tr("Different names"), tr("For example")])
        self.columns.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self.columns.itemSelectionChanged.connect(self._judge_choice)
        self.apart = QCheckBox()
        buttons = ok_and_cancel(self)
        self.ok_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.columns.itemDoubleClicked.connect(lambda: self.ok_button.click())
        as_table = button(tr("It is a &table"), self._say_table)
        self.setLayout(
            column(
                Label(question, is_bold=True, scale=1.2),
                self.about,
                self.progress,
                (self.columns, 1),
                self.warning,
                self.apart,
                self.notices,
                row(*self._fields(head), None),
                row(as_table, None, buttons),
            )
        )
        self.ok_button.setDefault(True)
        self.finished.connect(self.worker.cancel)
        resize_within_screen(self, QSize(760, 460))
        self._read()

    @property
    def records(self) -> Records | None:
        return self._contents.records if self._contents else None

    @property
    def chosen(self) -> NameColumn | None:
        selected = self.columns.selectedIndexes()
        return self._contents.columns[selected[0].row()] if selected and self._contents else None

    @property
    def names_within(self) -> str | None:
        namesakes = self.chosen.namesakes if self.chosen else None
        return namesakes.header if namesakes and self.apart.isChecked() else None

    def _fields(self, head: Source) -> list[QWidget]:
        self.sheet = Choice(tr("Sheet"), sheet_options(head), self.file.sheet)
        self.sheet.chosen.connect(lambda name: self._read(sheet=name, header_row=None))
        self.encoding = Choice(tr("Encoding"), encoding_options(head), head.encoding)
        self.encoding.chosen.connect(lambda name: self._read(encoding=name))
        self.header_row = header_row_field()
        self.header_row.valueChanged.connect(lambda number: self._read(header_row=number))
        fields = (self.encoding if head.encoding else self.sheet, self.header_row)
        return [part for field in fields for part in (Label(f"{field.accessibleName()}:"), field)]

    def _say_table(self) -> None:
        self.is_a_table = True
        self.accept()

    def _read(self, **changes: Any) -> None:
        self.file, self._contents = replace(self.file, **changes), None
        self.columns.clear()
        self._judge_choice()
        self.about.setText(tr("Reading {name}…", name=quoted(self._path.name)))
        self.notices.clear()
        self.progress.show()
        self.header_row.setEnabled(self.file.header_row is not None)
        self.worker.start(partial(_contents_of, self._path, self.file), self._show, on_refusal(self._refuse))

    def _end_reading(self) -> None:
        self.progress.hide()
        self.header_row.setEnabled(True)

    def _refuse(self, refusal: Refusal) -> None:
        self._end_reading()
        self.about.clear()
        self.warning.say(refusal.summary(3), Tone.PROBLEM)

    def _show(self, contents: _Contents) -> None:
        self._contents = records, columns = contents
        self._end_reading()
        self.about.setText(
            trn(
                "{source} has {n} row. Each different name becomes a unit, and its figures are added next.",
                "{source} has {n} rows. Each different name becomes a unit, and its figures are added next.",
                len(records),
                source=records.source,
            )
        )
        self.notices.setText(" ".join(records.notices))
        header_row = records.outline.header_origin
        self.header_row.show_value(0 if header_row is None else header_row + 1)
        items = list(map(_item, columns))
        self.columns.addTopLevelItems(items)
        self.columns.resizeColumnToContents(0)
        self.columns.setColumnWidth(0, min(self.columns.columnWidth(0) + 20, _WIDEST_HEADER))
        if suggested := suggested_names(columns, len(records)):
            self.columns.setCurrentItem(items[columns.index(suggested)])
            self.columns.setFocus()
        else:
            advice = tr(
                "No column seems to name the units. Choose one, or open a list that names them and add "
                "figures from this one afterwards."
            )
            self.warning.say(advice, Tone.WARNING)

    def _judge_choice(self) -> None:
        chosen = self.chosen
        problem = _problem_with(chosen) if chosen else ""
        self.ok_button.setEnabled(bool(chosen) and not problem)
        self.warning.say(
            problem or (_doubt_about(chosen) if chosen else ""), Tone.PROBLEM if problem else Tone.WARNING
        )
        namesakes = chosen.namesakes if chosen else None
        self.apart.setChecked(False)
        self.apart.setVisible(bool(namesakes))
        if namesakes:
            header = without_mnemonic(quoted(namesakes.header))
            self.apart.setText(tr("They are &different units: tell them apart by {column}", column=header))


def _contents_of(path: Path, file: ListFile) -> _Contents:
    records = read_list(path, file)
    return _Contents(records, name_columns_of(records))


def _item(names: NameColumn) -> QTreeWidgetItem:
    examples = [*names.examples, "…"] if names.different > len(names.examples) else names.examples
    different = format_number(names.different)
    if names.different > MAX_UNITS:
        different = f"> {format_number(MAX_UNITS)}"
    item = QTreeWidgetItem([names.header, different, "; ".join(examples)])
    item.setTextAlignment(1, Qt.AlignmentFlag.AlignCenter)
    return item


def _problem_with(names: NameColumn) -> str:
    if names.different > MAX_UNITS:
        return tr("It has more than {limit} different names.", limit=format_number(MAX_UNITS))
    return "" if names.different else tr("This column is empty.")


def _doubt_about(names: NameColumn) -> str:
    if names_people(names.header):
        return tr("This column seems to name people. Each would become a unit.")
    if not names.namesakes:
        return ""
    return tr(
        "Found with more than one {column}: {names}. The rows of one name count as one unit's.",
        column=quoted(names.namesakes.header),
        names=format_list(map(quoted, names.namesakes.names)),
    )

"""Chooses a list, its sheet and how it is read, and reads it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from gui.figures.asking import chosen_list, located, records_for
from gui.figures.draft import FigureTarget, is_same_sheet
from gui.figures.lines import SentenceChoice, SentencePart, flow, line
from gui.figures.open_list import ListPlace, OpenList, open_list, place_at
from gui.shared.file_fields import ENCODINGS, header_row_field
from gui.shared.waiting import wait_for
from gui.widgets.fields import Choice
from gui.widgets.labels import button
from gui.widgets.layouts import column, wrapped
from solver.case.table import Table
from solver.errors import Refusal
from solver.progress import Cancelled
from solver.reading.lists.records import Records
from solver.reading.takes.source import ListFile, RecordSource
from solver.reading.takes.taking import identified, read_list
from solver.text.language import quoted, tr
from solver.text.numbers import DecimalMark

_ANOTHER_FILE = "another file"


class _ListChoice(SentenceChoice):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """An arrow key opens the drop-down, as stepping through it would open each file in turn."""
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.showPopup()
        else:
            super().keyPressEvent(event)


class ListPicker(SentencePart):
    """`opened` is None until a list has been read, and `refusal` then says why, if one was tried."""

    def __init__(
        self, words: str, name: str, target: FigureTarget, lists: dict[ListFile, Records], dialog: QWidget
    ) -> None:
        super().__init__()
        self._target, self._lists, self._dialog = target, lists, dialog
        self._file: ListFile | None = None
        self._place: ListPlace | None = None
        self.opened: OpenList | None = None
        self.refusal: Refusal | None = None
        self.list, self.sheet = _ListChoice(name), SentenceChoice(tr("Sheet"))
        self.list.chosen.connect(self._choose_list)
        self.sheet.chosen.connect(self._choose_sheet)
        self.options_button = button(tr("How it is read…"), self.show_options, "quiet")
        self._options = self._make_options()
        first = flow(words, self.list, self.sheet, self.options_button)
        self.use_layout(column(wrapped(first), self._options))
        self._options.hide()
        self._show_state()

    def use_path(self, path: Path) -> None:
        """A file that the case already has is read as it was then."""
        try:
            place = wait_for(self._waiting_parent, tr("Reading…"), partial(place_at, path))
        except Refusal as refusal:
            self.refuse(refusal)
        else:
            known = (each for each in self._known_files() if each.sha256 == place.sha256)
            new = ListFile(path.name, place.likeliest_sheet, place.sha256)
            self._read(place, next(known, new))

    def use_source_file(self, file: ListFile, source: RecordSource) -> None:
        records = records_for(self._waiting_parent, file, source, self._lists)
        opened = wait_for(self._waiting_parent, tr("Reading…"), partial(open_list, file, records))
        self._settle(file, opened.place, opened)

    def refuse(self, refusal: Refusal) -> None:
        self._settle(None, None, None, refusal)

    def show_options(self) -> None:
        self._options.show()
        self.options_button.hide()

    @property
    def _waiting_parent(self) -> QWidget:
        return self._dialog if self._dialog.isVisible() else self._dialog.parentWidget() or self._dialog

    def _make_options(self) -> QWidget:
        found, marks = (tr("As found"), None), DecimalMark
        self.header_row = header_row_field()
        self.decimal = Choice(
            tr("Decimal mark"),
            [found, (tr("Point: 1,234.5"), marks.POINT), (tr("Comma: 1.234,5"), marks.COMMA)],
        )
        self.encoding = Choice(tr("Encoding"), [found, *((name, name) for name in ENCODINGS)])
        self.dashes, self.turned = QCheckBox(tr("A dash means 0")), QCheckBox(tr("Units are in columns"))
        self.header_row.valueChanged.connect(lambda number: self._read_again(header_row=number))
        self.decimal.chosen.connect(lambda mark: self._read_again(decimal=mark))
        self.encoding.chosen.connect(lambda name: self._read_again(encoding=name))
        self.dashes.clicked.connect(lambda is_on: self._read_again(dashes_are_zero=is_on))
        self.turned.clicked.connect(lambda is_on: self._read_again(is_turned=is_on, header_row=None))
        fields = (self.header_row, self.decimal, self.encoding)
        labelled = (part for field in fields for part in (f"{field.accessibleName()}:", field))
        return line(*labelled, self.dashes, self.turned)

    def _known_files(self) -> dict[ListFile, RecordSource]:
        return {file: source for source in self._target.sources for file in source.files}

    def _sheets_in_use(self) -> list[Table]:
        return [self._target.case.table, *(file.outline for file in self._known_files())]

    def _options_of_list(self) -> Iterator[tuple[str, object]]:
        known = list(self._known_files())
        for file in known:
            is_current = self._file and is_same_sheet(file, self._file)
            yield (file.file, self._file) if is_current else (file.name, file)
        if self._file and not any(is_same_sheet(file, self._file) for file in known):
            yield self._file.file, self._file
        workbooks = {each.file: each.sha256 for each in self._sheets_in_use() if each.sheet and each.sha256}
        for name, sha256 in workbooks.items():
            if not self._place or self._place.sha256 != sha256:
                yield tr("Another sheet of {name}…", name=quoted(name)), (name, sha256)
        yield tr("Another file…"), _ANOTHER_FILE

    def _choose_list(self) -> None:
        chosen = self.list.value
        with suppress(Cancelled):
            try:
                if chosen == _ANOTHER_FILE:
                    self.use_path(chosen_list(self._dialog, tr("Choose the list")))
                elif isinstance(chosen, tuple):
                    self._use_another_sheet(self._located(*chosen))
                elif chosen != self._file:
                    self.use_source_file(chosen, self._known_files()[chosen])
            except Refusal as refusal:
                self.refuse(refusal)
        self._show_state()

    def _use_another_sheet(self, place: ListPlace) -> None:
        used = {each.sheet for each in self._sheets_in_use() if each.sha256 == place.sha256}
        sheet = next((each for each in place.sheets if each not in used), place.likeliest_sheet)
        self._read(place, ListFile(place.path.name, sheet, place.sha256))

    def _choose_sheet(self, sheet: str) -> None:
        assert self._place
        new = ListFile(self._place.path.name, sheet, self._place.sha256)
        with suppress(Cancelled):
            self._read(self._place, next((f for f in self._known_files() if is_same_sheet(f, new)), new))
        self._show_state()

    def _read_again(self, **changes: Any) -> None:
        assert self._file
        file = replace(self._file, **changes)
        with suppress(Cancelled):
            try:
                self._read(self._place or self._located(file.file, file.sha256), file)
            except Refusal as refusal:
                self._settle(file, None, None, refusal)
        self._show_state()

    def _located(self, name: str, sha256: str) -> ListPlace:
        path = located(self._dialog, ListFile(name, sha256=sha256))
        return wait_for(self._dialog, tr("Reading…"), partial(place_at, path))

    def _read(self, place: ListPlace, file: ListFile) -> None:
        def read() -> OpenList:
            records = read_list(place.path, file, self._known_files().get(file))
            return open_list(identified(file, records), records)

        try:
            opened = wait_for(self._waiting_parent, tr("Reading…"), read)
        except Refusal as refusal:
            self._settle(file, place, None, refusal)
        else:
            self._settle(opened.file, place, opened)

    def _settle(
        self,
        file: ListFile | None,
        place: ListPlace | None,
        opened: OpenList | None,
        refusal: Refusal | None = None,
    ) -> None:
        self._file, self._place, self.opened, self.refusal = file, place, opened, refusal
        self._show_state()
        self.changed.emit()

    def _show_state(self) -> None:
        file = self._file or ListFile("")
        self.list.offer(self._options_of_list(), self._file)
        self.sheet.offer(
            ((each, each) for each in (self._place.sheets if self._place else [file.sheet])), file.sheet
        )
        self.sheet.setVisible(bool(file.sheet))
        self.options_button.setVisible(bool(self._file) and self._options.isHidden())
        self._options.setEnabled(bool(self._file))
        found = self.opened.records.outline.header_origin if self.opened else None
        as_found = 0 if found is None else found + 1
        self.header_row.show_value(as_found if file.header_row is None else file.header_row)
        self.decimal.show_value(file.decimal)
        self.encoding.show_value(file.encoding)
        self.encoding.setEnabled(not file.sheet)
        self.dashes.setChecked(file.dashes_are_zero)
        self.turned.setChecked(file.is_turned)

"""The part of the sentence that says how each row finds its unit."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import TypeVar

from PySide6.QtWidgets import QMenu, QWidget

from gui.figures.lines import ColumnChoice, SentencePart, line
from gui.figures.list_picker import ListPicker
from gui.figures.open_list import OpenList
from gui.figures.suggestions import suggested_key, suggested_lookup
from gui.shared.waiting import wait_for
from gui.widgets.labels import Label, icon_button, menu_button
from gui.widgets.layouts import column, wrapped
from solver.case.table import Role, Table
from solver.case.takes import Key
from solver.errors import Refusal
from solver.progress import Cancelled
from solver.reading.lists.records import Records
from solver.reading.takes.source import RecordSource, Via
from solver.text.language import tr

T = TypeVar("T")


class KeyPicker(SentencePart):
    """One drop-down is on view. A code, a second key and a lookup appear when they are asked for."""

    def __init__(self, units: Table, lookup_list: ListPicker) -> None:
        super().__init__()
        self._units, self.lookup_list = units, lookup_list
        self._names = next((each.name for each in units.having(Role.NAME)), None)
        self._records: Records | None = None
        self.theirs, self.ours = (
            ColumnChoice(tr("Column that names the unit")),
            ColumnChoice(tr("Our column")),
        )
        self.second_theirs = ColumnChoice(tr("Second column that names the unit"))
        self.second_ours = ColumnChoice(tr("Our second column"))
        self.start, self.end = ColumnChoice(tr("Column to look in")), ColumnChoice(tr("Column to bring back"))
        self._matched = Label(tr("matched with the table's"))
        self.menu = QMenu(self)
        self._second = line(
            tr("and by"),
            self.second_theirs,
            tr("matched with the table's"),
            self.second_ours,
            icon_button("remove", tr("Remove the second column"), lambda: self._reveal(False, self._second)),
        )
        no_lookup = icon_button("remove", tr("Remove the lookup"), lambda: self._reveal(False, self._lookup))
        self._lookup = wrapped(
            column(lookup_list, line(tr("from its"), self.start, tr("to its"), self.end, no_lookup))
        )
        more = menu_button(tr("Match another way"), self.menu, "quiet")
        first = line(tr("by"), self.theirs, self._matched, self.ours, more)
        self.use_layout(column(first, self._lookup, self._second))
        self._offer_to_reveal(
            tr("With another of the table's columns, such as a code"), self._matched, self.ours
        )
        self._offer_to_reveal(tr("By two columns, such as town and state"), self._second)
        self._offer_to_reveal(tr("Through another list, such as a supervisor's department"), self._lookup)
        for each in (self.theirs, self.ours, self.second_theirs, self.second_ours, self.start, self.end):
            each.chosen.connect(self.changed)
        lookup_list.changed.connect(self._follow_lookup_list)
        self._show_keys(())

    @property
    def keys(self) -> tuple[Key, ...]:
        """It is empty while a blank is left."""
        pairs = [(self.theirs.value, self.ours.value)]
        if not self._second.isHidden():
            pairs.append((self.second_theirs.value, self.second_ours.value))
        if not all(theirs and ours for theirs, ours in pairs):
            return ()
        return tuple(Key(theirs, None if ours == self._names else ours) for theirs, ours in pairs)

    @property
    def wants_lookup(self) -> bool:
        return not self._lookup.isHidden()

    @property
    def via(self) -> Via | None:
        opened = self.lookup_list.opened
        if self.wants_lookup and opened and self.start.value and self.end.value:
            return Via(opened.file, self.start.value, self.end.value)
        return None

    def use_list(self, opened: OpenList, source: RecordSource | None) -> None:
        """A list that is already a source is matched as it is there."""
        self._records = opened.records
        self._lookup.setVisible(bool(source and source.via))
        if source and source.via:
            try:
                with suppress(Cancelled):
                    self.lookup_list.use_source_file(source.via.list_file, source)
            except Refusal as refusal:
                self.lookup_list.refuse(refusal)
            self._show_lookup(source.via.from_column, source.via.to_column)
        if source:
            self._show_keys(source.keys)
        else:
            key = self._suggested(partial(suggested_key, opened.records, self._units))
            self._show_keys([key] if key else [])

    def keep_for(self, opened: OpenList) -> bool:
        """Tells whether the keys still serve for a sheet that was read in another way."""
        keys = self.keys
        if not keys or not all(opened.records.has(key.theirs) for key in keys):
            return False
        self._records = opened.records
        self._show_keys(keys)
        return True

    def _suggested(self, suggest: Callable[[], T | None]) -> T | None:
        try:
            return wait_for(self, tr("Reading…"), suggest)
        except Cancelled:
            return None

    def _offer_to_reveal(self, text: str, *parts: QWidget) -> None:
        self.menu.addAction(text).triggered.connect(lambda: self._reveal(True, *parts))
        for each in parts:
            each.hide()

    def _reveal(self, is_shown: bool, *parts: QWidget) -> None:
        for each in parts:
            each.setVisible(is_shown)
        self.changed.emit()

    def _show_keys(self, keys: Sequence[Key]) -> None:
        headers = self._records.headers if self._records is not None else ()
        ours = [each.name for each in self._units.columns]
        first, second, *_ = [*keys, Key(""), Key("", "")]
        self.theirs.offer_columns(headers, first.theirs)
        self.ours.offer_columns(ours, first.ours or self._names)
        self.second_theirs.offer_columns(headers, second.theirs)
        self.second_ours.offer_columns(ours, second.ours or (self._names if second.theirs else None))
        for each in (self._matched, self.ours):
            each.setVisible(self.ours.value != self._names)
        self._second.setVisible(len(keys) > 1)

    def _show_lookup(self, start: str | None, end: str | None) -> None:
        headers = self.lookup_list.opened.records.headers if self.lookup_list.opened else ()
        self.start.offer_columns(headers, start)
        self.end.offer_columns(headers, end)

    def _follow_lookup_list(self) -> None:
        self._show_lookup(self.start.value, self.end.value)
        if (opened := self.lookup_list.opened) and self._records is not None and not self.via:
            suggest = partial(suggested_lookup, self._records, opened.records, self._units)
            if found := self._suggested(suggest):
                lookup, key = found
                self._show_lookup(lookup.from_column, lookup.to_column)
                self._show_keys([key])
        self.changed.emit()

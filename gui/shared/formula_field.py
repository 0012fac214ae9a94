"""A line for a formula, which completes the names of columns."""

import re
from collections.abc import Sequence

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtWidgets import QCompleter, QLineEdit

from solver.case.formulas.brackets import bracketed
from solver.limits import MAX_FORMULA_LENGTH
from solver.text.language import tr


class FormulaField(QLineEdit):
    def __init__(self, columns: Sequence[str] = ()) -> None:
        super().__init__(maxLength=MAX_FORMULA_LENGTH + 1)
        self.setAccessibleName(tr("Formula"))
        self._columns = QStringListModel(list(columns), self)
        self.names = QCompleter(self._columns, self)
        self.names.setWidget(self)
        self.names.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.names.setFilterMode(Qt.MatchFlag.MatchContains)
        self.names.activated.connect(self._complete)
        self.textEdited.connect(self._suggest)

    def offer_columns(self, columns: Sequence[str]) -> None:
        self._columns.setStringList(list(columns))

    def _open_name(self) -> re.Match[str] | None:
        return re.search(r"\[([^][]*)$", self.text()[: self.cursorPosition()])

    def _suggest(self) -> None:
        if popup := self.names.popup():
            if begun := self._open_name():
                self.names.setCompletionPrefix(begun[1])
                self.names.complete()
                popup.setCurrentIndex(self.names.currentIndex())
            else:
                popup.hide()

    def _complete(self, name: str) -> None:
        if begun := self._open_name():
            has_closing = self.text()[self.cursorPosition() :].startswith("]")
            self.setSelection(begun.start(), len(begun[0]) + (1 if has_closing else 0))
            self.insert(bracketed(name))

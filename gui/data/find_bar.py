"""Find, which also filters, and replace."""

from contextlib import suppress
from functools import partial

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from gui.data.finding import prepare_to_find, with_replaced
from gui.data.grid import DataGrid
from gui.shared.waiting import wait_if_large
from gui.state.document import Document
from gui.state.worker import Worker
from gui.widgets.labels import Label, button, icon_button, named, tooltip
from gui.widgets.layouts import row
from solver.progress import Cancelled
from solver.text.language import format_number, tr, trn


class FindBar(QWidget):
    """Takes the place of the pane's title while it is open, so that no row moves."""

    toggled = Signal(bool)
    noticed = Signal(str)

    def __init__(self, document: Document, grid: DataGrid) -> None:
        super().__init__()
        self._document, self._grid, self._worker = document, grid, Worker(self)
        self.sought = named(QLineEdit(placeholderText=tr("Find")), tr("Find"))
        self.replacement = named(QLineEdit(placeholderText=tr("Replace with")), tr("Replace with"))
        self.replace_button = button(tr("Replace all"), self._replace)
        self.count = Label(look="muted")
        self.count.setToolTip(tooltip(tr("Rows out of view still take part.")))
        closing = icon_button("remove", tr("Close, and show every row"), self.close_bar)
        self.setLayout(
            layout := row((self.sought, 1), (self.replacement, 1), self.replace_button, self.count, closing)
        )
        layout.setContentsMargins(0, 0, 0, 0)
        self.sought.textEdited.connect(grid.data_model.seek)
        self.sought.returnPressed.connect(self._go_to_first)
        self.replacement.returnPressed.connect(self._replace)
        grid.data_model.modelReset.connect(self._follow_grid)
        document.loaded.connect(self.close_bar)

    def open_bar(self, with_replacing: bool) -> None:
        self.replacement.setVisible(with_replacing)
        self.replace_button.setVisible(with_replacing)
        self.toggled.emit(True)
        self.sought.setFocus()
        self.sought.selectAll()
        self._worker.start(partial(prepare_to_find, self._document.case.table), lambda _: None)

    def close_bar(self) -> None:
        if self.isVisible():
            self._grid.data_model.seek("")
            self.toggled.emit(False)
            if self._grid.isVisible():
                self._grid.setFocus()

    def event(self, event: QEvent) -> bool:
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyPress
            and event.key() == Qt.Key.Key_Escape
        ):
            self.close_bar()
            return True
        return super().event(event)

    def _follow_grid(self) -> None:
        model = self._grid.data_model
        if self.sought.text() != model.sought:
            self.sought.setText(model.sought)
        shown = tr(
            "{shown} of {total} shown",
            shown=format_number(len(model.rows)),
            total=format_number(len(model.table)),
        )
        self.count.setText(shown if model.sought else "")
        self.replace_button.setEnabled(bool(model.sought))

    def _go_to_first(self) -> None:
        self._grid.go_to(0, self._grid.current_column)

    def _replace(self) -> None:
        if not (sought := self.sought.text()):
            return
        table = self._document.case.table
        replacing = partial(with_replaced, table, sought, self.replacement.text())
        with suppress(Cancelled):
            table, count = wait_if_large(self, len(table) * len(table.columns), replacing)
            self._document.edit_table(table)
            self.noticed.emit(trn("{n} cell was changed.", "{n} cells were changed.", count))

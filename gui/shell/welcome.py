"""The empty window: ways to begin."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QListWidget, QListWidgetItem, QWidget

from gui.files.commands import FileCommands
from gui.widgets.labels import Label, button
from gui.widgets.layouts import column, row, scrolling, wrapped
from solver.storage.examples import EXAMPLE_CASES
from solver.text.language import tr
from solver.version import PROGRAM

_WIDTH = 820


class WelcomePage(QWidget):
    def __init__(self, files: FileCommands) -> None:
        super().__init__()
        self._files = files
        title = Label(PROGRAM, is_bold=True, scale=2)
        purpose = tr(
            "Hands out posts, beds or vehicles to the units that are most loaded for what they have."
        )
        ways: list[tuple[str, str, Callable[[], object]]] = [
            (tr("Open a spreadsheet or a case…"), tr("Or drop the file on this window."), files.open),
            (tr("Save a blank template…"), tr("A workbook to fill in with Excel."), files.save_template),
            *(
                (tr(each.name), tr(each.description), partial(files.open_example, each))
                for each in EXAMPLE_CASES
            ),
        ]
        grid = QGridLayout()
        self.buttons = [
            button(text, command, "" if line else "main") for line, (text, _, command) in enumerate(ways)
        ]
        for line, (each, (_, description, _)) in enumerate(zip(self.buttons, ways, strict=True)):
            each.setMinimumSize(each.sizeHint() + QSize(30, 6))
            each.setAutoDefault(True)  # so that Enter presses it
            each.setAccessibleDescription(description)
            grid.addWidget(each, line, 0)
            grid.addWidget(Label(description, wraps=True, look="muted"), line, 1)
        grid.setContentsMargins(0, 12, 0, 12)
        grid.setColumnStretch(1, 1)
        self.recent = QListWidget()
        self.recent.setAccessibleName(tr("Recent files"))
        self.recent.itemActivated.connect(self._open_recent)
        self._recent_box = wrapped(column(Label(tr("Recent files"), is_bold=True), self.recent))
        content = wrapped(
            column(
                None,
                title,
                Label(purpose, wraps=True),
                grid,
                self._recent_box,
                Label(tr("Press F1 for a short guide."), look="muted"),
                None,
            )
        )
        content.setMaximumWidth(_WIDTH)
        # It scrolls, or its height would be the least that the window could have.
        self.setLayout(row(scrolling(row(None, (content, 100), None), PROGRAM)))

    def showEvent(self, event: QShowEvent) -> None:
        self._paths = self._files.preferences.recent_files
        self.recent.clear()
        self.recent.addItems([f"{path.name}    ({path.parent})" for path in self._paths])
        self._recent_box.setVisible(bool(self._paths))
        self.buttons[0].setFocus()

    def _open_recent(self, item: QListWidgetItem) -> None:
        self._files.open(self._paths[self.recent.row(item)])

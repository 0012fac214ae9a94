"""The row of buttons at the top. On a narrow screen they lose their words, so that Publish stays in view."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QMenu, QToolButton

from gui.shell.commands import WindowCommands
from gui.shell.parts import Parts
from gui.widgets.commands import Command
from gui.widgets.labels import menu_button, tooltip
from gui.widgets.layouts import row
from solver.text.language import tr

_WITH_WORDS = Qt.ToolButtonStyle.ToolButtonTextBesideIcon
_WITHOUT_WORDS = Qt.ToolButtonStyle.ToolButtonIconOnly


class Toolbar(QFrame):
    def __init__(self, parts: Parts, commands: WindowCommands) -> None:
        super().__init__()
        self.setAccessibleName(tr("Commands"))
        self._parts = parts
        opening, saving, undo, redo, back, next_round, run_all = map(
            self._button,
            (
                commands.open,
                commands.save,
                commands.undo,
                commands.redo,
                commands.back,
                commands.next_round,
                commands.run_all,
            ),
        )
        self._collapsible = [saving, opening, back, run_all, next_round]
        menu = parts.actions.fill(QMenu(self), commands.publishing)
        self.publish_button = menu_button(tr("&Publish"), menu, "main")
        self._workbook = parts.actions.of(commands.workbook)
        self._workbook.changed.connect(self._follow_publishing)
        layout = row(
            opening, saving, undo, redo, None, parts.amount_bar, None, back, next_round, run_all, None, None
        )
        layout.addWidget(self.publish_button)
        layout.setContentsMargins(8, 2, 10, 6)
        layout.setSpacing(2)
        self.setLayout(layout)

    def _button(self, command: Command) -> QToolButton:
        made, action = QToolButton(), self._parts.actions.of(command)
        made.setIconSize(QSize(18, 18))
        made.setDefaultAction(action)
        made.setAccessibleName(action.iconText())
        made.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # each has its key, and its line in a menu
        return made

    def _follow_publishing(self) -> None:
        self.publish_button.setEnabled(self._workbook.isEnabled())
        self.publish_button.setToolTip(tooltip(self._workbook.statusTip()))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.sizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit()

    def fit(self) -> None:
        for each in self._collapsible:
            each.setToolButtonStyle(_WITH_WORDS)
        for each in self._collapsible:
            if self.sizeHint().width() > self.width():
                each.setToolButtonStyle(_WITHOUT_WORDS)

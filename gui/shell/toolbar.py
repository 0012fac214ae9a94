"""The row of buttons at the top. On a narrow screen they lose their words, so that Publish stays in view."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QToolButton

from gui.shell.commands import WindowCommands
from gui.shell.parts import Parts
from gui.widgets.commands import Command
from gui.widgets.labels import button, tooltip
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
        self._publish = parts.actions.of(commands.publish)
        self.publish_button = button(commands.publish.text, self._publish.trigger, "main")
        self.publish_button.ensurePolished()
        self.publish_button.setMinimumSize(self.publish_button.sizeHint())  # so that a tie moves nothing
        self._publish.changed.connect(self._follow_publishing)
        parts.calculation.changed.connect(self._follow_tie)
        parts.amount_bar.reworded.connect(self.fit)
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
        self.publish_button.setEnabled(self._publish.isEnabled())
        self.publish_button.setToolTip(tooltip(self._publish.statusTip()))

    def _follow_tie(self) -> None:
        """While a tie waits, Decide is the one main button."""
        allocation = self._parts.calculation.latest
        look = "" if allocation and allocation.pending_tie else "main"
        if look != self.publish_button.property("look"):
            self.publish_button.setProperty("look", look)
            self.style().unpolish(self.publish_button)
            self.style().polish(self.publish_button)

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

"""The open case: data and rules on the left, results on the right."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLineEdit, QSplitter, QWidget

from gui.data.panel import DataPanel
from gui.results.panel import ResultsPanel
from gui.rules.panel import RulesPanel
from gui.shell.stepping import Stepping
from gui.state.calculation import Calculation
from gui.state.document import Document
from gui.state.preferences import Preferences
from gui.widgets.commands import Actions


class Workspace(QSplitter):
    def __init__(self, document: Document, calculation: Calculation, actions: Actions) -> None:
        super().__init__(Qt.Orientation.Horizontal, childrenCollapsible=False, handleWidth=8)
        self._calculation = calculation
        self.data, self.rules = DataPanel(document, actions), RulesPanel(document)
        self.results = ResultsPanel(document, calculation, actions)
        self.stepping = Stepping(document, calculation, self.results)
        self._left = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        self._left.addWidget(self.data)
        self._left.addWidget(self.rules)
        self._left.setSizes([7000, 3000])
        self.addWidget(self._left)
        self.addWidget(self.results)
        self.setSizes([4500, 5500])
        self.setContentsMargins(8, 8, 8, 0)
        self.results.problems.chosen.connect(self.data.show_fault)
        calculation.changed.connect(self._mark_faults)

    def finish_typing(self) -> None:
        self.data.grid.finish_typing()
        field = QApplication.focusWidget()
        if isinstance(field, QLineEdit) and field.isModified():
            field.editingFinished.emit()

    def focus_next_pane(self, amount: QWidget) -> None:
        panes = [amount, self.data, self.rules, self.results]
        focused = QApplication.focusWidget()
        current = next(
            (
                i
                for i, pane in enumerate(panes)
                if focused and (pane is focused or pane.isAncestorOf(focused))
            ),
            -1,
        )
        targets: list[QWidget] = [
            amount,
            self.data.focus_target,
            self.rules.add_button,
            self.results.focus_target,
        ]
        following = (targets[(current + step) % len(panes)] for step in range(1, len(panes) + 1))
        next(each for each in following if each.isVisible() and each.isEnabled()).setFocus(
            Qt.FocusReason.ShortcutFocusReason
        )

    def restore_layout(self, preferences: Preferences) -> None:
        self.restoreState(preferences.layout("panes"))
        self._left.restoreState(preferences.layout("left panes"))

    def remember_layout(self, preferences: Preferences) -> None:
        preferences.remember_layout("panes", self.saveState())
        preferences.remember_layout("left panes", self._left.saveState())

    def _mark_faults(self) -> None:
        is_checked = not self._calculation.is_working  # else their rows may have moved
        self.data.grid.data_model.mark(self._calculation.faults if is_checked else ())

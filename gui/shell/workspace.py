"""The open case: data and restrictions on the left, results on the right."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLineEdit, QSplitter, QWidget

from gui.data.panel import DataPanel
from gui.results.panel import ResultsPanel
from gui.rules.editor import RestrictionEditor
from gui.shell.stepping import Stepping
from gui.state.calculation import Calculation
from gui.state.document import Document
from gui.state.preferences import Preferences


class Workspace(QSplitter):
    def __init__(self, document: Document, calculation: Calculation) -> None:
        super().__init__(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self._calculation = calculation
        self.data, self.restrictions = DataPanel(document), RestrictionEditor(document)
        self.results = ResultsPanel(document, calculation)
        self.stepping = Stepping(document, calculation, self.results)
        self._left = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._left.addWidget(self.data)
        self._left.addWidget(self.restrictions)
        self._left.setSizes([7000, 3000])
        self.addWidget(self._left)
        self.addWidget(self.results)
        self.setSizes([4900, 5100])
        self.setContentsMargins(6, 4, 6, 0)
        self.results.problems.chosen.connect(self.data.show_fault)
        calculation.changed.connect(self._mark_faults)
        document.loaded.connect(self._start_over)

    def finish_typing(self) -> None:
        self.data.grid.finish_typing()
        field = QApplication.focusWidget()
        if isinstance(field, QLineEdit) and field.isModified():
            field.editingFinished.emit()

    def focus_next_pane(self, amount: QWidget) -> None:
        panes = [amount, self.data, self.restrictions, self.results]
        focused = QApplication.focusWidget()
        current = next(
            (
                i
                for i, pane in enumerate(panes)
                if focused and (pane is focused or pane.isAncestorOf(focused))
            ),
            -1,
        )
        results = self.results.problems if self._calculation.faults else self.results.tabs
        targets: list[QWidget] = [amount, self.data.grid, self.restrictions.add_button, results]
        following = (targets[(current + step) % len(panes)] for step in range(1, len(panes) + 1))
        next(each for each in following if each.isVisible() and each.isEnabled()).setFocus()

    def restore_layout(self, preferences: Preferences) -> None:
        self.restoreState(preferences.layout("columns"))
        self._left.restoreState(preferences.layout("left"))

    def remember_layout(self, preferences: Preferences) -> None:
        preferences.remember_layout("columns", self.saveState())
        preferences.remember_layout("left", self._left.saveState())

    def _mark_faults(self) -> None:
        is_checked = not self._calculation.is_working  # else their rows may have moved
        self.data.grid.data_model.mark(self._calculation.faults if is_checked else ())

    def _start_over(self) -> None:
        self.results.tabs.setCurrentIndex(0)

"""Lists what stops a run. Choosing a problem goes to its cell."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from gui.widgets.icons import icon
from gui.widgets.labels import without_flags
from solver.errors import Fault
from solver.text.language import tr, trn

# The rest appear as these are mended; all are marked in the grid.
_MOST_LISTED = 100


class ProblemList(QListWidget):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Problems"))
        self.setWordWrap(True)
        self.setSpacing(3)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._faults: Sequence[Fault] = ()
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)

    def show_faults(self, faults: Sequence[Fault]) -> None:
        if faults is self._faults:
            return
        self._faults = faults
        self.clear()
        for fault in faults[:_MOST_LISTED]:
            self.addItem(QListWidgetItem(icon("problem", "problem"), without_flags(str(fault))))
        if (rest := len(faults) - _MOST_LISTED) > 0:
            self.addItem(trn("There is {n} more problem.", "There are {n} more problems.", rest))

    def _choose(self, item: QListWidgetItem) -> None:
        self.chosen.emit(self._faults[self.row(item)])

"""The foot of the window: whether the case is saved, the selection's sum, and the fingerprint."""

from PySide6.QtWidgets import QStatusBar

from gui.state.calculation import Calculation
from gui.state.document import Document
from gui.widgets.labels import Label, ShortLabel, tooltip
from solver.evidence.fingerprint import fingerprint
from solver.text.language import quoted, tr


class StatusBar(QStatusBar):
    def __init__(self, document: Document, calculation: Calculation) -> None:
        super().__init__(sizeGripEnabled=False)
        self._document, self._calculation = document, calculation
        self.saved, self.figures, self.fingerprint = ShortLabel(look="muted"), Label(), Label(look="muted")
        self.fingerprint.setToolTip(
            tooltip(tr("Stands on every report, and changes with any figure or rule."))
        )
        self.figures.setContentsMargins(0, 0, 16, 0)
        self.setContentsMargins(8, 0, 8, 0)
        self.addWidget(self.saved, 1)
        self.addPermanentWidget(self.figures)
        self.addPermanentWidget(self.fingerprint)
        calculation.changed.connect(self.follow)
        document.undo_stack.cleanChanged.connect(self.follow)
        self.follow()

    def follow(self) -> None:
        document, allocation = self._document, self._calculation.current
        if document.path and not document.is_modified:
            self.saved.setText(tr("The case is saved as {name}.", name=quoted(str(document.path))))
        else:
            self.saved.setText(
                tr("The case itself has changes to save (Ctrl+S).") if document.is_modified else ""
            )
        self.fingerprint.setText(tr("Fingerprint {code}", code=fingerprint(allocation)) if allocation else "")

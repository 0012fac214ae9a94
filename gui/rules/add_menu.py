"""Add rule: the kinds by purpose, each with an example from the user's own table."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from gui.rules.form import RuleForm
from gui.rules.kinds import FORMS
from gui.state.document import Document
from gui.widgets.labels import without_mnemonic
from solver.text.language import quoted, tr

_WIDEST_EXAMPLE = 480


class AddMenu(QMenu):
    def __init__(self, document: Document, add: Callable[[type[RuleForm]], None], parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document
        rarer = QMenu(tr("More kinds"), self)
        self.entries = {
            kind: (rarer if kind.is_rare else self).addAction("", partial(add, kind))
            for kind in FORMS
            if kind.purpose
        }
        self.addSeparator()
        self.addMenu(rarer)
        self.aboutToShow.connect(self._write_examples)

    def _write_examples(self) -> None:
        for kind, entry in self.entries.items():
            example = " ".join(kind.example(self._document.case).split())
            short = self.fontMetrics().elidedText(example, Qt.TextElideMode.ElideMiddle, _WIDEST_EXAMPLE)
            note = quoted(short) if example else tr("Mark the resource and the workload first.")
            entry.setText(f"{tr(kind.purpose)}:  {without_mnemonic(note)}")
            entry.setEnabled(bool(example))

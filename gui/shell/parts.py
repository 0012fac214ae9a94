"""The parts of the window that its commands act on."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QWidget

from gui.files.commands import FileCommands
from gui.rules.options_dialog import OptionsDialog
from gui.shell.amount_bar import AmountBar
from gui.shell.workspace import Workspace
from gui.state.calculation import Calculation
from gui.state.document import Document
from gui.widgets.messages import run_dialog


@dataclass(frozen=True)
class Parts:
    window: QWidget
    document: Document
    calculation: Calculation
    files: FileCommands
    workspace: Workspace
    amount_bar: AmountBar
    choose_language: Callable[[str | None], None]

    def export(self, kind: str) -> None:
        """A cell finished by this very command may have made the result out of date."""
        self.calculation.run(partial(self.files.export, kind=kind))

    def edit_options(self) -> None:
        dialog = OptionsDialog(self.document.case, self.window)
        if run_dialog(dialog):
            self.document.edit(dialog.case)

    def show_page(self, index: int) -> None:
        self.workspace.results.tabs.setCurrentIndex(index)
        self.workspace.results.tabs.setFocus()

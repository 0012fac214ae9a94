"""The parts of the window that its commands act on."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from gui.files.commands import FileCommands
from gui.publishing.publisher import Publisher
from gui.shell.amount_bar import AmountBar
from gui.shell.workspace import Workspace
from gui.state.calculation import Calculation
from gui.state.document import Document
from gui.widgets.commands import Actions


@dataclass(frozen=True)
class Parts:
    window: QWidget
    document: Document
    calculation: Calculation
    files: FileCommands
    publisher: Publisher
    workspace: Workspace
    amount_bar: AmountBar
    actions: Actions
    choose_language: Callable[[str | None], None]
    choose_theme: Callable[[bool | None], None]

"""What a pane offers for the menus. A command that cannot be used says what is missing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from gui.widgets.icons import icon
from gui.widgets.labels import tooltip


@dataclass(frozen=True, eq=False)
class Command:
    text: str
    run: Callable[[], object]
    keys: str = ""
    obstacle: Callable[[], str] = str  # why it cannot be used now; empty if it can
    icon: str = ""
    tip: str = ""
    is_checked: Callable[[], bool] | None = None
    scope: QWidget | None = None  # if given, the keys work only while the focus is inside it


@dataclass(frozen=True)
class Submenu:
    text: str
    entries: Sequence["Entry"]


Entry = Command | Submenu | None  # None draws a line


class Actions(QObject):
    """One Qt action for each command, however many menus and buttons show it."""

    about_to_run = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._actions: dict[Command, QAction] = {}
        self._states: dict[Command, tuple[str, bool]] = {}

    def of(self, command: Command) -> QAction:
        if command not in self._actions:
            action = self._actions[command] = QAction(command.text, self, checkable=bool(command.is_checked))
            action.setShortcuts(QKeySequence.listFromString(command.keys))
            if command.scope:
                action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
                command.scope.addAction(action)
            if command.icon:
                action.setIcon(icon(command.icon))
            action.triggered.connect(lambda: self._run(command))
        return self._actions[command]

    def fill(self, menu: QMenu, entries: Sequence[Entry]) -> QMenu:
        menu.setToolTipsVisible(True)
        menu.aboutToShow.connect(self.update)
        for entry in entries:
            if entry is None:
                menu.addSeparator()
            elif isinstance(entry, Submenu):
                self.fill(menu.addMenu(entry.text), entry.entries)
            else:
                menu.addAction(self.of(entry))
        return menu

    def update(self) -> None:
        for command, action in self._actions.items():
            state = reason, is_checked = command.obstacle(), bool(command.is_checked and command.is_checked())
            action.setChecked(is_checked)
            if self._states.get(command) == state:
                continue
            self._states[command] = state
            keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setEnabled(not reason)
            action.setToolTip(tooltip(reason or command.tip or (keys and f"{action.iconText()} ({keys})")))
            action.setStatusTip(reason)

    def _run(self, command: Command) -> None:
        self.about_to_run.emit()
        command.run()

"""The commands that stand in both the menus and the toolbar."""

from functools import partial

from gui.shell.parts import Parts
from gui.widgets.commands import Command, Entry
from solver.text.language import tr


class WindowCommands:
    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        self.open = Command(tr("&Open…"), parts.files.open, "Ctrl+O", icon="open")
        self.save = Command(tr("&Save"), parts.files.save, "Ctrl+S", parts.document.obstacle, "save")
        self.publish = Command(
            tr("&Publish…"), self._publish, "Ctrl+E; Ctrl+P", lambda: parts.calculation.obstacle, "page"
        )
        self._add_editing()
        self._add_running()

    def _add_editing(self) -> None:
        stack, needs_case = self._parts.document.undo_stack, self._parts.document.obstacle
        no_undo, no_redo = tr("There is nothing to undo."), tr("There is nothing to redo.")
        self.undo = Command(
            tr("&Undo"), stack.undo, "Ctrl+Z", lambda: "" if stack.canUndo() else no_undo, "undo"
        )
        self.redo = Command(
            tr("&Redo"),
            stack.redo,
            "Ctrl+Y; Ctrl+Shift+Z",
            lambda: "" if stack.canRedo() else no_redo,
            "redo",
        )
        self.clipboard: list[Entry] = [
            Command(tr("Cu&t"), partial(self._on_focused, "cut"), "Ctrl+X", needs_case),
            Command(tr("&Copy"), partial(self._on_focused, "copy"), "Ctrl+C", needs_case, "copy"),
            Command(tr("&Paste"), self._paste, "Ctrl+V"),
            Command(tr("C&lear"), partial(self._on_focused, "clear_cells"), "Del", needs_case),
        ]

    def _add_running(self) -> None:
        stepping, calculation = self._parts.workspace.stepping, self._parts.calculation
        self.back = Command(tr("&Back"), stepping.back, "Shift+F8", lambda: stepping.obstacle_to_back, "back")
        self.next_round = Command(
            tr("&Next round"), stepping.next_round, "F8", lambda: stepping.obstacle_to_next, "next"
        )
        self.run_all = Command(tr("Run &all"), stepping.run_all, "F5", lambda: calculation.obstacle, "run")
        self.cancel = Command(
            tr("&Cancel the run"),
            calculation.cancel,
            "Esc",
            lambda: "" if calculation.worker.is_busy else tr("Nothing is running."),
        )
        self.decide = Command(
            tr("&Decide the tie…"), stepping.deciding.decide, "Ctrl+T", stepping.deciding.obstacle
        )

    def _publish(self) -> None:
        """Runs the case first if need be: the command itself may have finished a cell."""
        parts = self._parts
        parts.calculation.run(partial(parts.publisher.open_dialog, len(parts.workspace.rules.unfinished)))

    def _on_focused(self, method: str) -> None:
        """Text fields and all tables have `copy`; those that can be edited have the others too."""
        getattr(self._parts.window.focusWidget(), method, lambda: None)()

    def _paste(self) -> None:
        if self._parts.document.is_open:
            self._on_focused("paste")
        else:
            self._parts.files.open_clipboard()

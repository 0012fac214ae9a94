"""The commands that stand in both the menus and the toolbar."""

from functools import partial

from gui.files.printing import preview_and_print
from gui.shell.parts import Parts
from gui.widgets.commands import Command, Entry
from solver.allocation.result import Allocation
from solver.report.export import PDF, WORKBOOK
from solver.text.language import tr


class WindowCommands:
    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        self.open = Command(tr("&Open…"), parts.files.open, "Ctrl+O", icon="open")
        self.save = Command(tr("&Save"), parts.files.save, "Ctrl+S", parts.document.obstacle, "save")
        self._add_editing()
        self._add_running()
        self._add_publishing()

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

    def _add_publishing(self) -> None:
        """Each runs the case first if need be: the command itself may have finished a cell."""
        parts, run = self._parts, self._parts.calculation.run

        def needs_run() -> str:
            return parts.calculation.obstacle

        def report(kind: str, allocation: Allocation) -> None:
            parts.files.publishing.report(allocation, kind, study.found)

        study = parts.workspace.results.study
        workbook, pdf = (partial(run, partial(report, kind)) for kind in (WORKBOOK, PDF))
        statements = partial(run, parts.files.publishing.statements)
        printed = partial(run, lambda allocation: preview_and_print(parts.window, allocation, study.found))
        self.workbook = Command(tr("&Excel workbook, to check…"), workbook, "Ctrl+E", needs_run, "table")
        self.publishing: list[Entry] = [
            self.workbook,
            Command(tr("P&DF, to sign…"), pdf, "Ctrl+Shift+E", needs_run, "page"),
            Command(tr("A statement for each &unit…"), statements, "", needs_run, "page"),
            Command(tr("&Print, with preview…"), printed, "Ctrl+P", needs_run, "print"),
            Command(
                tr("Choose co&lumns to publish…"),
                parts.files.publishing.choose_columns,
                "",
                parts.document.obstacle,
            ),
        ]

    def _on_focused(self, method: str) -> None:
        """Text fields and all tables have `copy`; those that can be edited have the others too."""
        getattr(self._parts.window.focusWidget(), method, lambda: None)()

    def _paste(self) -> None:
        if self._parts.document.is_open:
            self._on_focused("paste")
        else:
            self._parts.files.open_clipboard()

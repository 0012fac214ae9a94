"""The menus and the toolbar. A command that cannot be used says what is missing."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QHeaderView, QMenu, QMenuBar, QToolBar, QToolButton, QWidget

from gui.shell import help as help_menu
from gui.shell.parts import Parts
from gui.widgets.labels import tooltip, without_mnemonic
from solver.case.table import Role
from solver.report.export import PDF, WORKBOOK
from solver.storage.examples import faculty_example, tie_example
from solver.text.language import LANGUAGES, tr

# Says why a command cannot be used now; empty if it can.
Obstacle = Callable[[], str]


class Menus(QObject):
    def __init__(self, parts: Parts) -> None:
        super().__init__(parts.workspace)
        self._parts, self._grid = parts, parts.workspace.data.grid
        self._obstacles: dict[QAction, Obstacle] = {}
        self.bar = QMenuBar()
        self._add_file_menu(self.bar.addMenu(tr("&File")))
        self._add_edit_menu(self.bar.addMenu(tr("&Edit")))
        self._add_data_menu(self.bar.addMenu(tr("&Data")))
        self._add_run_menu(self.bar.addMenu(tr("&Run")))
        self._add_view_menu(self.bar.addMenu(tr("&View")))
        self._add_help_menu(self.bar.addMenu(tr("&Help")))
        self.toolbar = self._make_toolbar()
        results, stack = parts.workspace.results, parts.document.undo_stack
        for signal in (
            parts.calculation.changed,
            results.tabs.currentChanged,
            results.rounds.moved,
            stack.indexChanged,
            parts.files.noticed,
        ):
            signal.connect(self.update_states)
        self.update_states()

    def update_states(self) -> None:
        for action, obstacle in self._obstacles.items():
            reason, keys = obstacle(), action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setEnabled(not reason)
            action.setToolTip(tooltip(reason or (keys and f"{action.iconText()} ({keys})")))
            action.setStatusTip(reason)

    def _add(
        self, menu: QMenu, text: str, command: Callable[[], object], keys: str = "", obstacle: Obstacle = str
    ) -> QAction:
        def run() -> None:
            self._parts.workspace.finish_typing()
            command()

        action = menu.addAction(text, run)
        action.setShortcuts(QKeySequence.listFromString(keys))
        self._obstacles[action] = obstacle
        return action

    def _needs_case(self) -> str:
        return "" if self._parts.document.is_open else tr("Open a spreadsheet first.")

    def _needs_result(self) -> str:
        calculation = self._parts.calculation
        return "" if calculation.current else calculation.obstacle or tr("Press Run all.")

    def _add_file_menu(self, menu: QMenu) -> None:
        parts, files, add = self._parts, self._parts.files, partial(self._add, menu)
        self.open = add(tr("&Open…"), files.open, "Ctrl+O")
        self.recent = menu.addMenu(tr("Open &recent"))
        self.recent.aboutToShow.connect(self._list_recent_files)
        add(tr("Open the clip&board as a table"), files.open_clipboard, "Ctrl+Shift+V")
        examples = menu.addMenu(tr("Open an exa&mple"))
        self._add(examples, tr("Example: a faculty"), partial(files.open_example, faculty_example))
        self._add(examples, tr("Example: a tie"), partial(files.open_example, tie_example))
        add(tr("Save a blank &template…"), files.save_template)
        menu.addSeparator()
        self.save = add(tr("&Save"), files.save, "Ctrl+S", self._needs_case)
        add(tr("Save &as…"), partial(files.save, ask_name=True), "Ctrl+Shift+S; F12", self._needs_case)
        add(tr("&Close"), files.close, "Ctrl+W; Ctrl+F4", self._needs_case)
        menu.addSeparator()
        self.export_workbook = add(
            tr("&Export workbook…"), partial(parts.export, WORKBOOK), "Ctrl+E", self._needs_result
        )
        self.export_pdf = add(tr("Export &PDF…"), partial(parts.export, PDF), "Ctrl+P", self._needs_result)
        menu.addSeparator()
        add(tr("E&xit"), parts.window.close, "Ctrl+Q")

    def _list_recent_files(self) -> None:
        files = self._parts.files
        self.recent.clear()
        for number, path in enumerate(files.preferences.recent_files, start=1):
            self.recent.addAction(f"&{number}  {without_mnemonic(str(path))}", partial(files.open, path))
        if self.recent.isEmpty():
            self.recent.addAction(tr("No files yet")).setEnabled(False)

    def _add_edit_menu(self, menu: QMenu) -> None:
        stack, add = self._parts.document.undo_stack, partial(self._add, menu)
        add(
            tr("&Undo"),
            stack.undo,
            "Ctrl+Z",
            lambda: "" if stack.canUndo() else tr("There is nothing to undo."),
        )
        add(
            tr("&Redo"),
            stack.redo,
            "Ctrl+Y; Ctrl+Shift+Z",
            lambda: "" if stack.canRedo() else tr("There is nothing to redo."),
        )
        menu.addSeparator()
        self._clipboard_actions = [
            add(tr("Cu&t"), partial(self._on_focused, "cut"), "Ctrl+X", self._needs_case),
            add(tr("&Copy"), partial(self._on_focused, "copy"), "Ctrl+C", self._needs_case),
            add(tr("&Paste"), self._paste, "Ctrl+V"),
            add(tr("C&lear"), partial(self._on_focused, "clear_cells"), "Del", self._needs_case),
        ]

    def _on_focused(self, method: str) -> None:
        """Text fields and all tables have `copy`; those that can be edited have the others too."""
        getattr(QApplication.focusWidget() or self._grid, method, lambda: None)()

    def _paste(self) -> None:
        if self._parts.document.is_open:
            self._on_focused("paste")
        else:
            self._parts.files.open_clipboard()

    def _add_data_menu(self, menu: QMenu) -> None:
        grid, files = self._grid, self._parts.files
        add = partial(self._add, menu, obstacle=self._needs_case)
        add(tr("Add &unit"), grid.add_unit, "Ctrl++")
        add(tr("Re&move the selected units"), grid.remove_units, "Ctrl+-")
        menu.addSeparator()
        add(tr("Add &column…"), grid.add_column)
        add(tr("Re&name this column…"), grid.rename_column)
        add(tr("Remo&ve the selected columns"), grid.remove_columns)
        roles = menu.addMenu(tr("&Role of this column"))
        for role in Role:
            self._add(roles, role.label, partial(grid.set_role, None, role), obstacle=self._needs_case)
        menu.addSeparator()
        add(tr("Sort &ascending"), partial(grid.sort, descending=False))
        add(tr("Sort &descending"), partial(grid.sort, descending=True))
        self._context_menu = QMenu(grid)
        self._context_menu.addActions(self._clipboard_actions)
        self._context_menu.addSeparator()
        self._context_menu.addActions(menu.actions())
        menu.addSeparator()
        add(
            tr("Add re&striction"),
            self._parts.workspace.restrictions.add,
            "Ctrl+R",
            obstacle=self._needs_columns,
        )
        add(tr("Re&place data…"), files.replace_data)
        add(tr("Review the &import…"), files.review_import, obstacle=self._needs_import)
        self._parts.workspace.data.menu_button.setMenu(menu)
        for widget in (grid, grid.header, grid.verticalHeader()):
            widget.customContextMenuRequested.connect(partial(self._show_context_menu, widget))

    def _needs_columns(self) -> str:
        has_two = len(self._parts.document.case.table.scored_columns) > 1
        return "" if has_two else tr("Mark the resource and the outputs first.")

    def _needs_import(self) -> str:
        return "" if self._parts.files.imported else tr("Open a spreadsheet first.")

    def _show_context_menu(self, widget: QWidget, point: QPoint) -> None:
        grid = self._grid
        grid.setFocus()
        if widget is grid.header and (place := grid.columnAt(point.x())) not in grid.selected_columns():
            grid.selectColumn(place)
        elif (
            isinstance(widget, QHeaderView)
            and widget is not grid.header
            and (place := grid.rowAt(point.y())) not in grid.selected_rows()
        ):
            grid.selectRow(place)
        self._context_menu.popup((grid.viewport() if widget is grid else widget).mapToGlobal(point))

    def _add_run_menu(self, menu: QMenu) -> None:
        parts, stepping, add = self._parts, self._parts.workspace.stepping, partial(self._add, menu)
        calculation = parts.calculation
        self.back = add(tr("&Back"), stepping.back, "Shift+F8", lambda: stepping.obstacle_to_back)
        self.next_round = add(tr("&Next round"), stepping.next_round, "F8", lambda: stepping.obstacle_to_next)
        self.run_all = add(tr("Run &all"), stepping.run_all, "F5", lambda: calculation.obstacle)
        add(
            tr("&Cancel the run"),
            calculation.cancel,
            "Esc",
            lambda: "" if calculation.worker.is_busy else tr("Nothing is running."),
        )
        menu.addSeparator()
        add(tr("&Decide the tie…"), stepping.decide, "Ctrl+T", lambda: stepping.obstacle_to_deciding)
        self.options = add(tr("&Options…"), parts.edit_options, "", self._needs_case)

    def _add_view_menu(self, menu: QMenu) -> None:
        parts, tabs = self._parts, self._parts.workspace.results.tabs
        for index in range(tabs.count()):
            self._add(
                menu,
                tabs.tabText(index),
                partial(parts.show_page, index),
                f"Ctrl+{index + 1}",
                self._needs_result,
            )
        next_pane = partial(parts.workspace.focus_next_pane, parts.amount_bar.amount)
        self._add(menu, tr("&Next pane"), next_pane, "F6", self._needs_case)
        menu.addSeparator()
        self.languages, group = menu.addMenu(tr("&Language")), QActionGroup(self)
        for language, name in [(None, tr("Same as the system")), *LANGUAGES.items()]:
            action = group.addAction(
                self._add(self.languages, name, partial(parts.choose_language, language))
            )
            action.setCheckable(True)
            action.setChecked(language == parts.files.preferences.language)

    def _add_help_menu(self, menu: QMenu) -> None:
        self.guide = self._add(menu, tr("&Guide"), partial(help_menu.show_guide, self._parts.window), "F1")
        self._add(menu, tr("&Self-test"), partial(help_menu.run_self_test, self._parts.window))
        self._add(menu, tr("&About"), partial(help_menu.show_about, self._parts.window))

    def _make_toolbar(self) -> QToolBar:
        toolbar = QToolBar(tr("Commands"), movable=False)
        toolbar.setAccessibleName(tr("Commands"))
        toolbar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        toolbar.addActions([self.open, self.save])
        toolbar.addSeparator()
        toolbar.addWidget(self._parts.amount_bar)
        toolbar.addAction(self.options)
        toolbar.addSeparator()
        toolbar.addActions([self.back, self.next_round, self.run_all])
        toolbar.addSeparator()
        toolbar.addActions([self.export_workbook, self.export_pdf])
        self.back.setIconText("◀ " + self.back.iconText())
        self.next_round.setIconText(self.next_round.iconText() + " ▶")
        main_button = toolbar.widgetForAction(self.run_all)
        if isinstance(main_button, QToolButton):
            main_button.setAutoRaise(False)
        return toolbar

"""The Data pane: what counts, the table and its steps, their commands, and what there is to say."""

import textwrap
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPoint, QRect, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QMenu, QMessageBox, QStackedWidget, QTabWidget, QWidget

from gui.data.figure_prompt import FigurePrompt
from gui.data.find_bar import FindBar
from gui.data.grid import DataGrid
from gui.data.what_counts import WhatCounts
from gui.state.document import Document
from gui.steps.column_forms import FORMS
from gui.steps.editing import StepEditor
from gui.steps.step_list import StepList
from gui.widgets.card import Card
from gui.widgets.commands import Actions, Command, Entry, Submenu
from gui.widgets.labels import ShortLabel, button, icon_button, menu_button, named
from gui.widgets.layouts import row, wrapped
from gui.widgets.messages import tell
from gui.widgets.notices import FloatingNotice, Tone
from gui.widgets.tables import Index
from solver.case.case import Case
from solver.case.table import Role
from solver.errors import Fault
from solver.text.language import tr

_LONGEST_NOTICE = 200  # in characters; more would hide the table


class DataPanel(Card):
    review_requested = Signal()
    summed = Signal(str)  # the selection's figures, for the status bar

    def __init__(self, document: Document, actions: Actions) -> None:
        super().__init__(tr("Data"))
        self._document, self._actions = document, actions
        self.grid, self.source = DataGrid(document), ShortLabel(look="muted")
        self.find_bar = FindBar(document, self.grid)
        self.step_editor = StepEditor(document, self)
        self.steps = StepList(document, self.step_editor)
        self.tabs = named(QTabWidget(), tr("Views of the data"))
        self.what_counts = WhatCounts(document, self.step_editor, self.tabs.tabBar())
        self.prompt = FigurePrompt(document, self.step_editor.add_figure)
        self._add_commands()
        self._lay_out()
        self.prompt.follow_document()
        self._review = button(tr("Review…"), self.review_requested.emit)
        self._undo = button(tr("Undo"), self._undo_removal)
        self._undo.hide()
        self._all_notices: Sequence[str] = ()
        self._read_all = button(tr("All notes…"), self._show_all_notices)
        self._read_all.hide()
        self.notice = FloatingNotice(
            self.tabs, self._read_all, self._review, self._undo, button(tr("OK"), lambda: self.tell(""))
        )
        self.cell_problem = FloatingNotice(self.tabs)
        self.cell_problem.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        model, selection = self.grid.data_model, self.grid.selectionModel()
        for signal in (
            selection.currentChanged,
            selection.selectionChanged,
            model.dataChanged,
            model.modelReset,
        ):
            signal.connect(self._follow_grid)
        selection.selectionChanged.connect(actions.update)
        model.modelReset.connect(actions.update)
        self.grid.removed.connect(partial(self.tell, can_undo=True))
        self.grid.refused.connect(partial(self.cell_problem.say, tone=Tone.PROBLEM))
        self.find_bar.noticed.connect(self.tell)
        self.step_editor.noticed.connect(self.tell)
        self.step_editor.edited.connect(self._tell_briefly)
        self.steps.review_requested.connect(self.review_requested)
        self.grid.doubleClicked.connect(self._change_formula)
        self.grid.rows_requested.connect(self._show_rows_behind)
        document.undo_stack.indexChanged.connect(self._drop_stale_notice)
        self.what_counts.cell_requested.connect(self.show_fault)
        self.grid.about_to_be_used.connect(self.show_table)
        self.tabs.currentChanged.connect(self._follow_tab)
        self.steps.changed.connect(self._follow_steps)
        document.loaded.connect(self._show_what_counts)
        self._follow_steps()
        self._follow_grid()

    @property
    def focus_target(self) -> QWidget:
        return self.grid if self.grid.isVisible() else self.tabs

    def show_table(self) -> None:
        self.tabs.setCurrentWidget(self.grid)

    def _show_what_counts(self) -> None:
        self.tabs.setCurrentWidget(self.what_counts)

    def _add_commands(self) -> None:
        grid, command = self.grid, partial(Command, obstacle=self._document.obstacle)
        on_selection = partial(Command, obstacle=grid.selection_obstacle, scope=grid)
        self.edit_commands: list[Entry] = [
            on_selection(tr("Fill &down"), grid.fill_down, "Ctrl+D"),
            None,
            command(tr("&Find…"), partial(self._find, False), "Ctrl+F", icon="find"),
            command(tr("R&eplace…"), partial(self._find, True), "Ctrl+H"),
        ]
        add_figure = command(
            tr("Add a fi&gure…"),
            self.step_editor.add_figure,
            tip=tr("Count, add up or look up a figure in another sheet or file."),
        )
        self._adding: list[Entry] = [
            replace(add_figure, text=tr("From a list or another file…")),
            None,
            *(command(tr(form.title) + "…", partial(self.step_editor.add_column, form)) for form in FORMS),
            None,
            command(tr("Blank, to fill in…"), grid.add_column),
        ]
        roles = [
            on_selection(role.label, partial(grid.set_role, None, role), tip=role.meaning) for role in Role
        ]
        self._for_units: list[Entry] = [
            command(tr("Add &unit"), grid.add_unit, "Ctrl++", scope=grid),
            on_selection(tr("Re&move the selected units"), grid.remove_units, "Ctrl+-"),
        ]
        self._for_columns: list[Entry] = [
            Submenu(tr("Add &column"), self._adding),
            on_selection(tr("Re&name this column…"), grid.rename_column),
            on_selection(
                tr("Remo&ve the selected columns"),
                partial(grid.remove_columns, self.step_editor.remove_columns),
            ),
            Submenu(tr("&Role of this column"), roles),
            None,
            command(tr("C&hoose and combine rows…"), self.step_editor.choose_rows),
            on_selection(tr("Sort &ascending"), partial(grid.sort, descending=False)),
            on_selection(tr("Sort &descending"), partial(grid.sort, descending=True)),
        ]
        rows_behind = Command(
            tr("Show the rows &behind this figure"), self._show_rows_behind, obstacle=self._obstacle_to_rows
        )
        self.commands: list[Entry] = [
            add_figure,
            rows_behind,
            None,
            *self._for_units,
            None,
            *self._for_columns,
        ]

    def _lay_out(self) -> None:
        self.menu = self._actions.fill(QMenu(self), self.commands)
        more = icon_button(
            "more", tr("More"), lambda: self.menu.popup(more.mapToGlobal(more.rect().bottomLeft()))
        )
        find = icon_button("find", tr("Find"), partial(self._find, False))
        self.add_button = menu_button(tr("Add a figure"), self._actions.fill(QMenu(self), self._adding))
        heading = QStackedWidget()
        heading.addWidget(wrapped(row(self.title(), (self.source, 1), find, self.add_button, more)))
        heading.addWidget(self.find_bar)
        self.find_bar.toggled.connect(heading.setCurrentIndex)
        self.tabs.addTab(self.what_counts, tr("What counts"))
        self.tabs.addTab(self.grid, tr("Table"))
        self.tabs.addTab(self.steps, tr("Steps"))
        self.fill(heading, (self.tabs, 1), self.prompt).setSpacing(2)

    def _find(self, with_replacing: bool) -> None:
        self.show_table()
        self.find_bar.open_bar(with_replacing)

    def _follow_tab(self) -> None:
        """No command may act on cells that are out of view."""
        if self.tabs.currentWidget() is not self.grid:
            self.grid.finish_typing()
            self.grid.clearSelection()
            self.find_bar.close_bar()
        self._follow_grid()

    def _follow_steps(self) -> None:
        """A case without steps gives them no room."""
        place, count = self.tabs.indexOf(self.steps), self.steps.count
        self.tabs.setTabText(place, tr("Steps ({count})", count=count))
        self.tabs.setTabVisible(place, bool(count))

    def offer_context_menu(self, clipboard: list[Entry]) -> None:
        """A column's header offers nothing that removes units, and a row's nothing about columns."""
        grid = self.grid
        menus: list[tuple[QAbstractItemView, list[Entry]]] = [
            (grid, self.commands),
            (grid.header, self._for_columns),
            (grid.verticalHeader(), self._for_units),
        ]
        for view, entries in menus:
            menu = self._actions.fill(QMenu(grid), [*clipboard, None, *entries])
            view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            view.customContextMenuRequested.connect(partial(self._show_context_menu, view, menu))

    def _show_context_menu(self, view: QAbstractItemView, menu: QMenu, point: QPoint) -> None:
        grid = self.grid
        grid.setFocus(Qt.FocusReason.MouseFocusReason)
        if view is grid.header:
            grid.aim_at_column(grid.columnAt(point.x()))
        elif view is grid.verticalHeader():
            grid.aim_at_line(grid.rowAt(point.y()))
        menu.popup(view.viewport().mapToGlobal(point))

    def tell(self, notice: str, can_review: bool = False, can_undo: bool = False) -> None:
        self._read_all.hide()
        self._review.setVisible(can_review)
        self._undo.setVisible(can_undo)
        self._say(notice)
        self._follow_grid()

    def _tell_briefly(self, notices: Sequence[str]) -> None:
        """The last notices matter most, so those that do not fit are the first, and wait behind a button."""
        shown = list(notices)
        while len(shown) > 1 and len(" ".join(shown)) > _LONGEST_NOTICE:
            del shown[0]
        brief = textwrap.shorten(" ".join(shown), _LONGEST_NOTICE, placeholder="…")
        self.tell(brief)
        if len(" ".join(notices)) > _LONGEST_NOTICE:
            self._all_notices = notices
            self._read_all.show()
            self._say(brief)  # the button narrows the text

    def _say(self, notice: str) -> None:
        self.notice.say(notice)
        for page in (self.what_counts, self.steps):
            page.leave_room(self.notice.covered_height)

    def _show_all_notices(self) -> None:
        tell(self, "\n\n".join(self._all_notices), icon=QMessageBox.Icon.Information)

    def show_fault(self, fault: Fault) -> None:
        if found := self.grid.data_model.table.find(fault.column):
            self.find_bar.close_bar()
            self.grid.go_to(fault.row or 0, found[-1])

    def _change_formula(self, index: Index) -> None:
        if self.grid.data_model.table.columns[index.column()].formula:
            self.step_editor.change_column(index.column())

    def _obstacle_to_rows(self) -> str:
        is_taken = self.grid.data_model.is_taken(self.grid.currentIndex())
        return self.grid.selection_obstacle() or (
            "" if is_taken else tr("Select a figure that was taken from a list.")
        )

    def _show_rows_behind(self) -> None:
        model, index = self.grid.data_model, self.grid.currentIndex()
        if model.is_taken(index):
            self.step_editor.show_rows_behind(model.rows[index.row()], index.column())

    def _undo_removal(self) -> None:
        self.grid.setFocus()
        self._document.undo_stack.undo()

    def _drop_stale_notice(self) -> None:
        """After an undo it may tell of data that is gone; after any edit, its Undo would undo that one."""
        if self._document.undo_stack.canRedo() or not self._undo.isHidden():
            self.tell("")

    def _follow_grid(self) -> None:
        model, index = self.grid.data_model, self.grid.currentIndex()
        self.source.setText(_summary(self._document.case))
        problem = model.problem(model.rows[index.row()], index.column()) if index.isValid() else ""
        cell = self.grid.visualRect(index).translated(self.grid.viewport().mapTo(self.tabs, QPoint()))
        self.cell_problem.keep_clear_of(cell, QRect() if self.notice.isHidden() else self.notice.geometry())
        self.cell_problem.say(problem if self.tabs.currentWidget() is self.grid else "", Tone.PROBLEM)
        self.summed.emit(self.grid.selection_in_figures())


def _summary(case: Case) -> str:
    table, units = case.table, case.units_called.count(len(case.table))
    files = {table.file, *(other.file for step in case.steps.items for other in step.other_tables)} - {""}
    if len(files) > 1:
        return tr("{units}, from {count} files", units=units, count=len(files))
    return " · ".join(filter(None, [table.source, units]))

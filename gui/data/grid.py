"""The edits that act on the grid's selection. Under a filter, they touch only the rows on view."""

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QInputDialog, QLineEdit, QMessageBox

from gui.data.edits import Block, unused_column_name, with_filled, with_filled_down, with_texts
from gui.data.view import GridView
from gui.shared.cells import shown_text
from gui.shared.clipboard import Copied, as_displayed_warning, copy_cells
from gui.shared.waiting import wait_if_large
from gui.state.document import Document
from gui.widgets.messages import tell, tell_refusal
from gui.widgets.system_numbers import number_text, system_mark
from solver.case.columns import name_in_use_fault
from solver.case.table import Cell, ColumnUse, Role, Table, cell_text, header_key, tidy
from solver.checks.cells import flaws
from solver.errors import Refusal
from solver.progress import Cancelled
from solver.text.language import format_list, quoted, tr, trn

_MOST_NAMED = 5  # so that a notice leaves the grid in view


class DataGrid(GridView):
    removed = Signal(str)  # a sentence that says what went

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._has_warned_of_displayed_numbers = False
        self.header.role_chosen.connect(self.set_role)
        self.header.sectionDoubleClicked.connect(self.rename_column)

    def selection_obstacle(self) -> str:
        """Says why no command can act on the selection, or nothing if one can."""
        if self.selectionModel().hasSelection():
            return ""
        return self._document.obstacle() or tr("Select a cell in the data first.")

    def _selected_blocks(self) -> list[Block]:
        parts, rows = self.selectionModel().selection().toList(), self.data_model.rows
        return [
            (rows[each.top() : each.bottom() + 1], range(each.left(), each.right() + 1)) for each in parts
        ]

    def selection_in_figures(self) -> str:
        columns, rows_by_column = self.data_model.table.columns, dict[int, Collection[int]]()
        for rows, indexes in self._selected_blocks() if self.hasFocus() else ():
            for index in indexes:
                earlier = rows_by_column.get(index)  # blocks may overlap
                rows_by_column[index] = {*earlier, *rows} if earlier else rows
        picked = (map(columns[index].cells.__getitem__, rows) for index, rows in rows_by_column.items())
        numbers = [cell for cell in chain.from_iterable(picked) if isinstance(cell, float)]
        if len(numbers) < 2:
            return ""
        total = sum(numbers)
        figures = map(number_text, (round(total / len(numbers), 4), len(numbers), total))
        return tr(
            "Mean: {mean}    Count: {count}    Sum: {sum}",
            **dict(zip(("mean", "count", "sum"), figures, strict=True)),
        )

    def copy(self) -> None:
        with suppress(Cancelled):
            self._copy()

    def cut(self) -> None:
        with suppress(Cancelled):
            self._copy()
            self.clear_cells()

    def _copy(self) -> None:
        """A selection of the whole table takes its headers along."""
        model, rows = self.data_model, [self.data_model.rows[line] for line in self.selected_rows()]
        columns = [model.table.columns[index] for index in self.selected_columns()]
        is_whole = len(rows) == len(model.rows) > 1 and len(columns) == len(model.table.columns)
        headers: list[list[Cell]] = [[column.name for column in columns]] if is_whole else []
        block = chain(headers, ([column.cells[row] for column in columns] for row in rows))
        shown = ([(shown_text(cell, is_grouped=False), cell) for cell in row] for row in block)
        if columns:
            copy_cells(self, len(rows) * len(columns), shown, is_whole)

    def _edit(self, change: Callable[[], Table], new_cells: int = 0) -> None:
        """A large table is changed on another thread. Raises `Cancelled` if the user will not wait."""

        def changed() -> Table:
            table = change()
            for column in table.having(Role.NAME):
                flaws(column, ColumnUse.NAME)  # so that they are known when the grid is painted
            return table

        cells = len(self.data_model.table) * len(self.data_model.table.columns) + new_cells
        self._document.edit_table(wait_if_large(self, cells, changed))

    def paste(self) -> None:
        copied = Copied.from_clipboard()
        try:
            block, is_as_displayed = wait_if_large(self, copied.cell_count, copied.as_block)
            self._paste(block)
        except Cancelled:
            return
        except Refusal as refusal:
            tell_refusal(self, refusal)
            return
        # Text from a program that gives true values at other times is warned of every time.
        if is_as_displayed and (copied.xml or not self._has_warned_of_displayed_numbers):
            self._has_warned_of_displayed_numbers = True
            tell(self, *as_displayed_warning(), QMessageBox.Icon.Information)

    def _paste(self, block: Sequence[Sequence[Cell]]) -> None:
        model = self.data_model
        line, column = (self.selected_rows() or [len(model.rows)])[0], (self.selected_columns() or [0])[0]
        headers = [header_key(each.name) for each in model.table.columns[column:]]
        first = [header_key(cell_text(cell)) for cell in block[0]] if block else []
        if len(first) > 1 and first == headers[: len(first)]:
            block = block[1:]  # it was copied with its headers
        if len(block) == 1 and len(block[0]) == 1 and self.selected_rows():
            self._fill_selection(block[0][0])
        elif block:
            pasted = partial(with_texts, model.table, block, model.rows[line:], column, system_mark())
            self._edit(pasted, sum(map(len, block)))
            self.go_to(line, column)

    def clear_cells(self) -> None:
        with suppress(Cancelled):
            self._fill_selection("")

    def _fill_selection(self, cell: Cell) -> None:
        self._edit(partial(with_filled, self.data_model.table, self._selected_blocks(), cell, system_mark()))

    def fill_down(self) -> None:
        model = self.data_model
        with suppress(Cancelled):
            self._edit(partial(with_filled_down, model.table, self._selected_blocks(), model.rows))

    def add_unit(self) -> None:
        table = self.data_model.table
        self.data_model.seek("")  # a filter would hide the new row
        self._document.edit_table(table.with_rows([*range(len(table)), None]))
        self.go_to(len(table), table.index_of(Role.NAME) or 0)
        self.edit(self.currentIndex())

    def remove_units(self) -> None:
        table, lines = self.data_model.table, self.selected_rows()
        if not (removed := {self.data_model.rows[line] for line in lines}):
            return
        with suppress(Cancelled):
            self._edit(partial(table.with_rows, [row for row in range(len(table)) if row not in removed]))
            self.go_to(lines[0], 0)
            units = self._document.case.units_called.count(len(removed))
            names = format_list(
                (table.unit_names[row] or tr("(blank)") for row in sorted(removed)), _MOST_NAMED
            )
            self.removed.emit(tr("You removed {units}: {names}.", units=units, names=names))

    def add_column(self) -> None:
        table = self.data_model.table
        if name := self._ask_name(tr("Add column"), unused_column_name(table)):
            self._document.edit_table(
                table.with_new_column(name, Role.OUTPUT if table.columns else Role.NAME)
            )
            self.go_to(0, len(table.columns))

    def rename_column(self, index: int | None = None) -> None:
        index = self.current_column if index is None else index
        for column in self.data_model.table.columns[index : index + 1]:
            if name := self._ask_name(tr("Rename column"), column.name, index):
                try:
                    self._document.edit(self._document.case.with_column_renamed(index, name))
                except Refusal as refusal:  # the name would close a ring of formulas
                    tell_refusal(self, refusal)

    def remove_columns(self, remove: Callable[[Sequence[int]], None]) -> None:
        """`remove` makes the edit, unless the user backs out of it."""
        table = self.data_model.table
        if removed := self.selected_columns():
            remove(removed)
        if self.data_model.table != table:
            self.go_to(0, removed[0])
            names = format_list((quoted(table.columns[index].name) for index in removed), _MOST_NAMED)
            self.removed.emit(
                trn(
                    "You removed the column {names}.",
                    "You removed {n} columns: {names}.",
                    len(removed),
                    names=names,
                )
            )

    def set_role(self, index: int | None, role: Role) -> None:
        if self.data_model.table.columns:
            self._document.edit_table(
                self.data_model.table.with_role(self.current_column if index is None else index, role)
            )

    def sort(self, descending: bool) -> None:
        if self.data_model.table.columns:
            with suppress(Cancelled):
                self._edit(partial(self.data_model.table.sorted_by, self.current_column, descending))

    def _ask_name(self, title: str, name: str, own_index: int | None = None) -> str:
        while True:
            typed, is_accepted = QInputDialog.getText(
                self, title, tr("Name:"), QLineEdit.EchoMode.Normal, name
            )
            name = tidy(typed) if is_accepted else ""
            if not name or set(self.data_model.table.find(name)) <= {own_index}:
                return name
            tell_refusal(self, Refusal(name_in_use_fault(name)))

"""Every figure that counts, with its origin, its range, its warnings and a tick; then those that do not."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QAbstractButton, QMenu, QWidget

from gui.data.figure_line import FigureLine, WarningLine
from gui.data.figure_warnings import FigureWarning, warnings_about
from gui.state.document import Document
from gui.steps.editing import StepEditor
from gui.widgets.labels import Label, button, icon_button, tooltip, without_mnemonic
from gui.widgets.layouts import FlowLayout, column, row, scrolling, wrapped
from gui.widgets.tick import Tick
from solver.case.case import Case
from solver.case.table import Column, Role
from solver.errors import Fault
from solver.limits import MAX_COLUMNS_IN_USE
from solver.reading.layout.kinds import count_of, is_figure
from solver.reading.layout.misfits import misfit_of
from solver.reading.takes.columns import taken_columns
from solver.report.topics.criteria import Criterion, criteria, read_by_rules
from solver.text.language import format_number, quoted, tr, trn

_MOST_LISTED = 2 * MAX_COLUMNS_IN_USE  # in each part; a sheet may have thousands of columns
_WIDEST_NAME = 240


class WhatCounts(QWidget):
    cell_requested = Signal(object)  # by a fault that names it

    def __init__(self, document: Document, editor: StepEditor, tab_bar: QWidget) -> None:
        """The Tab key leads here from `tab_bar`."""
        super().__init__()
        self._document, self._editor, self._tab_bar = document, editor, tab_bar
        self._shown: Case | None = None
        self.lines: dict[int, FigureLine] = {}  # by column, as are the ticks
        self.ticks: dict[int, Tick] = {}
        self.menu = QMenu(self, toolTipsVisible=True)
        self._content = QWidget()
        self._list = column(self._content, None)
        self._area = scrolling(self._list, tr("What counts"))
        self.setLayout(layout := column(self._area))
        layout.setContentsMargins(0, 0, 0, 0)
        document.loaded.connect(self._scroll_home)
        document.changed.connect(self._follow_document)

    def leave_room(self, height: int) -> None:
        """The last lines can then be scrolled clear of a notice that lies over the foot."""
        self._list.setContentsMargins(0, 0, 0, height)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow_document()

    def _scroll_home(self) -> None:
        self._area.verticalScrollBar().setValue(0)

    def _follow_document(self) -> None:
        """Typing in the table or in the amount must not wait for this list."""
        case = self._document.case
        if self.isVisible() and not (self._shown and _looks_the_same(self._shown, case)):
            self._shown = case
            self._rebuild(case)

    def _rebuild(self, case: Case) -> None:
        focused, had_focus = self._focused_column(), _holds_focus(self)
        if had_focus:
            self._area.setFocus()  # or Qt would pass it on to another pane
        self.lines, self.ticks = {}, {}
        layout = column(*self._counted(case), *self._not_counted(case))
        layout.setSpacing(0)
        old, self._content = self._content, wrapped(layout)
        self._list.replaceWidget(old, self._content)
        old.hide()
        old.deleteLater()
        self._content.show()
        buttons = self._content.findChildren(QAbstractButton)
        for first, second in pairwise([self._tab_bar, *buttons]):
            self.setTabOrder(first, second)
        if had_focus and (target := self._control_of(focused) or next(iter(buttons), None)):
            target.setFocus()

    def _focused_column(self) -> int | None:
        parts: dict[int, QWidget] = {**self.ticks, **self.lines}
        return next((index for index, part in parts.items() if _holds_focus(part)), None)

    def _control_of(self, index: int | None) -> QAbstractButton | None:
        if index in self.ticks:
            return self.ticks[index]
        return self.lines[index].findChild(QAbstractButton) if index in self.lines else None

    def _counted(self, case: Case) -> Iterator[QWidget]:
        figures, unit = criteria(case), case.units_called.one
        parts = (
            (
                tr("What each {unit} has", unit=unit),
                [each for each in figures if each.role is not Role.OUTPUT],
            ),
            (tr("The work that it does"), [each for each in figures if each.role is Role.OUTPUT]),
        )
        for (title, part), aside in zip(parts, (tr("Least – most"), ""), strict=True):
            yield _heading(title, aside if figures else "")
            if not part:
                yield Label(tr("Nothing yet."), look="muted")
            yield from (self._line(case, each) for each in part[:_MOST_LISTED])
            yield from _unlisted(part)
        if ruled := read_by_rules(case):
            yield _heading(tr("What the rules go by"), "")
            yield from (self._line(case, each) for each in ruled)

    def _line(self, case: Case, figure: Criterion) -> FigureLine:
        index, name = figure.index, quoted(figure.name)
        has_tick = figure.role in (Role.INPUT, Role.OUTPUT)
        tick = self._tick(index, figure.name, is_ticked=True) if has_tick else None
        more = icon_button("more", tr("More about {name}", name=name), lambda: self._offer(index, more))
        run = self._way_to_change(index)
        change = icon_button("edit", tr("Change {name}", name=name), run) if run else None
        warnings = [self._warning(each) for each in warnings_about(case, index)]
        self.lines[index] = FigureLine(figure, _rows_used(case, index), tick, more, change, warnings)
        return self.lines[index]

    def _warning(self, warning: FigureWarning) -> WarningLine:
        link = None
        if warning.fault and warning.fault.row is not None:
            link = button(tr("Show the cell ›"), partial(self.cell_requested.emit, warning.fault), "link")
        elif warning.unpaired:
            link = button(tr("Pair them ›"), partial(self._editor.pair_names, warning.unpaired), "link")
        return WarningLine(warning.text, bool(warning.fault), link)

    def _not_counted(self, case: Case) -> Iterator[QWidget]:
        if not (spare := _spare_columns(case)):
            return
        flow = FlowLayout()
        flow.addWidget(Label(tr("Not counted"), is_bold=True, look="muted"))
        for index in spare[:_MOST_LISTED]:
            each = case.table.columns[index]
            flow.addWidget(tick := self._tick(index, each.name, is_ticked=False))
            shown = self.fontMetrics().elidedText(each.name, Qt.TextElideMode.ElideMiddle, _WIDEST_NAME)
            tick.setText(without_mnemonic(shown))
            reason = misfit.sentence if (misfit := misfit_of(each)) else ""
            tick.setToolTip(tooltip(f"{each.name}\n{reason}".strip()))
            tick.setAccessibleDescription(reason)
        yield (part := wrapped(flow))
        part.setContentsMargins(0, 8, 0, 4)
        yield from _unlisted(spare)

    def _tick(self, index: int, name: str, is_ticked: bool) -> Tick:
        tick = self.ticks[index] = Tick(name, is_ticked)
        tick.toggled.connect(partial(self._toggle, index))
        tick.key_released.connect(lambda: QTimer.singleShot(0, self, self._scroll_to_focus))
        return tick

    def _scroll_to_focus(self) -> None:
        if _holds_focus(self._content):
            self._area.ensureWidgetVisible(self.window().focusWidget())

    def _toggle(self, index: int, is_ticked: bool) -> None:
        self._give_role(index, Role.OUTPUT if is_ticked else Role.IGNORED)

    def _give_role(self, index: int, role: Role) -> None:
        self._document.edit_table(self._document.case.table.with_role(index, role))

    def _way_to_change(self, index: int) -> Callable[[], None] | None:
        case = self._document.case
        if case.table.columns[index].formula:
            return partial(self._editor.change_column, index)
        taken_by = taken_columns(case).get(index)
        return partial(self._editor.change_figure, *taken_by) if taken_by else None

    def _offer(self, index: int, under: QWidget) -> None:
        table, menu = self._document.case.table, self.menu
        menu.clear()
        for role in (Role.RESOURCE, Role.INPUT, Role.OUTPUT, Role.IGNORED):
            action = menu.addAction(role.label, partial(self._give_role, index, role))
            action.setToolTip(tooltip(role.meaning))
            action.setCheckable(True)
            action.setChecked(role is table.columns[index].role)
        menu.addSeparator()
        if table.columns[index].role is Role.RESOURCE:
            others = menu.addMenu(tr("Use another column as the resource"))
            for other in sorted(self.ticks):
                name = without_mnemonic(table.columns[other].name)
                others.addAction(name, partial(self._give_role, other, Role.RESOURCE))
            others.setEnabled(bool(self.ticks))
        in_table = Fault("", column=table.columns[index].name)
        menu.addAction(tr("Show it in the table"), partial(self.cell_requested.emit, in_table))
        menu.popup(under.mapToGlobal(under.rect().bottomLeft()))


def _looks_the_same(old: Case, new: Case) -> bool:
    """A link finds its source among the steps by identity, so steps that are merely equal will not do."""
    has_same_rules = old.with_amount(new.rules.amount).rules == new.rules
    return (
        old.table is new.table
        and old.steps is new.steps
        and has_same_rules
        and old.unit_noun == new.unit_noun
    )


def _holds_focus(widget: QWidget) -> bool:
    """While a dialog is open, this is where the focus will come back to."""
    focused = widget.window().focusWidget()
    return bool(focused and widget.isAncestorOf(focused))


def _heading(title: str, aside: str) -> QWidget:
    heading = wrapped(row(Label(title, is_bold=True, look="muted"), None, Label(aside, look="muted")))
    heading.setContentsMargins(0, 8, 0, 2)
    return heading


def _unlisted(part: Sequence[object]) -> Iterator[QWidget]:
    if (rest := len(part) - _MOST_LISTED) > 0:
        yield Label(trn("The table has {n} more.", "The table has {n} more of these.", rest), look="muted")


def _spare_columns(case: Case) -> list[int]:
    """A column that a rule reads is no workload, but it does count."""
    in_use = set(case.columns_in_use)
    columns = ((index, each) for index, each in enumerate(case.table.columns) if index not in in_use)
    return [index for index, each in columns if each.role is Role.IGNORED and _could_count(each)]


def _could_count(candidate: Column) -> bool:
    """One that the user made is offered even while it is blank or faulty."""
    filled = [cell for cell in candidate.cells if cell is not None]
    if not filled:
        return not candidate.is_read
    return bool(candidate.formula) or 2 * count_of(is_figure, filled) >= len(filled)


def _rows_used(case: Case, index: int) -> str:
    """A source counts its rows for all its figures together, so this is said only of a lone one."""
    taken_by = taken_columns(case).get(index)
    if not taken_by or len(taken_by.source.takes) > 1 or not taken_by.source.result:
        return ""
    rows = taken_by.source.result.reconciliation
    return trn(
        "{used} of {n} row used.", "{used} of {n} rows used.", rows.read, used=format_number(rows.used)
    )

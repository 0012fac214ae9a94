"""The list of restrictions."""

from dataclasses import replace
from functools import partial
from itertools import pairwise, permutations

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QGroupBox, QWidget

from gui.rules.options_dialog import OptionsDialog
from gui.rules.row import RestrictionRow
from gui.state.calculation import Calculation
from gui.state.document import Document
from gui.widgets.commands import Actions, Command, Entry
from gui.widgets.labels import Label, button
from gui.widgets.layouts import column, row, scrolling
from gui.widgets.messages import run_dialog
from solver.case.restrictions import Linear, Relation, Restriction, Term
from solver.case.table import Role
from solver.checks.restrictions import as_in_table, restriction_faults
from solver.text.language import tr


class RulesPanel(QGroupBox):
    def __init__(self, document: Document, calculation: Calculation, actions: Actions) -> None:
        super().__init__(tr("Weight restrictions"))
        self.commands: list[Entry] = [
            Command(tr("Add re&striction"), self.add, "Ctrl+R", document.obstacle),
            Command(tr("&Options…"), self.edit_options, "", document.obstacle),
        ]
        self._document = document
        self.rows: list[RestrictionRow] = []
        self._shown: object = None
        self._list = column(None)
        self._scroll = scrolling(self._list, self.title())
        self._hint = Label(wraps=True)
        self.add_button = button(tr("Add restriction"), self.add)
        self.setLayout(column((self._scroll, 1), row(self.add_button, (self._hint, 1))))
        document.changed.connect(self._follow_document)
        self._follow_document()

    @property
    def _columns(self) -> list[str]:
        """Outputs first, as most restrictions are about them."""
        return [
            each.name for each in self._document.case.table.having(Role.OUTPUT, Role.RESOURCE, Role.INPUT)
        ]

    def add(self) -> None:
        """Starts with two columns that no restriction compares yet, so that nothing conflicts."""
        case = self._document.case
        compared = {frozenset(each.columns) for each in case.restrictions}
        pairs = list(permutations(self._columns, 2))
        outputs = {each.name for each in case.table.having(Role.OUTPUT)}
        more, less = min(pairs, key=lambda pair: (not outputs.issuperset(pair), frozenset(pair) in compared))
        self._store([*case.restrictions, Linear((Term(more),), Relation.AT_LEAST, (Term(less),))])
        self.rows[-1].fields["left 0"].setFocus()
        QTimer.singleShot(0, self, self._scroll_to_end)  # once the new row has its place

    def _scroll_to_end(self) -> None:
        self._scroll.verticalScrollBar().setValue(self._scroll.verticalScrollBar().maximum())

    def _store(self, restrictions: list[Restriction]) -> None:
        self._document.edit(replace(self._document.case, restrictions=tuple(restrictions)))

    def _replace(self, place: int, *new: Restriction) -> None:
        restrictions = list(self._document.case.restrictions)
        restrictions[place : place + 1] = new
        if tuple(restrictions) == self._document.case.restrictions:
            self._present()  # a new verb may leave the restriction itself as it was
        else:
            self._store(restrictions)

    def _follow_document(self) -> None:
        case = self._document.case
        shown = case.restrictions, [(each.name, each.role) for each in case.table.columns]
        if shown != self._shown:
            self._shown = shown
            self._present()

    def _present(self) -> None:
        table, restrictions, columns = (
            self._document.case.table,
            self._document.case.restrictions,
            self._columns,
        )
        while len(self.rows) > len(restrictions):
            (spare := self.rows.pop()).hide()
            spare.deleteLater()
        for place in range(len(self.rows), len(restrictions)):
            self.rows.append(new := RestrictionRow())
            new.edited.connect(partial(self._replace, place))
            new.removed.connect(partial(self._replace, place))
            self._list.insertWidget(place, new)
        faults = restriction_faults(table, restrictions)
        for place, (each, restriction) in enumerate(zip(self.rows, restrictions, strict=True)):
            each.present(as_in_table(restriction, table), columns, faults.get(place))
        for earlier, later in pairwise([*(w for each in self.rows for w in each.tab_order), self.add_button]):
            QWidget.setTabOrder(earlier, later)

        self.add_button.setEnabled(len(columns) > 1)
        if len(columns) < 2:
            self._hint.setText(tr("Mark the resource and the workload first."))
        else:
            self._hint.setText(
                "" if restrictions else tr("Optional: say which kinds of workload count more.")
            )

    def edit_options(self) -> None:
        dialog = OptionsDialog(self._document.case, self)
        if run_dialog(dialog):
            self._document.edit(dialog.case)

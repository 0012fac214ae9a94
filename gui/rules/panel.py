"""The Rules pane. Complete rules live in the case; unfinished ones only here, so they have no effect."""

from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from gui.rules.add_menu import AddMenu
from gui.rules.form import RuleForm
from gui.rules.kinds import faults_by_place, sync_rules, with_rules_from
from gui.rules.marks import Mark, mark_for
from gui.rules.options_dialog import OptionsDialog
from gui.rules.row import RuleRow
from gui.shared.waiting import wait_for
from gui.state.document import Document
from gui.widgets.card import Card
from gui.widgets.commands import Command, Entry
from gui.widgets.labels import Label, ShortLabel, button, menu_button
from gui.widgets.layouts import column, row, scrolling
from gui.widgets.messages import run_dialog, showing_refusals
from gui.widgets.notices import Banner, Tone
from solver.allocation.levels import case_among_groups, with_reserves_from
from solver.allocation.result import allocate
from solver.allocation.setup import set_up
from solver.case.case import Case
from solver.case.rules import Grouping, Reserve
from solver.case.table import Role, Table
from solver.text.language import format_list, quoted, tr


class RulesPanel(Card):
    def __init__(self, document: Document) -> None:
        super().__init__(tr("Rules"))
        self._document, self._table = document, Table()
        self._forms: list[RuleForm] = []
        self.rows: list[RuleRow] = []
        self.add_menu = AddMenu(document, self.add, self)
        self.add_button = menu_button(tr("Add rule"), self.add_menu)
        self.commands: list[Entry] = [
            Command(tr("&Add rule…"), self._offer_kinds, "Ctrl+R", document.obstacle, "add"),
            Command(tr("Share among the &groups first"), self._share_among_groups, "", self._needs_groups),
            Command(tr("&Options…"), self.edit_options, "", document.obstacle),
        ]
        self.notice = ShortLabel()
        self.role_change = Banner(button(tr("OK"), lambda: self.role_change.say("")))
        self.invitation = Label(
            tr("No rules yet. Add one to say what counts more, or to set a limit."), wraps=True, look="muted"
        )
        self._list = column(self.invitation, None)
        self._list.setSpacing(1)
        self._scroll = scrolling(self._list, self.accessibleName())
        heading = row(self.title(), (self.notice, 1), self.add_button)
        heading.setSpacing(12)
        self.fill(heading, (self._scroll, 1), self.role_change)
        document.loaded.connect(self._forget)
        document.changed.connect(self._follow_document)
        self._follow_document()

    @property
    def unfinished(self) -> list[RuleRow]:
        return [row for row, form in zip(self.rows, self._forms, strict=True) if not form.rule]

    def add(self, kind: type[RuleForm]) -> None:
        """Where a case can have only one such rule and has it, goes to that one."""
        if not kind.is_single or kind not in map(type, self._forms):
            self._use([*self._forms, kind.blank_for(self._document.case)])
        self._go_to(self.rows[max(place for place, form in enumerate(self._forms) if type(form) is kind)])

    def show_unfinished(self) -> None:
        self._go_to(self.unfinished[0])

    def _go_to(self, rule: RuleRow) -> None:
        def go() -> None:
            self._scroll.ensureWidgetVisible(rule, 0, 0)
            rule.ask_for_blanks()

        next(each for each in (*rule.fields.values(), rule.switch) if each.isEnabled()).setFocus()
        QTimer.singleShot(0, rule, go)  # a new row has yet to get its place

    def edit_options(self) -> None:
        dialog = OptionsDialog(self._document.case, self)
        if run_dialog(dialog):
            self._document.edit(dialog.case)

    def _needs_groups(self) -> str:
        rules = self._document.case.rules
        if rules.group_column and rules.hands_out:
            return ""
        return tr("First give the amount, and add the rule Totals by group.")

    def _share_among_groups(self) -> None:
        def work(case: Case) -> Case:
            grouping = Grouping(case.rules.group_column or "")
            set_up(case.with_rules(Reserve | Grouping, [grouping]))  # for its faults
            return with_reserves_from(case, allocate(case_among_groups(case)))

        with showing_refusals(self):
            self._document.edit(wait_for(self, tr("Calculating…"), partial(work, self._document.case)))

    def _offer_kinds(self) -> None:
        self.add_menu.popup(self.add_button.mapToGlobal(self.add_button.rect().bottomLeft()))
        self.add_menu.setActiveAction(self.add_menu.actions()[0])

    def _fill(self, place: int, name: str, value: Any) -> None:
        forms = list(self._forms)
        forms[place] = replace(forms[place], **{name: value})
        self._use(forms)

    def _remove(self, place: int) -> None:
        if place == len(self.rows) - 1:
            self.add_button.setFocus()
        self._use(self._forms[:place] + self._forms[place + 1 :])

    def _reject(self, place: int, reason: str) -> None:
        self.rows[place].show_mark(mark := Mark(Tone.WARNING, tr("Not accepted"), reason, reason))
        self.notice.setText(mark.summary)

    def _use(self, forms: list[RuleForm]) -> None:
        before, self._forms = self._document.case, forms
        after = with_rules_from(before, forms)
        freed = _columns_freed(before, after)
        for index in freed:
            after = replace(after, table=after.table.with_role(index, Role.IGNORED))
        self._document.edit(after)
        if freed:
            self._tell_of_unused([after.table.columns[index].name for index in freed])
        if self._document.case is before:
            self._present()

    def _tell_of_unused(self, names: list[str]) -> None:
        notice = tr(
            "A rule now uses {columns}, so its role changed from {old} to {new}.",
            columns=format_list(map(quoted, names)),
            old=Role.OUTPUT.label,
            new=Role.IGNORED.label,
        )
        self.role_change.say(notice)

    def _forget(self) -> None:
        self._forms = []

    def _follow_document(self) -> None:
        case = self._document.case
        if case.table is not self._table:  # the roles may have changed again
            self.role_change.say("")
        names, self._table = _new_names(self._table, case.table), case.table
        followed = [form.renamed(lambda name: names.get(name, name)) for form in self._forms]
        self._forms = sync_rules(followed, case)
        self._present()

    def _present(self) -> None:
        case = self._document.case
        self._match_row_count()
        faults = faults_by_place(self._forms, case)
        for place, (each, form) in enumerate(zip(self.rows, self._forms, strict=True)):
            each.present(form, case)
            each.show_mark(mark_for(form, faults.get(place)))
        marks = [each.mark for each in self.rows if each.mark]
        gravest = max(marks, key=lambda mark: mark.tone is Tone.PROBLEM, default=None)
        self.notice.setText(gravest.summary if gravest else "")
        self.invitation.setVisible(not self.rows)
        for earlier, later in pairwise([self.add_button, *(w for each in self.rows for w in each.tab_order)]):
            QWidget.setTabOrder(earlier, later)

    def _match_row_count(self) -> None:
        while len(self.rows) > len(self._forms):
            (spare := self.rows.pop()).blockSignals(True)
            spare.hide()
            spare.deleteLater()
        for place in range(len(self.rows), len(self._forms)):
            self.rows.append(new := RuleRow())
            new.filled.connect(partial(self._fill, place))
            new.rejected.connect(partial(self._reject, place))
            new.removed.connect(partial(self._remove, place))
            self._list.insertWidget(place, new)
            new.show()


def _columns_freed(before: Case, after: Case) -> list[int]:
    """A column such as Applied or Vacant was likely taken for workload on import. A rule shows what it is."""
    table, new = after.table, set(after.rules.columns()).difference(before.rules.columns())
    named = {index for name in new for index in table.find(name)}
    weighed = {i for rule in after.rules.restrictions for name in rule.columns for i in table.find(name)}
    return sorted(index for index in named - weighed if table.columns[index].role is Role.OUTPUT)


def _new_names(before: Table, after: Table) -> dict[str, str]:
    """Maps old names to new ones, for the columns that have changed nothing else."""
    pairs = zip(before.columns, after.columns, strict=False)
    return {old.name: new.name for old, new in pairs if old.cells is new.cells and not after.find(old.name)}

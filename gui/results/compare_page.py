"""The allocation beside other ways of handing out the posts."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QInputDialog, QLineEdit, QMenu, QWidget

from gui.results.page import Page
from gui.results.quotas_dialog import QuotasDialog
from gui.shared.chart_view import ChartView
from gui.shared.section_view import ListingBlock, SectionView
from gui.state.document import Document
from gui.widgets.labels import button, menu_button, tooltip, without_mnemonic
from gui.widgets.layouts import FlowLayout, column, wrapped
from gui.widgets.messages import run_dialog
from gui.widgets.switch import Switch
from solver.allocation.result import Allocation
from solver.case.alternatives import NEEDED, Alternative, Method
from solver.case.table import Role, tidy
from solver.evidence.comparison import pin
from solver.report.content import Section
from solver.report.topics.comparison import comparison_section
from solver.report.topics.needed import needed_section, needed_title
from solver.text.language import tr


class ComparePage(Page):
    def __init__(self, document: Document) -> None:
        self._document = document
        self.block, self.chart = ListingBlock(tr("Comparison"), document.selection), ChartView()
        self.table, self.outcomes = self.block.table, ListingBlock(tr("Method"))
        self.needed = SectionView(document.selection)
        self._views = self.block, self.chart, self.outcomes, self.needed
        self.view = Switch([tr("Table"), tr("Chart"), tr("Load"), tr("Needed")])
        self.add_menu, self.remove_menu = QMenu(), QMenu()
        self.add_button = menu_button(tr("Compare with"), self.add_menu)
        self.remove_button = menu_button(tr("Remove"), self.remove_menu, "quiet")
        self.pin_button = button(tr("Pin…"), self._pin)
        self.pin_button.setToolTip(tooltip(tr("Pin this result")))
        controls = FlowLayout()  # on a small screen, the views take a line of their own
        for each in (self.add_button, self.pin_button, self.remove_button, self.view):
            controls.addWidget(each)
        super().__init__(wrapped(column(*self._views)), controls)
        for menu in (self.add_menu, self.remove_menu):
            menu.setParent(self, menu.windowFlags())
        self.table.asked_why.connect(self._ask_why)
        self.needed.asked_why.connect(self.asked_why)
        self.view.switched.connect(self._switch)
        self._switch()

    def _ask_why(self, unit: str) -> None:
        """A pinned result may hold a unit that has since left the table, and so has no reasons."""
        if unit in self._document.case.table.unit_names:
            self.asked_why.emit(unit)

    def _switch(self) -> None:
        for place, view in enumerate(self._views):
            view.setVisible(place == self.view.place)

    def _turn_to(self, view: QWidget) -> None:
        self.view.show_place(self._views.index(view))
        self._switch()

    def present(self, allocation: Allocation) -> None:
        self._fill_menus(allocation)
        if allocation.case.alternatives:
            self.compute(lambda: (comparison_section(allocation), needed_section(allocation)), self._show)
        else:
            self.say(
                tr(
                    "Choose another method, or a column such as a committee's proposal, to see it beside "
                    "this result. Or pin this result, change the case, and see what moved."
                )
            )

    def _show(self, sections: tuple[Section | None, Section | None]) -> None:
        methods, needed = sections
        if methods:
            self._show_methods(methods)
        if needed:
            # With no table, nothing else would say what it is that does not apply.
            titled = [f"{needed.title}: {each}" for each in needed.paragraphs]
            self.needed.show_section(needed if needed.listings else replace(needed, paragraphs=titled))
        self.view.buttons[-1].setVisible(bool(needed))
        if not methods:
            self._turn_to(self.needed)
        elif not needed and self._views[self.view.place] is self.needed:
            self._turn_to(self.block)

    def _show_methods(self, section: Section) -> None:
        posts, outcomes = section.listings
        remarks = [f"{label}: {remark}" for label, *_, remark in outcomes.rows if remark]
        self.block.show_listing(replace(posts, note="\n".join(filter(None, [*remarks, posts.note]))))
        loads = [row[:-1] for row in outcomes.rows]
        self.outcomes.show_listing(replace(outcomes, headings=outcomes.headings[:-1], rows=loads))
        self.chart.show_chart(section.chart)

    def _fill_menus(self, allocation: Allocation) -> None:
        case = allocation.case
        columns = [(each.name, each.name) for each in case.table.columns if each.role is not Role.NAME]
        bases = [(tr("The load at the start"), ""), *columns]
        for old in self.add_menu.findChildren(QMenu):
            old.deleteLater()
        self.add_menu.clear()
        self.add_menu.addAction(without_mnemonic(needed_title(allocation)), partial(self.add, NEEDED))
        for title, method, names in (
            (tr("A column of your own"), Method.COLUMN, columns),
            (tr("D'Hondt, in proportion to"), Method.DHONDT, bases),
            (tr("Largest remainders, in proportion to"), Method.REMAINDERS, bases),
        ):
            submenu = self.add_menu.addMenu(title)
            for text, name in names:
                submenu.addAction(without_mnemonic(text), partial(self.add, Alternative(method, name)))
        self.add_menu.addAction(tr("Fixed quotas for each kind of workload…"), self._ask_quotas)
        equal = partial(self.add, Alternative(Method.EQUAL))
        self.add_menu.addAction(tr("Equal shares among the units that start at 100%"), equal)
        self.remove_menu.clear()
        for each in case.alternatives:
            label = needed_title(allocation) if each == NEEDED else each.label
            self.remove_menu.addAction(without_mnemonic(label), partial(self._remove, each))
        self.remove_button.setVisible(bool(case.alternatives))
        self.view.setVisible(any(each != NEEDED for each in case.alternatives))

    def _store(self, alternatives: Iterable[Alternative]) -> None:
        self._document.edit(replace(self._document.case, alternatives=tuple(dict.fromkeys(alternatives))))

    def add(self, alternative: Alternative) -> None:
        if alternative == NEEDED:
            self._turn_to(self.needed)
        elif self._views[self.view.place] is self.needed:
            self._turn_to(self.block)
        self._store([*self._document.case.alternatives, alternative])

    def _remove(self, alternative: Alternative) -> None:
        self._store(each for each in self._document.case.alternatives if each != alternative)

    def _ask_quotas(self) -> None:
        if self._allocation and run_dialog(dialog := QuotasDialog(self._allocation, self)):
            self.add(dialog.quotas)

    def _pin(self) -> None:
        number = 1 + sum(each.method is Method.PINNED for each in self._document.case.alternatives)
        suggestion = tr("Pinned {number}", number=number)
        label, is_accepted = QInputDialog.getText(
            self, tr("Pin this result"), tr("Name:"), QLineEdit.EchoMode.Normal, suggestion
        )
        if is_accepted and self._allocation:
            self.add(pin(self._allocation, tidy(label) or suggestion))

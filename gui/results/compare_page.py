"""The allocation beside other ways of handing out the posts."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QInputDialog, QLineEdit, QMenu, QPushButton

from gui.results.page import Page, stacked
from gui.results.quotas_dialog import QuotasDialog
from gui.shared.chart_view import ChartView
from gui.shared.listing_view import ListingView
from gui.state.document import Document
from gui.widgets.labels import Label, button, without_mnemonic
from gui.widgets.layouts import column, row, wrapped
from gui.widgets.messages import run_dialog
from solver.allocation.result import Allocation
from solver.case.alternatives import Alternative, Method
from solver.case.table import Role, tidy
from solver.evidence.comparison import pin
from solver.report.content import Section
from solver.report.topics.comparison import comparison_note, comparison_section
from solver.text.language import tr


class ComparePage(Page):
    def __init__(self, document: Document) -> None:
        self._document = document
        self.table, self.outcomes = ListingView(tr("Comparison")), ListingView(tr("Method"))
        self.table.setMinimumHeight(10 * self.table.fontMetrics().height())
        self.outcomes.setWordWrap(True)
        self.outcomes.horizontalHeader().sectionResized.connect(self.outcomes.resizeRowsToContents)
        self.chart = ChartView()
        self.add_button, self.remove_button = QPushButton(tr("Compare with")), QPushButton(tr("Remove"))
        self.pin_button = button(tr("Pin this result…"), self._pin)
        lower = wrapped(column((self.outcomes, 1), Label(comparison_note(), wraps=True)))
        body = stacked((self.table, 6), (self.chart, 5), (lower, 3))
        super().__init__(body, row(self.add_button, self.pin_button, self.remove_button, None))
        self.add_menu, self.remove_menu = QMenu(self), QMenu(self)
        self.add_button.setMenu(self.add_menu)
        self.remove_button.setMenu(self.remove_menu)

    def present(self, allocation: Allocation) -> None:
        self._fill_menus(allocation)
        if allocation.case.alternatives:
            self.compute(partial(comparison_section, allocation), self._show)
        else:
            self.say(
                tr(
                    "Choose another method, or a column such as a committee's proposal, to see it beside "
                    "this result. Or pin this result, change the case, and see what moved."
                )
            )

    def _show(self, section: Section | None) -> None:
        if section:
            self.table.show_listing(section.listings[0])
            self.outcomes.show_listing(section.listings[1])
            self.outcomes.resizeRowsToContents()
            self.chart.show_chart(section.chart)

    def _fill_menus(self, allocation: Allocation) -> None:
        case = allocation.case
        columns = [(each.name, each.name) for each in case.table.columns if each.role is not Role.NAME]
        bases = [(tr("The first round's scores"), ""), *columns]
        for old in self.add_menu.findChildren(QMenu):
            old.deleteLater()
        self.add_menu.clear()
        for title, method, names in (
            (tr("A column of your own"), Method.COLUMN, columns),
            (tr("D'Hondt, in proportion to"), Method.DHONDT, bases),
            (tr("Largest remainders, in proportion to"), Method.REMAINDERS, bases),
        ):
            _fill(
                self.add_menu.addMenu(title),
                ((text, Alternative(method, name)) for text, name in names),
                self._add,
            )
        self.add_menu.addAction(tr("Fixed quotas for each output…"), self._ask_quotas)
        plain = {
            tr("Equal shares among the units that first score 100%"): Alternative(Method.EQUAL),
            tr("Zero-sum target: the shares that bring every unit to 100%"): Alternative(Method.ZERO_SUM),
        }
        _fill(self.add_menu, plain.items(), self._add)
        self.remove_menu.clear()
        _fill(self.remove_menu, ((each.label, each) for each in case.alternatives), self._remove)
        self.remove_button.setVisible(bool(case.alternatives))

    def _store(self, alternatives: Iterable[Alternative]) -> None:
        self._document.edit(replace(self._document.case, alternatives=tuple(dict.fromkeys(alternatives))))

    def _add(self, alternative: Alternative) -> None:
        self._store([*self._document.case.alternatives, alternative])

    def _remove(self, alternative: Alternative) -> None:
        self._store(each for each in self._document.case.alternatives if each != alternative)

    def _ask_quotas(self) -> None:
        dialog = QuotasDialog(self._document.case, self)
        if run_dialog(dialog):
            self._add(dialog.quotas)

    def _pin(self) -> None:
        number = 1 + sum(each.method is Method.PINNED for each in self._document.case.alternatives)
        suggestion = tr("Pinned {number}", number=number)
        label, is_accepted = QInputDialog.getText(
            self, tr("Pin this result"), tr("Name:"), QLineEdit.EchoMode.Normal, suggestion
        )
        if is_accepted and self._allocation:
            self._add(pin(self._allocation, tidy(label) or suggestion))


def _fill(
    menu: QMenu, items: Iterable[tuple[str, Alternative]], choose: Callable[[Alternative], None]
) -> None:
    for text, alternative in items:
        menu.addAction(without_mnemonic(text), partial(choose, alternative))

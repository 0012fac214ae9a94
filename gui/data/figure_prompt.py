"""Leads a case that still lacks its resource or its workload, as a bare list does, to Add a figure."""

from collections.abc import Callable

from gui.state.document import Document
from gui.widgets.labels import button
from gui.widgets.notices import Banner
from solver.case.table import Role, Table
from solver.text.language import tr


class FigurePrompt(Banner):
    def __init__(self, document: Document, add_figure: Callable[[], object]) -> None:
        add_button = button(tr("Add a figure…"), add_figure)
        super().__init__(add_button)
        self._document, self.add_button = document, add_button
        document.changed.connect(self.follow_document)

    def follow_document(self) -> None:
        self.say(_what_is_missing(self._document.case.table))


def _what_is_missing(table: Table) -> str:
    if not len(table) or not table.having(Role.NAME):
        return ""
    if not table.having(Role.RESOURCE):
        return tr("Still needed: what each unit has, such as its staff. It can be counted from a list.")
    if not table.having(Role.OUTPUT):
        return tr("Still needed: the work that each unit does. It can be counted or summed from a list.")
    return ""

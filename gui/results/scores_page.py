"""The whole run, units by rounds. A round's scores are computed when its column comes into view."""

import math
from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal

from gui.results.page import Page, no_rounds
from gui.state.worker import on_refusal
from gui.widgets import tables
from gui.widgets.labels import ACCENT_TINT, Label
from gui.widgets.layouts import column, wrapped
from gui.widgets.tables import NO_PARENT, WIDEST_COLUMN, Index, TableView, copy_to_clipboard
from solver.allocation.result import Allocation
from solver.dea.efficiency import format_score
from solver.dea.model import Floats
from solver.text.language import tr

_WON = "★"


class ScoresModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.allocation: Allocation | None = None
        self.scores: dict[int, Floats] = {}  # by column

    def show_allocation(self, allocation: Allocation) -> None:
        self.beginResetModel()
        self.allocation, self.scores = allocation, {}
        self.endResetModel()

    def add_scores(self, place: int, scores: Floats) -> None:
        self.scores[place] = scores
        self.dataChanged.emit(self.index(0, place), self.index(self.rowCount() - 1, place))

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return len(self.allocation.units) if self.allocation and not parent.isValid() else 0

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return len(self.allocation.rounds) if self.allocation and not parent.isValid() else 0

    def data(self, index: Index, role: int = tables.DISPLAY) -> Any:
        if role == tables.DISPLAY:
            return self.text(index.row(), index.column())
        if role == tables.BACKGROUND and self._has_won(index.row(), index.column()):
            return ACCENT_TINT
        return tables.RIGHT if role == tables.ALIGNMENT else None

    def text(self, unit: int, place: int) -> str:
        if place not in self.scores:
            return "…"
        score = float(self.scores[place][unit])
        return (
            "" if math.isnan(score) else f"{_WON * self._has_won(unit, place)} {format_score(score)}".strip()
        )

    def _has_won(self, unit: int, place: int) -> bool:
        outcome = self.allocation.rounds[place].outcomes.get(unit) if self.allocation else None
        return outcome is not None and outcome.is_award

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = tables.DISPLAY) -> Any:
        if role != tables.DISPLAY or not self.allocation:
            return None
        if orientation == tables.HORIZONTAL:
            return tr("Round {number}", number=section + 1)
        return self.allocation.units[section] if section < len(self.allocation.units) else None


class ScoresView(TableView):
    def __init__(self) -> None:
        super().__init__(tr("Scores"))
        self.scores_model = ScoresModel(self)
        self.setModel(self.scores_model)
        self.verticalHeader().setMaximumWidth(WIDEST_COLUMN)
        self.horizontalHeader().setDefaultSectionSize(self.width_for([tr("Round {number}", number=1000)]))

    def copy(self) -> None:
        columns = self.selected_columns()
        copy_to_clipboard(
            [self.scores_model.text(row, place) for place in columns] for row in self.selected_rows()
        )


class ScoresPage(Page):
    round_chosen = Signal(int)

    def __init__(self) -> None:
        self.table = ScoresView()
        legend = tr("Each unit's score as the round began. {sign} marks a round that it won.", sign=_WON)
        super().__init__(wrapped(column(Label(legend, wraps=True), (self.table, 1))))
        self.table.horizontalScrollBar().valueChanged.connect(self._fetch_visible)
        self.table.horizontalHeader().geometriesChanged.connect(self._fetch_visible)
        self.table.activated.connect(lambda index: self.round_chosen.emit(index.column() + 1))

    def present(self, allocation: Allocation) -> None:
        self.table.scores_model.show_allocation(allocation)
        if not allocation.rounds:
            self.say(no_rounds())
            return
        self.show_body()
        self._fetch_visible()

    def _fetch_visible(self) -> None:
        model = self.table.scores_model
        visible = tables.sections_in_view(self.table.horizontalHeader())
        missing = next((place for place in visible if place not in model.scores), None)
        if missing is not None and model.allocation and not self.worker.is_busy:
            run = model.allocation.run
            work, show = (lambda: run.scores(missing + 1).values), partial(self._add, missing)
            self.worker.start(work, show, on_refusal(self.show_refusal))

    def _add(self, place: int, scores: Floats) -> None:
        self.table.scores_model.add_scores(place, scores)
        self._fetch_visible()

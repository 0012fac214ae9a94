"""A source's unmatched names as a Qt model, each with the unit that a person has given it."""

from dataclasses import dataclass, replace
from typing import Any, Self

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal
from PySide6.QtGui import QColor

from gui.widgets import tables
from gui.widgets.labels import tooltip
from gui.widgets.tables import NO_PARENT, Index, check_state
from gui.widgets.theme import colours
from solver.case.steps import Steps
from solver.case.table import Table, loose_key
from solver.errors import Refusal
from solver.reading.takes.source import RecordSource
from solver.reading.takes.taking import Lists, figures_of, units_for
from solver.text.language import format_number, tr

NAME, ROWS, SUGGESTION, UNIT = range(4)
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable


@dataclass(frozen=True)
class UnmatchedNames:
    """What is left to settle about a source, and what was settled before, so that it can be revised."""

    counts: dict[str, int | None]  # the largest first; None for a paired name whose rows were not counted
    suggestions: dict[str, str]
    earlier: dict[str, str]
    units: tuple[str, ...]
    without_rows: frozenset[str]  # under the earlier pairings
    without_own_rows: frozenset[str]  # under none

    @classmethod
    def of(cls, source: RecordSource, raw: Table, steps: Steps, lists: Lists) -> Self:
        units = units_for(source, raw, steps)
        now = unpaired = figures_of(source, units, steps.overrides, lists)
        if source.pairings:
            try:
                unpaired = figures_of(replace(source, pairings=()), units, steps.overrides, lists)
            except Refusal:  # a pairing settles a name that would match two units
                unpaired = now
        ordered = sorted(unpaired.unmatched, key=lambda each: (-each[1], each[0] not in unpaired.suggestions))
        counts: dict[str, int | None] = dict(ordered)
        spellings = {loose_key(name): name for name in counts}
        earlier = {spellings.get(loose_key(name), name): unit for name, unit in source.pairings if name}
        counts |= {name: None for name in earlier if name not in counts}
        without_rows, without_own_rows = (
            frozenset(units.unit_names[row] for row in each.units_without_rows) for each in (now, unpaired)
        )
        return cls(counts, unpaired.suggestions, earlier, units.unit_names, without_rows, without_own_rows)

    def units_lacking_rows(self, pairings: dict[str, str]) -> list[str]:
        reached = {
            unit
            for name, unit in pairings.items()
            if self.earlier.get(name) != unit or unit not in self.without_rows
        }
        lacking = (self.without_rows | self.without_own_rows) - reached
        return [unit for unit in self.units if unit in lacking]


class PairingModel(QAbstractTableModel):
    """In `pairings`, "" stands for no unit. A name that nobody has settled is not there."""

    paired = Signal()

    def __init__(self, names: UnmatchedNames, parent: QObject) -> None:
        super().__init__(parent)
        self._names, self.pairings, self.shown = names, dict(names.earlier), list(names.counts)
        self._titles = tr("Name in the list"), tr("Rows"), tr("Suggestion: tick to confirm"), tr("Unit")

    def seek(self, text: str, only_suggested: bool) -> None:
        key, names = loose_key(text), self._names.counts
        self.beginResetModel()
        self.shown = [name for name in names if name in self._names.suggestions or not only_suggested]
        if key:
            self.shown = [name for name in self.shown if key in loose_key(name)]
        self.endResetModel()

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.shown)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self._titles)

    def flags(self, index: Index) -> Qt.ItemFlag:
        name = self.shown[index.row()] if index.isValid() else ""
        if name and index.column() == UNIT:
            return _FLAGS | Qt.ItemFlag.ItemIsEditable
        if name in self._names.suggestions and index.column() == SUGGESTION:
            return _FLAGS | Qt.ItemFlag.ItemIsUserCheckable
        return _FLAGS

    def data(self, index: Index, role: int = tables.DISPLAY) -> Any:
        name, column = self.shown[index.row()], index.column()
        match role:
            case tables.DISPLAY:
                return self._text(name, column)
            case tables.TOOLTIP:
                return tooltip(self._text(name, column))
            case tables.EDIT:
                return self.pairings.get(name)
            case tables.ALIGNMENT:
                return tables.RIGHT if column == ROWS else tables.LEFT
            case tables.FOREGROUND if column == UNIT and name not in self.pairings:
                return QColor(colours().muted)
            case tables.CHECK if column == SUGGESTION and name in self._names.suggestions:
                return check_state(self.pairings.get(name) == self._names.suggestions[name])
        return None

    def _text(self, name: str, column: int) -> str:
        count, unit = self._names.counts[name], self.pairings.get(name)
        unsettled = tr("choose…") if name else ""
        return (
            name or tr("(blank)"),
            "" if count is None else format_number(count),
            self._names.suggestions.get(name, ""),
            unsettled if unit is None else unit or tr("No unit"),
        )[column]

    def setData(self, index: Index, value: Any, role: int = tables.EDIT) -> bool:
        name, unit = self.shown[index.row()], value
        if role == tables.CHECK:
            unit = self._names.suggestions[name] if Qt.CheckState(value) == Qt.CheckState.Checked else None
        if unit is None:
            self.pairings.pop(name, None)
        else:
            self.pairings[name] = unit
        self.dataChanged.emit(self.index(index.row(), SUGGESTION), self.index(index.row(), UNIT))
        self.paired.emit()
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = tables.DISPLAY) -> Any:
        if orientation != tables.HORIZONTAL:
            return None
        alignment = tables.RIGHT if section == ROWS else tables.LEFT
        return {tables.DISPLAY: self._titles[section], tables.ALIGNMENT: alignment}.get(role)

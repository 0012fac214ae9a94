"""One dialog settles a source's unmatched names, and what becomes of the units that have no row."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QAbstractItemModel, QObject, QSize, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QLineEdit,
    QRadioButton,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from gui.figures.asking import records_for
from gui.figures.pairing_model import ROWS, SUGGESTION, UNIT, PairingModel, UnmatchedNames
from gui.shared.waiting import wait_for
from gui.widgets import tables
from gui.widgets.fields import Choice
from gui.widgets.labels import Label, named
from gui.widgets.layouts import column, resize_within_screen, row
from gui.widgets.messages import ok_and_cancel, run_dialog
from gui.widgets.tables import Index, TableView
from solver.case.steps import Steps
from solver.case.table import Table, sort_key
from solver.case.takes import Missing
from solver.progress import Cancelled
from solver.reading.lists.records import Records
from solver.reading.takes.source import ListFile, RecordSource
from solver.text.language import format_list, quoted, tr, trn

_MOST_UNITS_NAMED = 12
_MOST_NAMES_AT_A_GLANCE = 12


def with_source_paired(
    parent: QWidget, source: RecordSource, raw: Table, steps: Steps, lists: dict[ListFile, Records]
) -> Steps:
    """The steps before `source` must have their figures. Raises `Cancelled` if the user backs out."""
    for file in source.files:
        records_for(parent, file, source, lists)
    names = wait_for(parent, tr("Matching the names…"), partial(UnmatchedNames.of, source, raw, steps, lists))
    if not run_dialog(dialog := SourcePairingDialog(source, names, lists[source.list_file].source, parent)):
        raise Cancelled
    is_same_file = all(lists[each].sha256 == each.sha256 for each in source.files)
    return steps.swapping(source, dialog.source if is_same_file else replace(dialog.source, result=None))


class SourcePairingDialog(QDialog):
    def __init__(self, source: RecordSource, names: UnmatchedNames, list_name: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Pair the names"))
        self._source, self._names, self.model = source, names, PairingModel(names, self)
        self.table = self._table()
        self.sought = named(QLineEdit(placeholderText=tr("Find"), clearButtonEnabled=True), tr("Find"))
        self.only_suggested = QCheckBox(tr("Only names with a &suggestion"))
        self.lacking = Label(wraps=True, is_bold=True)
        self.missing_buttons = {
            Missing.ZERO: QRadioButton(tr("They count as &0")),
            Missing.OUT: QRadioButton(tr("They take no &part")),
        }
        buttons = ok_and_cancel(self)
        self.ok_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.setLayout(
            column(
                Label(_introduction(names, list_name), wraps=True),
                row((self.sought, 1), self.only_suggested),
                (self.table, 1),
                self.lacking,
                *self.missing_buttons.values(),
                buttons,
            )
        )
        is_long = len(names.counts) > _MOST_NAMES_AT_A_GLANCE
        self.sought.setVisible(is_long)
        self.only_suggested.setVisible(is_long and bool(names.suggestions))
        self.table.setVisible(bool(names.counts))
        for missing, each in self.missing_buttons.items():
            each.setChecked(missing is source.missing)
            each.toggled.connect(self._follow_choices)
        self.sought.textChanged.connect(self._seek)
        self.only_suggested.toggled.connect(self._seek)
        self.model.paired.connect(self._follow_choices)
        self._follow_choices()
        height = min(600, 280 + 28 * len(names.counts)) if names.counts else 0
        resize_within_screen(self, QSize(860, height))
        self.table.setFocus()

    @property
    def source(self) -> RecordSource:
        """A choice that concerns no unit is not kept, or next year it would apply unasked."""
        pairings = self.model.pairings
        missing = self._missing if self._names.units_lacking_rows(pairings) else self._source.missing
        if pairings == self._names.earlier:
            return replace(self._source, missing=missing)
        return replace(self._source, pairings=tuple(pairings.items()), missing=missing)

    @property
    def _missing(self) -> Missing | None:
        return next((missing for missing, each in self.missing_buttons.items() if each.isChecked()), None)

    def _table(self) -> TableView:
        table = TableView(tr("Names that match no unit"))
        table.setModel(self.model)
        table.setItemDelegateForColumn(UNIT, _UnitChooser(self._names, table))
        table.setSelectionMode(TableView.SelectionMode.SingleSelection)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 12)
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        table.horizontalHeader().setSectionResizeMode(ROWS, QHeaderView.ResizeMode.Fixed)
        table.setColumnWidth(ROWS, table.width_for(["2,000,000"]))
        table.setColumnHidden(SUGGESTION, not self._names.suggestions)
        table.clicked.connect(self._offer_units)
        return table

    def _offer_units(self, index: Index) -> None:
        if index.flags() & Qt.ItemFlag.ItemIsEditable and not self.table.indexWidget(index):
            self.table.edit(index)
            if isinstance(editor := self.table.indexWidget(index), Choice):
                editor.showPopup()

    def _seek(self) -> None:
        self.model.seek(self.sought.text(), self.only_suggested.isChecked())

    def _follow_choices(self) -> None:
        lacking = self._names.units_lacking_rows(self.model.pairings)
        units = format_list(map(quoted, lacking), _MOST_UNITS_NAMED)
        text = trn(
            "{n} unit has no row: {units}.", "{n} units have no row: {units}.", len(lacking), units=units
        )
        self.lacking.setText(text if lacking else tr("Every unit has rows."))
        for each in self.missing_buttons.values():
            each.setEnabled(bool(lacking))  # hiding it would move the names under the pointer
            each.setVisible(bool(self._names.without_rows | self._names.without_own_rows))
        self.ok_button.setEnabled(not lacking or self._missing is not None)


def _introduction(names: UnmatchedNames, list_name: str) -> str:
    if not names.counts:
        return tr("Every name in {source} matches a unit.", source=list_name)
    return tr(
        "These names in {source} match no unit. Pair those that are a unit's; several may go to one. "
        "The rows of the others are left out.",
        source=list_name,
    )


class _UnitChooser(QStyledItemDelegate):
    """The units that have no row come first, as a stray name is most likely theirs."""

    def __init__(self, names: UnmatchedNames, parent: QObject) -> None:
        super().__init__(parent)
        units = sorted(names.units, key=lambda unit: (unit not in names.without_own_rows, sort_key(unit)))
        self._options = [(tr("choose…"), None), (tr("No unit"), ""), *((unit, unit) for unit in units)]

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = Choice(tr("Unit"))
        editor.setParent(parent)
        editor.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        editor.setMaximumWidth(parent.width())
        editor.offer(self._options, None)
        editor.chosen.connect(lambda: self.commitData.emit(editor))
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, Choice)
        editor.show_value(index.data(tables.EDIT))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, Choice)
        if editor.currentIndex() >= 0:  # else it is paired with a unit that the table lacks for now
            model.setData(index, editor.value)

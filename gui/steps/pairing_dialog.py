"""Names that match no row of a joined table, side by side with its spare names. A person confirms each."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSize, QStringListModel
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QDialogButtonBox, QGridLayout, QWidget

from gui.shared.waiting import wait_for
from gui.widgets.labels import Label, named
from gui.widgets.layouts import column, resize_within_screen, row, scrolling
from gui.widgets.messages import ok_and_cancel, run_dialog
from solver.case.steps import Steps
from solver.case.table import Table, loose_key
from solver.errors import refusal
from solver.progress import Cancelled
from solver.reading.preparing.join import Join
from solver.reading.preparing.matching import Matching
from solver.reading.preparing.prepare import prepare
from solver.text.language import format_number, quoted, tr, trn

# Nobody confirms more pairs than this one by one: the wrong table, or column of names, was chosen.
_MOST_PAIRED = 300


def with_names_paired(parent: QWidget, raw: Table, steps: Steps, reviewed: Join | None = None) -> Steps:
    """Asks about each join that leaves a unit unmatched, and the one `reviewed`. May raise `Cancelled`."""
    joins = []
    for join in steps.of(Join):
        work = partial(_matching, raw, steps, replace(join, pairings=()) if join is reviewed else join)
        matching = wait_for(parent, tr("Matching the names…"), work)
        if matching.unmatched:
            if not run_dialog(dialog := PairingDialog(matching, dict(join.pairings), parent)):
                raise Cancelled
            join = replace(join, pairings=tuple((dict(join.pairings) | dialog.pairings).items()))
        joins.append(join)
    return steps.replacing(Join, joins)


def _matching(raw: Table, steps: Steps, join: Join) -> Matching:
    matching = join.matching(prepare(raw, steps.for_units).table, steps)
    if len(matching.unmatched) > _MOST_PAIRED:
        problem = tr(
            "{count} units have no row in {source}.",
            count=format_number(len(matching.unmatched)),
            source=join.table.source,
        )
        raise refusal(problem, tr("Check that both tables name the units in the same way."))
    matching.nearest  # noqa: B018 (found here, off the window's thread)
    return matching


class PairingDialog(QDialog):
    def __init__(self, matching: Matching, earlier: dict[str, str], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Pair the names"))
        self._partners = [*sorted(matching.spare, key=loose_key), ""]
        labels = QStringListModel([*self._partners[:-1], tr("No row: leave its cells blank")], self)
        self.lines: dict[str, tuple[QComboBox, QCheckBox]] = {}
        grid = QGridLayout()
        for place, title in enumerate((matching.table.source or tr("The table"), matching.other.source)):
            grid.addWidget(Label(title, wraps=True, is_bold=True), 0, place)
        for line, name in enumerate(dict.fromkeys(matching.unmatched), start=1):
            partner = named(QComboBox(maxVisibleItems=20), tr("The row for {name}", name=quoted(name)))
            partner.setModel(labels)
            partner.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            suggested = (
                earlier[name] if earlier.get(name) in self._partners else matching.nearest.get(name, "")
            )
            partner.setCurrentIndex(self._partners.index(suggested))
            confirmed = named(QCheckBox(tr("Confirm")), tr("Confirm {name}", name=quoted(name)))
            confirmed.setChecked(earlier.get(name) == suggested)
            partner.activated.connect(partial(self._confirm, confirmed))
            confirmed.toggled.connect(self._say_what_is_missing)
            self.lines[name] = partner, confirmed
            for place, widget in enumerate((Label(name), partner, confirmed)):
                grid.addWidget(widget, line, place)
        grid.setColumnStretch(0, 1)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(grid.rowCount(), 1)
        self.missing, buttons = Label(wraps=True, is_bold=True), ok_and_cancel(self)
        self.ok_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        intro = tr(
            "These names have no exact match. The nearest is suggested: confirm it, or choose another."
        )
        self.setLayout(
            column(
                Label(intro, wraps=True),
                (scrolling(grid, self.windowTitle()), 1),
                row((self.missing, 1), buttons),
            )
        )
        resize_within_screen(self, QSize(700, 200 + 34 * len(self.lines)))
        self._say_what_is_missing()

    @property
    def pairings(self) -> dict[str, str]:
        return {
            name: self._partners[box.currentIndex()]
            for name, (box, tick) in self.lines.items()
            if tick.isChecked()
        }

    def _confirm(self, confirmed: QCheckBox, _: int) -> None:
        confirmed.setChecked(True)
        self._say_what_is_missing()

    def _say_what_is_missing(self) -> None:
        partners, missing = list(filter(None, self.pairings.values())), ""
        if twice := next((each for each in partners if partners.count(each) > 1), None):
            missing = tr("{name} is paired more than once.", name=quoted(twice))
        elif waiting := len(self.lines) - len(self.pairings):
            missing = trn("{n} name awaits confirmation.", "{n} names await confirmation.", waiting)
        self.missing.setText(missing)
        self.ok_button.setEnabled(not missing)

"""A tick for each paper that can be written, and what kind of file it is."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from gui.publishing.papers import STATEMENTS, Paper
from gui.widgets.fields import Choice
from gui.widgets.labels import Label, ShortLabel, without_mnemonic
from gui.widgets.layouts import row
from solver.text.language import quoted, tr

_BESIDE_A_TICK = 24


class PaperTicks(QWidget):
    changed = Signal()

    def __init__(self, ticked: Sequence[Paper], unit_noun: str, gap: int) -> None:
        super().__init__()
        self.ticks = {
            Paper.REPORT: QCheckBox(tr("Report to &sign")),
            Paper.RESOLUTION: QCheckBox(tr("&Resolution to edit")),
            Paper.WORKBOOK: QCheckBox(tr("&Workbook to check")),
        }
        for paper, tick in self.ticks.items():
            tick.setChecked(paper in ticked)
        self.statements = QCheckBox(tr("A statement for &each {unit}", unit=without_mnemonic(unit_noun)))
        self.statements.setChecked(any(each in STATEMENTS for each in ticked))
        self.binding = Choice(
            tr("Files for the statements"),
            zip((tr("PDF, one file each"), tr("PDF, all in one file")), STATEMENTS, strict=True),
            next((each for each in ticked if each in STATEMENTS), Paper.STATEMENTS_APART),
        )
        self.binding.setEnabled(self.statements.isChecked())
        self.statements.toggled.connect(self.binding.setEnabled)
        self.word_form = ShortLabel(look="muted")
        self._lay_out(gap)

    @property
    def chosen(self) -> tuple[Paper, ...]:
        papers = [paper for paper, tick in self.ticks.items() if tick.isChecked()]
        if self.statements.isChecked():
            papers.append(self.binding.value)
        return tuple(papers)

    def show_template(self, template: Path | None) -> None:
        if template:
            self.word_form.setText(tr("Word, in the template {name}", name=quoted(template.name)))
        else:
            self.word_form.setText(tr("Word, in the built-in form"))

    def _lay_out(self, gap: int) -> None:
        kinds = (
            row(Label("PDF", look="muted")),
            row(self.word_form),
            row(Label(tr("Excel, with the proofs"), look="muted")),
            row(self.binding, None),
        )
        self.setLayout(grid := QGridLayout())
        for line, (tick, kind) in enumerate(zip((*self.ticks.values(), self.statements), kinds, strict=True)):
            grid.addWidget(tick, line, 0)
            grid.addLayout(kind, line, 1)
            grid.setRowMinimumHeight(line, self.fontMetrics().height() + gap)
            tick.toggled.connect(self.changed)
        grid.setColumnStretch(1, 1)
        grid.setHorizontalSpacing(_BESIDE_A_TICK)
        grid.setVerticalSpacing(gap // 2)
        grid.setContentsMargins(0, 0, 0, 0)

"""The one dialog from which a result goes out: warnings, the heading, the files and their folder."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QCheckBox, QDialog, QFileDialog, QGridLayout, QLineEdit, QWidget

from gui.publishing.columns_dialog import ColumnsDialog, disclosure
from gui.publishing.concern_list import ConcernList
from gui.publishing.concerns import Concern
from gui.publishing.letterhead_dialog import Export, LetterheadDialog
from gui.publishing.papers import STATEMENTS, Paper
from gui.state.stationery import Stationery
from gui.widgets.fields import Choice
from gui.widgets.labels import Label, ShortLabel, button, named, without_mnemonic
from gui.widgets.layouts import column, resize_within_screen, row
from gui.widgets.messages import run_dialog
from solver.allocation.result import Allocation
from solver.case.case import Case
from solver.case.table import tidy
from solver.report.topics.masthead import masthead
from solver.report.topics.result import headline
from solver.text.language import format_list, quoted, tr

_WIDTH, _MARGIN, _SPACING = 780, 14, 4


class PublishDialog(QDialog):
    """It only gathers what the user says. Whoever takes its signals does the work, and then accepts it."""

    publish_requested = Signal()
    preview_requested = Signal()

    def __init__(
        self,
        allocation: Allocation,
        concerns: Sequence[Concern],
        stationery: Stationery,
        papers: Sequence[Paper],
        folder: Path,
        export: Export,
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Publish"))
        self._case, self.stationery, self._export = allocation.case, stationery, export
        self.followed: Concern | None = None  # whose "Show" closed the dialog
        self.concerns = ConcernList(concerns, self._follow)
        self._grid = QGridLayout()
        self._add_heading(masthead(allocation).title)
        self._add_papers(papers)
        self._add_folder(folder)
        self._lay_out(headline(allocation), bool(concerns))
        self._show_stationery()
        self._say_what_is_missing()
        self._fit()
        self.title.setFocus()

    @property
    def case(self) -> Case:
        return replace(
            self._case,
            title=tidy(self.title.text()),
            process_number=tidy(self.process_number.text()),
            institution=self.stationery.institution,
            letterhead=self.stationery.letterhead,
        )

    @property
    def papers(self) -> tuple[Paper, ...]:
        papers = [paper for paper, tick in self.ticks.items() if tick.isChecked()]
        if self.statements.isChecked():
            papers.append(self.binding.value)
        return tuple(papers)

    @property
    def folder(self) -> Path:
        """Explorer's Copy as path puts quotes round it."""
        return Path(self.folder_field.text().strip().strip('"'))

    def _add_heading(self, default_title: str) -> None:
        self.title = QLineEdit(self._case.title, placeholderText=default_title)
        self.process_number = QLineEdit(self._case.process_number)
        self.letterhead = ShortLabel()
        self.letterhead_button = named(
            button(tr("Change…"), self._change_letterhead), tr("Change the letterhead")
        )
        self._add_section(tr("Heading"))
        self._add_line(tr("&Title"), self.title)
        self._add_line(tr("Process &number"), self.process_number)
        self._add_line(tr("&Letterhead"), self.letterhead, self.letterhead_button)

    def _add_papers(self, ticked: Sequence[Paper]) -> None:
        self.ticks = {
            Paper.REPORT: QCheckBox(tr("Report to &sign")),
            Paper.RESOLUTION: QCheckBox(tr("&Resolution to edit")),
            Paper.WORKBOOK: QCheckBox(tr("&Workbook to check")),
        }
        for paper, tick in self.ticks.items():
            tick.setChecked(paper in ticked)
        unit = without_mnemonic(self._case.units_called.one)
        self.statements = QCheckBox(tr("A statement for &each {unit}", unit=unit))
        self.statements.setChecked(any(each in ticked for each in STATEMENTS))
        self.binding = Choice(
            tr("Files for the statements"),
            zip((tr("PDF, one file each"), tr("PDF, all in one file")), STATEMENTS, strict=True),
            next((each for each in ticked if each in STATEMENTS), Paper.STATEMENTS_APART),
        )
        self.binding.setEnabled(self.statements.isChecked())
        self.statements.toggled.connect(self.binding.setEnabled)
        self.word_form = ShortLabel(look="muted")
        notes = Label("PDF", look="muted"), self.word_form, Label(tr("Excel, with the proofs"), look="muted")
        papers = QGridLayout()
        for line, (tick, note) in enumerate(
            zip((*self.ticks.values(), self.statements), (*notes, self.binding), strict=True)
        ):
            papers.addWidget(tick, line, 0)
            papers.addWidget(note, line, 1)
            tick.toggled.connect(self._say_what_is_missing)
        papers.setColumnStretch(1, 1)
        papers.setHorizontalSpacing(2 * _MARGIN)
        self.disclosure = Label(disclosure(self._case), wraps=True, look="muted")
        self.columns_button = button(tr("Choose &columns ›"), self._choose_columns, "link")
        self._add_section(tr("Write"))
        for each in (papers, row((self.disclosure, 1), self.columns_button)):
            self._grid.addLayout(each, self._grid.rowCount(), 0, 1, -1)

    def _add_folder(self, folder: Path) -> None:
        self.folder_field = QLineEdit(str(folder))
        self.folder_field.textChanged.connect(self._say_what_is_missing)
        self.folder_button = named(button(tr("Change…"), self._choose_folder), tr("Change the folder"))
        self._add_line(tr("&Folder"), self.folder_field, self.folder_button)

    def _add_section(self, title: str) -> None:
        (label := Label(title, is_bold=True)).setContentsMargins(0, _SPACING, 0, 0)
        self._grid.addWidget(label, self._grid.rowCount(), 0, 1, -1)

    def _add_line(self, name: str, field: QWidget, change: QWidget | None = None) -> None:
        (label := Label(name, look="muted")).setBuddy(
            change if change and isinstance(field, Label) else field
        )
        line = self._grid.rowCount()
        self._grid.addWidget(label, line, 0)
        self._grid.addLayout(row((field, 1), change) if change else row(field), line, 1)

    def _lay_out(self, result: str, has_concerns: bool) -> None:
        subtitle, self.missing = ShortLabel(look="muted"), ShortLabel(look="problem")
        subtitle.setText(result)
        top = row(Label(self.windowTitle(), is_bold=True, scale=1.4), (subtitle, 1))
        top.setSpacing(_MARGIN)
        self.preview_button = button(tr("Pre&view and print…"), self.preview_requested.emit)
        QShortcut(QKeySequence.StandardKey.Print, self, self.preview_button.click)
        self.publish_button = button(tr("&Publish"), self.publish_requested.emit, "main")
        self.publish_button.setDefault(True)
        foot = row(
            self.preview_button, (self.missing, 1), button(tr("Cancel"), self.reject), self.publish_button
        )
        foot.setSpacing(2 * _SPACING)
        foot.setContentsMargins(0, _SPACING, 0, 0)
        self._grid.setHorizontalSpacing(_MARGIN)
        self._grid.setColumnStretch(1, 1)
        self.setLayout(layout := column(top, (self.concerns, 1), self._grid, foot))
        self.concerns.setVisible(has_concerns)
        layout.setContentsMargins(_MARGIN, 2 * _SPACING, _MARGIN, 2 * _SPACING)
        layout.setSpacing(_SPACING)
        self._layout = layout

    def _fit(self) -> None:
        self.ensurePolished()
        height = self._layout.totalMinimumHeightForWidth(_WIDTH)
        resize_within_screen(
            self, QSize(_WIDTH, height + self.concerns.height_beyond_least(_WIDTH - 2 * _MARGIN))
        )

    def _follow(self, concern: Concern) -> None:
        self.followed = concern
        self.accept()

    def _change_letterhead(self) -> None:
        if run_dialog(dialog := LetterheadDialog(self.stationery, self._export, self)):
            self.stationery = dialog.stationery
            self._show_stationery()

    def _show_stationery(self) -> None:
        letterhead, template = self.stationery.letterhead, self.stationery.template
        signing = format_list(each.name or each.role for each in letterhead.signatories)
        parts = (
            self.stationery.institution,
            letterhead.logo_name,
            signing and tr("signed by {names}", names=signing),
        )
        self.letterhead.setText(
            " · ".join(filter(None, parts)) or tr("No institution, logo or signatories yet")
        )
        self.word_form.setText(
            tr("Word, in the template {name}", name=quoted(template.name))
            if template
            else tr("Word, in the built-in form")
        )

    def _choose_columns(self) -> None:
        if run_dialog(dialog := ColumnsDialog(self._case, self)):
            self._case = replace(self._case, published=dialog.picked)
            self.disclosure.setText(disclosure(self._case))

    def _choose_folder(self) -> None:
        if chosen := QFileDialog.getExistingDirectory(self, tr("The folder to publish in"), str(self.folder)):
            self.folder_field.setText(str(Path(chosen)))

    def _say_what_is_missing(self) -> None:
        missing = ""
        if not self.papers:
            missing = tr("Tick a file to write.")
        elif not self.folder.is_absolute():
            missing = tr("Choose a folder, or type its whole path.")
        self.missing.setText(missing)
        self.publish_button.setEnabled(not missing)

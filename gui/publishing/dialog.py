"""The one dialog from which a result goes out: warnings, the heading, the files and their folder."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QFileDialog, QGridLayout, QLineEdit, QWidget

from gui.publishing.columns_dialog import ColumnsDialog, disclosure
from gui.publishing.concern_list import ConcernList
from gui.publishing.concerns import Concern
from gui.publishing.letterhead_dialog import Export, LetterheadDialog
from gui.publishing.paper_ticks import PaperTicks
from gui.publishing.papers import Paper
from gui.state.preferences import Preferences
from gui.state.stationery import Stationery
from gui.widgets.labels import Label, ShortLabel, button, named
from gui.widgets.layouts import column, resize_within_screen, row
from gui.widgets.messages import run_dialog
from solver.allocation.result import Allocation
from solver.case.case import Case
from solver.case.table import tidy
from solver.report.topics.masthead import masthead
from solver.report.topics.result import headline
from solver.text.language import format_list, tr

_WIDTH, _MARGIN = 780, 18
_GAP, _TIGHT_GAP = 8, 4
_LOW_SCREEN = 600  # as 1366×768 is at 150%


class PublishDialog(QDialog):
    """Whoever takes its signals does the work, and accepts it once all is written."""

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
        self._gap = _TIGHT_GAP if self.screen().availableSize().height() < _LOW_SCREEN else _GAP
        self._grid = QGridLayout()
        self._add_heading(masthead(allocation).title)
        self._add_papers(papers)
        self._add_folder(folder)
        self._lay_out(headline(allocation))
        self.concerns.setVisible(bool(concerns))
        self._show_stationery()
        self._say_what_is_missing()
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
    def folder(self) -> Path:
        """Explorer's Copy as path puts quotes round it."""
        return Path(self.folder_field.text().strip().strip('"'))

    def _add_heading(self, default_title: str) -> None:
        self.title = QLineEdit(self._case.title, placeholderText=default_title)
        self.process_number = QLineEdit(self._case.process_number)
        self.letterhead = Label(wraps=True)
        self.letterhead_button = named(
            button(tr("Change…"), self._change_letterhead), tr("Change the letterhead")
        )
        self._add_section(tr("Heading"))
        self._add_line(tr("&Title"), self.title)
        self._add_line(tr("Process &number"), self.process_number)
        self._add_line(tr("&Letterhead"), self.letterhead, self.letterhead_button)

    def _add_papers(self, ticked: Sequence[Paper]) -> None:
        self.papers = PaperTicks(ticked, self._case.units_called.one, self._gap)
        self.papers.changed.connect(self._say_what_is_missing)
        self.disclosure = Label(disclosure(self._case), wraps=True, look="muted")
        self.columns_button = button(tr("Choose &columns ›"), self._choose_columns, "link")
        self._add_section(tr("Write"))
        for each in (row(self.papers), row((self.disclosure, 1), self.columns_button)):
            self._grid.addLayout(each, self._grid.rowCount(), 0, 1, -1)

    def _add_folder(self, folder: Path) -> None:
        self.folder_field = QLineEdit(str(folder))
        self.folder_field.textChanged.connect(self._say_what_is_missing)
        self.folder_button = named(button(tr("Change…"), self._choose_folder), tr("Change the folder"))
        self._add_line(tr("&Folder"), self.folder_field, self.folder_button)

    def _add_section(self, title: str) -> None:
        (label := Label(title, is_bold=True)).setContentsMargins(0, self._gap, 0, 0)
        self._grid.addWidget(label, self._grid.rowCount(), 0, 1, -1)

    def _add_line(self, name: str, *fields: QWidget) -> None:
        """The name's key leads to the first field that takes typing or a click."""
        label, line = Label(name, look="muted"), self._grid.rowCount()
        label.setBuddy(next(each for each in fields if not isinstance(each, Label)))
        self._grid.addWidget(label, line, 0)
        self._grid.addLayout(layout := row((fields[0], 1), *fields[1:]), line, 1)
        layout.setSpacing(_GAP)

    def _lay_out(self, result: str) -> None:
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
        foot.setSpacing(_GAP)
        foot.setContentsMargins(0, self._gap, 0, 0)
        self._grid.setHorizontalSpacing(_MARGIN)
        self._grid.setVerticalSpacing(self._gap)
        self._grid.setColumnStretch(1, 1)
        self.setLayout(layout := column(top, (self.concerns, 1), self._grid, foot))
        layout.setContentsMargins(_MARGIN, 2 * self._gap, _MARGIN, 2 * self._gap)
        layout.setSpacing(self._gap)
        self._layout = layout

    def _fit(self) -> None:
        """Only the warnings give way to a low screen."""
        self.ensurePolished()
        self._layout.invalidate()
        height = self._layout.totalMinimumHeightForWidth(_WIDTH)
        height += self.concerns.height_beyond_least(_WIDTH - 2 * _MARGIN)
        resize_within_screen(self, QSize(_WIDTH, height))

    def _follow(self, concern: Concern) -> None:
        self.followed = concern
        self.accept()

    def _change_letterhead(self) -> None:
        if run_dialog(dialog := LetterheadDialog(self.stationery, self._export, self)):
            self.stationery = Preferences().stationery = dialog.stationery
            self._show_stationery()

    def _show_stationery(self) -> None:
        letterhead = self.stationery.letterhead
        signing = format_list(each.name or each.role for each in letterhead.signatories)
        parts = (
            self.stationery.institution,
            letterhead.logo_name,
            signing and tr("signed by {names}", names=signing),
        )
        self.letterhead.setText(
            " · ".join(filter(None, parts)) or tr("No institution, logo or signatories yet")
        )
        self.papers.show_template(self.stationery.template)
        self._fit()

    def _choose_columns(self) -> None:
        if run_dialog(dialog := ColumnsDialog(self._case, self)):
            self._case = replace(self._case, published=dialog.picked)
            self.disclosure.setText(disclosure(self._case))
            self._fit()

    def _choose_folder(self) -> None:
        if chosen := QFileDialog.getExistingDirectory(self, tr("The folder to publish in"), str(self.folder)):
            self.folder_field.setText(str(Path(chosen)))

    def _say_what_is_missing(self) -> None:
        missing = ""
        if not self.papers.chosen:
            missing = tr("Tick a file to write.")
        elif not self.folder.is_absolute():
            missing = tr("Choose a folder, or type its whole path.")
        self.missing.setText(missing)
        self.publish_button.setEnabled(not missing)

"""Why one unit got what it got, and what it would have taken to get more."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QMenu

from gui.results.figure_dialog import TryFigureDialog
from gui.results.page import Page
from gui.shared.section_view import SectionView
from gui.shared.waiting import ProgressBar, duration_words
from gui.state.selection import Selection
from gui.state.worker import Worker, on_refusal
from gui.widgets.fields import Choice
from gui.widgets.labels import Label, button, menu_button
from gui.widgets.layouts import column, row, wrapped
from gui.widgets.messages import run_dialog
from solver.allocation.result import Allocation
from solver.evidence.reasons import Reasons
from solver.evidence.reruns import is_quick
from solver.evidence.rise import RUNS_FOR_A_RISE
from solver.report.content import Section
from solver.report.topics.proof.section import proof_section
from solver.report.topics.reasons import absence_sentence, unit_section
from solver.report.topics.rise import rise_section
from solver.report.topics.targets import targets_section
from solver.text.language import tr


class UnitPage(Page):
    statement_requested = Signal(str)
    proof_requested = Signal(str)

    def __init__(self, selection: Selection) -> None:
        self._selection = selection
        self.unit, self.reason = Choice(tr("Unit")), Label(wraps=True)
        self.section, self.proof, self.rise = SectionView(), SectionView(is_working=True), Label(wraps=True)
        self.unit.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.unit.setMinimumContentsLength(20)
        self.try_button, self.export_menu = button(tr("Try a figure…"), self._try_a_figure), QMenu()
        self.export_button = menu_button(tr("Export"), self.export_menu)
        self.export_menu.addAction(
            tr("Its statement, as a PDF…"), lambda: self.statement_requested.emit(self.unit.value)
        )
        self.export_menu.addAction(
            tr("Its proof for every round, as a workbook…"),
            lambda: self.proof_requested.emit(self.unit.value),
        )
        self.targets, self._targets_title = SectionView(is_working=True), Label(is_bold=True)
        self.find_button = button(tr("Find it"), self._find_rise)
        finding = row(self.find_button, None)
        body = column(
            self.reason,
            Label(tr("Proof"), is_bold=True),
            self.proof,
            Label(tr("What it would have taken"), is_bold=True),
            self.rise,
            finding,
            self.section,
            self._targets_title,
            (self.targets, 1),
        )
        super().__init__(wrapped(body), row(self.unit, self.try_button, self.export_button, None))
        self.export_menu.setParent(self, self.export_menu.windowFlags())
        self.finder, self.targets_worker = Worker(self), Worker(self)
        self._progress = wrapped(row(ProgressBar(self.finder), button(tr("Cancel"), self._offer_to_find)))
        finding.insertWidget(1, self._progress, 1)
        self.unit.chosen.connect(selection.select)
        selection.changed.connect(self.refresh)

    def refresh(self) -> None:
        self.finder.cancel()
        self.targets_worker.cancel()
        super().refresh()

    def present(self, allocation: Allocation) -> None:
        names = (*allocation.units, *allocation.absent)
        name = self._selection.unit if self._selection.unit in names else names[0]
        self.unit.offer(((each, each) for each in names), name)
        for each in (self.try_button, self.export_button):
            each.setEnabled(name not in allocation.absent)
        if name in allocation.absent:
            self.say(absence_sentence(allocation))
        else:
            self.compute(partial(_sections, allocation, allocation.units.index(name)), self._show)

    def _show(self, sections: tuple[Section, Section]) -> None:
        about, proof = sections
        self.reason.setText(" ".join(about.paragraphs))
        self.proof.show_section(proof)
        self.section.show_section(replace(about, paragraphs=()))
        self._find_targets()
        if self._allocation and is_quick(self._allocation):
            self._find_rise()
        else:
            self._offer_to_find()

    def _find_targets(self) -> None:
        """They come after the proof, which must not wait for them."""
        self._show_targets(Section(""))
        if allocation := self._allocation:
            work = partial(targets_section, allocation, allocation.units.index(self.unit.value))
            self.targets_worker.start(work, self._show_targets)

    def _show_targets(self, section: Section) -> None:
        self._targets_title.setText(section.title)
        self.targets.show_section(section)

    def _offer_to_find(self) -> None:
        self.finder.cancel()
        seconds = RUNS_FOR_A_RISE * self._allocation.run.seconds if self._allocation else 0
        self._say_of_rise(
            tr(
                "Finding it runs the whole case again, many times. That takes {time}.",
                time=duration_words(seconds),
            )
        )
        self.find_button.show()

    def _find_rise(self) -> None:
        if allocation := self._allocation:
            self.finder.start(
                partial(rise_section, allocation, allocation.units.index(self.unit.value)),
                lambda section: self._say_of_rise(" ".join(section.paragraphs)),
                on_refusal(lambda refusal: self._say_of_rise(refusal.summary(1))),
            )
            self._say_of_rise(tr("Working…"))
            self._progress.setVisible(not is_quick(allocation))

    def _say_of_rise(self, text: str) -> None:
        self.rise.setText(text)
        self.find_button.hide()
        self._progress.hide()

    def _try_a_figure(self) -> None:
        if self._allocation:
            run_dialog(TryFigureDialog(self._allocation, self.unit.value, self))


def _sections(allocation: Allocation, unit: int) -> tuple[Section, Section]:
    proof = proof_section(allocation, Reasons(allocation), unit)
    return unit_section(allocation, unit), proof or Section(tr("Proof"), [tr("It was scored in no round.")])

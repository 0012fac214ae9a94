"""Whether slightly different figures, or another choice, would have given the same result."""

from dataclasses import replace
from functools import partial

from gui.results.page import Page
from gui.shared.section_view import SectionView
from gui.shared.waiting import ProgressBar, duration_words
from gui.state.document import Document
from gui.state.study import Study
from gui.widgets.fields import NumberField
from gui.widgets.labels import Label, button
from gui.widgets.layouts import column, row, wrapped
from gui.widgets.switch import Switch
from solver.allocation.result import Allocation
from solver.case.options import Trials
from solver.evidence.firmness import FirmnessStudy
from solver.evidence.reruns import expected_seconds
from solver.limits import MAX_TRIALS
from solver.report.content import Section
from solver.report.topics import firmness as topic
from solver.text.language import format_number, tr, trn

CHART, POSTS, CHOICES, RANGES = range(4)


class FirmnessPage(Page):
    def __init__(self, document: Document, study: Study) -> None:
        self._document, self._study = document, study
        self.section = SectionView(document.selection)
        self.view = Switch([tr("Chart"), tr("Table"), tr("Choices"), tr("Ranges")])
        self.percent = NumberField(tr("How far off the figures may be, in percent"), 100)
        self.trials = NumberField(tr("Number of trials"), MAX_TRIALS, is_whole=True)
        self.start_button = button(tr("Study it"), study.start, "main")
        self.cancel_button = button(tr("Cancel"), study.cancel)
        self.stop_button = button(tr("Stop"), self._stop_here)
        self.progress = wrapped(row(ProgressBar(study.worker), self.stop_button, self.cancel_button))
        settings = row(
            Label("±"), self.percent, Label("%"), self.trials, Label(tr("trials")), None, self.view
        )
        super().__init__(self.section, column(settings, row(self.start_button, (self.progress, 1), None)))
        self.percent.entered.connect(lambda value: self._set(replace(document.case.trials, percent=value)))
        self.trials.entered.connect(
            lambda value: self._set(replace(document.case.trials, count=max(1, int(value))))
        )
        self.section.asked_why.connect(self.asked_why)
        self.view.switched.connect(self.refresh)
        study.changed.connect(self.refresh)
        study.advanced.connect(self._follow_trials)

    def present(self, allocation: Allocation) -> None:
        study, trials = self._study, self._document.case.trials
        found = study.found or study.so_far
        self.percent.show_value(trials.percent)
        self.trials.show_value(trials.count)
        self.progress.setVisible(study.is_under_way)
        self._offer_to_stop()
        self.start_button.setVisible(not found and not study.is_under_way)
        if self.view.place == RANGES:
            self.compute(partial(topic.ranges_section, allocation), self.section.show_section)
        elif found:
            self.compute(partial(_section, allocation, found, self.view.place), self.section.show_section)
        elif study.is_under_way:
            self.say(tr("Running the case again with slightly different figures…"))
        else:
            time = duration_words(expected_seconds(allocation, trials.count))
            self.say(
                tr(
                    "The study runs the whole case {count} times. That takes {time}; you can work meanwhile.",
                    count=format_number(trials.count),
                    time=time,
                )
            )

    def _follow_trials(self) -> None:
        allocation, found = self._allocation, self._study.so_far
        if not (allocation and found and self.section.isVisible()):
            self.refresh()
        elif self.view.place != RANGES and not self.worker.is_busy:  # with no "Working…" in between
            self.worker.start(
                partial(_section, allocation, found, self.view.place), self.section.show_section
            )
        self._offer_to_stop()

    def _offer_to_stop(self) -> None:
        self.stop_button.setVisible(bool(found := self._study.so_far))
        if found:
            self.stop_button.setText(trn("Stop at {n} trial", "Stop at {n} trials", found.trials.count))

    def _stop_here(self) -> None:
        if trials := self._study.settle_for_so_far():
            self._set(trials)

    def _set(self, trials: Trials) -> None:
        self._document.edit(replace(self._document.case, trials=trials))


def _section(allocation: Allocation, found: FirmnessStudy, view: int) -> Section:
    title, sentence = tr("How firm?"), topic.firmness_sentence(allocation, found)
    if is_under_way := found.trials != allocation.case.trials:
        counts = {
            "done": format_number(found.trials.count),
            "all": format_number(allocation.case.trials.count),
        }
        sentence = tr("So far, after {done} of {all} trials:", **counts) + " " + sentence
    if view == CHOICES:  # as text, for a table would cut these long lines
        lines = (
            f"\n{choice}\n→ {moves}" for choice, moves in topic.variations_listing(allocation, found).rows
        )
        return Section(title, [tr("The case was run again with each of these. Nothing was changed."), *lines])
    paragraphs = [sentence, *topic.method_sentences(found)]
    if is_under_way and view == CHART:  # each picture would be out of date before it was drawn
        paragraphs.append(tr("The chart is drawn when the study ends."))
    if is_under_way or view == POSTS:
        return Section(title, paragraphs, [topic.chances_listing(allocation, found)])
    return Section(title, paragraphs, chart=topic.chances_chart(allocation, found))

"""Runs steps with a person at hand, who settles what they would otherwise have to guess."""

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import partial
from typing import Protocol

from PySide6.QtWidgets import QMessageBox, QWidget

from gui.figures.asking import records_for
from gui.figures.pairing import with_source_paired
from gui.shared.waiting import wait_for
from gui.steps.pairing_dialog import with_names_paired
from gui.steps.rows_dialog import rows_chosen
from gui.widgets.labels import without_mnemonic
from gui.widgets.messages import ask
from solver.case.steps import Stage, Step, StepQuestion, Steps
from solver.case.table import Table
from solver.progress import Cancelled
from solver.reading.lists.records import Records
from solver.reading.preparing.join import Join
from solver.reading.preparing.periods import repeated_names_question
from solver.reading.preparing.replay import PreparedCase
from solver.reading.preparing.summed_periods import summed_periods_question
from solver.reading.takes.source import ListFile, ListNeeded, RecordSource
from solver.reading.takes.taking import UnitsWithoutRows, identified, taken
from solver.text.language import tr


class Build(Protocol):
    def __call__(self, *, raw: Table, steps: Steps) -> PreparedCase: ...


def settled(
    parent: QWidget,
    raw: Table,
    steps: Steps,
    build: Build,
    lists: dict[ListFile, Records] | None = None,
    *,
    current: Steps | None = None,
    reviewed: Join | None = None,
    accepted_sums: Collection[str] = (),
) -> PreparedCase:
    """Raises `Cancelled` if the user backs out. Rows as in the `current` steps raise no question.

    Whatever is read is added to `lists`, which afterwards holds the records under the case's own files too.
    """
    work = _Settling(parent, raw, build, {} if lists is None else lists, accepted_sums)
    if current and steps.for_units == current.for_units:
        before = current if current.of(RecordSource) else current.for_units
        work.answered.update(each.problem for each in work.built(before).questions)
    later = [step for step in steps.at(Stage.ADD_COLUMNS) if not _lists_units(step)]
    # The units first, so that no one pairs a name that is then left out or told apart.
    found, units = work.asking(steps.without(*later))
    if later:
        found, _ = work.asking(with_names_paired(parent, work.raw, units.adding(*later), reviewed))
    return found._replace(notices=tuple(dict.fromkeys((*work.notices, *found.notices))))


def _lists_units(step: Step) -> bool:
    return isinstance(step, RecordSource) and step.lists_units


@dataclass
class _Settling:
    parent: QWidget
    raw: Table
    build: Build
    lists: dict[ListFile, Records]
    accepted_sums: Collection[str]
    answered: set[str] = field(default_factory=set)
    notices: list[str] = field(default_factory=list)

    def asking(self, steps: Steps) -> tuple[PreparedCase, Steps]:
        found = self.built(steps := self.with_figures(steps))
        while question := next((each for each in found.questions if each.problem not in self.answered), None):
            self.answered.add(question.problem)
            if (changed := self._answer(question, steps)) != steps:
                found = self.built(steps := self.with_figures(changed))
        return found, steps

    def built(self, steps: Steps) -> PreparedCase:
        work = partial(_with_all_questions, self.build, self.raw, steps, self.accepted_sums)
        return wait_for(self.parent, tr("Preparing the table…"), work)

    def with_figures(self, steps: Steps) -> Steps:
        """Goes source by source, so that a question about one does not waste the work on those before."""
        done, additions = steps.for_units, steps.at(Stage.ADD_COLUMNS)
        for step in additions:
            done = done.adding(step)
            if isinstance(step, RecordSource):
                done = self._with_last_taken(done)
        return done if steps.of(RecordSource) else steps

    def _with_last_taken(self, steps: Steps) -> Steps:
        while True:
            source, work = steps.of(RecordSource)[-1], partial(taken, self.raw, steps, self.lists)
            try:
                self.raw, steps, notices = wait_for(self.parent, tr("Taking the figures…"), work)
            except ListNeeded as needed:
                if needed.wanted in self.lists:
                    raise
                records_for(self.parent, needed.wanted, source, self.lists)
            except UnitsWithoutRows as lacking:
                steps = with_source_paired(self.parent, lacking.source, self.raw, steps, self.lists)
            else:
                self.notices += notices
                self.lists |= {identified(file, records): records for file, records in self.lists.items()}
                return steps

    def _answer(self, question: StepQuestion, steps: Steps) -> Steps:
        labels = [without_mnemonic(each.label) for each in question.options]
        answer = ask(self.parent, question.problem, "", [*labels, tr("Cancel")], QMessageBox.Icon.Question)
        if answer == len(labels):
            raise Cancelled
        more = question.options[answer].steps
        return rows_chosen(self.parent, self.raw, steps) if more is None else steps.merged(more)


def _with_all_questions(
    build: Build, raw: Table, steps: Steps, accepted_sums: Collection[str]
) -> PreparedCase:
    found = build(raw=raw, steps=steps)
    about_the_case = (
        repeated_names_question(found.case.table),
        summed_periods_question(found.case, accepted_sums),
    )
    return found._replace(questions=(*filter(None, about_the_case), *found.questions))

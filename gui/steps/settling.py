"""Runs steps with a person at hand, who settles what they would otherwise have to guess."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMessageBox, QWidget

from gui.shared.waiting import wait_for
from gui.steps.pairing_dialog import with_names_paired
from gui.steps.rows_dialog import rows_chosen
from gui.widgets.labels import without_mnemonic
from gui.widgets.messages import ask
from solver.case.steps import Stage, StepQuestion, Steps
from solver.case.table import Table
from solver.progress import Cancelled
from solver.reading.preparing.join import Join
from solver.reading.preparing.periods import repeated_names_question
from solver.reading.preparing.replay import PreparedCase
from solver.reading.preparing.summed_periods import summed_periods_question
from solver.text.language import tr

Build = Callable[[Steps], PreparedCase]


def settled(
    parent: QWidget,
    raw: Table,
    steps: Steps,
    build: Build,
    current: Steps | None = None,
    reviewed: Join | None = None,
) -> PreparedCase:
    """Raises `Cancelled` if the user backs out. Rows as in the `current` steps raise no question."""
    additions, rows = steps.at(Stage.ADD_COLUMNS), steps.for_units
    answered: set[str] = set()
    if current and rows == current.for_units:
        answered.update(each.problem for each in _run(parent, build, rows).questions)
    # The units first, so that no one pairs a name that is then left out or told apart.
    found, rows = _asking(parent, raw, build, rows, answered)
    if not additions:
        return found
    paired = with_names_paired(parent, raw, rows.adding(*additions), reviewed)
    return _asking(parent, raw, build, paired, answered)[0]


def _asking(
    parent: QWidget, raw: Table, build: Build, steps: Steps, answered: set[str]
) -> tuple[PreparedCase, Steps]:
    found = _run(parent, build, steps)
    while question := next((each for each in found.questions if each.problem not in answered), None):
        answered.add(question.problem)
        if (changed := _answer(parent, question, raw, steps)) != steps:
            found, steps = _run(parent, build, changed), changed
    return found, steps


def _run(parent: QWidget, build: Build, steps: Steps) -> PreparedCase:
    return wait_for(parent, tr("Preparing the table…"), partial(_with_all_questions, build, steps))


def _with_all_questions(build: Build, steps: Steps) -> PreparedCase:
    found = build(steps)
    about_the_case = repeated_names_question(found.case.table), summed_periods_question(found.case)
    return found._replace(questions=(*filter(None, about_the_case), *found.questions))


def _answer(parent: QWidget, question: StepQuestion, raw: Table, steps: Steps) -> Steps:
    labels = [without_mnemonic(each.label) for each in question.options]
    answer = ask(parent, question.problem, "", [*labels, tr("Cancel")], QMessageBox.Icon.Question)
    if answer == len(labels):
        raise Cancelled
    more = question.options[answer].steps
    return rows_chosen(parent, raw, steps) if more is None else steps.merged(more)

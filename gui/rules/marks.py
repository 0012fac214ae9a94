"""What is said about a rule that needs attention."""

from dataclasses import replace
from typing import NamedTuple

from gui.rules.form import RuleForm
from gui.widgets.notices import Tone
from solver.errors import Fault
from solver.text.language import tr


class Mark(NamedTuple):
    tone: Tone
    word: str  # beside the rule
    summary: str  # over the list
    detail: str  # on the mark


def mark_for(form: RuleForm, fault: Fault | None) -> Mark | None:
    if not form.rule:
        text = tr("An unfinished rule has no effect.")
        remedy = tr("Fill in its blanks; until then it is not saved.")
        return Mark(Tone.NOTE, tr("Unfinished"), text, f"{text} {remedy}")
    if not fault:
        return None
    if len(fault.restrictions) > 1:
        return Mark(Tone.PROBLEM, tr("Conflict"), tr("The marked rules cannot hold together."), str(fault))
    summary = replace(fault, problem=fault.problem.rstrip(":.") + ".", restrictions=())
    return Mark(Tone.PROBLEM, tr("Problem"), str(summary), str(fault))

"""Whether a check holds, fails, or lies within what a spreadsheet's rounding could turn either way."""

import math
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from solver.report.content import FAILURE_MARK
from solver.report.formulas import formula, literal, number
from solver.report.rounding import Estimate
from solver.text.language import tr


class Verdict(Enum):
    HOLDS = auto()
    BEYOND_DIGITS = auto()
    FAULTY = auto()

    @property
    def text(self) -> str:
        if self is Verdict.HOLDS:
            return "✓ " + tr("Holds")
        if self is Verdict.BEYOND_DIGITS:
            return tr("Not confirmed here: it needs more than a spreadsheet's 15 digits")
        return f"{FAILURE_MARK} " + tr("FAILS as the program wrote it")


class Condition(NamedTuple):
    text: str  # as a formula; empty if it reads no cell
    room: Estimate  # by how much it holds as the workbook is written; negative if it does not


def given(text: str, is_met: bool = True) -> Condition:
    """Makes a condition that rounding cannot turn."""
    return Condition(text, Estimate(0.0 if is_met else -1.0))


def at_most(text: str, estimate: Estimate, limit: float) -> Condition:
    limit = two_digits(limit)
    return Condition(f"{text}<={number(limit)}", Estimate(limit - estimate.value, estimate.error))


def two_digits(limit: float) -> float:
    return float(f"{limit:.1e}")


def judge(conditions: Sequence[Condition]) -> Verdict:
    """The digits are blamed only if they can account for every condition that is not safely met."""
    unsafe = [room for _, room in conditions if not room.value >= room.error or room.error == math.inf]
    if not unsafe:
        return Verdict.HOLDS
    is_rounding = all(abs(room.value) <= room.error for room in unsafe)
    return Verdict.BEYOND_DIGITS if is_rounding else Verdict.FAULTY


def check(conditions: Sequence[Condition]) -> str:
    """Makes the cell of a verdict. One that holds is live, and fails once a figure is altered."""
    if (verdict := judge(conditions)) is not Verdict.HOLDS:
        return verdict.text
    test = ",".join(each.text for each in conditions if each.text)
    holds, fails = literal(verdict.text), literal(f"{FAILURE_MARK} " + tr("FAILS"))
    return formula(f"IFERROR(IF(AND({test}),{holds},{fails}),{fails})", verdict.text)


def all_hold(cells: str, count: int) -> str:
    return f"COUNTIF({cells},{literal(Verdict.HOLDS.text)})={count}"

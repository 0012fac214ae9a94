"""What the proofs' sheets have in common."""

import math
from collections.abc import Iterable

from solver.allocation.result import Allocation
from solver.dea.efficiency import TOLERANCE
from solver.dea.model import Model, restriction_rows
from solver.evidence.proofs import Proof
from solver.report.content import FAILURE_MARK, Heading, Style, Value
from solver.report.formulas import every_row, formula, literal, number, this_row
from solver.report.topics.decisions import round_name
from solver.report.topics.proof.words import proof_words
from solver.report.topics.units import unit_heading
from solver.text.language import tr

# A condition as a formula, and whether it holds.
Condition = tuple[str, bool]

LOAD, CANDIDATES_LOAD, RECOMPUTED, CHECK, FIRST_WORKING = 2, 3, 4, 5, 7  # columns
# The part of a sum's terms by which rounding may put it out.
ROUNDING = 1e-7
_AGREEMENT = 1e-6
# The program's own margin, and a little for rounding: outward for a candidate, inward for any other.
_WITHIN, _BEYOND = 1.1 * TOLERANCE, 0.9 * TOLERANCE


def holds() -> str:
    return "✓ " + tr("Holds")


def beyond_a_spreadsheet() -> str:
    return tr("Not confirmed here: it needs more than a spreadsheet's 15 digits")


def check(conditions: Iterable[str]) -> str | float:
    """For conditions that hold as the workbook is written."""
    fails = literal(f"{FAILURE_MARK} " + tr("FAILS"))
    return formula(f"IFERROR(IF(AND({','.join(conditions)}),{literal(holds())},{fails}),{fails})", holds())


def verdict(checks: list[Value], figures_unaltered: str) -> str:
    """A line above the listing."""
    live, good = checks.count(holds()), "✓ " + tr("Every proof on this sheet holds.")
    if live < len(checks):
        good = tr(
            "{count} of {total} proofs hold. The others cannot be confirmed by formulas.",
            count=live,
            total=len(checks),
        )
    bad = f"{FAILURE_MARK} " + tr(
        "A proof FAILS: a figure has been altered. See the column Check, here and in Figures."
    )
    test = f"AND(COUNTIF({every_row(CHECK)},{literal(holds())})={live},{figures_unaltered})"
    made = formula(f"IF({test},{literal(good)},{literal(bad)})", good)
    assert isinstance(made, str)
    return made


def quotient(above: float, below: float) -> float:
    return above / below if below else math.inf


def opening_headings(allocation: Allocation, recomputed: str) -> list[Heading]:
    return [
        unit_heading(allocation),
        Heading(tr("Round")),
        Heading(tr("Load"), Style.SCORE),
        Heading(tr("The candidates' load"), Style.SCORE),
        Heading(recomputed, Style.SCORE),
        Heading(tr("Check"), Style.CHECK),
        Heading(tr("In words")),
    ]


def opening_cells(proof: Proof, recomputed: str, value: float, conditions: list[Condition]) -> list[Value]:
    """`recomputed` must give the stated load, and fall on the stated side of the candidates'."""
    score, top, own = proof.certificate.score, proof.played.top_score, this_row(RECOMPUTED)
    gap, gap_text = abs(value - top), f"ABS({own}-{this_row(CANDIDATES_LOAD)})"
    if proof.is_candidate:
        side = f"{gap_text}<={number(_WITHIN)}", gap <= _WITHIN
    elif proof.played.is_withdrawal:
        side = f"{own}-{this_row(CANDIDATES_LOAD)}>{number(_BEYOND)}", value - top > _BEYOND
    else:
        side = f"{this_row(CANDIDATES_LOAD)}-{own}>{number(_BEYOND)}", top - value > _BEYOND
    agrees = f"ABS({own}-{this_row(LOAD)})<{number(_AGREEMENT)}", abs(value - score) < _AGREEMENT
    conditions = [agrees, side, *conditions]
    # Where terms cancel to their last digits, a failure would speak of an alteration that never was.
    live: list[Value] = [None, beyond_a_spreadsheet()]
    if all(truth for _, truth in conditions):
        live = [formula(recomputed, value), check(text for text, _ in conditions)]
    return [
        proof.programme.model.units[proof.unit],
        round_name(proof.played),
        score,
        top,
        *live,
        proof_words(proof),
    ]


def rule_names(model: Model) -> list[str]:
    """For each row of `restrictions_on`."""
    rows = [
        (str(each), restriction_rows([each], model.columns, model.input_count)) for each in model.restrictions
    ]
    return [name for name, each in rows for _ in each.weights] + [
        name for name, each in rows for _ in each.shares
    ]


def slack(value: float) -> str:
    return f"{value:.1E}"

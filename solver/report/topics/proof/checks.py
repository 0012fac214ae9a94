"""What the proofs' sheets have in common."""

import math

from solver.allocation.result import Allocation
from solver.dea.certificates import restrictions_by_row
from solver.dea.efficiency import TOLERANCE
from solver.dea.model import Model
from solver.evidence.proofs import Proof
from solver.report.content import FAILURE_MARK, Heading, Style, Value
from solver.report.formulas import every_row, formula, literal, steady_formula, this_row
from solver.report.rounding import Estimate, as_stored
from solver.report.topics.decisions import round_name
from solver.report.topics.proof.verdicts import Condition, Verdict, all_hold, at_most, check, judge
from solver.report.topics.proof.words import proof_words
from solver.report.topics.units import unit_heading
from solver.text.figures import format_figure
from solver.text.language import tr

LOAD, CANDIDATES_LOAD, RECOMPUTED, CHECK, FIRST_WORKING = 2, 3, 4, 5, 7  # columns
# The part of a sum's terms by which rounding may put it out.
ROUNDING = 1e-7
_AGREEMENT = 1e-6
# The program's own margin, and a little for rounding: outward for a candidate, inward for any other.
_WITHIN, _BEYOND = 1.1 * TOLERANCE, 0.9 * TOLERANCE


def summary_line(checks: list[Value], figures_unaltered: str) -> str:
    if faults := checks.count(Verdict.FAULTY.text):
        return formula(literal(text := _fault_line(faults, len(checks))), text)  # only a formula turns red
    live, good = checks.count(Verdict.HOLDS.text), "✓ " + tr("Every proof on this sheet holds.")
    if live < len(checks):
        good = tr(
            "{count} of {total} proofs hold. The others cannot be confirmed by formulas.",
            count=live,
            total=len(checks),
        )
    bad = f"{FAILURE_MARK} " + tr(
        "A proof FAILS: a figure has been altered. See the column Check, here and in the sheets of figures."
    )
    test = f"AND({all_hold(every_row(CHECK), live)},{figures_unaltered})"
    return formula(f"IF({test},{literal(good)},{literal(bad)})", good)


def _fault_line(count: int, total: int) -> str:
    return f"{FAILURE_MARK} " + tr(
        "Proofs that FAIL as the program wrote them: {count} of {total}. That is a fault in the program. Do "
        "not rely on this result, and report the fault.",
        count=count,
        total=total,
    )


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


def opening_cells(proof: Proof, recomputed: str, load: Estimate, conditions: list[Condition]) -> list[Value]:
    """`recomputed` must give the stated load, and fall on the stated side of the candidates'."""
    score, top = proof.certificate.score, proof.round.top_score
    own, stated, needed = this_row(RECOMPUTED), this_row(LOAD), this_row(CANDIDATES_LOAD)
    lead = load - as_stored(top)
    if proof.is_candidate:
        side = at_most(f"ABS({own}-{needed})", abs(lead), _WITHIN)
    elif proof.round.is_withdrawal:
        side = at_most(f"{needed}-{own}", -lead, -_BEYOND)
    else:
        side = at_most(f"{own}-{needed}", lead, -_BEYOND)
    agrees = at_most(f"ABS({own}-{stated})", abs(load - as_stored(score)), _AGREEMENT * max(1, abs(score)))
    conditions = [agrees, side, *conditions]
    is_shown = judge(conditions) is not Verdict.BEYOND_DIGITS and math.isfinite(load.value)
    return [
        proof.programme.model.units[proof.unit],
        round_name(proof.round),
        score,
        top,
        steady_formula(recomputed, load) if is_shown else None,
        check(conditions),
        proof_words(proof),
    ]


def rule_names(model: Model) -> list[str]:
    """Gives a name for each row of `restrictions_on`."""
    return list(map(str, restrictions_by_row(model)))


def divisor_labels(model: Model) -> list[str]:
    """A weight means nothing without the divisor of its column."""
    return [f"÷ {format_figure(each)}" for each in model.divisors.tolist()]

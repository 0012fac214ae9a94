"""The proofs' sheets of a workbook."""

from collections.abc import Sequence

from solver.allocation.result import Allocation
from solver.evidence.proofs import MOST_PROOFS, Proof, proofs_of, proofs_of_all, proves_every_round
from solver.report.content import Section
from solver.report.topics.proof.by_mix import mixes_listing
from solver.report.topics.proof.by_weights import weights_listing
from solver.report.topics.proof.checks import CHECK, summary_line
from solver.report.topics.proof.figures import FiguresSheet
from solver.text.language import format_number, tr


def proof_sections(allocation: Allocation) -> list[Section]:
    limit = tr(
        "Units times rounds pass {most}, so only each unit's closest round is here, with at most one "
        "withdrawal. The program exports any one unit's proof for every round.",
        most=format_number(MOST_PROOFS),
    )
    return _sections(allocation, proofs_of_all(allocation), [] if proves_every_round(allocation) else [limit])


def unit_proof_sections(allocation: Allocation, unit: int) -> list[Section]:
    return _sections(allocation, proofs_of(allocation, unit), [])


def _sections(allocation: Allocation, proofs: Sequence[Proof], notes: list[str]) -> list[Section]:
    by_mix, by_weights = ([each for each in proofs if each.is_by_mix == side] for side in (True, False))
    figures, sections = FiguresSheet(allocation, [each.round for each in by_weights]), []
    on_mixes = tr(
        "Why a unit's load was no higher. Weights must keep every unit that was compared in the round within "
        "100%, and so also a mix of them. That mix, with the trades between columns that the rules imply, "
        "caps the unit's load."
    )
    on_weights = [
        tr(
            "Why a unit's load was no lower. These weights meet every rule for that unit, and keep within "
            "100% every unit that was compared in the round. Each row says which those were."
        )
    ]
    if not all(figures.everyone(each.round) for each in by_weights):
        on_weights.append(
            tr("For reasons of size, some rounds' trial on the units compared is a figure, not a formula.")
        )
    for title, paragraphs, some, make in (
        (tr("Proof"), [on_mixes], by_mix, mixes_listing),
        (tr("Proof (weights)"), on_weights, by_weights, weights_listing),
    ):
        if some:
            listing = make(allocation, some, figures)
            line = summary_line([row[CHECK] for row in listing.rows], figures.all_unaltered)
            sections.append(Section(title, [line, *paragraphs, *notes], [listing]))
    return [*sections, *figures.sections()] if sections else []

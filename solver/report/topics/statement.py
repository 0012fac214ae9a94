"""What one unit is told, on one page."""

from collections.abc import Iterator, Sequence

from solver.allocation.result import Allocation
from solver.evidence.reasons import Reasons
from solver.report.content import Section
from solver.report.topics.budget import spent_sentence
from solver.report.topics.proof.section import proof_sections_by_unit
from solver.report.topics.reasons import absence_sentence
from solver.report.topics.result import headline
from solver.report.topics.rise import outlook_sentences, outlooks
from solver.report.topics.unit_figures import UnitFigures
from solver.text.language import tr


def statements(allocation: Allocation, names: Sequence[str]) -> Iterator[list[Section]]:
    places, reasons = {name: unit for unit, name in enumerate(allocation.units)}, Reasons(allocation)
    units = [places[name] for name in names if name in places]
    found, proofs = outlooks(allocation, units), proof_sections_by_unit(allocation, reasons, units)
    figures = UnitFigures(allocation)
    for unit in map(places.get, names):
        if unit is None:
            yield [Section(tr("Result"), [absence_sentence(allocation)])]
            continue
        result, *reason = reasons.for_unit(unit).sentences
        proof = proofs.get(unit)
        opening = tr("{result} In all: {headline}.", result=result, headline=headline(allocation))
        paragraphs = f"{opening} {spent_sentence(allocation)}".strip(), " ".join(reason)
        taken = outlook_sentences(allocation, unit, found.get(unit))
        sections = (
            Section(tr("Result"), list(filter(None, paragraphs))),
            Section(tr("Its figures"), [_what_load_means()] if proof else [], [figures.listing(unit)]),
            proof,
            Section(tr("What it would have taken"), [" ".join(taken)]),
        )
        yield list(filter(None, sections))


def _what_load_means() -> str:
    return tr(
        "Load is workload for the resources at hand, under the weights that favour the unit most within the "
        "agreed rules. In each round, the most loaded units are the candidates."
    )

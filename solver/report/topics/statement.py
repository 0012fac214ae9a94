"""What one unit is told, on one page."""

from collections.abc import Generator, Sequence
from contextlib import closing

from solver.allocation.result import Allocation
from solver.evidence.reasons import Reasons
from solver.report.content import Section
from solver.report.topics.budget import spent_sentence
from solver.report.topics.proof.section import proof_sections_by_unit
from solver.report.topics.reasons import absence_sentence
from solver.report.topics.result import headline
from solver.report.topics.rise import Outlook, each_outlook, outlook_sentences
from solver.report.topics.unit_figures import UnitFigures
from solver.text.language import tr


def statements(allocation: Allocation, names: Sequence[str]) -> Generator[list[Section], None, None]:
    places, reasons = {name: unit for unit, name in enumerate(allocation.units)}, Reasons(allocation)
    units = [places[name] for name in names if name in places]
    figures, proofs = UnitFigures(allocation), proof_sections_by_unit(allocation, reasons, units)

    def statement(unit: int, outlook: Outlook | None) -> list[Section]:
        (result, *reason), proof = reasons.for_unit(unit).sentences, proofs.get(unit)
        opening = tr("{result} In all: {headline}.", result=result, headline=headline(allocation))
        paragraphs = f"{opening} {spent_sentence(allocation)}".strip(), " ".join(reason)
        sections = (
            Section(tr("Result"), list(filter(None, paragraphs))),
            Section(tr("Its figures"), [_what_load_means()] if proof else [], [figures.listing(unit)]),
            proof,
            Section(tr("What it would have taken"), [" ".join(outlook_sentences(allocation, unit, outlook))]),
        )
        return list(filter(None, sections))

    with closing(each_outlook(allocation, units)) as outlooks:
        for name in names:
            if name in places:
                yield statement(places[name], next(outlooks))
            else:
                yield [Section(tr("Result"), [absence_sentence(allocation)])]


def _what_load_means() -> str:
    return tr(
        "Load is workload for the resources at hand, under the weights that favour the unit most within the "
        "agreed rules. In each round, the most loaded units are the candidates."
    )

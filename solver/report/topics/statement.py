"""What one unit is told, on one page."""

from collections.abc import Iterator, Sequence

from solver.allocation.result import Allocation
from solver.evidence.proofs import decisive_rounds, proofs_of
from solver.evidence.reasons import Reasons
from solver.report.content import Heading, Listing, Section, Style, Value
from solver.report.topics.decisions import round_name
from solver.report.topics.proof.words import proof_words
from solver.report.topics.reasons import absence_sentence
from solver.report.topics.result import headline
from solver.report.topics.rise import outlook_sentences, outlooks
from solver.text.language import format_number, tr

_MOST_PROOFS = 8


def statements(allocation: Allocation, names: Sequence[str]) -> Iterator[list[Section]]:
    places, reasons = {name: unit for unit, name in enumerate(allocation.units)}, Reasons(allocation)
    found = outlooks(allocation, (places[name] for name in names if name in places))
    for unit in map(places.get, names):
        if unit is None:
            yield [Section(tr("Result"), [absence_sentence(allocation)])]
            continue
        result, *reason = reasons.for_unit(unit).sentences
        proof = proof_section(allocation, reasons, unit)
        opening = tr("{result} In all, {headline}.", result=result, headline=headline(allocation))
        yield [
            Section(tr("Result"), [opening]),
            Section(tr("Its figures"), listings=[_figures(allocation, unit)]),
            *([Section(tr("Reason"), [" ".join(reason), _what_load_means()])] if reason else []),
            *([proof] if proof.paragraphs else []),
            Section(
                tr("What it would have taken"), list(outlook_sentences(allocation, unit, found.get(unit)))
            ),
        ]


def _what_load_means() -> str:
    return tr(
        "Load is workload for the resources at hand, under the weights that favour the unit most within the "
        "agreed rules. In each round, the most loaded units are the candidates."
    )


def proof_section(allocation: Allocation, reasons: Reasons, unit: int) -> Section:
    """Every round is proved if they are few; otherwise only those that say most."""
    rounds, notes = allocation.run.all_rounds, []
    if len(rounds) > _MOST_PROOFS:
        note = tr(
            "Of {count} rounds, these say most. The office can export the proof for every one.",
            count=format_number(len(rounds)),
        )
        decisive = [*allocation.rounds_won.get(unit, [])[-1:], *decisive_rounds(allocation, reasons, unit)]
        rounds, notes = tuple(each for each in rounds if any(each is other for other in decisive)), [note]
    lines = [f"{round_name(each.round)}: {proof_words(each)}" for each in proofs_of(allocation, unit, rounds)]
    return Section(tr("Proof"), lines and [*lines, *notes])


def _figures(allocation: Allocation, unit: int) -> Listing:
    model = allocation.model
    headings = [
        Heading(""),
        Heading(model.units[unit], Style.NUMBER),
        Heading(tr("Mean of all"), Style.ROUNDED),
    ]
    rows: list[Sequence[Value]] = list(
        zip(model.columns, model.data[unit].tolist(), model.data.mean(axis=0).tolist(), strict=True)
    )
    return Listing(headings, rows)

"""The sections that reports are put together from."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from solver.allocation.result import Allocation
from solver.case.options import TOLERANCE
from solver.dea.glop import solver_version
from solver.errors import Refusal
from solver.evidence.comparison import compare
from solver.evidence.fingerprint import fingerprint
from solver.evidence.order import next_in_line, order_of_posts
from solver.evidence.reasons import Reasons
from solver.report import listings, sentences
from solver.report.content import Heading, Listing, Masthead, Section, Style, Value
from solver.text.language import format_date, format_list, format_number, tr
from solver.version import PROGRAM, VERSION

# Past this many scores, a report holds those of the first and last rounds alone.
MOST_UNIT_ROUNDS = 200_000
# Past this many rounds, they read better down the page than across; Excel also runs out of columns.
_MOST_ROUNDS_ACROSS = 500


def masthead(allocation: Allocation) -> Masthead:
    title = allocation.case.title or tr("Allocation of {posts}", posts=allocation.case.noun.many)
    warning = tr("Provisional: a tie awaits a decision") if allocation.pending_tie else ""
    return Masthead(title, date.today(), fingerprint(allocation), warning)


def stamp(head: Masthead) -> str:
    return tr("{date} · Fingerprint {code}", date=format_date(head.day), code=head.fingerprint)


def allocation_section(allocation: Allocation) -> Section:
    listing, chart = listings.allocation_listing(allocation), listings.posts_chart(allocation)
    return Section(tr("Allocation"), sentences.result_sentences(allocation), [listing], chart)


def rounds_section(allocation: Allocation, names_in_a_row: int) -> Section:
    paragraphs = []
    if fallbacks := [str(each.number) for each in allocation.rounds if not each.has_efficient_unit]:
        text = tr(
            "Rounds in which no unit scored 100%, and the highest score made the candidates: {rounds}.",
            rounds=format_list(fallbacks),
        )
        paragraphs.append(text)
    return Section(tr("Rounds"), paragraphs, [listings.awards_listing(allocation, names_in_a_row)])


def order_section(allocation: Allocation) -> Section:
    paragraphs = [tr("If the amount is cut, the last rows fall away first. Equals share a rank.")]
    try:
        waiting = next_in_line(allocation)
    except Refusal as refusal:  # a round that is not played must not hold up the result
        waiting = []
        paragraphs.append(tr("Who is next in line cannot be told. {reason}", reason=refusal))
    order = listings.order_listing(allocation, order_of_posts(allocation))
    following = listings.order_listing(allocation, waiting, tr("Next in line if the amount grows"))
    return Section(tr("Order"), paragraphs, [order, following] if waiting else [order])


def reasons_section(allocation: Allocation) -> Section:
    return Section(tr("Reasons"), listings=[listings.reasons_listing(allocation)])


def unit_section(allocation: Allocation, unit: int) -> Section:
    reasons = Reasons(allocation)
    section = Section(allocation.units[unit], reasons.for_unit(unit).sentences)
    if not allocation.rounds:
        return section
    headings = [Heading(tr("Round"), Style.NUMBER), Heading(tr("Score"), Style.SCORE)]
    history = Listing(headings, list(reasons.history(unit).items()))
    return replace(section, listings=[listings.parts_listing(reasons, unit), history])


def comparison_sections(allocation: Allocation) -> list[Section]:
    """None unless the case asks for a comparison."""
    if not allocation.case.alternatives:
        return []
    distributions = compare(allocation)
    tables = [listings.comparison_listing(allocation, distributions), listings.outcome_listing(distributions)]
    explanation = tr("A difference is what the other method gives, less what this allocation gives.")
    return [
        Section(
            tr("Comparison"),
            [explanation, comparison_note()],
            tables,
            listings.comparison_chart(allocation, distributions),
        )
    ]


def comparison_note() -> str:
    return tr("The higher the lowest and mean scores, the more evenly the workload is spread.")


def data_section(allocation: Allocation) -> Section:
    """The columns in use, beside each unit's score in the first round."""
    model = allocation.model
    headings = [listings.unit_heading(allocation), *(Heading(name, Style.NUMBER) for name in model.columns)]
    rows: list[list[Value]] = [
        [name, *values] for name, values in zip(model.units, model.data.tolist(), strict=True)
    ]
    if allocation.rounds:
        headings.append(Heading(tr("Score in round 1"), Style.SCORE))
        rows = [
            [*row, first[1]]
            for row, first in zip(rows, listings.scores_listing(allocation, [1]).rows, strict=True)
        ]
    return Section(tr("Data"), listings=[Listing(headings, rows)])


def decisions_section(allocation: Allocation) -> Section:
    paragraphs = list(sentences.decision_sentences(allocation))
    if not allocation.tie:
        return Section(tr("Decisions"), paragraphs)
    return Section(
        tr("Decisions"), [*paragraphs, super_efficiency_note()], [listings.tie_listing(allocation)]
    )


def super_efficiency_note() -> str:
    return tr(
        "Super-efficiency is a unit's score when it is compared with the others alone. "
        "It is advice only, and plays no part in the rules."
    )


def scores_section(allocation: Allocation) -> Section:
    numbers: Sequence[int] = range(1, len(allocation.rounds) + 1)
    paragraphs = [tr("Each unit's score as the round began. A blank means that it had reached its maximum.")]
    if len(numbers) * len(allocation.units) > MOST_UNIT_ROUNDS:
        numbers = [numbers[0], numbers[-1]]
        paragraphs.append(tr("The run is very large, so only the first and the last round are listed."))
    listing = listings.scores_listing(allocation, numbers)
    if len(numbers) > _MOST_ROUNDS_ACROSS:
        headings = [
            Heading(tr("Round"), Style.NUMBER),
            *(Heading(name, Style.SCORE) for name in allocation.units),
        ]
        listing = Listing(headings, list(zip(numbers, *(row[1:] for row in listing.rows), strict=True)))
    return Section(tr("Scores"), paragraphs, [listing])


def method_section(allocation: Allocation) -> Section:
    advice = (tr("Advice: {advice}", advice=each) for each in allocation.advice)
    return Section(tr("Method"), [*sentences.method_sentences(allocation), *advice])


def settings_section(allocation: Allocation, head: Masthead) -> Section:
    case, model = allocation.case, allocation.model
    source = case.table.source
    rows: list[tuple[str, Value]] = [
        (
            tr("Source"),
            tr("{file}, with any edits made in the program", file=source)
            if source
            else tr("Entered in the program"),
        ),
        (tr("Amount"), case.noun.count(case.amount)),
        (tr("Resource"), model.columns[0]),
        *((tr("Input"), name) for name in model.columns[1 : model.input_count]),
        *((tr("Output"), name) for name in model.output_names),
        *(
            (tr("Restriction") if r.enabled else tr("Restriction, switched off"), str(r))
            for r in case.restrictions
        ),
        (tr("Minimum"), sentences.limit_words(case.minimum)),
        (tr("Maximum"), sentences.limit_words(case.maximum)),
        (tr("Scaling"), sentences.choice_name(case.options.scaling)),
        (tr("Returns to scale"), sentences.choice_name(case.options.returns)),
        (tr("Orientation"), sentences.choice_name(case.options.orientation)),
        (tr("Tie basis"), sentences.choice_name(case.tie_basis)),
        (
            tr("Tolerance"),
            tr("A score within {tolerance} of 1 is efficient", tolerance=format_number(TOLERANCE, 7)),
        ),
        (tr("Program"), f"{PROGRAM} {VERSION} ({solver_version()})"),
        (tr("Date"), format_date(head.day)),
        (tr("Fingerprint"), head.fingerprint),
    ]
    listing = Listing([Heading(tr("Setting")), Heading(tr("Value"))], rows)
    return Section(tr("Settings"), method_section(allocation).paragraphs, [listing])

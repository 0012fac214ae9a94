"""Who gets what."""

from collections.abc import Iterator, Sequence

from solver.allocation.result import Allocation, AllocationStatus
from solver.report.content import Heading, Listing, Section, Value
from solver.report.topics.budget import spent_sentence
from solver.report.topics.decisions import lapse_notice, tie_status
from solver.report.topics.order import next_post_sentence
from solver.report.topics.units import change_figures, change_headings, posts_chart, unit_heading
from solver.text.language import format_list, format_number, tr, trn

# With more, the sentence would not fit on its line in the window.
_MOST_COLUMNS_NAMED = 5
# Only these have members. Any other resource, such as Beds or Teachers, takes the general wording.
_BODIES_OF_PEOPLE = ("staff", "personnel", "faculty")


def allocation_section(allocation: Allocation) -> Section:
    listing, chart = allocation_listing(allocation), posts_chart(allocation)
    return Section(tr("Allocation"), result_sentences(allocation), [listing], chart)


def result_sentences(allocation: Allocation) -> list[str]:
    return [
        headline(allocation) + ".",
        basis(allocation),
        *_summary(allocation),
        *filter(None, [tie_status(allocation), lapse_notice(allocation), allocation.warning]),
    ]


def headline(allocation: Allocation) -> str:
    case, given, taken = allocation.case, sum(allocation.posts), sum(allocation.withdrawn)
    values = {
        "posts": case.noun.count(given),
        "taken": case.noun.count(taken),
        "winners": format_number(sum(map(bool, allocation.posts))),
        "givers": format_number(sum(map(bool, allocation.withdrawn))),
        "units": case.units_called.count(len(allocation.units)),
    }
    if taken and given:
        gains, losses = (format_number(sum(sign * net > 0 for net in allocation.net)) for sign in (1, -1))
        return tr(
            "{taken} taken, {given} handed out. Gaining: {gains}; losing: {losses}",
            given=format_number(given),
            gains=gains,
            losses=losses,
            **values,
        )
    if taken:
        return trn(
            "{taken} is taken from {givers} of {units}",
            "{taken} are taken from {givers} of {units}",
            taken,
            **values,
        )
    if given:
        return trn(
            "{posts} goes to {winners} of {units}", "{posts} go to {winners} of {units}", given, **values
        )
    return tr("Nothing is handed out yet") if allocation.pending_tie else tr("Nothing is handed out")


def basis(allocation: Allocation) -> str:
    """Says what the result was reckoned from, in the user's own names for the columns."""
    model = allocation.model
    names = list(map(_in_a_sentence, model.columns))
    inputs, outputs = names[: model.input_count], format_list(names[model.input_count :], _MOST_COLUMNS_NAMED)
    if (
        len(inputs) == 1
        and inputs[0].casefold().endswith(_BODIES_OF_PEOPLE)
        and not model.has_variable_returns
    ):
        return tr("By {outputs} for each member of {inputs}.", outputs=outputs, inputs=inputs[0])
    return tr(
        "By {outputs}, relative to {inputs}.",
        outputs=outputs,
        inputs=format_list(inputs, _MOST_COLUMNS_NAMED),
    )


def _in_a_sentence(name: str) -> str:
    """An opening capital goes, unless the name is a code such as Y1, or has capitals of its own."""
    is_plain = name[1:2].islower() and name[1:].islower()
    return name.lower() if is_plain else name


def leftover_sentence(allocation: Allocation) -> str:
    setup = allocation.run.setup
    if allocation.status is not AllocationStatus.LEFTOVER:
        is_full = (
            setup.budget and not allocation.pending_tie and (allocation.run.posts >= setup.maximum).all()
        )
        return tr("Every unit is at its maximum.") if is_full else ""
    left = allocation.case.noun.count(allocation.remaining)
    return tr("Left over, as every unit is at its maximum: {posts}.", posts=left)


def _summary(allocation: Allocation) -> Iterator[str]:
    case = allocation.case
    if allocation.withdrawals:
        yield trn(
            "Taken away: {given} of {amount}, in {n} withdrawal.",
            "Taken away: {given} of {amount}, in {n} withdrawals.",
            len(allocation.withdrawals),
            given=format_number(sum(allocation.withdrawn)),
            amount=case.noun.count(case.rules.to_withdraw),
        )
    if handed_out := _handed_out(allocation):
        yield handed_out
    if leftover := leftover_sentence(allocation):
        yield leftover
    if allocation.run.setup.budget:
        yield from filter(None, [spent_sentence(allocation), next_post_sentence(allocation)])
    if allocation.absent:
        yield tr("Not taking part: {units}.", units=case.units_called.count(len(allocation.absent)))


def _handed_out(allocation: Allocation) -> str:
    """A budget with no amount has no number to fall short of, and its own sentence tells the rest."""
    case, given, rounds = allocation.case, sum(allocation.posts), len(allocation.rounds)
    if case.rules.stops_by_budget_alone:
        if not given:
            return ""
        posts = case.noun.count(given)
        return trn(
            "Handed out: {posts}, in {n} round.", "Handed out: {posts}, in {n} rounds.", rounds, posts=posts
        )
    if allocation.withdrawals and not case.rules.amount:
        return ""
    return trn(
        "Handed out: {given} of {amount}, in {n} round.",
        "Handed out: {given} of {amount}, in {n} rounds.",
        rounds,
        given=format_number(given),
        amount=case.noun.count(case.rules.amount),
    )


def allocation_listing(allocation: Allocation) -> Listing:
    setup, everyone = allocation.run.setup, range(len(allocation.units))
    grouped = [Heading(allocation.case.rules.group_column or "")] if setup.groups else []
    headings = [unit_heading(allocation), *change_headings(allocation), *grouped, Heading(tr("Note"))]
    at_maximum = tr("At its maximum")
    notes = {
        unit: at_maximum for unit, most in enumerate(setup.maximum.tolist()) if allocation.posts[unit] >= most
    }
    notes |= {unit: allocation.describe(outcome) for unit, outcome in allocation.tie_outcomes.items()}
    rows: list[Sequence[Value]] = [
        (name, *change_figures(allocation, [unit]), *setup.groups[unit : unit + 1], notes.get(unit))
        for unit, name in enumerate(allocation.units)
    ]
    nothing = [None, *change_figures(allocation, [])[1:-1], None, *[None] * len(grouped)]
    rows += ((name, *nothing, tr("Not taking part")) for name in allocation.absent)
    totals = change_figures(allocation, everyone)
    return Listing(headings, [*rows, (tr("Total"), *totals, *[None] * (1 + len(grouped)))], has_total=True)

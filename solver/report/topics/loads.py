"""Why a unit that starts below 100% can win: each unit's load by round, with its posts marked."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.dea.efficiency import format_score
from solver.evidence.loads import affordable_rounds, loads_through, rounds_by_group
from solver.progress import checkpoint
from solver.report.content import (
    Heading,
    Listing,
    LoadLine,
    Section,
    SortableText,
    Style,
    TiedLoad,
    WinningLoad,
)
from solver.report.topics.units import load_tip, unit_heading
from solver.text.language import format_list, format_number, tr, trn

_MOST_ROUNDS_NAMED, _MOST_RESERVES_NAMED = 4, 4
# What an upright page holds across, and in a few pages down.
_MOST_ROUNDS_ON_A_PAGE, _MOST_UNITS_PRINTED = 6, 300


class LoadColumn(NamedTuple):
    heading: Heading
    cells: Sequence[float | SortableText | None]  # by unit; None where it was not compared


def loads_section(allocation: Allocation) -> Section | None:
    if not allocation.rounds or len(allocation.units) > _MOST_UNITS_PRINTED:
        return None
    if is_by_round := len(allocation.rounds) <= _MOST_ROUNDS_ON_A_PAGE:
        columns = round_columns(allocation)
    else:
        columns = line_columns(allocation)
    headings = [unit_heading(allocation)]
    headings += (each.heading if is_by_round else each.heading._replace(style=Style.TEXT) for each in columns)
    rows = list(zip(allocation.units, *(each.cells for each in columns), strict=True))
    legend = legend_sentences(allocation, has_marks=is_by_round)
    return Section(tr("Load by round"), listings=[Listing(headings, rows, note=" ".join(legend))])


def round_columns(allocation: Allocation) -> list[LoadColumn]:
    return [LoadColumn(round_heading(each), loads_in(allocation, each)) for each in allocation.rounds]


def loads_in(allocation: Allocation, round_: Round) -> list[float | None]:
    checkpoint()
    scores = enumerate(allocation.run.scores(round_.number).values.tolist())
    return [None if math.isnan(score) else _marked(round_, unit, score) for unit, score in scores]


def line_columns(allocation: Allocation) -> list[LoadColumn]:
    """The reserves share one column, as a unit competes in only one of them."""
    reserves, most, columns = rounds_by_group(allocation), affordable_rounds(allocation), []
    open_rounds = reserves.pop(None, [])
    tip = tr("In a long run, the line joins only a sample of the rounds, and those that the unit won.")

    def column(title: str, phases: Sequence[Sequence[Round]]) -> LoadColumn:
        cells: list[LoadLine | None] = [None] * len(allocation.units)
        for rounds in phases:
            for unit, loads in loads_through(allocation, rounds, most // len(phases)).items():
                cells[unit] = _line(allocation, rounds, unit, loads)
        return LoadColumn(Heading(title, Style.LINE, f"{load_tip()} {tip}"), cells)

    if reserves:
        columns.append(column(tr("Load in its reserve"), list(reserves.values())))
    if open_rounds:
        title = tr("Load in {rounds}", rounds=_span_words(open_rounds))
        columns.append(column(title, [open_rounds]))
    return columns


def legend_sentences(allocation: Allocation, has_marks: bool = True) -> Iterator[str]:
    rounds = allocation.rounds
    if not rounds:
        return
    post = allocation.case.noun.one
    if not all(each.has_efficient_unit for each in rounds):
        yield tr("Where no unit reaches 100%, the highest load wins.")
    elif len(rounds) > 1:
        yield tr("Each {post} lowers its winner’s load, so others rise to 100%.", post=post)
    if has_marks:
        yield tr("A filled box marks 1 {post}.", post=post)
        if (tie := allocation.pending_tie) and not tie.is_withdrawal:
            yield tr("An empty box awaits the decision on the tie.")
    if any(len(each.outcomes) > each.posts_left for each in rounds):
        yield _priority_sentence(allocation)
    yield from _reserve_sentences(allocation)
    if allocation.withdrawals or allocation.run.minimums.any():
        yield _start_sentence(allocation)


def _priority_sentence(allocation: Allocation) -> str:
    resource = allocation.model.columns[0]
    if allocation.case.rules.earlier_column:
        return tr(
            "With too few for all, those with none so far or in earlier years go first, then the smaller in "
            "{resource}.",
            resource=resource,
        )
    return tr(
        "With too few for all, those with none so far go first, then the smaller in {resource}.",
        resource=resource,
    )


def _reserve_sentences(allocation: Allocation) -> Iterator[str]:
    reserves = [
        tr("{rounds} for {group}", rounds=_span_words(rounds), group=group)
        for group, rounds in rounds_by_group(allocation).items()
        if group is not None
    ]
    if reserves:
        yield tr(
            "Reserved: {reserves}. There a load is against that group alone; other units were not compared.",
            reserves=format_list(reserves, _MOST_RESERVES_NAMED),
        )


def _start_sentence(allocation: Allocation) -> str:
    if not allocation.withdrawals:
        return tr("Round 1 comes after the guaranteed minimums.")
    if allocation.run.minimums.any():
        return tr("Round 1 comes after what was taken away, and after the guaranteed minimums.")
    return tr("Round 1 comes after what was taken away.")


def round_heading(round_: Round) -> Heading:
    if round_.group is None:
        return Heading(tr("Round {number}", number=round_.number), Style.ROUND, load_tip())
    tip = tr("They are reserved for {group}, whose units alone are compared.", group=round_.group)
    return Heading(tr("Round {number}", number=round_.number) + "\n" + tr("(reserve)"), Style.ROUND, tip)


def _marked(round_: Round, unit: int, load: float) -> float:
    outcome = round_.outcomes.get(unit)
    if outcome is RoundOutcome.TIED:
        return TiedLoad(load)
    return WinningLoad(load) if outcome and outcome.is_award else load


def _line(allocation: Allocation, rounds: Sequence[Round], unit: int, loads: dict[int, float]) -> LoadLine:
    first, steps = rounds[0].number, len(rounds) - 1
    points = [
        ((number - first) / steps if steps else 1, _marked(rounds[number - first], unit, load))
        for number, load in sorted(loads.items())
    ]
    text = format_score(last := points[-1][1])
    if len(points) > 1:
        text = f"{format_score(points[0][1])} → {text}"
    if won := [each.number for each in allocation.rounds_won.get(unit, []) if each.group == rounds[0].group]:
        text += "; " + _wins_words(won)
    line = LoadLine.of(text, last)
    line.points, line.round_count = points, len(rounds)
    return line


def _wins_words(numbers: Sequence[int]) -> str:
    if len(numbers) > _MOST_ROUNDS_NAMED:
        count, first, last = map(format_number, (len(numbers), numbers[0], numbers[-1]))
        return tr("won {count} rounds, from {first} to {last}", count=count, first=first, last=last)
    rounds = format_list(map(str, numbers))
    return trn("won round {rounds}", "won rounds {rounds}", len(numbers), rounds=rounds)


def _span_words(rounds: Sequence[Round]) -> str:
    first, last = format_number(rounds[0].number), format_number(rounds[-1].number)
    return trn("round {first}", "rounds {first}–{last}", len(rounds), first=first, last=last)

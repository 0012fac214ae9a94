"""What it would have taken, and what other figures would change."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass

from solver.allocation.result import Allocation
from solver.case.decisions import Tie
from solver.evidence.corrections import moves, net_changes
from solver.evidence.reruns import Rerun
from solver.evidence.rise import Gain, gains
from solver.evidence.turns import Turn, later_turns, most_extra_posts
from solver.evidence.workload import Workload
from solver.progress import in_part
from solver.report.content import Heading, Listing, Section, Style
from solver.report.topics.budget import needs_sentences
from solver.report.topics.units import unit_heading
from solver.text.figures import format_figure, format_in_full
from solver.text.language import format_list, format_number, format_percent, format_signed, tr


@dataclass(frozen=True)
class Outlook:
    rise: float | None
    turn: Turn | None
    gain: Gain | None = None  # what the rise brings
    is_cut_short: bool = False  # the search for its `turn` met a round that cannot be run

    @property
    def extra_posts(self) -> int | None:
        return self.turn.extra_posts if self.turn else None


def outlooks(allocation: Allocation, units: Iterable[int]) -> dict[int, Outlook]:
    wanted = list(units)
    return {unit: each for unit, each in zip(wanted, each_outlook(allocation, wanted), strict=True) if each}


def each_outlook(allocation: Allocation, units: Sequence[int]) -> Generator[Outlook | None, None, None]:
    """There are none while an early tie holds up the later rounds. Close it to end any helpers."""
    if allocation.run.stops_before_open_rounds:
        yield from [None] * len(units)
        return
    with in_part(None):
        turns = later_turns(allocation, set(units))
    with closing(gains(allocation, units)) as found:
        for unit, gain in zip(units, found, strict=True):
            yield Outlook(gain.rise if gain else None, turns.by_unit.get(unit), gain, turns.is_cut_short)


def rise_section(allocation: Allocation, unit: int) -> Section:
    outlook = outlooks(allocation, [unit]).get(unit)
    return Section(tr("What it would have taken"), list(outlook_sentences(allocation, unit, outlook)))


def outlook_sentences(allocation: Allocation, unit: int, outlook: Outlook | None) -> Iterator[str]:
    if not outlook:
        yield tr("What it would have taken can be told once the tie is decided.")
        return
    if not allocation.case.rules.hands_out and not allocation.withdrawn[unit]:
        yield tr("It gives up nothing and nothing is handed out, so more workload would bring it nothing.")
    else:
        yield from _rise_sentences(allocation, unit, outlook)
    if allocation.posts[unit] < allocation.run.setup.maximum[unit]:
        yield from _turn_sentences(allocation, unit, outlook)


def _rise_sentences(allocation: Allocation, unit: int, outlook: Outlook) -> Iterator[str]:
    if outlook.rise is None or not (gain := outlook.gain):
        yield _no_rise_words(allocation, unit)
    else:
        now = dict(zip(allocation.model.output_names, allocation.model.outputs[unit].tolist(), strict=True))
        yield tr(
            "With {rise} more of all its workload, {gain}: {figures}.",
            rise=format_percent(outlook.rise, 1),
            gain=_gain_words(allocation, unit, gain),
            figures="; ".join(
                f"{name} {format_figure(now[name])} → {format_in_full(value)}"
                for name, value in gain.figures.items()
            ),
        )
        if gain.posts_by_figures > gain.posts:
            yield tr(
                "Rounded up to whole numbers as they are here, they would even leave it {post} better off.",
                post=allocation.case.noun.count(gain.posts_by_figures),
            )
        if gain.needed_lots:
            yield tr("That would bring a new tie, drawn here by lot. Another decision could change the gain.")
    if Workload(allocation).has_yes_no:
        yield tr("Yes/no columns stay as they are.")


def _no_rise_words(allocation: Allocation, unit: int) -> str:
    if allocation.net[unit] < 0:
        return tr("Under these rules, not even a thousand times its workload would make its loss smaller.")
    if allocation.posts[unit] >= allocation.run.setup.maximum[unit]:
        return tr("It is at its maximum, so not even a thousand times its workload would give it more.")
    return tr("Under these rules, not even a thousand times its workload would give it more.")


def _gain_words(allocation: Allocation, unit: int, gain: Gain) -> str:
    post, lost, net = allocation.case.noun.count(gain.posts), allocation.withdrawn[unit], allocation.net[unit]
    if lost and gain.kept == gain.posts:
        if gain.kept == lost:
            return tr("it would have kept {post}, and given up none", post=post)
        given = {"fewer": format_number(lost - gain.kept), "lost": format_number(lost)}
        return tr("it would have kept {post}, and given up {fewer} rather than {lost}", post=post, **given)
    if net < 0 and not gain.kept and gain.posts <= -net:
        return tr("it would have won back {post}", post=post)
    if lost:
        return tr("it would be {post} better off", post=post)
    if allocation.posts[unit]:
        return tr("it would end with {post} more", post=post)
    return tr("it would have received {post}", post=post)


def _turn_sentences(allocation: Allocation, unit: int, outlook: Outlook) -> Iterator[str]:
    noun = allocation.case.noun
    if outlook.turn:
        extra, cost = outlook.turn
        amounts = {"extra": noun.count(extra), "total": format_number(allocation.amount + extra)}
        if allocation.net[unit] < 0:
            yield tr(
                "With the figures as they are, it would win one back with {extra} more to hand out, "
                "{total} in all.",
                **amounts,
            )
        else:
            yield tr(
                "With the figures as they are, its turn would come with {extra} more to hand out, {total}"
                " in all.",
                **amounts,
            )
        yield from needs_sentences(allocation, allocation.amount + extra, cost)
    elif outlook.is_cut_short:
        yield tr("With more to hand out, the run would stop before its turn, as the rules could not be met.")
    elif most := most_extra_posts(allocation):
        yield tr(
            "With the figures as they are, even {extra} more would give it none.", extra=noun.count(most)
        )


def moves_words(before: Allocation, after: Rerun) -> str:
    moved = sorted(moves(before, after).items(), key=lambda move: (-move[1], move[0]))
    words = format_list(f"{name} {format_signed(change)}" for name, change in moved)
    ties = (_open_tie_words(before, tie) for tie in after.open_ties if tie != before.pending_tie)
    sentences = [words + "." if moved else tr("No post moves."), *ties]
    if after.drawn or before.run.stops_before_open_rounds:
        sentences.append(tr("Lots were drawn so that the run could go on; what follows may depend on them."))
    return " ".join(sentences)


def _open_tie_words(allocation: Allocation, tie: Tie) -> str:
    values = {"units": format_list(tie.units), "posts": allocation.case.noun.count(tie.places)}
    if tie.is_withdrawal:
        return tr("{units} would tie over giving {posts}, counted here against no one.", **values)
    return tr("{units} would tie for {posts}, counted here for no one.", **values)


def correction_section(before: Allocation, after: Rerun) -> Section:
    headings = [
        unit_heading(before),
        Heading(tr("As it stands"), Style.NUMBER),
        Heading(tr("With that figure"), Style.NUMBER),
        Heading(tr("Difference"), Style.DIFFERENCE),
    ]
    rows = [(name, old, new, new - old) for name, (old, new) in net_changes(before, after).items()]
    paragraphs = [moves_words(before, after), tr("This is only a trial: the case has not changed.")]
    return Section(tr("With other figures"), paragraphs, [Listing(headings, rows)] if rows else [])

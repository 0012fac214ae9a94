"""How firm the result is."""

from solver.allocation.result import Allocation
from solver.case.options import Scaling
from solver.errors import Refusal
from solver.evidence.firmness import FIRM, FirmnessStudy, Post
from solver.evidence.ranges import Range, ranges, why_no_ranges
from solver.evidence.reruns import Rerun
from solver.evidence.variations import Variation, VariationKind
from solver.report.content import Chart, Heading, Listing, Section, Style
from solver.report.topics.method import choice_name, setting_name
from solver.report.topics.rise import moves_words
from solver.report.topics.units import unit_heading
from solver.text.language import format_list, format_number, format_percent, quoted, tr, trn

_MOST_BARS = 30
# With fewer trials, a post that is lost 1 time in 20 would not be expected to be lost even once.
_FEWEST_TRIALS = round(1 / (1 - FIRM))


def firmness_section(allocation: Allocation, found: FirmnessStudy | None) -> Section | None:
    if not found:
        return None
    listings = [chances_listing(allocation, found), variations_listing(allocation, found)]
    return Section(tr("Firmness"), [firmness_sentence(allocation, found), *method_sentences(found)], listings)


def firmness_sentence(allocation: Allocation, found: FirmnessStudy) -> str:
    """The caution comes first, as the window's headline may cut the end off."""
    verdict, count = _overall_verdict(allocation, found), found.trials.count
    if count >= _FEWEST_TRIALS:
        return verdict
    return (
        trn("Only {n} trial, too few to rely on.", "Only {n} trials, too few to rely on.", count)
        + " "
        + verdict
    )


def _overall_verdict(allocation: Allocation, found: FirmnessStudy) -> str:
    own = [each for each in found.posts(allocation) if each.is_in_result]
    close = list(dict.fromkeys(each.unit for each in own if each.is_close))
    firm, noun = sum(each.is_firm for each in own), allocation.case.noun
    values = {"percent": format_percent(found.trials.percent / 100), "post": noun.one}
    if not own:
        return tr("The rules have settled no post, so none is firm.")
    if not close and allocation.pending_tie:
        return tr(
            "If the figures were up to {percent} off, the posts settled so far would very likely stand.",
            **values,
        )
    if not close:
        return tr(
            "Firm: if the figures were up to {percent} off, each {post} would very likely stand.", **values
        )
    if firm:
        verdict = tr(
            "Partly firm: if the figures were up to {percent} off, {firm} of {posts} would very likely "
            "stand.",
            firm=format_number(firm),
            posts=noun.count(len(own)),
            **values,
        )
    else:
        verdict = tr(
            "Not firm: if the figures were up to {percent} off, no {post} would be sure to stand.", **values
        )
    return verdict + " " + tr("Close calls: {units}.", units=format_list(close, most=5))


def method_sentences(found: FirmnessStudy) -> list[str]:
    sentences = [
        tr(
            "The case was run {trials} times, each figure of workload up to {percent} higher or lower. A "
            "post is firm if it stands in at least {firm} of them. This informs; it changes no award.",
            trials=format_number(found.trials.count),
            percent=format_percent(found.trials.percent / 100),
            firm=format_percent(FIRM),
        )
    ]
    if found.refused:
        sentences.append(
            trn(
                "In {n} trial the rules could not be met; it counts for no one.",
                "In {n} trials the rules could not be met; they count for no one.",
                found.refused,
            )
        )
    return sentences


def chances_listing(allocation: Allocation, found: FirmnessStudy) -> Listing:
    """The close calls come first."""
    headings = [
        unit_heading(allocation),
        Heading(tr("Which post")),
        Heading(tr("Chance"), Style.PERCENT),
        Heading(tr("Verdict")),
    ]
    posts = sorted(found.posts(allocation), key=lambda post: not post.is_close)
    rows = [(each.unit, _which(each), each.chance, _verdict(allocation, each)) for each in posts]
    return Listing(headings, rows, unit_column=0)


def chances_chart(allocation: Allocation, found: FirmnessStudy) -> Chart | None:
    posts = list(found.posts(allocation))
    shown = sorted(
        sorted(posts, key=lambda post: abs(post.chance - 0.5))[:_MOST_BARS],
        key=lambda post: (not post.is_close, -post.chance),
    )
    title = tr("The chance of each post") if len(shown) == len(posts) else tr("The least certain posts")
    names = [f"{each.unit[:22]} · {_which(each)}" for each in shown]
    series = [(tr("Chance"), [each.chance for each in shown])]
    not_firm = frozenset(place for place, each in enumerate(shown) if not each.is_firm)
    return Chart(title, names, series, Style.PERCENT, not_firm) if shown else None


def variations_listing(allocation: Allocation, found: FirmnessStudy) -> Listing:
    def moved(outcome: Rerun | Refusal) -> str:
        return outcome.summary(1) if isinstance(outcome, Refusal) else moves_words(allocation, outcome)

    rows = [(_choice(allocation, each), moved(each.outcome)) for each in found.variations]
    headings = [Heading(tr("One choice made otherwise")), Heading(tr("What would move"))]
    return Listing(headings, rows)


def ranges_section(allocation: Allocation) -> Section:
    if reason := why_no_ranges(allocation.model):
        return Section(tr("Ranges"), [reason])
    return Section(
        tr("Ranges"), listings=[ranges_listing(unit_heading(allocation), ranges(allocation.model))]
    )


def ranges_listing(unit: Heading, found: dict[str, Range]) -> Listing:
    headings = [
        unit,
        Heading(tr("Lowest load"), Style.SCORE),
        Heading(tr("Highest load"), Style.SCORE),
        Heading(tr("Always ahead of it")),
    ]
    rows = [(name, each.lowest, each.highest, format_list(each.always_ahead)) for name, each in found.items()]
    note = tr(
        "Before any post, under all the weights that the rules allow. A unit always ahead of another is more "
        "loaded whichever of them are chosen."
    )
    return Listing(headings, rows, note=note, unit_column=0)


def _which(post: Post) -> str:
    if post.is_taken:
        return tr("gives no. {number}", number=post.number)
    return tr("no. {number}", number=post.number)


def _verdict(allocation: Allocation, post: Post) -> str:
    if post.is_in_result:
        if not post.is_firm and round(post.chance, 3) == FIRM:  # 113 of 119 is shown as 95.0%
            return tr("Close call: just under {firm}", firm=format_percent(FIRM))
        return tr("Firm") if post.is_firm else tr("Close call: it could go otherwise")
    if allocation.run.stops_before_open_rounds:
        return tr("Awaits the decision on the tie")
    return tr("Close call: not in the result") if post.is_close else tr("Unlikely")


def _choice(allocation: Allocation, variation: Variation) -> str:
    subject = variation.subject
    if isinstance(subject, int):
        return tr("Without the rule: {rule}", rule=allocation.case.rules.restrictions[subject - 1].sentence)
    if variation.change is VariationKind.SCALING:
        return f"{setting_name(Scaling(subject))}: {choice_name(Scaling(subject))}"
    return tr("Without the column {column}", column=quoted(subject))

"""Benchmarks, targets and slacks under the starting figures, for one unit or for all."""

from collections.abc import Iterator, Mapping, Sequence

from solver.allocation.result import Allocation
from solver.dea.efficiency import EFFICIENT, format_score
from solver.dea.model import Model
from solver.errors import Refusal
from solver.evidence.targets import TargetFinder, UnitTargets, why_no_targets
from solver.report.content import Heading, Listing, Section, Style, Value
from solver.text.figures import format_figure
from solver.text.language import format_list, quoted, tr


def targets_section(allocation: Allocation, unit: int) -> Section:
    """Where there are none, one sentence says why."""
    title, model = tr("Benchmarks and targets"), allocation.model
    if reason := why_no_targets(model):
        return Section(title, [reason])
    try:
        finder = TargetFinder(model)
        found = finder.of(unit)
    except Refusal as refused:
        return Section(title, [refused.summary(1)])
    if not found:
        return Section(title, [tr("Its load at the start is 0, so it has no benchmarks or targets.")])
    score = float(finder.scores.values[unit])
    basis = tr(
        "This uses the starting figures, with every unit compared. The proof is about one round, so its "
        "figures may differ."
    )
    if list(found.benchmarks) == [model.units[unit]]:
        own = tr(
            "Its load at the start is 100%, with no slack: it is its own benchmark, and meets its targets."
        )
        return Section(title, [basis, own])
    benchmarks = tr(
        "Its load at the start is {score}. Its benchmarks, the units that set the pace for it, are: {mix}.",
        score=format_score(score),
        mix=_mix_text(found),
    )
    headings = [
        Heading(tr("At the start")),
        Heading(tr("Its own"), Style.NUMBER),
        Heading(tr("Target"), Style.NUMBER),
    ]
    rows = list(zip(model.columns, model.data[unit].tolist(), found.targets.values(), strict=True))
    listing = Listing(headings, rows, note=_target_sentence(model))
    return Section(title, [basis, benchmarks, " ".join(_slack_sentences(model, found, score))], [listing])


def targets_listings(model: Model, found: Mapping[str, UnitTargets]) -> list[Listing]:
    headings = [Heading(tr("Unit")), *(Heading(name, Style.NUMBER) for name in model.columns)]
    targets: list[Sequence[Value]] = [
        (name, *each.targets.values(), _mix_text(each)) for name, each in found.items()
    ]
    slacks: list[Sequence[Value]] = [(name, *each.slacks.values()) for name, each in found.items()]
    notes = [tr("Slack is what the benchmarks have to spare beyond the load, in each column's own measure.")]
    if any(each.is_traded for each in found.values()):
        notes.append(_trade_sentence())
    return [
        Listing(
            [*headings, Heading(tr("Benchmarks"))], targets, title=tr("Targets"), note=_target_sentence(model)
        ),
        Listing(headings, slacks, title=tr("Slacks"), note=" ".join(notes)),
    ]


def _slack_sentences(model: Model, found: UnitTargets, score: float) -> Iterator[str]:
    slacks = [
        tr("{amount} more of {column}", amount=format_figure(slack), column=quoted(name))
        if name in model.output_names
        else tr("{amount} less of {column}", amount=format_figure(slack), column=quoted(name))
        for name, slack in found.slacks.items()
        if slack
    ]
    if slacks:
        yield tr(
            "Slack, which the benchmarks have to spare beyond that load: {slacks}.",
            slacks=format_list(slacks, most=None),
        )
        if score >= EFFICIENT:
            yield tr("Slack does not lower a load, so it still counts as 100%.")
    else:
        yield tr("There is no slack: the benchmarks have nothing to spare beyond that load.")
    if found.is_traded:
        yield _trade_sentence()


def _mix_text(found: UnitTargets) -> str:
    parts = (f"{name} × {format_figure(factor)}" for name, factor in found.benchmarks.items())
    return format_list(parts, most=None)


def _target_sentence(model: Model) -> str:
    return tr(
        "A target is the benchmarks' figures, multiplied and added up. It is a comparison, and no "
        "instruction to cut {resource} or to do more.",
        resource=quoted(model.columns[0]),
    )


def _trade_sentence() -> str:
    return tr(
        "A rule lets more of one figure make up for less of another. Slack is counted after that exchange, "
        "so it is not the target less the unit's own figure."
    )

"""What `score` prints: the scores, and what each of its flags adds to them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.case.case import Case
from solver.cli.flags import ScoreCommand
from solver.dea.model import Model
from solver.evidence.inverted import composite_scores, inversion_notices, inverted_scores
from solver.evidence.ranges import ranges, why_no_ranges
from solver.evidence.scoring import starting_model, starting_scores
from solver.evidence.targets import TargetFinder, omission_notices, why_no_targets
from solver.report.content import Heading, Listing, Style
from solver.report.topics.firmness import ranges_listing
from solver.report.topics.targets import targets_listings
from solver.text.language import tr


class Printout(NamedTuple):
    """The keys are for JSON, and the listings say the same as text."""

    keys: dict[str, object]
    listings: Sequence[Listing] = ()
    notices: Sequence[str] = ()


def score_printout(case: Case, command: ScoreCommand) -> Printout:
    model = starting_model(case)
    scores, advice = starting_scores(case, model)
    parts = [_ranges(model) if command.with_ranges else Printout({})]
    loads = Listing([Heading(tr("Unit")), Heading(tr("Load"), Style.SCORE)], list(scores.items()))
    # The table of ranges holds the loads too.
    parts.insert(0, Printout({"scores": scores}, [] if parts[0].listings else [loads], advice))
    if command.with_targets:
        parts.append(_targets(model))
    if command.with_inverted:
        parts.append(_inverted(model, scores))
    return Printout(
        {key: value for each in parts for key, value in each.keys.items()},
        [listing for each in parts for listing in each.listings],
        [notice for each in parts for notice in each.notices],
    )


def _ranges(model: Model) -> Printout:
    if reason := why_no_ranges(model):
        return Printout({"ranges": None}, notices=[reason])
    found = ranges(model)
    by_unit = {name: vars(each) for name, each in found.items()}
    return Printout({"ranges": by_unit}, [ranges_listing(Heading(tr("Unit")), found)])


def _targets(model: Model) -> Printout:
    if reason := why_no_targets(model):
        return Printout({"targets": None}, notices=[reason])
    found = TargetFinder(model).of_all()
    by_unit = {
        name: {"benchmarks": each.benchmarks, "slacks": each.slacks, "targets": each.targets}
        for name, each in found.items()
    }
    return Printout({"targets": by_unit}, targets_listings(model, found), omission_notices(model, found))


def _inverted(model: Model, scores: dict[str, float]) -> Printout:
    inverted = inverted_scores(model)
    composite = composite_scores(np.array(list(scores.values())), inverted)
    columns = {"inverted": inverted.tolist(), "composite": composite.tolist()}
    listing = Listing(
        [Heading(tr("Unit")), Heading(tr("Inverted"), Style.SCORE), Heading(tr("Composite"), Style.SCORE)],
        list(zip(model.units, *columns.values(), strict=True)),
        title=tr("Inverted frontier"),
        note=tr("Inverted, 100% marks the least loaded. The composite is (load + 100% − inverted) ÷ 2."),
    )
    return Printout(
        {key: dict(zip(model.units, values, strict=True)) for key, values in columns.items()},
        [listing],
        inversion_notices(model),
    )

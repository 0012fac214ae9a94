"""Each unit's score before any post is handed out."""

from dataclasses import replace

import numpy as np

from solver.allocation.setup import set_up
from solver.case.case import Case
from solver.case.restrictions import Restriction
from solver.case.rules import Eligibility, Grouping
from solver.checks.advice import advice_on_columns, advice_on_data, advice_on_scores
from solver.dea.model import Model
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import score_all
from solver.text.language import format_list, quoted, tr


def starting_model(case: Case) -> Model:
    return set_up(replace(case, rules=case.rules.keeping(Restriction | Eligibility | Grouping))).model


def starting_scores(case: Case, model: Model | None = None) -> tuple[dict[str, float], list[str]]:
    """`model` is the case's starting model, if the caller has it already."""
    model = model or starting_model(case)
    scores = score_all(Programme(model))
    advice = [*advice_on_columns(case), *advice_on_data(model), *advice_on_scores(model, scores)]
    return dict(zip(model.units, scores.values.tolist(), strict=True)), advice


def why_unscored(model: Model) -> str:
    """A unit that is scored only thanks to its minimum leaves the starting figures without scores."""
    bare = np.flatnonzero(~model.has_input(np.zeros(len(model.units))))
    if not len(bare):
        return ""
    units = format_list(quoted(model.units[unit]) for unit in bare)
    return tr("It does not apply, as some start with no resources at all: {units}.", units=units)

"""The inverted frontier, which scores with inputs and outputs swapped. It never decides a post."""

from dataclasses import replace

import numpy as np

from solver.arrays import Floats
from solver.dea.model import Model
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import score_all
from solver.text.language import tr


def inverted_scores(model: Model) -> Floats:
    """No restriction applies. A unit with no output scores 1, and is left out lest all others score 0."""
    order = np.roll(np.arange(len(model.columns)), -model.input_count)
    swapped = replace(
        model,
        columns=tuple(model.columns[index] for index in order),
        input_count=len(model.output_names),
        data=model.data[:, order],
        restrictions=(),
    )
    return np.where(model.has_output, score_all(Programme(swapped, compared=model.has_output)).values, 1.0)


def composite_scores(scores: Floats, inverted: Floats) -> Floats:
    return (scores + 1 - inverted) / 2


def inversion_notices(model: Model) -> list[str]:
    if not model.restrictions:
        return []
    return [
        tr(
            "The inverted score takes no restrictions, so it was found without them. The composite combines "
            "it with the load, which keeps them."
        )
    ]

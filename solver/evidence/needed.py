"""The zero-sum target of Lins, Gomes and Soares de Mello: how much of the resource each unit needs.

It is relative. It divides the resource that there is, and says nothing of whether that is enough.
"""

from dataclasses import replace

import numpy as np

from solver.arrays import Floats
from solver.case.options import Orientation
from solver.dea.efficiency import TOLERANCE
from solver.dea.model import Model
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import score_all
from solver.errors import refusal
from solver.text.language import format_list, quoted, tr


def needed_resources(model: Model, total: float) -> Floats:
    """Divides `total` so that no unit could do its work with a smaller part of what it gets. May refuse."""
    if not model.has_common_weights or model.rows.weights[:, : model.input_count].any():
        raise refusal(tr("It does not apply: it allows only rules that compare kinds of workload."))
    if len(bare := np.flatnonzero(~model.has_input(np.zeros(len(model.units))))):
        units = format_list(quoted(model.units[unit]) for unit in bare)
        raise refusal(tr("It does not apply, as some start with no resources at all: {units}.", units=units))
    parts = least_parts(model)
    if parts.max() < TOLERANCE:
        name = quoted(model.columns[0])
        raise refusal(tr("It does not apply: all the work can be done with no {resource}.", resource=name))
    least = parts * model.resource
    return np.asarray(least / least.sum() * total)


def least_parts(model: Model) -> Floats:
    """Finds the least part of a unit's resource with which a mix does its work, with no more of the rest."""
    by_input = replace(model, options=replace(model.options, orientation=Orientation.INPUT))
    return score_all(_ResourceAlone(by_input)).values


class _ResourceAlone(Programme):
    """Only the resource is in the normalising row. The other inputs join the objective, as costs."""

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.on_normal[1:] = 0
        self.on_objective = 1 - np.abs(self.on_normal)
        # Under variable returns, even a unit with no work needs as much as the smallest mix has.
        self.scored = (model.resource > 0) & (model.has_output | model.has_variable_returns)

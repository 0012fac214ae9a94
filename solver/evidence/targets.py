"""Each unit's benchmarks, slacks and targets under the starting data."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats
from solver.dea.efficiency import EFFICIENT, TOLERANCE
from solver.dea.model import Model
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import score_all
from solver.dea.slacks import slackest_mix
from solver.evidence.scoring import why_unscored
from solver.progress import checkpoint
from solver.text.language import format_list, quoted, tr

# A smaller part of a figure may be the solver's rounding.
_LEAST_TRADE = 100 * TOLERANCE


@dataclass(frozen=True)
class UnitTargets:
    """The targets are the figures of the mix of benchmarks. Slacks are what it spares beyond the score."""

    benchmarks: dict[str, float]
    slacks: dict[str, float]
    targets: dict[str, float]
    is_traded: bool  # a restriction lets one figure stand for another, so the slacks are no plain differences


def why_no_targets(model: Model) -> str:
    if model.has_common_weights:
        return why_unscored(model)
    return tr("Benchmarks and targets do not apply where a rule sets a share, or a bound on a weight.")


def omission_notices(model: Model, found: Mapping[str, UnitTargets]) -> list[str]:
    if not (units := [quoted(name) for name in model.units if name not in found]):
        return []
    return [tr("With a load of 0, these have no benchmarks or targets: {units}.", units=format_list(units))]


class TargetFinder:
    """The model must be one to which targets apply."""

    def __init__(self, model: Model) -> None:
        self._model, self._programme = model, Programme(model)
        self.scores = score_all(self._programme)

    def of_all(self) -> dict[str, UnitTargets]:
        found = {}
        for unit, name in enumerate(self._model.units):
            checkpoint(unit / len(self._model.units))
            if targets := self.of(unit):
                found[name] = targets
        return found

    def of(self, unit: int) -> UnitTargets | None:
        """A unit with a score of 0 has none, as no mix resembles it."""
        model, score = self._model, float(self.scores.values[unit])
        if score < TOLERANCE:
            return None
        mix = slackest_mix(self._programme, unit, score, self.scores.weights[unit])
        if score >= EFFICIENT and not mix.slacks.any():  # a twin would do as well, but say less
            mix = mix._replace(factors={unit: 1.0})
        figures = list(mix.factors.values()) @ model.data[list(mix.factors)]
        return UnitTargets(
            dict(sorted((model.units[peer], factor) for peer, factor in mix.factors.items())),
            dict(zip(model.columns, mix.slacks.tolist(), strict=True)),
            dict(zip(model.columns, figures.tolist(), strict=True)),
            self._is_traded(unit, score, figures, mix.slacks),
        )

    def _is_traded(self, unit: int, score: float, targets: Floats, slacks: Floats) -> bool:
        model = self._model
        is_input = np.arange(len(model.columns)) < model.input_count
        held = model.data[unit] * np.where(is_input, score, 1) / (1 if model.is_input_oriented else score)
        untraded = held + np.where(is_input, -slacks, slacks)
        return bool((np.abs(targets - untraded) > _LEAST_TRADE * np.maximum(targets, held)).any())

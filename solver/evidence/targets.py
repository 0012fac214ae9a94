"""Each unit's benchmarks, slacks and targets under the starting data."""

from dataclasses import dataclass

from solver.dea.efficiency import TOLERANCE
from solver.dea.model import Model
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import score_all
from solver.dea.slacks import slackest_mix
from solver.progress import checkpoint
from solver.text.language import tr


@dataclass(frozen=True)
class UnitTargets:
    """The targets are the figures of the mix of benchmarks. Slacks are what it spares beyond the score."""

    benchmarks: dict[str, float]
    slacks: dict[str, float]
    targets: dict[str, float]


def why_no_targets(model: Model) -> str:
    if model.has_common_weights:
        return ""
    return tr("Benchmarks and targets do not apply where a rule sets a share, or a bound on a weight.")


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
        figures = list(mix.factors.values()) @ model.data[list(mix.factors)]
        return UnitTargets(
            dict(sorted((model.units[peer], factor) for peer, factor in mix.factors.items())),
            dict(zip(model.columns, mix.slacks.tolist(), strict=True)),
            dict(zip(model.columns, figures.tolist(), strict=True)),
        )

"""Finds a unit that is so far ahead that it pushes down the loads of all the others."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Indexes
from solver.dea.efficiency import format_score
from solver.dea.model import Model
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import Scores, score_all
from solver.text.language import format_number, quoted, tr

# Among fewer, one unit is often well ahead by chance.
_FEWEST_UNITS = 6
# A unit must do this many times as much of some work, for its input, as any other does.
_FAR_AHEAD = 1.7
# Beside it, the others' median load must fall to this part of what it is without it.
_PUSHED_DOWN = 0.75
# Each unit that is looked into costs a score for every other, so a large table has room for one.
_MOST_SCORES = 1000
_SIGNIFICANT_DIGITS = 4


class _Lead(NamedTuple):
    """The unit has the most of an output for each of an input."""

    unit: int
    input: int
    output: int
    ratio: float
    next_ratio: float


def pace_warning(model: Model, scores: Scores, added: Floats | None = None) -> str:
    """`scores` were found with this much `added`. The units are scored again only if one has a wide lead."""
    compared = np.flatnonzero(~np.isnan(scores.values))
    if len(compared) < _FEWEST_UNITS:
        return ""
    for lead in _widest_leads(model, compared)[: max(1, _MOST_SCORES // len(compared))]:
        others = np.isin(np.arange(len(model.units)), compared[compared != lead.unit])
        beside = float(np.median(scores.values[others]))
        without = float(np.median(score_all(Programme(model, added, others)).values[others]))
        if 0 < beside <= _PUSHED_DOWN * without:
            return _words(model, lead, beside, without)
    return ""


def _widest_leads(model: Model, compared: Indexes) -> list[_Lead]:
    """Each unit has one at most, and the widest come first. Equals stand in the order of their names."""

    def rank(lead: _Lead) -> tuple[float, str, str, str]:
        names = model.units[lead.unit], model.columns[lead.input], model.columns[lead.output]
        return lead.next_ratio / lead.ratio, *names

    by_unit: dict[int, _Lead] = {}
    for lead in sorted(_wide_leads(model, compared), key=rank):
        by_unit.setdefault(lead.unit, lead)
    return list(by_unit.values())


def _wide_leads(model: Model, compared: Indexes) -> Iterator[_Lead]:
    for column in range(model.input_count):
        units = compared[model.data[compared, column] > 0]
        if len(units) < 2:
            continue
        ratios = model.outputs[units] / model.data[units, column, None]
        for output, by_unit in enumerate(ratios.T, start=model.input_count):
            second, first = np.partition(by_unit, -2)[-2:].tolist()
            if 0 < _FAR_AHEAD * second <= first:
                yield _Lead(int(units[by_unit.argmax()]), column, output, first, second)


def _words(model: Model, lead: _Lead, beside: float, without: float) -> str:
    ratio, next_ratio = (float(f"{each:.{_SIGNIFICANT_DIGITS}g}") for each in (lead.ratio, lead.next_ratio))
    return tr(
        "{unit} sets the pace for all: at the start, the other units have a median load of {beside} beside "
        "it, and of {without} without it. Check its figures, first {output} and {input}: {output_figure} ÷ "
        "{input_figure} is {ratio}, and the next unit has {next_ratio}.",
        unit=quoted(model.units[lead.unit]),
        beside=format_score(beside),
        without=format_score(without),
        input=quoted(model.columns[lead.input]),
        output=quoted(model.columns[lead.output]),
        input_figure=format_number(model.data[lead.unit, lead.input]),
        output_figure=format_number(model.data[lead.unit, lead.output]),
        ratio=format_number(ratio),
        next_ratio=format_number(next_ratio),
    )

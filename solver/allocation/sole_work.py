"""Finds the units that won a round only because no other there has some kind of work."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby

import numpy as np

from solver.allocation.rounds import Round
from solver.allocation.run import Run
from solver.checks.advice import AdviceOnCell
from solver.dea.efficiency import EFFICIENT, format_score
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import score_one
from solver.errors import Refusal
from solver.progress import checkpoint
from solver.text.language import format_list, format_number, quoted, tr

# Of two units, one often has something that the other lacks.
_FEWEST_COMPARED = 3


def sole_work_warnings(run: Run) -> Iterator[str]:
    """Each reserve is looked at apart from the open rounds, as it compares other units."""
    warned = set()
    for _, phase in groupby(run.rounds, key=lambda each: each.group):
        checkpoint()
        rounds = list(phase)
        for unit, columns in _sole_holders(run, rounds[0]).items():
            won = [each for each in rounds if unit in each.awarded and each.has_efficient_unit]
            if won and unit not in warned and (warning := _warning(run, won, unit, columns)):
                warned.add(unit)
                yield warning


def _sole_holders(run: Run, round_: Round) -> dict[int, list[int]]:
    """Gives the columns of the outputs that one unit alone has, among those that the round compares."""
    model, compared = run.setup.model, np.flatnonzero(run.compared_in(round_.number))
    found: dict[int, list[int]] = {}
    if len(compared) >= _FEWEST_COMPARED:
        for column, has_some in enumerate(model.outputs[compared].T > 0, start=model.input_count):
            if has_some.sum() == 1:
                found.setdefault(int(compared[has_some.argmax()]), []).append(column)
    return found


def _warning(run: Run, won: list[Round], unit: int, columns: list[int]) -> str:
    """Names the first round that the unit won if it hangs on those columns, or else the last."""
    data = run.setup.model.data.copy()
    data[unit, columns] = 0
    model = replace(run.setup.model, data=data)
    for round_ in (won[0], won[-1]):
        added = run.added_before(round_.number)
        with suppress(Refusal):  # a rule may need that work, and then there is no load without it
            if (load := score_one(Programme(model, added, run.compared_in(round_.number)), unit)) < EFFICIENT:
                return AdviceOnCell.of(_words(run, round_, unit, columns, load), model, unit, columns[0])
    return ""


def _words(run: Run, round_: Round, unit: int, columns: list[int], load: float) -> str:
    model = run.setup.model
    values = {
        "unit": quoted(model.units[unit]),
        "columns": format_list((quoted(model.columns[each]) for each in columns), most=3),
    }
    if round_.group is None:
        opening = tr("Of the units compared, only {unit} has any {columns}.", **values)
    else:
        opening = tr(
            "In the reserve for {group}, only {unit} has any {columns}.", group=round_.group, **values
        )
    return (
        opening
        + " "
        + tr(
            "It won round {number} at 100%; with 0 there and all else as it stood, its load would have been "
            "{load}. Check that this work should count, and that no other unit's figure is missing.",
            number=format_number(round_.number),
            load=format_score(load),
        )
    )

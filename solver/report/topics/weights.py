"""The workbook's weights sheet, whose formulas let a doubter recompute the first round's scores."""

from collections.abc import Sequence
from operator import add, sub

import numpy as np
from numpy.typing import NDArray

from solver.allocation.result import Allocation
from solver.dea.model import Model
from solver.evidence.proofs import compared_units
from solver.report.content import Heading, Listing, Section, Style, Value
from solver.report.formulas import every_row, formula, literal, number, steady_formula, this_row
from solver.report.rounding import Estimate, as_stored, largest_excess, sum_of
from solver.report.topics.proof.checks import ROUNDING, divisor_labels
from solver.report.topics.proof.verdicts import Condition, Verdict, at_most, judge
from solver.report.topics.proof.words import compared_words
from solver.report.topics.units import unit_heading
from solver.text.language import tr

# Trying every unit's weights on every other takes Excel a time that grows with the square of their number.
_MOST_UNITS_CROSS_CHECKED = 500
_LEAST_EXCESS = 1e-6  # anything less is rounding


def weights_section(allocation: Allocation) -> Section | None:
    if not allocation.rounds:
        return None
    model, programme, scores = allocation.model, allocation.run.programme(1), allocation.run.scores(1)
    units = np.flatnonzero(programme.compared).tolist()
    scaled = np.column_stack([programme.resource, model.data[:, 1:]])[units] / model.divisors
    is_cross_checked = len(units) <= _MOST_UNITS_CROSS_CHECKED

    paragraphs = [
        tr(
            "The first round, to be checked. Each value, with the resource as the round began, is divided "
            "by the divisor above its column, and then multiplied by its weight."
        ),
        compared_words(compared_units(allocation.run, allocation.rounds[0])),
        tr("The last columns are formulas. Other weights may give the same load."),
    ]
    headings = [
        unit_heading(allocation),
        *(Heading(tr("{column}, scaled", column=name), Style.WEIGHT) for name in model.columns),
        *(Heading(tr("Weight of {column}", column=name), Style.WEIGHT) for name in model.columns),
        *([Heading(tr("Free term"), Style.WEIGHT)] if model.has_variable_returns else []),
        Heading(tr("Load"), Style.SCORE),
        Heading(tr("Weighted resources"), Style.WEIGHT),
        Heading(tr("Weighted workload"), Style.WEIGHT),
        Heading(tr("Load, recomputed"), Style.SCORE),
    ]
    if is_cross_checked:
        headings.append(Heading(tr("No compared unit exceeds 100%")))

    weights = scores.weights[units]
    columns: list[Sequence[Value]] = [
        [model.units[unit] for unit in units],
        *scaled.T.tolist(),
        *weights.T.tolist(),
        scores.values[units].tolist(),
    ]
    check = _CheckColumns(model, scaled, weights)
    columns += check.scores(first_column=len(columns))
    if is_cross_checked:
        columns.append(check.against_every_unit())
    divisors = [tr("Divisor"), *divisor_labels(model) * 2]
    listing = Listing(headings, list(zip(*columns, strict=True)), roles=divisors)
    return Section(tr("Weights"), paragraphs, [listing])


class _CheckColumns:
    """Columns of formulas, for a listing that begins: name, scaled values, weights, any free term."""

    def __init__(self, model: Model, scaled: NDArray[np.float64], weights: NDArray[np.float64]) -> None:
        self._model, self._count = model, len(model.columns)
        self._scaled, self._weights = scaled, weights[:, : self._count]
        self._free_terms = weights[:, self._count :].sum(axis=1)  # 0 where there is none
        self._free_term = this_row(1 + 2 * self._count) if model.has_variable_returns else ""

    def scores(self, first_column: int) -> list[list[Value]]:
        """Gives the weighted inputs, the weighted outputs, and their ratio."""
        split = self._model.input_count
        inputs_text, inputs = self._weighted(0, split)
        outputs_text, outputs = self._weighted(split, self._count)
        free_terms = map(as_stored, self._free_terms.tolist())
        if self._free_term and self._model.is_input_oriented:
            outputs_text, outputs = f"{outputs_text}+{self._free_term}", list(map(add, outputs, free_terms))
        elif self._free_term:
            inputs_text, inputs = f"{inputs_text}-{self._free_term}", list(map(sub, inputs, free_terms))
        below, above = this_row(first_column), this_row(first_column + 1)
        ratios = [y / x if x.value else Estimate(0.0) for x, y in zip(inputs, outputs, strict=True)]
        columns = (inputs_text, inputs), (outputs_text, outputs), (f"IF({below}=0,0,{above}/{below})", ratios)
        return [[steady_formula(text, each) for each in estimates] for text, estimates in columns]

    def against_every_unit(self) -> list[Value]:
        """Under a row's weights, no listed unit's weighted outputs may exceed its weighted inputs."""
        split = self._model.input_count
        terms = [f"{every_row(1 + c)}*{this_row(1 + self._count + c)}" for c in range(self._count)]
        gained = "+".join(filter(None, [*terms[split:], self._free_term]))
        text = f"SUMPRODUCT(MAX({gained}-({'+'.join(terms[:split])})*{number(1 + ROUNDING)}))"
        outputs = self._weights[:, split:] @ self._scaled[:, split:].T
        inputs = self._weights[:, :split] @ self._scaled[:, :split].T * (1 + ROUNDING)
        excesses = map(largest_excess, outputs, inputs, self._free_terms)
        return [_answer(at_most(text, each, _LEAST_EXCESS)) for each in excesses]

    def _weighted(self, start: int, end: int) -> tuple[str, list[Estimate]]:
        values, weights = (
            f"{this_row(first + start)}:{this_row(first + end - 1)}" for first in (1, 1 + self._count)
        )
        terms = (self._scaled * self._weights)[:, start:end]
        return f"SUMPRODUCT({values},{weights})", list(map(sum_of, terms.tolist()))


def _answer(condition: Condition) -> str:
    if (verdict := judge([condition])) is Verdict.BEYOND_DIGITS:
        return verdict.text
    yes, no = tr("Yes"), tr("No")
    return formula(
        f"IF({condition.text},{literal(yes)},{literal(no)})", yes if verdict is Verdict.HOLDS else no
    )

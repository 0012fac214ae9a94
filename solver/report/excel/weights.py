"""The workbook's weights sheet, whose formulas let a doubter recompute the first round's scores."""

import numpy as np

from solver.allocation.result import Allocation
from solver.language import format_list, format_number, tr
from solver.report.content import Heading, Listing, Masthead, Section, Style, Value
from solver.report.excel.cells import Formula
from solver.report.excel.worksheet import first_data_row
from solver.report.listings import unit_heading
from solver.table import column_letters

# Trying every unit's weights on every other takes Excel a time that grows with the square of their number.
_MOST_UNITS_CROSS_CHECKED = 500


def weights_section(allocation: Allocation, head: Masthead) -> Section:
    model, programme, scores = allocation.model, allocation.run.programme(1), allocation.run.scores(1)
    units = np.flatnonzero(programme.compared).tolist()
    scaled = np.column_stack([programme.resource, model.data[:, 1:]]) / model.divisors
    is_cross_checked = len(units) <= _MOST_UNITS_CROSS_CHECKED

    divisors = (f"{name} {format_number(d)}" for name, d in zip(model.columns, model.divisors, strict=True))
    paragraphs = [
        tr(
            "The first round, to be checked. Each value, with any minimum added to the resource, "
            "was divided by: {divisors}.",
            divisors=format_list(divisors, most=None),
        ),
        tr(
            "The last columns are formulas: if they look empty, enable editing. "
            "Other weights may give the same score."
        ),
    ]
    headings = [
        unit_heading(allocation),
        *(Heading(tr("{column}, scaled", column=name), Style.WEIGHT) for name in model.columns),
        *(Heading(tr("Weight of {column}", column=name), Style.WEIGHT) for name in model.columns),
        *([Heading(tr("Free term"), Style.WEIGHT)] if model.has_variable_returns else []),
        Heading(tr("Score"), Style.SCORE),
        Heading(tr("Weighted inputs"), Style.WEIGHT),
        Heading(tr("Weighted outputs"), Style.WEIGHT),
        Heading(tr("Score, recomputed"), Style.SCORE),
    ]
    if is_cross_checked:
        headings.append(Heading(tr("No unit exceeds 100%")))

    top = first_data_row(Section("", paragraphs), head)
    formulas = _Formulas(allocation, top, top + len(units) - 1)
    rows: list[list[Value]] = []
    for row, unit in enumerate(units, start=top):
        numbers = [*scaled[unit].tolist(), *scores.weights[unit].tolist(), float(scores.values[unit])]
        check = [formulas.cross_check(row)] if is_cross_checked else []
        rows.append([model.units[unit], *numbers, *formulas.score(row), *check])
    return Section(tr("Weights"), paragraphs, [Listing(headings, rows)])


class _Formulas:
    """The columns are: name, scaled values, weights, any free term, score, then the formulas."""

    def __init__(self, allocation: Allocation, top: int, bottom: int) -> None:
        self._model, self._top, self._bottom = allocation.model, top, bottom
        count = len(self._model.columns)
        self._values = [column_letters(1 + index) for index in range(count)]
        self._weights = [column_letters(1 + count + index) for index in range(count)]
        self._free_term = column_letters(1 + 2 * count) if self._model.has_variable_returns else ""
        self._sums = [column_letters(2 + 2 * count + bool(self._free_term) + index) for index in range(2)]

    def score(self, row: int) -> list[Formula]:
        split = self._model.input_count
        inputs, outputs = (
            f"=SUMPRODUCT({values[0]}{row}:{values[-1]}{row},{weights[0]}{row}:{weights[-1]}{row})"
            for values, weights in (
                (self._values[:split], self._weights[:split]),
                (self._values[split:], self._weights[split:]),
            )
        )
        if self._free_term and self._model.is_input_oriented:
            outputs += f"+{self._free_term}{row}"
        elif self._free_term:
            inputs += f"-{self._free_term}{row}"
        below, above = (f"{letters}{row}" for letters in self._sums)
        return [Formula(inputs), Formula(outputs), Formula(f"=IF({below}=0,0,{above}/{below})")]

    def cross_check(self, row: int) -> Formula:
        """Under this row's weights, no unit's weighted outputs may exceed its weighted inputs."""
        excess = "".join(
            ("-" if index < self._model.input_count else "+")
            + f"{value}${self._top}:{value}${self._bottom}*{weight}{row}"
            for index, (value, weight) in enumerate(zip(self._values, self._weights, strict=True))
        )
        free_term = f"+{self._free_term}{row}" if self._free_term else ""
        yes, no = tr("Yes"), tr("No")
        return Formula(f'=IF(SUMPRODUCT(MAX({excess}{free_term}))<0.000001,"{yes}","{no}")')

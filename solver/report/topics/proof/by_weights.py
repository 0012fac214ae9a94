"""The sheet of proofs that a load was no lower: weights that reach it keep those compared within 100%."""

from collections.abc import Sequence

import numpy as np

from solver.allocation.result import Allocation
from solver.dea.certificates import restrictions_on
from solver.evidence.proofs import Proof
from solver.progress import checkpoint
from solver.report.content import Heading, Listing, Style, Value
from solver.report.formulas import number, steady_formula, this_row
from solver.report.rounding import Estimate, as_stored, largest_excess, smallest_of, sum_of
from solver.report.topics.proof import checks
from solver.report.topics.proof.checks import FIRST_WORKING, ROUNDING
from solver.report.topics.proof.figures import FiguresSheet
from solver.report.topics.proof.verdicts import Condition, at_most, given, two_digits
from solver.text.language import tr


def weights_listing(allocation: Allocation, proofs: Sequence[Proof], figures: FiguresSheet) -> Listing:
    model = allocation.model
    working = [
        *(tr("Weight of {column}", column=name) for name in model.columns),
        *([tr("Free term")] if model.has_variable_returns else []),
        tr("Weighted resources"),
        tr("Weighted workload"),
        tr("Most by which a compared unit passes 100%"),
        *(tr("Room under the rule {rule}", rule=name) for name in checks.rule_names(model)),
    ]
    headings = checks.opening_headings(allocation, tr("Load at least, recomputed"))
    rows = []
    for done, proof in enumerate(proofs):
        checkpoint(done / len(proofs))
        rows.append(_WeightsRow(proof, figures).cells())
    divisors = [*[""] * FIRST_WORKING, *checks.divisor_labels(model)]
    headings += (Heading(text, Style.WEIGHT) for text in working)
    return Listing(headings, rows, roles=divisors, printed_columns=FIRST_WORKING)


class _WeightsRow:
    def __init__(self, proof: Proof, figures: FiguresSheet) -> None:
        self._proof, self._figures, self._model = proof, figures, proof.programme.model
        count, weights = len(self._model.columns), proof.certificate.weights
        self._weights, self._free = weights[:count], proof.free_term
        self._cells = [this_row(FIRST_WORKING + column) for column in range(count)]
        self._free_cell = this_row(FIRST_WORKING + count) if self._model.has_variable_returns else "0"
        self._first_sum = FIRST_WORKING + len(weights)
        own = [figures.cell(proof.unit, column, proof.programme.resource) for column in range(count)]
        self._weighted_own = self._weighted(own)

    def cells(self) -> list[Value]:
        proof, model, split = self._proof, self._model, self._model.input_count
        weighted, free = (self._weights * proof.figures / model.divisors).tolist(), as_stored(self._free)
        inputs, outputs = sum_of(weighted[:split]), sum_of(weighted[split:])
        below, above, excess_cell = (this_row(self._first_sum + place) for place in range(3))
        if model.is_input_oriented:
            text, load = f"({above}+{self._free_cell})/{below}", (outputs + free) / inputs
        else:
            text, load = f"{above}/({below}-{self._free_cell})", outputs / (inputs - free)
        whole_cell, whole = (below, inputs) if model.is_input_oriented else (above, outputs)
        (excess_text, excess), rooms, one = self._excess(), self._rooms(), Estimate(1)
        conditions = [
            self._figures.unaltered[proof.unit],
            given(f"MIN({self._cells[0]}:{self._cells[-1]})>=0", bool(self._weights.min() >= 0)),
            at_most(f"ABS({whole_cell}-1)", abs(whole - one), ROUNDING),
            at_most(f"{this_row(checks.RECOMPUTED)}-1", load - one, ROUNDING),
            at_most(excess_cell, excess, ROUNDING * (1 + abs(self._free))),
        ]
        if rooms:
            cells = f"{this_row(self._first_sum + 3)}:{this_row(self._first_sum + 2 + len(rooms))}"
            conditions.append(Condition(f"MIN({cells})>=0", smallest_of(room for _, room in rooms)))
        return [
            *checks.opening_cells(proof, text, load, conditions),
            *proof.certificate.weights.tolist(),
            steady_formula("+".join(self._weighted_own[:split]), inputs),
            steady_formula("+".join(self._weighted_own[split:]), outputs),
            steady_formula(excess_text, excess) if excess_text else excess.value,
            *(steady_formula(*room) for room in rooms),
        ]

    def _weighted(self, columns: list[str]) -> list[str]:
        return [f"{self._cells[c]}*{each}/{self._figures.divisor(c)}" for c, each in enumerate(columns)]

    def _excess(self) -> tuple[str, Estimate]:
        """The formula is empty for a round that the sheet of figures does not write out."""
        model, split, round_ = self._model, self._model.input_count, self._proof.round
        (posts, compared), per_figure = self._figures.state(round_), self._weights / model.divisors
        inputs = model.data[:, :split] @ per_figure[:split] + self._figures.added(posts) * per_figure[0]
        outputs, counted = model.outputs @ per_figure[split:], compared.astype(float)
        largest = largest_excess(outputs * counted, inputs * (1 + ROUNDING) * counted, self._free * counted)
        if not (everyone := self._figures.everyone(round_)):
            return "", largest
        terms = self._weighted(everyone[0])
        text = (
            f"{'+'.join(terms[split:])}+{self._free_cell}-({'+'.join(terms[:split])})*{number(1 + ROUNDING)}"
        )
        return f"SUMPRODUCT(MAX({everyone[1]}*({text})))", largest

    def _rooms(self) -> list[tuple[str, Estimate]]:
        """Finds by how much each rule is met, rounding allowed for."""
        stated, rooms = self._model.rows, []
        rows, limits = restrictions_on(self._proof.programme, self._proof.unit)
        forms = [(row, self._cells) for row in stated.weights] + [
            (row, self._weighted_own) for row in stated.shares
        ]
        for row, limit, (coefficients, cells) in zip(rows, limits.tolist(), forms, strict=True):
            noise = 1e-12 * np.abs(row).max() * self._weights.max()
            slack = two_digits(ROUNDING * (np.abs(row) @ self._weights + abs(limit)) + noise)
            terms = "".join(
                f"-{number(each)}*{cell}" for each, cell in zip(coefficients, cells, strict=True) if each
            )
            room = sum_of([limit, *(-row * self._weights).tolist(), slack])
            rooms.append((f"{number(limit)}{terms}+{number(slack)}", room))
        return rooms

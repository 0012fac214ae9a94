"""The sheet of proofs that a load was no higher: a mix of the units compared caps it."""

from collections.abc import Sequence

import numpy as np

from solver.allocation.result import Allocation
from solver.dea.certificates import figures_of, restrictions_on
from solver.evidence.proofs import Proof
from solver.progress import checkpoint
from solver.report.content import Heading, Listing, Style, Value
from solver.report.formulas import number, steady_formula, this_row
from solver.report.rounding import Estimate, as_stored, largest_of, smallest_of, stray, sum_of
from solver.report.topics.proof import checks
from solver.report.topics.proof.checks import FIRST_WORKING, ROUNDING
from solver.report.topics.proof.figures import FiguresSheet
from solver.report.topics.proof.verdicts import Condition, at_most, given
from solver.text.language import tr


def mixes_listing(allocation: Allocation, proofs: Sequence[Proof], figures: FiguresSheet) -> Listing:
    model, places = allocation.model, max(len(each.certificate.mix) for each in proofs)
    headings = checks.opening_headings(allocation, tr("Load at most, recomputed"))
    for place in range(1, places + 1):
        headings += Heading(tr("Unit {number} of the mix", number=place)), Heading(tr("Times"), Style.WEIGHT)
    headings += (
        Heading(tr("Times the rule {rule}", rule=name), Style.WEIGHT) for name in checks.rule_names(model)
    )
    headings += (Heading(tr("{column} of the mix", column=name), Style.ROUNDED) for name in model.columns)
    rows = []
    for done, proof in enumerate(proofs):
        checkpoint(done / len(proofs))
        rows.append(_MixRow(proof, figures, places).cells())
    return Listing(headings, rows, printed_columns=FIRST_WORKING)


class _MixRow:
    def __init__(self, proof: Proof, figures: FiguresSheet, places: int) -> None:
        self._proof, self._figures, self._model = proof, figures, proof.programme.model
        model, certificate = self._model, proof.certificate
        self._first_rule = FIRST_WORKING + 2 * places
        self._first_sum = self._first_rule + len(certificate.multiples)
        self._factors = {
            peer: this_row(FIRST_WORKING + 2 * place + 1) for place, peer in enumerate(certificate.mix)
        }
        self._multiples: list[float] = certificate.multiples.tolist()
        self._rules = {
            rule: this_row(self._first_rule + rule) for rule, each in enumerate(self._multiples) if each
        }
        self._own = [
            figures.cell(proof.unit, column, proof.programme.resource) for column in range(len(model.columns))
        ]
        # A rule trades one column for another. It adds to the mix's workload, and takes from its resources.
        self._signs = proof.programme.signs[: len(model.columns)]
        rows, self._limits = restrictions_on(proof.programme, proof.unit)
        terms = np.concatenate(
            [
                np.array(list(certificate.mix.values())).reshape(-1, 1)
                * figures_of(proof.programme, list(certificate.mix)),
                certificate.multiples[:, None] * rows * model.divisors * self._signs,
            ]
        )
        sizes = np.abs(terms).sum(axis=0)
        self._sums = list(map(Estimate, terms.sum(axis=0).tolist(), map(stray, sizes.tolist())))
        self._values = proof.figures.tolist()
        self._slacks = (ROUNDING * (sizes + self._values) + 1e-12 * model.largest).tolist()

    def cells(self) -> list[Value]:
        proof, model = self._proof, self._model
        unaltered = [self._figures.unaltered[unit] for unit in {proof.unit, *self._factors}]
        if not proof.programme.scored[proof.unit]:
            workload = "+".join(self._own[model.input_count :]), sum_of(self._values[model.input_count :])
            cells = checks.opening_cells(proof, *workload, unaltered)
            return cells + [None] * (self._first_sum + len(self._own) - len(cells))
        cells = checks.opening_cells(proof, *self._bound(), [*unaltered, *self._conditions()])
        for peer, factor in proof.certificate.mix.items():
            cells += model.units[peer], factor
        cells += [None] * (self._first_rule - len(cells))
        cells += (multiple or None for multiple in self._multiples)
        return cells + [steady_formula(self._sum(column), each) for column, each in enumerate(self._sums)]

    def _sum(self, column: int) -> str:
        resource, rows = self._proof.programme.resource, self._model.rows
        terms = [
            f"{factor}*{self._figures.cell(peer, column, resource)}" for peer, factor in self._factors.items()
        ]
        for rule, multiple in self._rules.items():
            if rule < len(rows.weights):
                coefficient, size = rows.weights[rule, column], self._figures.divisor(column)
            else:
                coefficient, size = rows.shares[rule - len(rows.weights), column], self._own[column]
            if coefficient:
                terms.append(f"{multiple}*{number(coefficient * self._signs[column])}*{size}")
        return "+".join(terms) or "0"

    def _is_measured(self, column: int) -> bool:
        """The load is read from a measured column. Any other need only be matched."""
        return (column < self._model.input_count) == self._model.is_input_oriented and self._values[
            column
        ] > 0

    def _bound(self) -> tuple[str, Estimate]:
        columns = list(filter(self._is_measured, range(len(self._own))))
        texts = ",".join(f"{this_row(self._first_sum + column)}/{self._own[column]}" for column in columns)
        ratios = [self._sums[column] / as_stored(self._values[column]) for column in columns]
        bounds = {rule: cell for rule, cell in self._rules.items() if self._limits[rule]}
        sign = "+" if self._model.is_input_oriented else "-"
        offsets = "".join(f"{sign}{cell}*{number(self._limits[rule])}" for rule, cell in bounds.items())
        offset = sum_of((self._proof.certificate.multiples * self._limits).tolist())
        if self._model.is_input_oriented:
            return f"MAX({texts}){offsets}", largest_of(ratios) + offset
        return f"1/(MIN({texts}){offsets})", Estimate(1) / (smallest_of(ratios) - offset)

    def _conditions(self) -> list[Condition]:
        certificate, conditions = self._proof.certificate, []
        for column, (mixed, own) in enumerate(zip(self._sums, map(as_stored, self._values), strict=True)):
            if not self._is_measured(column):
                cell, slack = this_row(self._first_sum + column), self._slacks[column]
                conditions.append(
                    at_most(f"{cell}-{self._own[column]}", mixed - own, slack)
                    if column < self._model.input_count
                    else at_most(f"{self._own[column]}-{cell}", own - mixed, slack)
                )
        factors = list(certificate.mix.values())
        working = f"{this_row(FIRST_WORKING)}:{this_row(self._first_sum - 1)}"
        conditions += (
            given(f"MIN({working})>=0", min([*factors, *self._multiples], default=0) >= 0),
            given("", all(map(self._proof.programme.compared.item, certificate.mix))),
        )
        if self._model.has_variable_returns:
            total = "+".join(self._factors.values()) or "0"
            conditions.append(at_most(f"ABS({total}-1)", abs(sum_of([*factors, -1])), ROUNDING))
        return conditions

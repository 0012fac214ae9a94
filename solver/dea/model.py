"""Holds the numbers to be scored, with their scaling and their restrictions as rows of coefficients."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.arrays import Floats, Mask
from solver.case.options import ModelOptions, Orientation, Returns, Scaling
from solver.case.restrictions import Linear, RatioRange, Restriction, Share


@dataclass(frozen=True)
class RestrictionRows:
    """`weights @ w <= limits` for all units, and `(shares * unit's data) @ w <= 0` for the assessed one."""

    weights: Floats
    limits: Floats
    shares: Floats


def restriction_rows(
    restrictions: Sequence[Restriction], columns: Sequence[str], input_count: int
) -> RestrictionRows:
    is_input = np.arange(len(columns)) < input_count
    weights, limits, shares = [], [], []
    for restriction in restrictions:
        if isinstance(restriction, Share):
            inside = np.isin(columns, restriction.columns)
            whole = is_input if is_input[inside].any() else ~is_input
            row: Floats = inside - np.where(whole, restriction.percent / 100, 0)
            shares += [sign * row for sign in restriction.relation.signs]
            continue
        for linear in restriction.sides if isinstance(restriction, RatioRange) else (restriction,):
            weights += [sign * _left_minus_right(linear, columns) for sign in linear.relation.signs]
            limits += [sign * linear.constant for sign in linear.relation.signs]
    shape = (-1, len(columns))
    return RestrictionRows(np.reshape(weights, shape), np.array(limits), np.reshape(shares, shape))


def _left_minus_right(linear: Linear, columns: Sequence[str]) -> Floats:
    row = np.zeros(len(columns))
    for sign, side in ((1, linear.left), (-1, linear.right)):
        for column, factor in side:
            row[columns.index(column)] += sign * factor
    return row


@dataclass(frozen=True, eq=False)
class Model:
    """`data` has a row for each unit: the resource, any other inputs, then the outputs."""

    units: tuple[str, ...]
    columns: tuple[str, ...]
    input_count: int
    data: Floats
    restrictions: tuple[Restriction, ...]
    options: ModelOptions

    @property
    def resource(self) -> Floats:
        return self.data[:, 0]

    @property
    def outputs(self) -> Floats:
        return self.data[:, self.input_count :]

    @property
    def output_names(self) -> tuple[str, ...]:
        return self.columns[self.input_count :]

    @property
    def kind(self) -> tuple[object, ...]:
        """Models of one kind differ only in their units' names and figures."""
        return self.data.shape, self.columns, self.input_count, self.restrictions, self.options

    @cached_property
    def has_output(self) -> Mask:
        return np.asarray(self.outputs.any(axis=1))

    def has_input(self, posts: Floats) -> Mask:
        return np.asarray((self.resource + posts > 0) | self.data[:, 1 : self.input_count].any(axis=1))

    @cached_property
    def largest(self) -> Floats:
        return np.asarray(self.data.max(axis=0))

    @cached_property
    def spans(self) -> Floats:
        """Dividing by these brings each column to a largest value of 1, unless it is all 0."""
        return np.where(self.largest > 0, self.largest, 1)

    @cached_property
    def divisors(self) -> Floats:
        match self.options.scaling:
            case Scaling.MAX:
                divisors = self.largest
            case Scaling.MEAN:
                divisors = self.data.mean(axis=0)
            case Scaling.NONE:
                divisors = np.ones(len(self.columns))
        return np.where(divisors > 0, divisors, 1.0)

    @cached_property
    def rows(self) -> RestrictionRows:
        return restriction_rows(self.restrictions, self.columns, self.input_count)

    @cached_property
    def has_variable_returns(self) -> bool:
        return self.options.returns is Returns.VARIABLE

    @cached_property
    def variable_count(self) -> int:
        """A programme has a weight for each column and, under variable returns, a free term."""
        return len(self.columns) + 1 if self.has_variable_returns else len(self.columns)

    @cached_property
    def is_input_oriented(self) -> bool:
        return self.options.orientation is Orientation.INPUT

    @cached_property
    def restricts_resource(self) -> bool:
        """Only restrictions on weights count here, not shares."""
        return bool(self.rows.weights[:, 0].any())

    @cached_property
    def has_common_weights(self) -> bool:
        """It is true if weights that are feasible for one unit are, once rescaled, feasible for any other."""
        return not self.rows.limits.any() and not len(self.rows.shares)

    @property
    def has_weights_of_any_scale(self) -> bool:
        """It is true if restrictions only compare inputs' weights, or outputs', with each other."""
        return self.has_common_weights and self.is_always_feasible

    @cached_property
    def is_always_feasible(self) -> bool:
        """It is true if no programme can be infeasible, given restrictions that do not conflict.

        That holds when inputs and outputs are weighted apart and on any scale: input weights can then
        grow until every unit's row holds. Output shares are met by output weights of zero, which only
        input orientation allows.
        """
        weights, shares, split = self.rows.weights, self.rows.shares, self.input_count
        mixed = weights[:, :split].any(axis=1) & weights[:, split:].any(axis=1)
        shares_hold = not len(shares) or (self.is_input_oriented and not shares[:, :split].any())
        return shares_hold and not mixed.any() and not self.rows.limits.any()

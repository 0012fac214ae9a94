"""How far a spreadsheet's arithmetic may stray from the program's."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats

# A spreadsheet keeps 15 digits of each of a term's few factors, and may take a smaller difference for 0.
_STRAY = 2e-14
_LARGEST_EXACT = 1e13
_SMALLEST, _LARGEST = 1e-307, 1e307  # of Excel's numbers


@dataclass(slots=True)  # not frozen, which doubles the cost of each of a workbook's many
class Estimate:
    """The program's value, and the most by which a spreadsheet's may differ from it."""

    value: float
    error: float = 0.0

    def __neg__(self) -> "Estimate":
        return Estimate(-self.value, self.error)

    def __abs__(self) -> "Estimate":
        return Estimate(abs(self.value), self.error)

    def __add__(self, other: "Estimate") -> "Estimate":
        size = max(abs(self.value), abs(other.value))
        return self._combined(other, self.value + other.value, self.error + other.error, size)

    def __sub__(self, other: "Estimate") -> "Estimate":
        return self + -other

    def __mul__(self, other: "Estimate") -> "Estimate":
        product = self.value * other.value
        error = abs(self.value) * other.error + abs(other.value) * self.error + self.error * other.error
        return self._combined(other, product, error, abs(product))

    def __truediv__(self, other: "Estimate") -> "Estimate":
        if not other.value:  # rounding may have made it 0; otherwise there is no such number
            return Estimate(math.inf if other.error else math.nan, math.inf)
        quotient = self.value / other.value
        if abs(other.value) <= other.error:
            return Estimate(quotient, math.inf)
        error = (self.error + abs(quotient) * other.error) / (abs(other.value) - other.error)
        return _in_range(quotient, error + stray(abs(quotient)))

    def _combined(self, other: "Estimate", value: float, error: float, size: float) -> "Estimate":
        if self._is_exact and other._is_exact and abs(value) < _LARGEST_EXACT:
            return Estimate(value)
        return _in_range(value, error + stray(size))

    @property
    def _is_exact(self) -> bool:
        return not self.error and abs(self.value) < _LARGEST_EXACT and self.value % 1 == 0


def stray(size: float) -> float:
    """Bounds the error of a sum whose terms, without their signs, add up to `size`."""
    return _STRAY * size


def as_stored(value: float) -> Estimate:
    """A number in a cell or a formula is exact if it has no more than 15 digits."""
    return _in_range(value, 0.0 if float(f"{value:.15g}") == value else stray(abs(value)))


def sum_of(terms: Iterable[float]) -> Estimate:
    values = list(terms)
    return Estimate(float(sum(values)), stray(float(sum(map(abs, values)))))


def largest_of(estimates: Iterable[Estimate]) -> Estimate:
    listed = list(estimates)
    value = max(each.value for each in listed)
    return Estimate(value, max(each.error - (value - each.value) for each in listed))


def smallest_of(estimates: Iterable[Estimate]) -> Estimate:
    return -largest_of(-each for each in estimates)


def largest_excess(outputs: Floats, inputs: Floats, free_term: Floats | float) -> Estimate:
    """Finds the most by which any unit's weighted outputs, with the free term, pass its weighted inputs."""
    excess = outputs + free_term - inputs
    errors = _STRAY * (np.abs(outputs) + np.abs(free_term) + np.abs(inputs))
    return Estimate(float(excess.max()), float((errors - (excess.max() - excess)).max()))


def _in_range(value: float, error: float) -> Estimate:
    is_held = (not value or _SMALLEST < abs(value) < _LARGEST) and not math.isnan(error)
    return Estimate(value, error if is_held else math.inf)

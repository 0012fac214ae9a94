"""Writes figures of any size with the digits that a reader needs, and no more."""

import math

from solver.text.language import format_number

_LEAST_DECIMALS, _LEAST_DIGITS = 2, 4
# A figure with more digits than this was worked out, as a mean is, and not typed.
_MOST_DIGITS_TYPED = 10
# Beyond this power of ten, either way, an exponent is easier to read than the zeros.
_MOST_ZEROS = 14


def decimals_for(value: float, digits: int) -> int:
    """Counts the decimals that show so many significant digits. It is negative for a large value."""
    return digits - 1 - math.floor(math.log10(abs(value) or 1))


def significant(value: float, digits: int) -> float:
    return round(value, decimals_for(value, digits))


def figure_decimals(value: float, digits: int = _LEAST_DIGITS) -> int:
    return max(_LEAST_DECIMALS, decimals_for(value, digits))


def is_typed(value: float) -> bool:
    return math.isclose(value, significant(value, _MOST_DIGITS_TYPED), rel_tol=1e-14)


def rounded_figure(value: float, digits: int = _LEAST_DIGITS) -> float:
    """A figure that was typed is left as it was typed."""
    if is_typed(value):
        return significant(value, _MOST_DIGITS_TYPED)
    return round(value, figure_decimals(value, digits))


def format_figure(value: float) -> str:
    return format_in_full(rounded_figure(value)) if math.isfinite(value) else format_number(value)


def decimals_shown(value: float) -> int:
    """Counts the decimals that `format_figure` writes."""
    return _decimals_in(rounded_figure(value))


def format_in_full(value: float) -> str:
    """Writes every digit but those of binary noise, with no zeros after the last."""
    if abs(decimals_for(value, 1)) > _MOST_ZEROS:
        return format_number(value)
    return format_number(value, _decimals_in(value))


def _decimals_in(value: float) -> int:
    digits, _, exponent = f"{value:.15g}".partition("e")
    return max(0, len(digits.partition(".")[2]) - int(exponent or 0))

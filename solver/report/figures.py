"""How many decimals a sheet shows of a figure. What it stores keeps them all."""

import math

from solver.text.language import format_number

_MOST_DECIMALS, _LEAST_DIGITS = 6, 4


def decimals_shown(value: float) -> int | None:
    """A figure that ends soon is shown whole, and one such as a mean is rounded.

    Gives None for one so small that it needs an exponent.
    """
    for decimals in range(_MOST_DECIMALS + 1):
        if math.isclose(value, round(value, decimals), rel_tol=1e-13):
            return decimals
    decimals = max(2, _LEAST_DIGITS - 1 - math.floor(math.log10(abs(value))))
    return decimals if decimals <= 2 * _LEAST_DIGITS else None


def format_figure(value: float) -> str:
    return format_number(value, decimals_shown(value))

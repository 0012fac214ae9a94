"""The search for the least that is enough, such as a rise."""

from collections.abc import Callable

# A rise goes in tenths of a percent, so that the figure as printed is the one that was tried.
STEPS_IN_ONE = 1000


def fewest_steps(is_enough: Callable[[int], bool], guess: int, most: int) -> int | None:
    """Finds a number that is enough while one less is not, or None if `most` is not. 0 is too few.

    It strides away from `guess`, ever longer, then halves the gap.
    """
    too_few, stride = 0, 1
    while not is_enough(guess):
        if guess >= most:
            return None
        too_few, guess, stride = guess, min(guess + stride, most), stride * 4
    while guess - too_few > 1:
        trial = max(guess - stride, (too_few + guess) // 2)
        too_few, guess = (too_few, trial) if is_enough(trial) else (trial, guess)
        stride *= 4
    return guess

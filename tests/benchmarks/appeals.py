"""Times the answers to an appeal: python -m tests.benchmarks.appeals"""

import statistics
import timeit
from functools import partial

from solver.allocation.result import allocate
from solver.evidence.firmness import firmness
from solver.evidence.ranges import ranges
from solver.evidence.rise import rise_to_win
from tests.builders import country_case


def row(name, work):
    print(
        f"| {name} | {statistics.median(timeit.repeat(work, 'gc.enable()', number=1, repeat=3)):.2f} s |",
        flush=True,
    )


def main():
    print("| Work | Takes |\n|---|--:|")
    for size in (12, 15), (100, 200):
        row(
            "Firmness, 500 trials, {} × {}".format(*size),
            lambda size=size: firmness(allocate(country_case(*size))),
        )
    row("Ranges, 200 units", partial(ranges, allocate(country_case(200, 1)).model))
    row("One unit's rise to win, 100 × 200", partial(rise_to_win, allocate(country_case(100, 200)), 0))


if __name__ == "__main__":
    main()

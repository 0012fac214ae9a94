"""Times what follows a result, as whole processes beside the plain run: python -m tests.benchmarks.appeals"""

import statistics
import tempfile
from pathlib import Path

from tests.benchmarks.rules import NATIONAL, RULES, time_command
from tests.builders import PAPER_RESTRICTIONS, country_case

REPEATS = 5


def main():
    national, small = country_case(*NATIONAL), country_case(100, 200)
    with tempfile.TemporaryDirectory() as folder:
        works = {
            "100 units × 200 posts, with 500 trials": (small, PAPER_RESTRICTIONS, "--trials", "500"),
            "The same, with a statement for each unit": (
                *(small, PAPER_RESTRICTIONS),
                *("--statements", Path(folder, "statements.pdf")),
            ),
            "National, with 20 trials": (national, PAPER_RESTRICTIONS, "--trials", "20"),
            "National, with its workbook": (national, PAPER_RESTRICTIONS, "--report", Path(folder, "r.xlsx")),
            "National, every share at least 10%": (national, RULES["Every output's share at least 10%"]),
        }
        print("| Work | Takes | The plain run | Ratio |\n|---|--:|--:|--:|")
        for name, (case, restrictions, *flags) in works.items():
            # A machine's speed drifts, so each run has a plain one just before it.
            pairs = [
                (time_command(national, PAPER_RESTRICTIONS, 1), time_command(case, restrictions, 1, *flags))
                for _ in range(REPEATS)
            ]
            plain, seconds = map(statistics.median, zip(*pairs, strict=True))
            print(f"| {name} | {seconds:.1f} s | {plain:.1f} s | {seconds / plain:.1f} |", flush=True)


if __name__ == "__main__":
    main()

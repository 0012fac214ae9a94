"""Times what follows a result, as whole processes beside the plain run: python -m tests.benchmarks.appeals"""

import tempfile
from pathlib import Path

from tests.benchmarks.rules import NATIONAL, RULES, time_command
from tests.builders import PAPER_RESTRICTIONS, country_case

REPEATS = 3


def main():
    national, small = country_case(*NATIONAL), country_case(100, 200)
    with tempfile.TemporaryDirectory() as folder:
        works = {
            "The plain national run": (national, PAPER_RESTRICTIONS),
            "100 units × 200 posts, with 500 trials": (small, PAPER_RESTRICTIONS, "--trials", "500"),
            "The same, with a statement for each unit": (
                *(small, PAPER_RESTRICTIONS),
                *("--statements", Path(folder, "statements.pdf")),
            ),
            "National, with 20 trials": (national, PAPER_RESTRICTIONS, "--trials", "20"),
            "National, with its workbook": (national, PAPER_RESTRICTIONS, "--report", Path(folder, "r.xlsx")),
            "National, every share at least 10%": (national, RULES["Every output's share at least 10%"]),
        }
        print("| Work | Takes | Times the plain run |\n|---|--:|--:|")
        plain = None
        for name, (case, restrictions, *flags) in works.items():
            seconds = time_command(case, restrictions, REPEATS, *flags)
            plain = plain or seconds
            print(f"| {name} | {seconds:.2f} s | {seconds / plain:.1f} |", flush=True)


if __name__ == "__main__":
    main()

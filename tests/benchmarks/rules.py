"""Times the command, as a whole process, under each kind of rule and at the far sizes. Part of `speed`."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from solver.allocation.result import allocate
from solver.report.excel.workbook import sections_as_workbook, workbook_report
from solver.report.outline import sections_of, workbook_topics
from solver.report.topics.masthead import masthead
from solver.report.topics.proof.sheets import proof_sections
from tests.builders import PAPER_RESTRICTIONS, country_case, make_case, named
from tests.processes import python
from tests.spreadsheets import rows_of, text

NATIONAL = (5570, 18_000)
RULES = {
    "A share of at least 60%": ["share([Y1] + [Y2]) >= 60%"],
    "The council's three shares": ["share([Y1] + [Y2]) >= 60%", "share([Y3]) <= 30%", "share([Y4]) <= 20%"],
    "Every weight at least 0.02": [f"[{name}] >= 0.02" for name in ("X1", "Y1", "Y2", "Y3", "Y4")],
    "Every output's share at least 10%": [f"share([Y{number}]) >= 10%" for number in (1, 2, 3, 4)],
}
# The exit codes of a finished allocation, and of one that ends in a tie.
FINISHED = (0, 3)


def with_outputs(count):
    """500 units × 1,000 posts, drawn as `country_case` draws them."""
    random = np.random.default_rng(500)
    staff = np.maximum(3, np.round(random.lognormal(3.3, 0.5, (500, 1))))
    outputs = staff * random.lognormal(0, 0.3, (500, count)) * random.lognormal(0, 0.15, (500, 1))
    return make_case(named(np.hstack([staff, outputs])), 1000)


def time_command(case, restrictions, repeats, *other_flags):
    """From the start of `allocate --json` on a text file to its end."""
    header, *_ = rows = rows_of(case.table)
    flags = ["--resource", "X1", "--amount", str(case.rules.amount), "--json", *other_flags]
    flags += [part for name in header[2:] for part in ("--output", name)]
    flags += [part for restriction in restrictions for part in ("--restrict", restriction)]
    seconds = []
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "table.csv")).write_bytes(text(rows))
        for _ in range(repeats):
            start = time.perf_counter()
            done = python("main.py", "allocate", file, *flags)
            seconds.append(time.perf_counter() - start)
            assert done.returncode in FINISHED, done.stderr
    return statistics.median(seconds)


@contextmanager
def every_core_busy():
    spinners = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(os.cpu_count())]
    try:
        yield
    finally:
        for spinner in spinners:
            spinner.kill()
            spinner.wait()


def without_proofs(allocation):
    topics = [each for each in workbook_topics(None) if each is not proof_sections]
    sections_as_workbook(sections_of(allocation, topics), masthead(allocation))


def time_export(size, repeats, export):
    seconds = []
    for _ in range(repeats):
        allocation = allocate(country_case(*size))  # anew, as it keeps the scores that an export asks for
        start = time.perf_counter()
        export(allocation)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def print_rules(repeats):
    def row(name, seconds, base=None, of="the plain case"):
        print(f"| {name} | {seconds:.2f} s | {f'{seconds / base:.1f}× {of}' if base else ''} |", flush=True)
        return seconds

    print("| Case | Takes | Which is |\n|---|--:|--:|")
    national = country_case(*NATIONAL)
    plain = row("Plain, 5,570 × 18,000", time_command(national, PAPER_RESTRICTIONS, repeats))
    for name, restrictions in RULES.items():
        row(name, time_command(national, restrictions, repeats), plain)
    moved = time_command(country_case(5570, 2000), PAPER_RESTRICTIONS, repeats, "--withdraw", "2000")
    row("2,000 taken away and handed out again", moved, plain)
    with every_core_busy():
        row(
            "Plain, beside a busy process for each core",
            time_command(national, PAPER_RESTRICTIONS, repeats),
            plain,
        )
    for units in (12, 100):
        row(
            f"{units} × 100,000",
            time_command(country_case(units, 100_000), PAPER_RESTRICTIONS, repeats),
            plain,
        )
    narrow = row("500 × 1,000, 4 outputs", time_command(with_outputs(4), PAPER_RESTRICTIONS, repeats))
    row(
        "500 × 1,000, 59 outputs", time_command(with_outputs(59), PAPER_RESTRICTIONS, repeats), narrow, "that"
    )
    for size in (557, 1800), NATIONAL:
        row("Workbook export, {:,} × {:,}".format(*size), time_export(size, repeats, workbook_report))
        row("The same, without the proofs and the case", time_export(size, repeats, without_proofs))

"""Times figures taken from long invented lists, beside pandas: python -m tests.benchmarks.records

The peer needs python-calamine for the workbook.
"""

import compileall
import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from xlsxwriter import Workbook

from tests.processes import ROOT

HEADER = ["Town", "Year", "Status", "Staff", "Work", "Pay"]
REPEATS = 3
SUMS = ["--take", "A = sum([Staff])", "--take", "B = sum([Work])"]
CONDITIONS = [
    "--take",
    "A = count() where [Status] = 'Active'",
    "--take",
    "B = sum([Work]) where [Year] = 2025",
]
PEER_SUMS = "d.groupby('Town')[['Staff', 'Work']].sum().Work"
PEER_CONDITIONS = (
    "(d[d.Status == 'Active'].groupby('Town').size(), d[d.Year == 2025].groupby('Town').Work.sum())[1]"
)
JOBS = [
    ("190,000 rows of text, summed", "short.csv", SUMS, "pd.read_csv(p)", PEER_SUMS),
    ("The same from a workbook", "short.xlsx", SUMS, "pd.read_excel(p, engine='calamine')", PEER_SUMS),
    ("A million records, two takes", "long.csv", CONDITIONS, "pd.read_csv(p)", PEER_CONDITIONS),
]


def rows(count):
    draw = random.Random(count)
    yield HEADER
    for _ in range(count):
        labels = (
            f"Town {draw.randrange(2000)}",
            draw.randrange(2020, 2026),
            draw.choice(["Active", "Retired"]),
        )
        yield [*labels, *(round(draw.uniform(1, top), 4) for top in (500, 1e5, 1e4))]


def write_text(path, count):
    with path.open("w") as file:
        file.writelines(",".join(map(str, row)) + "\n" for row in rows(count))


def write_files(folder):
    write_text(folder / "short.csv", 190_000)
    write_text(folder / "long.csv", 1_000_000)
    with Workbook(folder / "short.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows(190_000)):
            sheet.write_row(number, 0, row)


def timed(*arguments):
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, *arguments], cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    )
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return time.perf_counter() - start, usage.ru_maxrss / 1024, json.loads(output)


def main():
    for package in ("solver", "resources"):  # as an installed program is, and as pandas is
        compileall.compile_dir(ROOT / package, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        # In a process of its own, or its memory would count toward each child's peak.
        script = f"from tests.benchmarks.records import *; write_files(Path({folder!r}))"
        subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True)
        print("| List | This program | Peak memory | pandas | Ratio |\n|---|--:|--:|--:|--:|")
        for label, name, takes, read, group in JOBS:
            path = str(Path(folder, name))
            ours = ["main.py", "score", path, "--names", "Town", *takes, "--input=A", "--output=B", "--json"]
            peer = ["-c", f"import pandas as pd; p = {path!r}; d = {read}; print(({group}).to_json())"]
            runs, peers = zip(*((timed(*ours), timed(*peer)) for _ in range(REPEATS)), strict=True)
            table = runs[0][2]["table"]
            assert all(math.isclose(table[town]["B"], work) for town, work in peers[0][2].items())
            mine, theirs = (statistics.median(run[0] for run in each) for each in (runs, peers))
            print(f"| {label} | {mine:.2f} s | {runs[0][1]:.0f} MB | {theirs:.2f} s | {mine / theirs:.1f}× |")


if __name__ == "__main__":
    main()

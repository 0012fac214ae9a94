"""Times 100,000 raw rows summed to 5,570 units, as a whole command: python -m tests.benchmarks.raw_rows"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from xlsxwriter import Workbook

from tests.processes import ROOT
from tests.spreadsheets import text

ROWS, UNITS = 100_000, 5570
FLAGS = ["--repeated", "sum", "--input", "Staff", *(f"--output={name}" for name in "ABCD")]


def write_files(folder):
    figures = np.random.default_rng(1).lognormal([1, 5, 3, 4, 2], 0.5, (ROWS, 5)).round().astype(int) + 1
    rows = [["Unit", "Month", "Staff", *"ABCD"]]
    rows += ([f"Unit {n % UNITS}", n // UNITS + 1, *row] for n, row in enumerate(figures.tolist()))
    (folder / "raw.csv").write_bytes(text(rows))
    with Workbook(folder / "raw.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def main():
    with tempfile.TemporaryDirectory() as folder:
        # In a process of its own, or its memory would count toward each child's peak.
        script = f"from tests.benchmarks.raw_rows import *; write_files(Path({folder!r}))"
        subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True)
        for name in ("raw.xlsx", "raw.csv"):
            start, command = (
                time.perf_counter(),
                [sys.executable, "main.py", "score", Path(folder, name), *FLAGS],
            )
            process = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL)
            _, status, usage = os.wait4(process.pid, 0)
            assert status == 0
            print(f"{name}: {time.perf_counter() - start:.1f} s, {usage.ru_maxrss / 1024:.0f} MB")


if __name__ == "__main__":
    main()

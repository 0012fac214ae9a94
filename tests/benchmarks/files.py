"""Times opening and exporting at two sizes, ten times apart: python -m tests.benchmarks.files"""

import time

from solver.allocation.result import allocate
from solver.report.export import PDF, WORKBOOK, report_bytes
from tests.builders import country_case
from tests.spreadsheets import formatted_to_the_last_row, read, rows_of, text, workbook

SIZES = (557, 5570, 20_000)


def seconds(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return f"{time.perf_counter() - start:.2f} s"


def main():
    for kind in (WORKBOOK, PDF):  # loads the libraries, which is no part of the growth
        report_bytes(allocate(country_case(12, 15)), kind)
    print("| Units × posts | Open .xlsx | Open .csv | Export workbook | Export PDF |\n|---|--:|--:|--:|--:|")
    for units in SIZES:
        case = country_case(units, round(units * 18_000 / 5570))
        rows, allocation = rows_of(case.table), allocate(case)
        opening = [seconds(read, write(rows)) for write in (workbook, text)]
        exporting = [seconds(report_bytes, allocation, kind) for kind in (WORKBOOK, PDF)]
        print(f"| {units:,} × {case.rules.amount:,} | {' | '.join(opening + exporting)} |", flush=True)
    print("A sheet formatted down to row 1,048,576:", seconds(read, formatted_to_the_last_row()))


if __name__ == "__main__":
    main()

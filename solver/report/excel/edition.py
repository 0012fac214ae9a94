"""A code for a sheet as the program means to write it.

A version number cannot tell whether two programs write a sheet alike: builds share one, and most sheets
outlive one. The code is no seal. It only chooses between a full check and one that says what it left out.
"""

import hashlib
import math
from collections.abc import Iterable
from datetime import date

from solver.report.content import Chart, Heading, Listing, Masthead, Section, Style, Value
from solver.report.excel.contents import Tab
from solver.report.formulas import FormulaCell, formula

_LETTERS = 16
# Figures count to a thousandth, as last digits differ between machines. No round figure lies on a boundary.
_STEPS, _OFFSET = 1000, math.pi / 10

SPECIMEN_HEAD = Masthead("Title", date(2000, 1, 1), "Code", "Warning", "Institution", "Number")
_VALUES: tuple[Value, ...] = (None, "Long text " * 30, 0.001, 1, -1234.5, 1.23456, formula("1", 1))
SPECIMEN = Section(
    "Specimen",
    ["Paragraph " * 30, formula('"A"', "A")],
    [
        Listing(
            [Heading(each.name, each) for each in Style],
            [[each] * len(Style) for each in _VALUES],
            has_total=True,
            title="Caption",
            roles=["Role"],
        )
    ],
    Chart("Chart", ["Name"], [(Style.NUMBER.name, [1]), (Style.ROUNDED.name, [2])]),
)


def edition(tab: Tab, head: Masthead, writer_signature: str) -> str:
    sheet = tab.section
    digest = hashlib.sha256(f"{writer_signature}{head.title}{head.warning}{head.fingerprint}".encode())
    rows: list[Iterable[Value]] = [
        [sheet.title, sheet.chart.title if sheet.chart else None],
        [tab.audience, *tab.links],
        sheet.paragraphs,
        [float(tab.prints_one_page)],
    ]
    for each in sheet.listings:
        rows += (
            [each.title, each.has_total, each.printed_columns, *each.roles],
            [f"{h.text}{h.style}" for h in each.headings],
        )
        rows += each.rows
    for row in rows:
        digest.update("\t".join([*map(_described, row), "\n"]).encode(errors="replace"))
    return digest.hexdigest()[:_LETTERS]


def _described(value: Value) -> str:
    text = value.text if isinstance(value, FormulaCell) else ""
    if value is None or isinstance(value, str):
        return text + (value or "")
    return f"{text}{round(value * _STEPS + _OFFSET)}" if abs(value) < _STEPS**2 else f"{text}{value:.8e}"

"""What a workbook shows where nothing is calculated: Protected View and previews."""

from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest

from solver.allocation.result import allocate
from solver.case.options import ModelOptions, Orientation, Returns
from solver.report.console import listing_as_text
from solver.report.content import Heading, Listing, Section, Style
from solver.report.excel.contents import Tab
from solver.report.excel.workbook import workbook_report
from solver.report.excel.worksheet import Book
from solver.report.formulas import every_row, formula, literal, this_row
from solver.storage.examples import faculty_example
from solver.text.language import set_language, tr
from tests.builders import with_rules
from tests.spreadsheets import read, rows_of


def formula_values(content, source):
    """What `source` stores for each cell that is a formula in `content`."""
    values = openpyxl.load_workbook(source, data_only=True)
    return {
        (sheet.title, cell.coordinate): values[sheet.title][cell.coordinate].value
        for sheet in openpyxl.load_workbook(BytesIO(content))
        for row in sheet
        for cell in row
        if cell.data_type == "f"
    }


@pytest.fixture
def recalculated(libreoffice, tmp_path):
    def recalculate(content):
        path = tmp_path / "stripped.xlsx"
        openpyxl.load_workbook(BytesIO(content)).save(path)  # which drops the stored values
        assert set(formula_values(content, path).values()) == {None}
        return formula_values(content, libreoffice(path, "xlsx"))

    return recalculate


@pytest.mark.parametrize(
    ("language", "options"),
    [
        ("en", ModelOptions()),
        ("pt_BR", ModelOptions(returns=Returns.VARIABLE)),
        ("en", ModelOptions(returns=Returns.VARIABLE, orientation=Orientation.OUTPUT)),
        ("pt_BR", ModelOptions(orientation=Orientation.OUTPUT)),
    ],
)
def test_stored_values_are_what_libreoffice_calculates_and_prove_the_scores(language, options, recalculated):
    set_language(language)
    allocation = allocate(with_rules(faculty_example(), options=options, minimum=1))
    content = workbook_report(allocation)
    stored = formula_values(content, BytesIO(content))
    assert stored == pytest.approx(recalculated(content), abs=1e-9)
    values = [value for (sheet, _), value in stored.items() if sheet == tr("Weights")]
    assert values[2::4] == pytest.approx(allocation.run.scores(1).values, abs=1e-9)
    assert set(values[3::4]) == {tr("Yes")}


def test_a_formula_is_an_ordinary_cell_of_any_listing(recalculated):
    word = 'a "b" {c}'
    headings = [Heading("Unit"), Heading("Staff", Style.NUMBER), Heading("Twice", Style.NUMBER)]
    rows = [(name, staff, formula(f"2*{this_row(1)}", 2 * staff)) for name, staff in (("A", 0), ("B", 1.5))]
    total = formula(literal(word), word), None, formula(f"SUM({every_row(2)})", 3)
    listing = Listing(headings, [*rows, total], has_total=True)
    book = Book()
    book.add_sheet(Tab(Section("Sheet", ["Above"], [listing, replace(listing, title="Again")])), None)
    file = BytesIO(book.close())
    stored = formula_values(file.getvalue(), file)
    assert list(stored.values()) == [0, 3, word, 3] * 2
    assert stored == recalculated(file.getvalue())
    assert listing_as_text(listing).splitlines()[3].split() == ["B", "1.5", "3"]


def test_the_program_believes_a_stored_zero():
    headings = [Heading("Unit"), Heading("Staff", Style.NUMBER), Heading("Work", Style.NUMBER)]
    rows = [("A", 2, formula(f"{this_row(1)}-2", 0)), ("B", 7, formula(f"{this_row(1)}-2", 5))]
    book = Book()
    book.add_sheet(Tab(Section("Data", [], [Listing(headings, rows)])), None)
    file = BytesIO(book.close())
    assert [row[2] for row in rows_of(read(file.getvalue()).table)] == ["Work", 0, 5]
    assert b"fullCalcOnLoad" not in ZipFile(file).read("xl/workbook.xml")

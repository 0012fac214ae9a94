"""We write the rows ourselves, so they are held to what XlsxWriter, which Excel accepts, would write."""

import re
from io import BytesIO
from zipfile import ZipFile

import pytest
from xlsxwriter import Workbook

from solver.report.excel.sheet_data import (
    SheetData,
    blank_cell,
    formula_cell,
    number_cell,
    text_cell,
    with_sheet_data,
)

TEXTS = ["Plain", "=1+1", "<b> & \"c\" 'd'", "007", "a_x0041_b", "_x41_", "São João 東京 😀", "]]>"]
NUMBERS = [0, -0.0, 3, -1234.5, 1 / 3, 1e-300, 2.5e17, 10**15 + 1]
FORMULAS = [('IF(A1<>"<&>",1,2)', 1), ("1/3", 1 / 3), ('"a"&"<"', "a<"), ("1E-30", 1e-30)]


def written(fill):
    file = BytesIO()
    with Workbook(file, {"constant_memory": True}) as book:
        fill(book.add_worksheet(), book.add_format({"bold": True}))
    return file.getvalue()


def sheet_of(workbook):
    return ZipFile(BytesIO(workbook)).read("xl/worksheets/sheet1.xml").decode()


@pytest.mark.parametrize("pixels", [None, 40, 55])
def test_the_sheet_is_letter_for_letter_what_xlsxwriter_writes(pixels):
    def fill(sheet, bold):
        for row, text in enumerate(TEXTS):
            if pixels:
                sheet.set_row_pixels(row, pixels)
            sheet.write_string(row, 0, text, bold)
            sheet.write_number(row, 1, NUMBERS[row], bold)
            sheet.write_formula(row, 2, FORMULAS[row % 4][0], bold, FORMULAS[row % 4][1])
            sheet.write_blank(row, 27, None, bold)

    data = SheetData()
    for row, text in enumerate(TEXTS):
        cells = (
            text_cell(1, text),
            number_cell(1, NUMBERS[row]),
            formula_cell(1, *FORMULAS[row % 4]),
            blank_cell(1),
        )
        data.add_row(row, (0, 1, 2, 27), cells, pixels)
    frame = written(lambda sheet, bold: sheet.write_string(3, 3, "Replaced", bold))
    assert sheet_of(with_sheet_data(frame, [data])) == sheet_of(written(fill))


def test_a_row_with_no_cells_is_left_out():
    data = SheetData()
    data.add_row(0, (), [])
    data.add_row(1, (0,), [number_cell(0, 5)])
    sheet = sheet_of(with_sheet_data(written(lambda *_: None), [data]))
    assert re.findall('<row r="([0-9]+)"', sheet) == ["2"]

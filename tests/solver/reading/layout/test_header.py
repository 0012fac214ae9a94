import pytest

from tests.solver.reading.layouts import LAYOUTS
from tests.spreadsheets import BODY, CLEAN, HEADER, read, rows_of, workbook


def test_merged_headers():
    def merge(sheet):
        for cells in ("A1:A2", "B1:B2", "C1:D1"):
            sheet.merge_cells(cells)

    assert rows_of(read(workbook(LAYOUTS["header on two lines"], merge)).table) == CLEAN


def test_years_as_headers():
    table = read(workbook([["Workload"], ["Department", 2024, 2025, 2026], *BODY])).table
    assert rows_of(table) == [["Department", "2024", "2025", "2026"], *BODY]


def test_a_table_with_no_header_loses_no_row():
    reading = read(workbook(BODY))
    assert rows_of(reading.table)[1:] == BODY
    assert "No header row" in reading.notices[0]


@pytest.mark.parametrize("name", ["Budget", "Orçamento", "Data", "Metas"])
def test_a_first_unit_named_like_a_setting_stays(name):
    assert read(workbook([HEADER, [name, 5, 600, 7], *BODY])).table.unit_names[0] == name

from dataclasses import replace
from io import BytesIO
from pathlib import Path

import openpyxl
import pytest

from solver.allocation.result import allocate
from solver.errors import Refusal
from solver.reading.source import open_source
from solver.report.excel.workbook import template_workbook, workbook_report
from solver.report.verification import verify
from solver.storage.carried import carried_by
from solver.storage.examples import faculty_example
from solver.text.language import speaking
from tests.builders import TWIN_CLINICS, with_ties_decided


@pytest.fixture(scope="module")
def exported():
    return workbook_report(allocate(replace(faculty_example(), amount=3)))


def altered(content, change):
    change(book := openpyxl.load_workbook(BytesIO(content)))
    book.save(file := BytesIO())
    return open_source(file.getvalue(), "result.xlsx")


def test_an_export_in_any_language_agrees_and_carries_its_whole_case_through_libreoffice(
    libreoffice, tmp_path
):
    allocation = with_ties_decided(allocate(replace(TWIN_CLINICS, title="=1  +  _x0041_")))
    with speaking("pt_BR"):
        (path := tmp_path / "result.xlsx").write_bytes(workbook_report(allocation))
    for saved in (path, libreoffice(path, "xlsx"), libreoffice(path, "ods")):
        source = open_source(saved.read_bytes(), saved.name)
        assert verify(source).differences == () and carried_by(source).case == allocation.case


@pytest.mark.parametrize(
    ("sheet", "cell", "value"),
    [
        ("Data", "C5", 1),
        ("Allocation", "C8", 9),
        ("Rounds", "C4", "Civil"),
        ("Data", "A30", "New"),
        ("Data", "B4", "=1"),
    ],
)
def test_an_altered_cell_is_named(exported, sheet, cell, value):
    found = verify(altered(exported, lambda book: book[sheet].__setitem__(cell, value)))
    assert [(each.sheet, each.cell) for each in found.differences] == [(sheet, cell)]
    assert "NOT" in found.summary(5) and cell in found.summary(5)


def test_a_missing_sheet_is_named(exported):
    assert [
        each.sheet for each in verify(altered(exported, lambda book: book.remove(book["Order"]))).differences
    ] == ["Order"]


def test_with_no_case_or_a_damaged_one_there_is_nothing_to_run(exported):
    with pytest.raises(Refusal, match="carries no case"):
        verify(open_source(template_workbook(), "template.xlsx"))
    with pytest.raises(Refusal, match="altered or damaged"):
        verify(altered(exported, lambda book: book["Case"].__setitem__("A4", book["Case"]["A4"].value[:-40])))


def test_a_workbook_that_a_release_exported_still_agrees():
    path = Path(__file__).with_name("samples") / "version-2.xlsx"
    assert verify(open_source(path.read_bytes(), path.name)).differences == ()

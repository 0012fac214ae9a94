import re
from dataclasses import replace

import pytest
from openpyxl.formula.translate import Translator

from solver.allocation.result import allocate
from solver.reading.source import open_source
from solver.report.excel.workbook import workbook_report
from solver.report.verification import verify
from solver.storage.embedded_case import embedded_case_in
from solver.text.language import using_language
from tests.builders import TWIN_CLINICS, with_ties_decided
from tests.solver.report.verification.editing import (
    cell_under,
    checked,
    edited,
    opened,
    part_of,
    with_xml,
)


def assert_whole(content):
    found = checked(content)
    assert (found.differences, found.not_checked) == ((), ())


def test_an_export_agrees_as_it_is_without_stored_values_and_as_values_only(exported):
    for content in (exported, edited(exported), edited(exported, data_only=True)):
        assert_whole(content)
    assert checked(exported).sheets == tuple(opened(exported).sheetnames)


def test_an_export_in_any_language_agrees_and_carries_its_case_through_libreoffice(libreoffice, tmp_path):
    allocation = with_ties_decided(allocate(replace(TWIN_CLINICS, title="=1  +  _x0041_ 東京")))
    with using_language("pt_BR"):
        (path := tmp_path / "result.xlsx").write_bytes(edited(workbook_report(allocation)))
    assert_whole(content := libreoffice(path, "xlsx").read_bytes())
    assert embedded_case_in(open_source(content, path.name)).case == allocation.case
    found = checked(libreoffice(path, "ods").read_bytes())
    assert found.agrees and "only in an .xlsx" in found.summary(5)


def test_without_the_file_only_values_are_checked_and_that_is_said(exported):
    found = verify(open_source(exported, "result.xlsx"))
    assert found.agrees and not found.is_complete


@pytest.mark.parametrize(
    ("part", "pattern", "replacement"),
    [
        ("styles.xml", r"&quot;99\.99%&quot;", r"\\9\\9\\.\\9\\9\\%"),
        (r"sheet\d+.xml$", r"(</f><v>)(\d\.\d+)<", lambda m: f"{m[1]}{float(m[2]) * (1 + 1e-14)}<"),
        (r"sheet\d+.xml$", r"'(\w+)'!", r"\1!"),
        (r"sheet\d+.xml$", r"(\d)E-0(\d)", r"\1E-\2"),
        (r"chart\d.xml$", r"<c:(num|str)Cache>.*?</c:\1Cache>", ""),
        (r"chart\d.xml$", "<c:gapWidth", '<c:dLbls><c:showVal val="0"/></c:dLbls><c:gapWidth'),
    ],
)
def test_what_excel_spells_in_its_own_way_is_no_difference(exported, part, pattern, replacement):
    assert_whole(with_xml(exported, part, pattern, replacement, count=0))


def test_a_formula_that_is_shared_down_a_column_is_no_difference(exported):
    first = cell_under(exported, "Weights", "Load, recomputed")
    top, below = first.coordinate, first.offset(1).coordinate
    sheet, part = opened(exported)["Weights"], part_of(exported, "Weights")
    assert Translator(sheet[top].value, top).translate_formula(below) == sheet[below].value
    for address, shared in (
        (top, rf'<f t="shared" ref="{top}:{below}" si="0">\2</f>'),
        (below, '<f t="shared" si="0"/>'),
    ):
        exported = with_xml(
            exported, part, re.compile(rf'(<c r="{address}"[^>]*>)<f>([^<]*)</f>'), r"\1" + shared
        )
    assert_whole(exported)

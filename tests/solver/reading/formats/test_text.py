import struct
from io import BytesIO
from zipfile import ZipFile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.case.case import Case
from solver.case.table import Role
from solver.checks.faults import case_faults
from solver.errors import Refusal
from solver.limits import MAX_FILE_BYTES, MAX_UNITS, MAX_UNPACKED_BYTES
from solver.reading.source import open_source, read_file
from solver.text.numbers import DecimalMark
from tests.spreadsheets import (
    BODY,
    HEADER,
    SHEET,
    binary_workbook,
    formatted_to_the_last_row,
    read,
    rows_of,
    text,
    with_part_changed,
    workbook,
)

CLEAN = [HEADER, *BODY]


def faults(content, **choices):
    return case_faults(Case(read(content, **choices).table))


def with_hours(*hours, separator=";"):
    return text(
        [HEADER, *([*row[:2], each, row[3]] for row, each in zip(BODY, hours, strict=False))], separator
    )


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp850", "mac_roman"]
)
@pytest.mark.parametrize(("separator", "line_end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\n")])
def test_encodings_and_separators(encoding, separator, line_end):
    reading = read(text(CLEAN, separator, encoding, line_end))
    assert (rows_of(reading.table), reading.questions) == (CLEAN, ())


def test_an_encoding_that_cannot_be_told_is_a_question():
    content = text([HEADER, ["Физика", 1, 2, 3], ["Химия", 4, 5, 6]], encoding="cp1251")
    assert "--encoding" in str(read(content).questions[0])
    assert open_source(content, "file", "cp1251").sheets[0].rows[1][0] == "Физика"


def test_a_declared_separator():
    assert rows_of(read(b"sep=;\n" + text(separator=";")).table) == CLEAN


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (["1.234", "2,5"], [1234, 2.5]),
        (["1.234", "2.5"], [1.234, 2.5]),
        (["1,234", "1,234,567"], [1234, 1234567]),
        (["R$ 1.234,50", "1 234"], [1234.5, 1234]),
        (["12,5%", "50 %"], [0.125, 0.5]),
        (["Sim", "Não", "TRUE", "no"], [1, 0, 1, 0]),
    ],
)
def test_numbers_as_people_write_them(written, meant):
    assert list(read(with_hours(*written)).table.columns[2].cells) == meant


def test_another_column_may_show_what_the_dot_means():
    reading = read(b"Unit;Staff;Hours\nA;2,5;1.234\nB;3;950\n")
    assert reading.table.columns[2].cells == (1234, 950)
    assert reading.notices == ("“1.234” was read as a number in the thousands, going by the column “Staff”.",)


@pytest.mark.parametrize(("header", "wanted"), [("Semestre", ()), ("Other", ("Staff", "Hours"))])
def test_a_label_or_an_unused_column_does_not_show_what_the_dot_means(header, wanted):
    content = f"Unit;Staff;Hours;{header}\nA;2;1.234;2024.1\nB;3;950;2024.1\n".encode()
    assert faults(content, wanted=wanted)[0].cell == "C2"


@pytest.mark.parametrize("remark", ['"a, b, c\nd, e, f\ng, h"', "2701; 2702; 2703; 2704"])
def test_a_remark_does_not_upset_the_separator(remark):
    assert rows_of(read(text([[*HEADER, "Obs"], *([*row, remark] for row in BODY)])).table) == CLEAN


def test_a_number_pushed_into_the_remarks_is_noticed():
    rows = [[*HEADER, "Obs"], *BODY, ["Dança", 3, "1,234", 5]]
    assert {fault.unit for fault in faults(text(rows))} == {"Dança"}


def test_a_numbering_does_not_show_what_the_dot_means():
    assert faults(b"No;Unit;Staff;Hours\n1.1;A;2;1.234\n1.2;B;3;950\n")[0].cell == "D2"


def test_an_ambiguous_number_is_refused_until_the_mark_is_given():
    content = with_hours("1.234", "950")
    (fault,) = faults(content)
    assert (fault.cell, fault.unit, fault.column) == ("C2", "Física", "Hours")
    assert read(content, decimal=DecimalMark.COMMA).table.columns[2].cells == (1234, 950)
    assert read(content, decimal=DecimalMark.POINT).table.columns[2].cells == (1.234, 950)


def test_a_column_that_mixes_marks_is_refused():
    assert [fault.cell for fault in faults(with_hours("1,5", "2,5", "3.5", "1.234"))] == ["C4", "C5"]


def test_a_stray_separator_does_not_shift_numbers_silently():
    assert {fault.unit for fault in faults(with_hours(950, "1,234", 800, separator=","))} == {"Química"}


def test_an_unclosed_quotation_mark_does_not_swallow_rows():
    with pytest.raises(Refusal, match="quotation mark"):
        read(text([HEADER, BODY[0], ['"Química', 1, 2, 3], *BODY[2:]]))


def test_every_problem_is_reported_at_once_with_its_place():
    def spoil(sheet):
        sheet["B2"], sheet["C3"], sheet["D4"], sheet["C5"], sheet["D6"] = None, "?", "#DIV/0!", -1, "=B6*2"
        sheet["A3"] = "FÍSICA "

    found = {fault.cell: fault for fault in faults(workbook(edit=spoil))}
    words = {
        "A2": "same name",
        "A3": "same name",
        "B2": "blank",
        "C3": "not a number",
        "D4": "error",
        "C5": "negative",
        "D6": "formula",
    }
    assert found.keys() == words.keys()
    assert all(
        words[cell] in each.problem and each.remedy and each.sheet == "Sheet" for cell, each in found.items()
    )


def test_a_repeated_header_names_both_cells():
    assert faults(workbook([[*HEADER[:3], "hours"], *BODY]))[0].cell == "C1 and D1"


def test_a_column_not_in_use_never_blocks():
    table = read(workbook([[*HEADER, "Budget"], *([*row, -5] for row in BODY)])).table
    assert case_faults(Case(table))
    assert not case_faults(Case(table.with_role(4, Role.IGNORED)))


def test_a_zero_stored_for_a_formula_that_was_never_calculated_is_not_trusted():
    content = workbook([*CLEAN, ["Dança", 3, "=B7*100", 4]])
    content = with_part_changed(
        content, SHEET, lambda xml: xml.replace(b"<v />", b"<v>0</v>").replace(b"<v></v>", b"<v>0</v>")
    )
    assert "formula" in faults(content)[0].problem


def test_a_sheet_that_understates_its_size_is_read_whole():
    content = with_part_changed(workbook(), SHEET, lambda xml: xml.replace(b'ref="A1:D6"', b'ref="A1:B2"'))
    assert rows_of(read(content).table) == CLEAN


def test_formatting_down_to_the_last_row_is_ordinary():
    assert rows_of(read(formatted_to_the_last_row()).table) == CLEAN


@pytest.mark.parametrize("suffix", ["xlsx", "xlsm", "xls", "ods"])
def test_workbooks_saved_by_libreoffice(suffix, libreoffice, tmp_path):
    def edit(sheet):
        sheet.merge_cells("A1:D1")
        sheet.row_dimensions[4].hidden = True
        sheet["B3"], sheet["D7"] = "=6*2", "=1/0"
        sheet.parent["Old"].sheet_state = "hidden"

    (path := tmp_path / "made.xlsx").write_bytes(workbook([["Title"], *CLEAN], edit, Old=CLEAN))
    reading = read(libreoffice(path, suffix).read_bytes())
    assert rows_of(reading.table) == [*CLEAN[:-1], [*CLEAN[-1][:-1], "#DIV/0!"]]
    assert "hidden sheet “Old”" in reading.notices[0]
    assert "Row 4 (“Química”) is hidden" in reading.notices[1]


def test_a_binary_workbook():
    reading = read(binary_workbook([*CLEAN, ["Dança", 3, None, 4]], hidden_row=2))
    assert rows_of(reading.table) == [*CLEAN, ["Dança", 3, "#DIV/0!", 4]]
    assert "Row 3 (“Química”) is hidden" in reading.notices[0]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (workbook()[:900], "damaged"),
        (b"%PDF-1.7 ...", "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"<html><p>Please sign in</p></html>", "no table"),
    ],
    ids=range(6),
)
def test_a_file_that_cannot_be_read_says_why(content, words):
    with pytest.raises(Refusal, match=words):
        read(content)


def test_a_file_past_the_size_limit_is_refused(tmp_path):
    with (path := tmp_path / "large.csv").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(Refusal, match="50 MB"):
        read_file(path)


def test_an_archive_that_would_unpack_past_the_limit_is_refused():
    with ZipFile(file := BytesIO(), "w") as archive:
        archive.writestr(SHEET, b"x")
    content = bytearray(file.getvalue())
    struct.pack_into("<I", content, content.index(b"PK\x01\x02") + 24, MAX_UNPACKED_BYTES + 1)
    with pytest.raises(Refusal, match="500 MB"):
        read(bytes(content))


def test_the_limit_on_units_from_both_sides():
    rows = [["Unit", "Staff", "Hours"], *([f"U{n}", 3, 7] for n in range(MAX_UNITS + 1))]
    assert len(read(text(rows[:-1])).table) == MAX_UNITS
    with pytest.raises(Refusal, match="20,000"):
        read(text(rows))


CELLS = st.sampled_from(
    [
        None,
        "",
        "Total",
        "Name",
        "Resource",
        "Output",
        "(I)",
        "A",
        "B",
        "?",
        "1",
        "2,5",
        "1.234",
        "2026",
        '"',
        "x:",
    ]
)


@given(
    st.binary(max_size=60)
    | st.lists(st.lists(CELLS, max_size=5), max_size=7).map(lambda rows: text(rows, ";"))
)
def test_any_file_gives_a_table_or_a_refusal(content):
    try:
        table = read(content).table
    except Refusal as refusal:
        assert refusal.faults[0].remedy
    else:
        assert all(str(fault) for fault in case_faults(Case(table)))

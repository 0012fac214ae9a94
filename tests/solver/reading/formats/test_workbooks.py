"""What a workbook's cells mean, whatever else the file holds."""

import struct
from datetime import date, timedelta
from io import BytesIO
from zipfile import ZipFile

import pytest
import xlsxwriter
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from solver.errors import Refusal
from solver.progress import Cancelled, watched_by
from solver.reading.source import open_source
from tests.spreadsheets import (
    CLEAN,
    SHEET,
    binary_workbook,
    cells_of,
    faults,
    formatted_to_the_last_row,
    read,
    rows_of,
    with_part_changed,
    workbook,
)

BOOK, STYLES = "xl/workbook.xml", "xl/styles.xml"


def replaced(part, old, new, content=None):
    def change(xml):
        assert old in xml
        return xml.replace(old, new)

    return with_part_changed(content or workbook(), part, change)


def repacked(change):
    """With the change made to the name and the content of every part."""
    with ZipFile(BytesIO(workbook())) as old, ZipFile(file := BytesIO(), "w") as new:
        for name in old.namelist():
            if renamed := change(name.encode()):
                new.writestr(renamed.decode(), change(old.read(name)))
    return file.getvalue()


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_durations_raised_digits_and_the_sheet_on_top(suffix, libreoffice, tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "made.xlsx") as book:
        book.add_worksheet("Old").write(0, 0, 1)
        (sheet := book.add_worksheet("New")).activate()
        for column, code in enumerate(["[h]:mm", "[hh]:mm:ss", "[mm]:ss", "[h]", '[h]"h"mm']):
            sheet.write(0, column, 20190.5 / 24, book.add_format({"num_format": code}))
        raised, lowered, plain = (book.add_format({"font_script": code}) for code in (1, 2, 0))
        sheet.write_rich_string(1, 0, "46", raised, "1")
        sheet.write_rich_string(1, 1, raised, "2", plain, "46")
        sheet.write_rich_string(1, 2, "46", lowered, "3")
        sheet.write_rich_string(1, 3, "4", book.add_format({"bold": True}), "6")
        sheet.write(1, 4, 1, raised)
        sheet.write_datetime(2, 0, date(2026, 3, 1), book.add_format({"num_format": "yyyy-mm-dd"}))
    old, new = open_source((path if suffix == "xlsx" else libreoffice(path, suffix)).read_bytes(), "f").sheets
    assert suffix == "ods" or (old.is_active, new.is_active) == (False, True)
    assert [list(row.values()) for row in new.rows.values()] == [
        [20190.5] * 5,
        ["46¹", "²46", "46₃", "46", "¹" if suffix == "xlsx" else 1],  # LibreOffice raises no whole cell
        ["2026-03-01"],
    ]


def test_the_sheet_on_top_of_an_ods():
    """LibreOffice notes it only when it saves from a window."""
    space = "urn:oasis:names:tc:opendocument:xmlns"
    with ZipFile(file := BytesIO(), "w") as archive:
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml", f'<a xmlns:t="{space}:table:1.0"><t:table t:name="A"/><t:table t:name="B"/></a>'
        )
        archive.writestr(
            "settings.xml",
            f'<c:config-item xmlns:c="{space}:config:1.0" c:name="ActiveTable">B</c:config-item>',
        )
    assert [sheet.is_active for sheet in open_source(file.getvalue(), "file").sheets] == [False, True]


def test_durations_and_raised_digits_in_a_binary_workbook():
    content = binary_workbook([[timedelta(hours=20190.5), timedelta(minutes=90), ("46", "1")]])
    assert cells_of(content) == [[20190.5, 1.5, "46¹"]]
    assert open_source(content, "file").sheets[0].is_active


def test_a_raised_digit_in_inline_text():
    text = CellRichText("46", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    assert cells_of(workbook([[text]])) == [["46¹"]]


def test_a_duration_that_a_strict_workbook_writes_as_a_date():
    content = workbook([[timedelta(hours=36)]])
    assert cells_of(replaced(SHEET, b't="n"><v>1.5', b't="d"><v>1900-01-01T12:00:00', content)) == [[36]]


ODDITIES = {
    "strict": lambda: repacked(
        lambda xml: xml.replace(
            b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml"
        )
    ),
    "part names": lambda: repacked(
        lambda xml: xml.replace(b"worksheets/sheet1", b"Tabs/a b").replace(b"workbook.xml", b"book2.xml")
    ),
    "no styles": lambda: repacked(lambda xml: b"" if xml == STYLES.encode() else xml),
    "cut styles": lambda: with_part_changed(workbook(), STYLES, lambda xml: xml[:300]),
    "font": lambda: replaced(STYLES, b"<font>", b'<font><family val="99"/><color rgb="red"/>'),
    "name": lambda: replaced(
        BOOK, b"</sheets>", b'</sheets><definedName name="_xlnm.Print_Titles">#N/A</definedName>'
    ),
    "filter": lambda: replaced(
        SHEET, b"</sheetData>", b'</sheetData><autoFilter ref="A:D"/><mergeCell ref="?"/>'
    ),
    "anchor": lambda: replaced(
        SHEET, b"</sheetData>", b'</sheetData><from><x:row xmlns:x="x">2</x:row></from>'
    ),
    "chart sheet": lambda: workbook(edit=lambda sheet: sheet.parent.create_chartsheet("Chart", 0)),
    "no addresses": lambda: replaced(SHEET, b' r="', b' was="'),
}


@pytest.mark.parametrize("oddity", ODDITIES)
def test_nothing_but_the_cells_stops_a_workbook(oddity):
    assert cells_of(ODDITIES[oddity]()) == CLEAN


def test_a_row_far_below_a_stretch_of_empty_ones_is_read():
    empty = b"".join(b'<row r="%d"><c r="A%d" s="0"/></row>' % (n, n) for n in range(7, 40_000))
    last = b'<row r="40000" hidden="1"><c r="B40000"><v>5</v></c></row></sheetData>'
    (sheet,) = open_source(replaced(SHEET, b"</sheetData>", empty + last), "file").sheets
    assert (len(sheet.rows), sheet.rows[39_999], sheet.hidden_rows) == (7, {1: 5}, {39_999})


def test_xml_entities_are_refused():
    with pytest.raises(Refusal, match="damaged"):
        cells_of(replaced(SHEET, b"<worksheet", b'<!DOCTYPE worksheet [<!ENTITY a "1">]><worksheet'))


def test_reading_can_be_cancelled():
    def cancel(_):
        raise Cancelled

    with pytest.raises(Cancelled), watched_by(cancel):
        cells_of(workbook())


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


def test_an_export_that_lists_its_sectors_twice(libreoffice, tmp_path):
    rows = [*CLEAN, *([f"Unit {n}", 3 + n % 7, 900 + n * n, 5 + n % 11] for n in range(60))]
    (path := tmp_path / "made.xlsx").write_bytes(workbook(rows))
    content = bytearray(libreoffice(path, "xls").read_bytes())
    root, book = (content.rindex(name.encode("utf-16-le")) for name in ("Root Entry", "Workbook"))
    place = slice(116, 124)  # in a directory's entry: its stream's first sector, and its length
    memoryview(content)[root:][place] = content[book:][place]
    assert rows_of(read(bytes(content)).table) == rows


def test_a_binary_workbook():
    reading = read(binary_workbook([*CLEAN, ["Dança", 3, None, 4]], hidden_row=2))
    assert rows_of(reading.table) == [*CLEAN, ["Dança", 3, "#DIV/0!", 4]]
    assert "Row 3 (“Química”) is hidden" in reading.notices[0]


def test_a_binary_workbook_keeps_the_zeros_of_a_code():
    assert cells_of(binary_workbook([[7, 1234, 7.5]], number_format="000")) == [["007", "1234", 7.5]]


def test_the_short_numbers_of_a_binary_workbook():
    whole, hundredths = (struct.pack("<i", n << 2 | flags) for n, flags in ((-12, 2), (1234, 3)))
    assert cells_of(binary_workbook([[whole, hundredths, struct.pack("<d", -2.5)[4:]]])) == [
        [-12, 12.34, -2.5]
    ]


def test_a_binary_sheet_that_is_cut_short_is_refused():
    with pytest.raises(Refusal, match="damaged"):
        cells_of(
            with_part_changed(binary_workbook(CLEAN), "xl/worksheets/sheet1.bin", lambda part: part[:-6])
        )

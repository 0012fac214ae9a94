from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import Workbook
from openpyxl.styles import Alignment

from solver.reading.formats.text import read_text
from solver.reading.formats.web_page import read_web_page
from solver.reading.source import open_source
from tests.spreadsheets import binary_workbook


@pytest.mark.parametrize("separator", ";,\t|")
def test_spaces_before_a_field_are_counted_with_or_without_quotes(separator):
    lines = [
        "Code;Area;Staff",
        "0;Wood;9",
        "1;  Upper;4",
        '"2;\n""b""";"    Alder; Old";1',
        "\xa03;\xa0\xa0Elm;   ",
    ]
    sheet = read_text("\n".join([*lines, "4;Fir;2"]).replace(";", separator))
    assert sheet.indents == {(2, 1): 2, (3, 1): 4, (4, 0): 1, (4, 1): 2}
    assert [row[1] for row in sheet.rows.values()][2:5] == [
        "Upper",
        f"Alder{separator} Old".replace("\t", ""),
        "Elm",
    ]


def test_a_space_before_a_quotation_mark_is_no_indent():
    sheet = read_text('1, "Wood, Old", 9\n2, "  Upper", 4')
    assert sheet.rows[0][1] == "Wood, Old"
    assert {place: n for place, n in sheet.indents.items() if place[1] == 1} == {(1, 1): 2}


def test_a_workbook_adds_alignment_to_spaces_but_only_for_text_on_the_left():
    book, content = Workbook(), BytesIO()
    cells = [
        ("Wood", 0, "left"),
        ("Upper", 1, "left"),
        (" Elm", 2, "left"),
        ("Fir", 1, "right"),
        (5, 1, "left"),
    ]
    for row, (value, level, side) in enumerate(cells, 1):
        book.active.cell(row, 1, value).alignment = Alignment(horizontal=side, indent=level)
    book.save(content)
    (sheet,) = open_source(content.getvalue(), "areas.xlsx").sheets
    assert sheet.indents == {(1, 0): 3, (2, 0): 7}


def test_an_ods_cell_takes_the_margin_of_its_column_unless_it_has_a_style():
    spaces = {
        "office": "office",
        "table": "table",
        "text": "text",
        "style": "style",
        "fo": "xsl-fo-compatible",
    }
    declared = " ".join(
        f'xmlns:{k}="urn:oasis:names:tc:opendocument:xmlns:{v}:1.0"' for k, v in spaces.items()
    )
    cells = [('table:style-name="Default"', "Wood"), ("", "Upper"), ("", '<text:s text:c="2"/>Elm')]
    rows = "".join(
        f"<table:table-row><table:table-cell {style}><text:p>{text}</text:p>"
        "</table:table-cell></table:table-row>"
        for style, text in cells
    )
    content = BytesIO()
    with ZipFile(content, "w") as archive:
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {declared}><style:style style:name="in">'
            '<style:paragraph-properties fo:margin-left="0.353cm"/></style:style><table:table>'
            f'<table:table-column table:default-cell-style-name="in"/>{rows}</table:table>'
            "</office:document-content>",
        )
    (sheet,) = open_source(content.getvalue(), "areas.ods").sheets
    assert sheet.indents == {(1, 0): 3, (2, 0): 5}


def test_a_web_page_is_indented_by_what_a_browser_shows():
    sheet = read_web_page(
        "<table><tr><td>\n   Wood<tr><td> &nbsp;&nbsp;Upper<tr><td style='padding-left:20pt'>Elm"
        "<tr><td><p style='margin-left:10pt'>Fir</p></table>"
    )
    assert sheet.indents == {(1, 0): 2, (2, 0): 6, (3, 0): 3}


def test_a_binary_workbook_adds_alignment_to_spaces():
    (sheet,) = open_source(binary_workbook([["Upper", 5], ["  Elm", 2]], indent=1), "areas.xlsb").sheets
    assert sheet.indents == {(0, 0): 3, (1, 0): 5}


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_indents_saved_by_libreoffice(suffix, libreoffice, tmp_path):
    book = Workbook()
    for row, (name, level) in enumerate([("Wood", 0), ("Upper", 1), ("Fir", 1), ("  Elm", 2)], 1):
        book.active.cell(row, 1, name).alignment = Alignment(horizontal="left", indent=level)
    book.save(path := tmp_path / "areas.xlsx")
    (sheet,) = open_source(libreoffice(path, suffix).read_bytes(), "areas").sheets
    assert (0, 0) not in sheet.indents
    assert 0 < sheet.indents[1, 0] == sheet.indents[2, 0] < sheet.indents[3, 0]

import pytest

from solver.reading.formats.copied_cells import copied_part
from solver.reading.formats.sheet import UNCALCULATED, Block, Sheet
from solver.reading.formats.xml_spreadsheet import read_xml_spreadsheet
from solver.reading.formats.xml_writing import as_xml_spreadsheet
from tests.spreadsheets import xml_spreadsheet


def column_of(*cells, hidden=()):
    return Sheet(rows={row: {0: cell} for row, cell in enumerate(cells)}, hidden_rows=set(hidden))


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        (1234.56, "R$ 1.234,6"),
        (1234.56, "1,235"),
        (2.5, "3"),
        (0.12345, "12%"),
        (123456789.0, "1.23E+08"),
        (1 / 3, "0.333333333333333"),
        (-12.0, "(12)"),
        (12.5, "12:30"),
        (98765.0, "####"),
        (0.0, " - "),
        (0.0, ""),
        ("2026-09-01", "01/09/2026"),
        ("TRUE", "VERDADEIRO"),
        ("#N/A", "#N/D"),
        ("46¹", "461"),
        ("Two lines", "  Two\nlines"),
    ],
)
def test_a_value_is_found_behind_its_display(cell, text):
    assert copied_part(column_of(cell), (), [[text]]).rows == {0: {0: cell}}


@pytest.mark.parametrize(("cell", "text"), [(12.6, "12"), (140.0, "100"), (5.0, ""), ("Art", "Law")])
def test_another_value_is_not_taken_for_it(cell, text):
    assert copied_part(column_of(cell), (), [[text]]) is None


def test_two_ways_to_line_up_are_not_chosen_between():
    assert copied_part(column_of(0.1, 0.0, hidden=[0]), (), [["0"], [""]]) is None


def test_merges_and_indents_follow_their_cells_into_the_file_that_is_opened():
    rows = {0: {0: "Staff & co"}, 1: {0: "Out"}, 2: {0: "Art", 1: 9.0, 2: UNCALCULATED}}
    sheet = Sheet(rows=rows, hidden_rows={1}, indents={(2, 0): 2}, merged=[Block(0, 0, 0, 2)])
    part = copied_part(sheet, {1}, [["Staff & co", ""], ["Art", "3"]])
    (opened,) = read_xml_spreadsheet(as_xml_spreadsheet(part).decode())
    assert opened.rows == {0: {0: "Staff & co"}, 1: {0: "Art", 1: UNCALCULATED}}
    assert (opened.merged, opened.indents) == ([Block(0, 0, 0, 1)], {(1, 0): 2})


def test_text_is_indented_by_its_spaces_or_its_style():
    styled = '<Row><Cell ss:StyleID="in"><Data ss:Type="{}">1</Data></Cell></Row>'
    xml = xml_spreadsheet(
        [["Country"], ["  State"], styled.format("String"), styled.format("Number")]
    ).decode()
    xml = xml.replace("<Styles>", '<Styles><Style ss:ID="in"><Alignment ss:Indent="3"/></Style>')
    assert read_xml_spreadsheet(xml)[0].indents == {(1, 0): 2, (2, 0): 9}

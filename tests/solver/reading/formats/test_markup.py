"""Web pages and XML Spreadsheets, and the encodings of text."""

import quopri

import pytest

from solver.case.table import Doubt, InvalidCell
from solver.errors import Refusal
from solver.reading.formats.sheet import UNCALCULATED, Block
from solver.reading.source import open_source
from tests.spreadsheets import CLEAN, HEADER, cells_of, read, rows_of, text, xml_spreadsheet


def table(rows=CLEAN):
    return (
        "<table>"
        + "".join("<tr>" + "".join(f"<td>{c}</td>" for c in row) + "</tr>" for row in rows)
        + "</table>"
    )


PAGES = {
    "bare": table(),
    "after text": "Staff report\n" + table(),
    "unclosed": table().replace("</td>", "").replace("</tr>", "").removesuffix("</table>"),
    "laid out": f"<html><table><tr><td>{table()}</td></tr></table>",
    "in pieces": table(CLEAN[:1]) + table(CLEAN[1:3]) + "<p>Page 2</p>" + table(CLEAN[3:]),
    "boxed value": table().replace("6370", table([[6370]])),
    "entities": table().replace("í", "&iacute;").replace("950", "&nbsp;950<br>"),
    "unseen": table().replace("950", '<i style="display: none">1</i>950<script>2</script><!-- 3 -->'),
}


@pytest.mark.parametrize("page", PAGES)
def test_a_web_page(page):
    reading = read(PAGES[page].encode())
    assert (rows_of(reading.table), reading.notices) == (CLEAN, ())


@pytest.mark.parametrize(
    ("declared", "real", "name"),
    [
        ("windows-1251", "cp1251", "Физика"),
        ("iso-8859-1", "cp1252", "A–B"),
        ("iso-8859-1", "utf-8", "Física"),
        ("utf-8", "cp1252", "Física"),
        ("unicode", "utf-16", "Física"),
        ("rot13", "utf-8", "Física"),
    ],
)
def test_a_declared_encoding(declared, real, name):
    assert cells_of(f'<meta charset="{declared}">{table([[name]])}'.encode(real)) == [[name]]


def test_spans_are_merged_cells():
    page = b'<table><tr><td rowspan=2>A<td colspan="2">B<td>C<tr style="display:none"><td>1<td>2</table>'
    (sheet,) = open_source(page, "file").sheets
    assert sheet.rows == {0: {0: "A", 1: "B", 3: "C"}, 1: {1: "1", 2: "2"}}
    assert (sheet.merged, sheet.hidden_rows) == ([Block(0, 1, 0, 0), Block(0, 0, 1, 2)], {1})


def test_true_values_and_raised_digits_in_a_page():
    page = r"""<style>.t {mso-number-format:"\[h\]\:mm";} .n {vertical-align: super}</style><table><tr>
        <td x:num="12.46">12<td x:num>7<td class=t x:num="1.5">36:00<td x:num="46082">01/03/2026
        <td>46<sup><a>1</a></sup><td>46<span class=n>2</span> h<td sdval="0.25" sdnum="1033;0;0.0">0,3"""
    assert cells_of(page.encode()) == [[12.46, "7", 36, "01/03/2026", "46¹", "46² h", 0.25]]


def test_the_decimal_mark_of_a_page_is_not_guessed():
    page = table([*CLEAN, ["Dança", 3, "1.234", 4]])
    assert read(page.encode()).table.columns[2].cells[-1] == InvalidCell("1.234", Doubt.AMBIGUOUS)
    assert read(page.replace("950", "9,5").encode()).table.columns[2].cells[-1] == 1234


def test_a_single_file_web_page():
    start = b'--b\nContent-Transfer-Encoding: quoted-printable\nContent-Type: text/html; charset="cp1252"\n\n'
    parts = (start + quopri.encodestring(page.encode("cp1252")) + b"\n" for page in ("<frameset>", table()))
    content = (
        b'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n' + b"".join(parts) + b"--b--"
    )
    assert rows_of(read(content.replace(b"\n", b"\r\n")).table) == CLEAN


def test_a_page_of_frames_says_where_its_data_is():
    with pytest.raises(Refusal, match="separate folder"):
        read(b'<html><frameset><frame src="staff_files/sheet001.htm"></frameset></html>')


def test_an_xml_spreadsheet():
    row = """<Row ss:Index="9" ss:Hidden="1">
        <Cell ss:Index="2" ss:MergeAcross="1"><Data ss:Type="Error">#N/A</Data></Cell>
        <Cell><ss:Data ss:Type="String"><Font>46</Font><Sup><B>1</B></Sup></ss:Data>
            <Comment><Data>note</Data></Comment></Cell>
        <Cell ss:StyleID="time"><Data ss:Type="DateTime">1900-01-01T12:30:00.000</Data></Cell>
        <Cell ss:StyleID="time"><Data ss:Type="DateTime">1899-12-31T06:00:00.000</Data></Cell>
        <Cell ss:StyleID="time"><Data ss:Type="DateTime">1900-02-29T00:00:00.000</Data></Cell>
        <Cell ss:StyleID="time"><Data ss:Type="DateTime">1900-03-01T00:00:00.000</Data></Cell>
        <Cell ss:Formula="=RC[-1]"/></Row>"""
    other = "<Worksheet><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet>"
    sheet, hidden = open_source(xml_spreadsheet([*CLEAN, row], other), "file").sheets
    assert sheet.rows.pop(8) == {1: "#N/A", 3: "46¹", 4: 36.5, 5: 6, 6: 1440, 7: 1464, 8: UNCALCULATED}
    assert [list(row.values()) for row in sheet.rows.values()] == CLEAN
    assert (sheet.merged, sheet.hidden_rows, sheet.is_active) == ([Block(8, 8, 1, 2)], {8}, True)
    assert hidden.is_hidden and not hidden.is_active


@pytest.mark.parametrize("first", ["Física", "Physics"])
@pytest.mark.parametrize("stray", [b"\xff", b"\x81", b"\xc3"])
def test_a_stray_byte_spoils_only_its_own_cell(first, stray):
    content = text([HEADER, [first, 1, 2, 3], ["Law?", 4, 5, 6]]).replace(b"?", stray)
    source = open_source(content, "file")
    assert (source.encoding, source.encoding_is_doubtful) == ("utf-8", False)
    assert [row[0] for row in cells_of(content)[1:]] == [first, "Law\ufffd"]

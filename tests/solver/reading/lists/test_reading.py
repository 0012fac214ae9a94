"""Long lists and their faults. All the data is invented."""

import hashlib
import re

import pytest

from solver.case.table import Doubt, InvalidCell
from solver.errors import Refusal
from solver.progress import Cancelled, watched_by
from solver.reading.choices import Dashes
from solver.reading.lists import opening, reading
from solver.text.numbers import DecimalMark
from tests.spreadsheets import SHEET, with_part_changed, workbook

# Longer than the head in which the layout is settled.
LONG = "Town;Hours\n" + "Alder;1\nBirch;2\n" * 400
ROWS = [["Town", "Year", "Hours"], *([town, 2026, n] for n in range(1, 11) for town in ("Alder", "Birch"))]


def last(records, name):
    return records.field(name).cell(len(records) - 1)


def test_a_column_that_the_list_lacks_is_refused_only_when_it_is_used(read):
    records = read(LONG, ["hours", "Absent"])
    assert (records.headers, records.field("Hours").numbers.sum()) == (("Town", "Hours"), 1200)
    assert records.sha256 == hashlib.sha256(LONG.encode()).hexdigest()
    with pytest.raises(Refusal, match="no column “Absent”"):
        records.field("Absent")


def test_distinct_decimals_stay_in_their_array(read):
    field = read("Town;Pay\n" + "".join(f"Alder;-1.{n:03},25\n" for n in range(1000))).field("Pay")
    assert list(field.numbers) == [-1000.25 - n for n in range(1000)]
    assert len(field.others) == 1


def test_names_and_codes_stay_as_they_are_written(read):
    content = "Unit,Land,Code,Id\n1.1,NA,007,10000000000000001\n1.10,null,7,10000000000000002\n"
    records = read(content, names="Unit")
    assert [records.field(name).values for name in records.headers] == [
        ("1.1", "1.10"),
        ("NA", "null"),
        ("007", 7),
        ("10000000000000001", "10000000000000002"),
    ]


def test_an_ambiguous_number_is_settled_only_by_evidence_or_by_choice(read):
    assert last(read(LONG + "Elm;1.234"), "Hours") == InvalidCell("1.234", Doubt.AMBIGUOUS)
    assert last(read(LONG + "Elm;0,5\nElm;1.234"), "Hours") == 1234
    assert last(read(LONG + "Elm;1.234", decimal=DecimalMark.POINT), "Hours") == 1.234


def test_another_column_far_down_may_show_the_decimal_mark(read):
    records = read("Town;Pay;Rate\n" + "Alder;1.234;1\n" * 800 + "Elm;2.345;0,5\n")
    assert last(records, "Pay") == 2345
    assert records.notices == ("“1.234” was read as a number in the thousands, going by the column “Rate”.",)


def test_the_other_decimal_mark_far_down_is_not_trusted(read):
    records = read(LONG + "Elm;1,5\nElm;2,5\nElm;3.5")
    assert last(records, "Hours") == InvalidCell("3.5", Doubt.OTHER_MARK)


def test_dashes_beside_zeros_are_asked_about_only_where_they_are_needed(read):
    content = LONG + "-;0\nElm;-"
    with pytest.raises(Refusal, match=r"B803.*both dashes and zeros"):
        read(content, ["Hours"])
    assert last(read(content), "Hours") == "-"
    records = read(content, ["Town", "Hours"], dashes=Dashes.ZERO)
    assert (last(records, "Hours"), records.field("Town").cell(800)) == (0, "-")
    assert records.notices == ("A dash was read as 0 in “Hours”.",)


def test_a_line_break_in_a_cell_moves_no_address(read):
    records = read('Town,Remark,Hours\nAlder,"two\r\nlines",1\nElm,,2\n')
    assert (records.field("Remark").cell(0), records.address(1, "Hours")) == ("two lines", "C3")
    assert not records.notices


def test_a_stray_quotation_mark_is_never_passed_over(read):
    with pytest.raises(Refusal, match="runs row 802 into the next"):
        read(LONG + '"Elm;1\nFir;2;3\n')
    assert "several lines in row 802" in read(LONG + '"Elm;1\nFir;2\nOak";3\n').notices[0]


def test_ragged_rows_are_told_of(read):
    records = read(LONG.replace(";", ",") + "Fir\nElm,1,234\n")
    assert last(records, "Hours") == InvalidCell("1", Doubt.SHIFTED)
    assert re.search("more cells than headers in row 803.*missing from row 802", " ".join(records.notices))


def test_the_first_accent_may_come_late(read):
    records = read((LONG + "São João;3\n").encode("cp1252"))
    assert last(records, "Town") == "São João"
    assert "cp1252" in records.notices[0]


def test_a_bad_byte_far_down_is_given_its_address(read):
    records = read((LONG + "São João;3\n").encode() + b"El\xffm;4\n")
    assert "A803 (“El�m”)" in records.notices[0]


def test_an_encoding_that_cannot_be_told_is_asked_for(read):
    content = (LONG + "Москва;3\nКазань;4\n").encode("cp1251")
    with pytest.raises(Refusal, match="encoding cannot be told"):
        read(content)
    assert last(read(content, encoding="cp1251"), "Town") == "Казань"


def test_the_sheet_is_asked_for(read):
    content = workbook(ROWS, Other=ROWS[:5])
    with pytest.raises(Refusal, match="more than one sheet"):
        read(content)
    assert len(read(content, sheet="other")) == 4


def test_a_turned_sheet_has_turned_addresses(read):
    records = read(workbook(list(zip(*ROWS, strict=True))), is_turned=True)
    assert (len(records), records.address(1, "Hours")) == (20, "C3")


def test_merged_cells_are_filled_down_but_for_figures(read):
    def merge(sheet):
        sheet.merge_cells("A2:A3")
        sheet.merge_cells("C4:C5")

    records = read(workbook(ROWS, merge))
    assert (records.field("Town").cell(1), records.field("Hours").cell(3)) == (
        "Alder",
        InvalidCell("2", Doubt.MERGED),
    )


def test_hidden_rows_are_read_and_told_of(read):
    records = read(workbook(ROWS, lambda sheet: setattr(sheet.row_dimensions[19], "hidden", True)))
    assert records.notices == ("Row 19 is hidden in the sheet, and was read like the others.",)


@pytest.mark.parametrize(
    ("old", "new", "is_streamed"),
    [
        (rb"<(/?)(?=[a-z])", rb"<\1x:", True),
        (rb"><", rb">\n <", True),
        (rb' r="[A-Z]+[0-9]+"', b"", False),
        (rb'<c (r="C19") (t="n")', rb"<c \2 \1", False),
        (rb'<row r="19"', rb'<!-- <c r="C19"><v>5</v></c> --><row r="19"', False),
    ],
)
def test_a_workbook_is_read_however_its_xml_is_written(read, monkeypatch, old, new, is_streamed):
    if is_streamed:
        monkeypatch.delattr(reading, "open_whole")
    content = with_part_changed(workbook(ROWS), SHEET, lambda xml: re.sub(old, new, xml))
    assert read(content).field("Hours").numbers.sum() == 110


@pytest.mark.parametrize("kept", [0.5, 0.9])
def test_a_workbook_that_is_cut_short_is_refused(read, kept):
    content = with_part_changed(workbook(ROWS), SHEET, lambda xml: xml[: int(kept * len(xml))])
    with pytest.raises(Refusal, match="damaged"):
        read(content)


def test_a_web_page_is_a_list_too(read):
    rows = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in ROWS)
    assert read(f"<html><table>{rows}</table></html>").field("Hours").numbers.sum() == 110


@pytest.mark.parametrize("content", ["", "\n\n", b"%PDF-1.4 \0\1\2", b"PK\x03\x04 nothing"])
def test_what_is_no_list_is_refused(read, content):
    with pytest.raises(Refusal, match=r"empty|damaged"):
        read(content)


def test_the_limit_on_rows_counts_only_records(read, monkeypatch):
    for module in (opening, reading):
        monkeypatch.setattr(module, "MAX_LIST_ROWS", 800)
    assert len(read(LONG + "\n" * 5000 + "Total;1200")) == 800
    with pytest.raises(Refusal, match="more than 800 rows"):
        read(LONG + "Elm;1\n")
    monkeypatch.delattr(reading, "find_layout")  # far past the limit, no cell is looked at
    with pytest.raises(Refusal, match="more than 800 rows"):
        read(LONG * 4)


def test_too_large_a_file_is_refused(read, monkeypatch):
    monkeypatch.setattr(opening, "MAX_LIST_BYTES", 1000)
    with pytest.raises(Refusal, match="holds more than"):
        read(LONG)


@pytest.mark.parametrize("content", [LONG * 4, workbook(ROWS + ROWS[1:] * 10)], ids=["text", "workbook"])
def test_reading_shows_progress_and_can_be_cancelled(read, content):
    def stop_halfway(fraction):
        if fraction is not None:
            seen.append(fraction)
            if fraction > 0.5:
                raise Cancelled

    seen = []
    with pytest.raises(Cancelled), watched_by(stop_halfway):
        read(content)
    assert seen == sorted(seen)
    assert len(set(seen)) > 1

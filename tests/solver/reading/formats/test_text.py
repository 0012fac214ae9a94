import pytest

from solver.errors import Refusal
from solver.reading.source import open_source
from tests.spreadsheets import (
    BODY,
    CLEAN,
    HEADER,
    faults,
    read,
    rows_of,
    text,
    with_hours,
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


@pytest.mark.parametrize("remark", ['"a, b, c\nd, e, f\ng, h"', "2701; 2702; 2703; 2704"])
def test_a_remark_does_not_upset_the_separator(remark):
    assert rows_of(read(text([[*HEADER, "Obs"], *([*row, remark] for row in BODY)])).table) == CLEAN


def test_a_number_pushed_into_the_remarks_is_noticed():
    rows = [[*HEADER, "Obs"], *BODY, ["Dança", 3, "1,234", 5]]
    assert {fault.unit for fault in faults(text(rows))} == {"Dança"}


def test_a_stray_separator_does_not_shift_numbers_silently():
    assert {fault.unit for fault in faults(with_hours(950, "1,234", 800, separator=","))} == {"Química"}


def test_an_unclosed_quotation_mark_does_not_swallow_rows():
    with pytest.raises(Refusal, match="quotation mark"):
        read(text([HEADER, BODY[0], ['"Química', 1, 2, 3], *BODY[2:]]))

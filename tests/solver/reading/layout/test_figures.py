"""Dashes, letters, durations and flags, as offices publish them."""

import pytest

from solver.case.case import Case
from solver.case.table import Role
from solver.checks.faults import case_faults
from solver.reading.choices import Dashes
from tests.spreadsheets import BODY, HEADER, read, text, workbook


def with_column(name, cells):
    return [[*HEADER, name], *([*row, cell] for row, cell in zip(BODY, cells, strict=True))]


@pytest.mark.parametrize("write", [workbook, text])
@pytest.mark.parametrize("dash", ["-", "–", "—", " R$ - "])
def test_a_dash_is_zero_with_a_notice(dash, write):
    reading = read(write(with_column("Labs", [dash, dash, 3, dash, dash])))
    assert (reading.table.columns[-1].cells, reading.table.columns[-1].role) == ((0, 0, 3, 0, 0), Role.OUTPUT)
    assert (reading.notices, reading.questions) == (("A dash was read as 0 in “Labs”.",), ())


def test_a_dash_beside_a_written_zero_is_a_question():
    content = text(with_column("Labs", [2, "-", 0, 1, 4]))
    (question,) = read(content).questions
    assert (question.cell, question.is_binding) == ("E3", True) and "--dashes zero" in question.remedy
    assert read(content, dashes=Dashes.ZERO).table.columns[-1].cells == (2, 0, 0, 1, 4)
    unknown = read(content, dashes=Dashes.UNKNOWN)
    assert not unknown.questions and [fault.cell for fault in case_faults(Case(unknown.table))] == ["E3"]


def test_a_dash_among_maximums_is_not_taken_for_zero():
    reading = read(text(with_column("Maximum", [2, "-", 1, 1, 4])))
    assert (reading.table.columns[-1].cells[1], reading.notices) == ("-", ())


@pytest.mark.parametrize("letters", ["SNNSN", "ynnyn", ["S", "Não", "n", "Sim", "N"]])
def test_letters_are_yes_and_no(letters):
    assert read(text(with_column("New", letters))).table.columns[-1].cells == (1, 0, 0, 1, 0)


def test_a_letter_among_numbers_is_not_zero():
    table = read(text(with_column("Labs", [2, "n", 5, 1, 4]))).table
    assert [fault.cell for fault in case_faults(Case(table))] == ["E3"]


def test_durations_in_text_are_hours():
    reading = read(text(with_column("Time", ["1200:30", "8:15:00", "0:45", "36:00", "2:06"])))
    assert reading.table.columns[-1].cells == (1200.5, 8.25, 0.75, 36, 2.1)
    assert "read as hours in “Time”" in reading.notices[0]


@pytest.mark.parametrize("place", [1, 2, 5])
@pytest.mark.parametrize(
    "flagged", [["12.5 p", "130 p", "7 e"], [":", ": c", "4 bp"], ["12(p)", "13*", "4¹"]]
)
def test_flagged_figures_are_refused_by_cell_and_are_no_header(flagged, place):
    rows = [["GEO", *HEADER[1:]], *BODY]
    rows.insert(place, ["Belgium", *flagged])
    table = read(text(rows, ";")).table
    assert [column.name for column in table.columns] == rows[0] and len(table) == 6
    assert [fault.cell for fault in case_faults(Case(table))] == [f"{c}{place + 1}" for c in "BCD"]

import pytest

from solver.text.numbers import DecimalMark
from tests.spreadsheets import (
    faults,
    read,
    with_hours,
)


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

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QInputMethodEvent, QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from solver.case.table import Doubt, InvalidCell
from solver.text.language import set_language
from tests.builders import make_case
from tests.gui.clerk import cells


@pytest.mark.parametrize(
    ("locale", "shown", "value"), [("pt_BR", "20.190", 1234), ("en_US", "20,190", 1.234)]
)
def test_typing_and_display_follow_the_system(faculty, locale, shown, value):
    QLocale.setDefault(QLocale(locale))
    faculty.type_in_cell(1, 2, "1.234")
    assert (cells(faculty.grid)[0][2], faculty.table.columns[2].cells[1]) == (shown, value)


def test_looking_into_a_doubtful_cell_does_not_settle_it(clerk):
    case = make_case({"A": (1, 2)})
    clerk.load(case)
    clerk.document.edit_table(case.table.with_cells({(0, 2): InvalidCell("1.234", Doubt.AMBIGUOUS)}))
    clerk.type_in_cell(0, 2, "1.234")
    assert isinstance(clerk.table.columns[2].cells[0], InvalidCell)


def test_where_language_and_system_disagree_a_typed_number_is_not_guessed(faculty):
    set_language("pt_BR")
    faculty.type_in_cell(1, 2, "5.200")
    assert (cells(faculty.grid)[0][2], faculty.table.columns[2].cells[1]) == (
        "20190",
        InvalidCell("5.200", Doubt.AMBIGUOUS),
    )


@pytest.mark.parametrize("doubt", [Doubt.MERGED, Doubt.SHIFTED])
def test_a_doubted_number_is_mended_by_typing_it_but_not_by_looking(clerk, doubt):
    case = make_case({"A": (1, 2)})
    clerk.load(case)
    clerk.document.edit_table(case.table.with_cells({(0, 2): InvalidCell("5", doubt)}))
    clerk.grid.go_to(0, 2)
    clerk.press("F2")
    clerk.press("Return")
    assert clerk.table.columns[2].cells == (InvalidCell("5", doubt),)
    clerk.type_in_cell(0, 2, "5")
    assert clerk.table.columns[2].cells == (5,)


def by_key(sign, modifiers=Qt.KeyboardModifier.NoModifier):
    return QKeyEvent(QKeyEvent.Type.KeyPress, ord(sign), modifiers, sign)


def by_alt_gr(sign):
    return by_key(sign, Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.ControlModifier)


def by_input_method(sign):
    event = QInputMethodEvent()
    event.setCommitString(sign)
    return event


@pytest.mark.parametrize("way", [by_key, by_alt_gr, by_input_method])
def test_a_minus_sign_that_begins_the_typing_is_kept(faculty, way):
    for row, sign in enumerate("-−–—"):
        faculty.grid.go_to(row, 2)
        QApplication.sendEvent(faculty.grid, way(sign))
        QTest.keyClicks(QApplication.focusWidget(), "4")
        faculty.press("Return")
    assert faculty.table.columns[2].cells[:4] == (-4, -4, -4, -4)

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.state.preferences import Preferences
from gui.widgets.theme import DARK, use_theme
from solver.text.language import LANGUAGES


@pytest.mark.parametrize("language", LANGUAGES)
def test_publish_stays_whole_on_a_small_screen_at_150_percent(faculty, language):
    faculty.window.choose_language(language)
    faculty.qtbot.wait(10)
    faculty.window.resize(900, 470)
    faculty.settle()
    publish = faculty.window.toolbar.publish_button
    assert faculty.window.size().toTuple() == (900, 470) and faculty.window.toolbar.rect().contains(
        publish.geometry()
    )
    assert publish.width() >= publish.sizeHint().width()


def test_publish_says_what_is_missing(faculty):
    faculty.set_amount(0)
    publish = faculty.window.toolbar.publish_button
    assert not publish.isEnabled() and "how many" in publish.toolTip()


def test_the_theme_is_chosen_and_remembered(clerk):
    clerk.command("Dark")
    assert Preferences().is_dark and QApplication.palette().base().color().name() == DARK.card
    use_theme(is_dark=False)


def test_what_is_typed_after_a_click_replaces_the_amount(faculty):
    faculty.set_amount(0)
    field = faculty.window.amount_bar.amount
    QTest.mouseClick(field.lineEdit(), Qt.MouseButton.LeftButton, pos=QPoint(3, 8))
    QTest.keyClicks(field, "7")
    assert faculty.document.case.rules.amount == 7


@pytest.mark.parametrize("amount", [0, 5])
def test_after_a_step_the_keys_go_to_the_amount_only_while_it_is_missing(faculty, amount):
    faculty.set_amount(amount)
    faculty.window.amount_bar.resource.setFocus()
    faculty.data.step_editor.remove_column(3)
    assert (faculty.window.focusWidget() is faculty.window.amount_bar.amount) == (not amount)

import pytest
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

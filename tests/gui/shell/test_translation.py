import re

import pytest
from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import (
    QMenu,
)

from gui.state.preferences import Preferences
from solver.text.language import LANGUAGES
from tests.gui.clerk import cells


def test_the_language_changes_at_once_and_keeps_the_work(faculty):
    faculty.set_amount(16)
    faculty.command("Português (Brasil)")
    faculty.settle()
    assert faculty.results.headline.title.text() == "16 vagas para 8 de 12 departments"
    assert cells(faculty.results.result.table)[8][0] == "Não contemplados"
    assert QCoreApplication.translate("QPlatformTheme", "Cancel") == "Cancelar"
    assert Preferences().language == "pt_BR"
    faculty.command("Desfazer")
    assert faculty.window.amount_bar.amount.value() == 15


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_two_entries_of_a_menu_share_an_accelerator(clerk, language):
    clerk.speak(language)
    for menu in (clerk.window.menuBar(), *clerk.window.menuBar().findChildren(QMenu)):
        letters = [
            letter.lower() for action in menu.actions() for letter in re.findall("&(.)", action.text())
        ]
        assert len(letters) == len(set(letters)), [action.text() for action in menu.actions()]

import pytest

from gui.shell.help import GuideWindow
from solver.text.language import LANGUAGES


@pytest.mark.parametrize("language", LANGUAGES)
def test_f1_opens_the_guide_in_the_current_language(clerk, language):
    clerk.speak(language)
    clerk.press("F1")
    guide = clerk.window.findChild(GuideWindow)
    assert {"en": "Glossary", "pt_BR": "Glossário"}[language] in guide.browser.toPlainText()
    guide.contents.setCurrentIndex(guide.contents.count() - 1)
    assert guide.browser.verticalScrollBar().value() > 0
    guide.close()


@pytest.mark.slow
def test_the_self_test_runs_from_the_help_menu(clerk):
    clerk.expect("OK")
    clerk.command("Self-test")
    assert clerk.last_message.count("passed") == 5

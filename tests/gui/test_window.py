import logging
import re
import sys

import pytest
from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QHeaderView,
    QLabel,
    QMenu,
)

from gui.shell import system_libraries
from gui.shell.help import GuideWindow
from gui.shell.unexpected import report_unexpected_errors
from gui.state.home import user_folder
from gui.state.preferences import Preferences
from gui.window import MainWindow
from solver.storage.examples import tie_example
from solver.text.language import LANGUAGES
from tests.builders import make_case
from tests.gui.clerk import cells
from tests.processes import python


def speak(clerk, language):
    clerk.window.choose_language(language)
    clerk.qtbot.wait(10)
    clerk.settle()


def test_the_language_changes_at_once_and_keeps_the_work(faculty):
    faculty.set_amount(16)
    faculty.command("Português (Brasil)")
    faculty.settle()
    assert faculty.results.state.text() == "Distribuição: 16 de 16 vagas, em 3 rodadas."
    assert cells(faculty.results.allocation.table)[-1][:3] == ["Total", "308", "16"]
    assert QCoreApplication.translate("QPlatformTheme", "Cancel") == "Cancelar"
    assert Preferences().language == "pt_BR"
    faculty.command("Desfazer")
    assert faculty.window.amount_bar.amount.value() == 15


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_two_entries_of_a_menu_share_an_accelerator(clerk, language):
    speak(clerk, language)
    for menu in (clerk.menus.bar, *clerk.menus.bar.findChildren(QMenu)):
        letters = [
            letter.lower() for action in menu.actions() for letter in re.findall("&(.)", action.text())
        ]
        assert len(letters) == len(set(letters)), [action.text() for action in menu.actions()]


@pytest.mark.parametrize("language", LANGUAGES)
def test_f1_opens_the_guide_in_the_current_language(clerk, language):
    speak(clerk, language)
    clerk.menus.guide.trigger()
    guide = clerk.window.findChild(GuideWindow)
    assert {"en": "Glossary", "pt_BR": "Glossário"}[language] in guide.browser.toPlainText()
    guide.contents.setCurrentIndex(guide.contents.count() - 1)
    assert guide.browser.verticalScrollBar().value() > 0
    guide.close()


def test_controls_have_accessible_names(faculty):
    for kind in (QComboBox, QAbstractSpinBox, QAbstractItemView, QAbstractButton):
        for control in faculty.window.findChildren(kind):
            is_part_of_another = (
                isinstance(control, QHeaderView) or control.focusPolicy() == Qt.FocusPolicy.NoFocus
            )
            if control.window() is faculty.window and not is_part_of_another:
                assert control.accessibleName() or (kind is QAbstractButton and len(control.text()) > 1), (
                    control
                )


def test_the_keyboard_reaches_every_pane(faculty):
    faculty.window.amount_bar.amount.setFocus()
    for widget in (
        faculty.grid,
        faculty.editor.add_button,
        faculty.results.tabs,
        faculty.window.amount_bar.amount,
    ):
        faculty.press("F6")
        assert widget.hasFocus()
    reached = set()
    for _ in range(70):
        faculty.window.focusNextChild()
        reached.add(QApplication.focusWidget())
    assert {
        faculty.grid.header.choice(1),
        faculty.editor.rows[2].fields["verb"],
        faculty.results.allocation.table,
    } <= reached


def test_a_name_is_never_read_as_markup(clerk):
    clerk.load(make_case({"<b>A": (1, 1), "<b>B": (1, 1)}))
    showing = [label for label in clerk.window.findChildren(QLabel) if "<b>" in label.text()]
    assert showing and all(label.textFormat() == Qt.TextFormat.PlainText for label in showing)
    assert "&lt;b&gt;A" in clerk.results.allocation.table.model().index(0, 0).data(
        Qt.ItemDataRole.ToolTipRole
    )


def test_the_layout_is_remembered(faculty, qtbot):
    faculty.window.resize(780, 560)
    faculty.window.close()
    qtbot.addWidget(later := MainWindow())
    assert later.height() == 560


def test_an_unexpected_error_is_shown_and_logged_and_the_case_stays_open(clerk, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(logging.getLogger(), "handlers", [])
    monkeypatch.setattr("gui.state.calculation.allocate", lambda *_: 1 / 0)
    report_unexpected_errors()
    clerk.expect("OK")
    clerk.load(tie_example())
    logging.getLogger().handlers[0].close()
    assert "did not expect" in clerk.last_message and clerk.document.case == tie_example()
    assert "ZeroDivisionError" in (user_folder() / "errors.log").read_text("utf-8")
    assert clerk.results.state.text() == "No result yet."


def test_the_self_test_runs_from_the_help_menu(clerk):
    clerk.expect("OK")
    clerk.command("Self-test")
    assert clerk.last_message.count("passed") == 4


def test_the_program_starts_on_a_file_without_the_slow_libraries(tmp_path):
    script = """if True:
        import sys, main, gui.window
        from PySide6.QtWidgets import QApplication
        def report(window):
            if window.document.is_open:
                slow = {"pandas", "openpyxl", "matplotlib"} & sys.modules.keys()
                print(len(window.document.case.table), slow)
                QApplication.exit(0)
        gui.window.MainWindow._show_fingerprint = report
        sys.exit(main.main())
    """
    (path := tmp_path / "data.csv").write_text("Unit,Staff,Hours\nA,1,2\nB,2,3\n")
    done = python("-c", script, path, timeout=60)
    assert (done.returncode, done.stdout.splitlines()[0]) == (0, "2 set()")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux may lack these libraries")
def test_a_missing_library_is_named_with_its_package(monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr(system_libraries, "_can_load", lambda library: "cursor" not in library)
    assert system_libraries.why_qt_cannot_start().endswith("sudo apt install libxcb-cursor0")

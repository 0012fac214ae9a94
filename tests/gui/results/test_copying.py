"""Excel reads pasted numbers with the system's marks, whatever language the window speaks."""

import pytest
from PySide6.QtCore import QLocale
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from gui.shared.listing_view import ListingView
from gui.widgets.layouts import column
from solver.report.content import Heading, Listing, SortableText, Style
from solver.text.language import format_number

SETTINGS = pytest.mark.parametrize(
    ("language", "system", "mark"),
    [("en", "pt_BR", ","), ("pt_BR", "en_US", "."), ("en", "en_US", "."), ("pt_BR", "fr_FR", ",")],
)


@SETTINGS
def test_copied_results_have_the_system_s_marks(faculty, language, system, mark):
    QLocale.setDefault(QLocale(system))
    faculty.speak(language)
    faculty.press("Ctrl+Shift+C")
    copied = QApplication.clipboard().mimeData()
    assert f"\t85{mark}78%\t" in copied.text() and f">85{mark}78%<" in copied.html()


@SETTINGS
def test_a_table_in_a_dialog_copies_numbers_for_the_system_and_names_as_they_are(
    clerk, language, system, mark
):
    QLocale.setDefault(QLocale(system))
    clerk.speak(language)
    styles = [Style.TEXT, Style.NUMBER, Style.ROUNDED, Style.POSTS, Style.NUMBER]
    row = ["1.234,5", 1234, 1234.5, -2, SortableText.of(format_number(1234), 1234)]
    view = ListingView("Table")
    view.show_listing(Listing([Heading("", style) for style in styles], [row]))

    def copy_all(dialog):
        dialog.activateWindow()
        clerk.until(dialog.isActiveWindow)
        view.selectAll()
        QTest.keySequence(view, "Ctrl+C")

    dialog = QDialog(clerk.window)
    dialog.setLayout(column(view))
    clerk.expect(copy_all)
    dialog.exec()
    assert QApplication.clipboard().text().splitlines()[1] == f"1.234,5\t1234\t1234{mark}50\t-2\t1234"


@SETTINGS
def test_copied_data_has_the_system_s_marks(faculty, language, system, mark):
    QLocale.setDefault(QLocale(system))
    faculty.speak(language)
    faculty.document.edit_table(faculty.table.with_cells({(0, 2): 1234.5}))
    faculty.click_cell(faculty.grid, 0, 2)
    faculty.press("Ctrl+C")
    assert QApplication.clipboard().text() == f"1234{mark}5\n"

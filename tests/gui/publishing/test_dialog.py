from dataclasses import replace

import docx
import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QImage, QScreen
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.publishing.concerns import Concern, Spot
from gui.publishing.papers import Paper
from gui.state.preferences import Preferences
from gui.state.stationery import Stationery
from solver.case.letterhead import Letterhead, Signatory
from solver.storage.examples import campuses_example, faculty_example
from solver.text.language import LANGUAGES
from tests.builders import make_case, with_column

OFFICE = Stationery("School of Mines", Letterhead(signatories=(Signatory("A. Dean, Jr.", "Dean"),)))


@pytest.fixture
def small(clerk):
    clerk.load(make_case({"A/B": (1, 4), "AB": (1, 10)}))
    return clerk


def in_dialog(clerk, *answers):
    clerk.expect(*answers)
    clerk.press("Ctrl+E")


def test_all_chosen_files_go_to_one_folder_under_the_heading_which_is_one_edit(small, tmp_path):
    before, folder = small.document.case, tmp_path / "out"

    def fill(dialog):
        small.type(dialog.title, "Posts for 2027")
        small.type(dialog.process_number, "412/2026")
        small.click(dialog.papers.statements)
        small.publishing(folder, Paper.REPORT, Paper.RESOLUTION, Paper.WORKBOOK)(dialog)

    in_dialog(small, fill)
    results = {f"Untitled - result.{kind}" for kind in ("pdf", "docx", "xlsx")}
    statements = {"Statement for AB.pdf", "Statement for AB (2).pdf"}
    assert {path.name for path in folder.iterdir()} == results | statements
    for name in ("Untitled - result.pdf", "Statement for AB.pdf"):
        assert "412/2026" in PdfReader(folder / name).pages[0].extract_text()
    assert "Posts for 2027" in [
        each.text for each in docx.Document(folder / "Untitled - result.docx").paragraphs
    ]
    assert "Posts for 2027" in str(
        list(openpyxl.load_workbook(folder / "Untitled - result.xlsx").active.values)
    )
    assert str(folder) in small.window.news.label.text() and small.button(
        small.window.news, "Open the folder"
    )
    assert small.document.case == replace(before, title="Posts for 2027", process_number="412/2026")
    small.press("Ctrl+Z")
    assert small.document.case == before


def test_the_statements_can_be_one_file_and_the_ticks_and_folder_are_remembered(small, tmp_path):
    def fill(dialog):
        small.click(dialog.papers.statements)
        small.choose(dialog.papers.binding, "PDF, all in one file")
        small.publishing(tmp_path / "out")(dialog)

    def look(dialog):
        assert (dialog.papers.chosen, dialog.folder) == ((Paper.STATEMENTS_TOGETHER,), tmp_path / "out")

    in_dialog(small, fill)
    assert len(PdfReader(tmp_path / "out" / "Untitled - statements.pdf").pages) == 2
    small.load(faculty_example())
    in_dialog(small, look)


def test_cancel_changes_nothing(small):
    in_dialog(small, lambda dialog: small.type(dialog.title, "Draft"))
    assert not small.document.is_modified and not Preferences().papers


def test_publish_waits_for_a_file_and_a_whole_path(small):
    def empty(dialog):
        dialog.folder_field.setText("results")
        assert not dialog.publish_button.isEnabled() and "whole path" in dialog.missing.text()
        for paper in dialog.papers.chosen:
            small.click(dialog.papers.ticks[paper])
        assert not dialog.publish_button.isEnabled() and "Tick" in dialog.missing.text()

    in_dialog(small, empty)


def test_it_says_what_is_kept_back_and_a_column_can_be_picked(clerk, tmp_path):
    def pick(columns):
        assert list(columns.ticks) == ["Extra"]
        clerk.click(columns.ticks["Extra"])
        clerk.click(clerk.button(columns, "OK"))

    def fill(dialog):
        assert dialog.disclosure.text().endswith("Kept back: Extra.")
        clerk.click(dialog.columns_button)
        assert "Kept back" not in dialog.disclosure.text()
        clerk.publishing(tmp_path, Paper.WORKBOOK)(dialog)

    clerk.load(with_column(campuses_example(), "Extra", range(12)))
    in_dialog(clerk, fill, pick)
    (path,) = tmp_path.glob("*.xlsx")
    assert clerk.document.case.published == ("Extra",)
    assert any("Extra" in row for row in openpyxl.load_workbook(path)["Data"].values)


def test_the_letterhead_and_the_template_follow_to_the_next_case(small, tmp_path):
    (crest := QImage(40, 20, QImage.Format.Format_RGB32)).fill(Qt.GlobalColor.blue)
    crest.save(str(tmp_path / "crest.png"))
    (ours := docx.Document()).add_paragraph("Resolved at {{institution}}")
    ours.save(tmp_path / "ours.docx")

    def letterhead(dialog):
        small.type(dialog.institution, "School of Mines")
        small.click(dialog.logo_button)
        small.click(dialog.template_button)
        small.type(dialog.lines[0].name, "A. Dean, Jr.")
        for _ in range(2):
            small.click(dialog.add_button)
        small.type(dialog.lines[1].role, "Secretary")
        dialog.accept()

    def fill(dialog):
        small.click(dialog.letterhead_button)
        small.publishing(tmp_path / "first", Paper.RESOLUTION)(dialog)

    def look(dialog):
        assert dialog.letterhead.text() == "School of Mines · crest.png · signed by A. Dean, Jr.; Secretary"
        assert "ours.docx" in dialog.papers.word_form.text()
        small.publishing(tmp_path / "second", Paper.RESOLUTION)(dialog)

    small.file_names += tmp_path / "crest.png", tmp_path / "ours.docx"
    in_dialog(small, fill, letterhead)
    first = small.document.case.letterhead
    assert first.signatories == (Signatory("A. Dean, Jr."), Signatory("", "Secretary")) and first.logo
    small.load(faculty_example())
    in_dialog(small, look)
    assert small.document.case.letterhead == first
    (path,) = (tmp_path / "second").iterdir()
    assert docx.Document(path).paragraphs[0].text == "Resolved at School of Mines"


@pytest.mark.parametrize(
    "own", [{"institution": "Another school"}, {"letterhead": Letterhead(signatories=(Signatory("Chair"),))}]
)
def test_a_case_keeps_its_own_letterhead_and_the_office_keeps_its(small, tmp_path, own):
    Preferences().stationery = OFFICE
    small.load(case := replace(small.document.case, **own))
    small.publish(tmp_path)
    assert small.document.case == case and Preferences().stationery == OFFICE


@pytest.mark.parametrize("chooser", ["logo_button", "template_button"])
def test_a_file_that_is_no_logo_or_template_is_refused(small, tmp_path, chooser):
    def choose(dialog):
        small.click(getattr(dialog, chooser))
        assert dialog.stationery == Stationery()

    (path := tmp_path / "notes.txt").write_text("notes")
    small.file_names.append(path)
    in_dialog(small, lambda dialog: small.click(dialog.letterhead_button), choose, "OK")
    assert "“notes.txt” is damaged" in small.last_message


def test_the_built_in_form_is_saved_to_be_adapted(small, tmp_path):
    def save(dialog):
        small.click(dialog.form_button)
        assert dialog.stationery.template == path

    small.file_names.append(path := tmp_path / "form.docx")
    in_dialog(small, lambda dialog: small.click(dialog.letterhead_button), save)
    assert "{{title}}" in [each.text for each in docx.Document(path).paragraphs]


def test_the_built_in_form_never_replaces_the_offices_template(small, tmp_path):
    (path := tmp_path / "form.docx").write_bytes(b"adapted")
    Preferences().stationery = Stationery(template=path)
    small.file_names.append(path)
    in_dialog(
        small,
        lambda dialog: small.click(dialog.letterhead_button),
        "Save the built-in form, to adapt in Word…",
        "OK",
    )
    assert "office's Word template" in small.last_message and path.read_bytes() == b"adapted"


def test_the_keyboard_goes_down_the_dialog_and_enter_publishes(small, tmp_path):
    def walk(dialog):
        small.until(dialog.title.hasFocus)
        ticks = *dialog.papers.ticks.values(), dialog.papers.statements
        folder = dialog.folder_field, dialog.folder_button
        for each in (dialog.process_number, dialog.letterhead_button, *ticks, dialog.columns_button, *folder):
            QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
            assert each.hasFocus()
        QTest.keyClick(dialog.title, Qt.Key.Key_Return)

    in_dialog(small, walk)
    assert len(list((tmp_path / "Documents").iterdir())) == 2


@pytest.mark.parametrize("language", LANGUAGES)
def test_it_fits_a_small_screen_at_150_percent_with_ten_warnings(faculty, monkeypatch, language):
    def look(dialog):
        assert dialog.height() <= 450 and dialog.width() <= 900
        assert dialog.concerns.area.verticalScrollBar().maximum() > 0
        assert dialog.rect().contains(dialog.publish_button.geometry())

    faculty.speak(language)
    monkeypatch.setattr(QScreen, "availableSize", lambda _: QSize(910, 480))
    concerns = [Concern("A long warning. " * 12, Spot.NOTES)] * 10
    monkeypatch.setattr("gui.publishing.publisher.concerns_about", lambda *_: concerns)
    in_dialog(faculty, look)


def test_a_statement_from_the_unit_page_has_the_remembered_letterhead(small, tmp_path):
    Preferences().stationery = OFFICE
    small.file_names.append(tmp_path / "one.pdf")
    small.press("Ctrl+3")
    small.command("Its statement, as a PDF…")
    assert "School of Mines" in PdfReader(tmp_path / "one.pdf").pages[0].extract_text()

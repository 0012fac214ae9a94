import pypdf
import pytest
from PySide6.QtPrintSupport import QPrinter

from gui.publishing import printing
from solver.progress import Cancelled, watched_by
from solver.report.export import PDF, report_bytes


@pytest.mark.slow
def test_the_preview_shows_each_page_and_all_are_printed(faculty, tmp_path, monkeypatch):
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setOutputFileName(str(tmp_path / "paper.pdf"))
    monkeypatch.setattr("gui.publishing.printing._chosen_printer", lambda *_: printer)
    (tmp_path / "report.pdf").write_bytes(report_bytes(faculty.allocation, PDF))

    def look_and_print(preview):
        faculty.until(lambda: not preview.sheet.pixmap().isNull())
        first = preview.sheet.pixmap().toImage()
        preview.number.stepUp()
        faculty.until(lambda: preview.sheet.pixmap().toImage() != first)
        faculty.click(preview.print_button)

    faculty.expect("Preview and print…", look_and_print)
    faculty.press("Ctrl+P")
    paper, report = (pypdf.PdfReader(tmp_path / name).pages for name in ("paper.pdf", "report.pdf"))
    assert len(paper) == len(report) > 1 and all(page.images for page in paper)


def print_and_cancel(faculty, path, monkeypatch, stage):
    """Cancel is pressed after the first page, while the waiting dialog says `stage`."""

    def wait_for(_, text, work):
        def watch(fraction):
            if fraction and text == stage:
                raise Cancelled

        with watched_by(watch):
            return work()

    printer, pdf = QPrinter(QPrinter.PrinterMode.HighResolution), report_bytes(faculty.allocation, PDF)
    printer.setOutputFileName(str(path))
    monkeypatch.setattr(printer, "abort", lambda: False)  # as on Windows
    monkeypatch.setattr(printing, "_chosen_printer", lambda *_: printer)
    monkeypatch.setattr(printing, "wait_for", wait_for)
    monkeypatch.setattr(printing, "report_bytes", lambda *_: pdf)
    faculty.press("Ctrl+P")


@pytest.mark.slow
def test_nothing_reaches_the_printer_until_every_page_is_drawn(faculty, tmp_path, monkeypatch):
    faculty.expect("Preview and print…", lambda preview: faculty.click(preview.print_button))
    print_and_cancel(faculty, tmp_path / "paper.pdf", monkeypatch, "Preparing the pages…")
    assert not (tmp_path / "paper.pdf").exists()


@pytest.mark.slow
def test_cancelling_later_sends_no_more_pages_and_says_where_to_stop_the_rest(faculty, tmp_path, monkeypatch):
    faculty.expect("Preview and print…", lambda preview: faculty.click(preview.print_button), "OK")
    print_and_cancel(faculty, tmp_path / "paper.pdf", monkeypatch, "Printing…")
    assert len(pypdf.PdfReader(tmp_path / "paper.pdf").pages) == 1
    assert "may still be printed" in faculty.last_message

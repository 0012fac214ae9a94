import pypdf
import pytest
from PySide6.QtPrintSupport import QPrinter

from solver.report.export import PDF, report_bytes


@pytest.mark.slow
def test_the_preview_shows_each_page_and_all_are_printed(faculty, tmp_path, monkeypatch):
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setOutputFileName(str(tmp_path / "paper.pdf"))
    monkeypatch.setattr("gui.files.printing._chosen_printer", lambda *_: printer)
    (tmp_path / "report.pdf").write_bytes(report_bytes(faculty.allocation, PDF))

    def look_and_print(preview):
        faculty.until(lambda: not preview.sheet.pixmap().isNull())
        first = preview.sheet.pixmap().toImage()
        preview.number.stepUp()
        faculty.until(lambda: preview.sheet.pixmap().toImage() != first)
        faculty.click(preview.print_button)

    faculty.expect(look_and_print)
    faculty.press("Ctrl+P")
    paper, report = (pypdf.PdfReader(tmp_path / name).pages for name in ("paper.pdf", "report.pdf"))
    assert len(paper) == len(report) > 1 and all(page.images for page in paper)

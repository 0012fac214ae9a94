"""LibreOffice prints the workbook, and the pages are measured."""

import shutil
import subprocess
from collections import Counter
from io import BytesIO

import openpyxl
import pypdfium2
import pytest
from pypdfium2.raw import FPDFText_GetFontSize

from solver.allocation.result import allocate
from solver.case.rules import Cut
from solver.report.content import Heading, Listing, Section, Style
from solver.report.excel.workbook import proof_workbook, sections_as_workbook, workbook_report
from solver.report.topics.masthead import masthead
from solver.storage.examples import campuses_example, faculty_example
from solver.text.language import using_language
from tests.builders import with_rules


@pytest.fixture
def printed(libreoffice, tmp_path):
    if shutil.which("fc-match"):
        font = subprocess.run(["fc-match", "Calibri"], capture_output=True, text=True, check=True).stdout
        if "Calibri" not in font and "Carlito" not in font:
            pytest.skip("No font here has the widths of Calibri. Install Carlito.")

    def pages(content):
        """Gives each page's text, having checked the size of its type."""
        (path := tmp_path / "result.xlsx").write_bytes(content)
        texts = []
        for page in pypdfium2.PdfDocument(libreoffice(path, "pdf").read_bytes()):
            letters = page.get_textpage()
            texts.append(text := letters.get_text_range())
            assert min(FPDFText_GetFontSize(letters, n) for n, each in enumerate(text) if each.isalnum()) >= 8
        return texts

    return pages


def workbook_of(*sections):
    return sections_as_workbook(list(sections), masthead(allocate(faculty_example())))


def test_the_example_prints_on_few_pages_with_every_figure_shown(printed):
    content = workbook_report(allocate(faculty_example()))
    pages = printed(content)
    assert len(pages) <= len(openpyxl.load_workbook(BytesIO(content)).sheetnames) + 4
    assert not any("##" in each for each in pages)


def test_a_wide_and_long_sheet_has_its_names_and_headings_on_every_page_and_no_column_alone(printed):
    headings = [Heading("Name"), *(Heading(f"Column{n}", Style.NUMBER) for n in range(61))]
    rows = [[f"Unit{n}", *[1234.5] * 61] for n in range(60)]
    pages = printed(workbook_of(Section("Wide", [], [Listing(headings, rows)])))
    assert all("Name" in each and "Unit" in each for each in pages)
    columns = Counter(each.count("Column") for each in pages)
    assert max(columns) - min(columns) < max(columns) / 2
    assert sum(each.count("1,234.50") for each in pages) == 61 * 60


def test_a_sheet_of_sentences_alone_prints_them_whole(printed):
    sentence = f"Read from a file, whose code is {'0123456789abcdef' * 4}. " * 4 + "The end."
    (page,) = printed(workbook_of(Section("Sources", [sentence])))
    assert "".join(sentence.split()) in "".join(page.split())


def test_a_sheet_of_sentences_alone_has_columns_that_can_be_shrunk_to_the_page():
    """Where Calibri is lacking, columns come out wider, and LibreOffice cuts a lone one off."""
    book = openpyxl.load_workbook(BytesIO(workbook_report(allocate(faculty_example()))))
    for name in ("Sources", "Case"):
        assert "A2:C2" in map(str, book[name].merged_cells.ranges) and "$C$" in book[name].print_area


@pytest.mark.parametrize(("language", "note"), [("en", "in the workbook only"), ("pt_BR", "só na pasta")])
def test_a_cut_and_a_reserve_add_few_pages_and_the_proofs_say_what_they_leave_off(printed, language, note):
    with using_language(language):
        content = workbook_report(allocate(with_rules(campuses_example(), cut=Cut(posts=4))))
    pages = printed(content)
    assert len(pages) <= len(openpyxl.load_workbook(BytesIO(content)).sheetnames) + 2
    assert any(note in each for each in pages)


def test_one_units_proof_is_printed_whole():
    allocation = allocate(faculty_example().with_amount(150))
    for sheet in openpyxl.load_workbook(BytesIO(proof_workbook(allocation, 0))):
        assert sheet.print_area.endswith(f"${sheet.max_row}")

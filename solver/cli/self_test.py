"""Shows that the program works on this computer: it solves, writes and reads."""

import platform
import tempfile
from collections.abc import Callable
from importlib import metadata
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from solver.allocation.result import allocate
from solver.reading.choices import Choices
from solver.reading.importing import read_table
from solver.reading.source import open_source, read_file
from solver.report.export import PDF, WORD, WORKBOOK, report_bytes, word_form_bytes
from solver.storage.casefile import case_from_bytes, case_to_bytes
from solver.storage.examples import faculty_example
from solver.storage.writing import write_file
from solver.text.language import tr
from solver.version import PROGRAM, VERSION

# The example's answer, as a second solver confirms in the tests.
EXPECTED_POSTS = (0, 2, 1, 0, 0, 3, 2, 1, 2, 0, 2, 2)
_LIBRARIES = (
    "ortools",
    "numpy",
    "pandas",
    "openpyxl",
    "XlsxWriter",
    "matplotlib",
    "reportlab",
    "python-docx",
    "PySide6-Essentials",
)


def self_test() -> tuple[bool, list[str]]:
    """Returns whether every step passed, and the lines to show."""
    lines = [
        f"{PROGRAM} {VERSION}",
        f"Python {platform.python_version()}, {platform.system()} {platform.release()}",
    ]
    lines.append(", ".join(f"{name} {_version(name)}" for name in _LIBRARIES))
    steps: dict[str, Callable[[], bool]] = {
        tr("Solve the example"): lambda: allocate(faculty_example()).posts == EXPECTED_POSTS,
        tr("Write and read a workbook"): _workbook_comes_back,
        tr("Write and read a case"): lambda: (
            case_from_bytes(case_to_bytes(faculty_example()), "") == faculty_example()
        ),
        tr("Write a PDF"): lambda: report_bytes(allocate(faculty_example()), PDF).startswith(b"%PDF"),
        tr("Write a Word document"): _form_is_filled,
    }
    has_passed = True
    for name, step in steps.items():
        try:
            trouble = "" if step() else tr("wrong result")
        except Exception as error:  # any failure is a finding here
            trouble = f"{type(error).__name__}: {error}"
        has_passed &= not trouble
        verdict = tr("FAILED ({trouble})", trouble=trouble) if trouble else tr("passed")
        lines.append(f"{name}: {verdict}")
    return has_passed, lines


def _workbook_comes_back() -> bool:
    case = faculty_example()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "self-test.xlsx")
        write_file(path, report_bytes(allocate(case), WORKBOOK))
        table = read_table(open_source(read_file(path), path.name), Choices()).table
    before, after = ([(c.name, c.role, c.cells) for c in each.columns] for each in (case.table, table))
    return before == after


def _form_is_filled() -> bool:
    case = faculty_example()
    written = report_bytes(allocate(case), WORD, template=word_form_bytes())
    return case.title in ZipFile(BytesIO(written)).read("word/document.xml").decode()


def _version(name: str) -> str:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return "?"

"""Chooses a report's writer by the file's extension. Each is imported when needed, as it loads slowly."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, count
from pathlib import Path

from solver.allocation.result import Allocation
from solver.errors import refusal
from solver.evidence.firmness import FirmnessStudy, firmness, is_studied_unasked
from solver.report.privacy import as_published, without_letterhead
from solver.storage.writing import file_stem, write_file
from solver.text.language import quoted, tr

WORKBOOK, PDF, WORD = ".xlsx", ".pdf", ".docx"


def report_kind(path: Path) -> str:
    if (suffix := path.suffix.lower()) not in (WORKBOOK, PDF, WORD):
        problem = tr("A report cannot be written as {name}.", name=quoted(path.name))
        raise refusal(problem, tr("End the name with .xlsx, .pdf or .docx."))
    return suffix


def blank_table_bytes() -> bytes:
    from solver.report.excel.workbook import template_workbook

    return template_workbook()


def word_form_bytes() -> bytes:
    """Gives the built-in resolution with its fields unfilled, for an office to make its own."""
    from solver.report.word.document import blank_form

    return blank_form()


def check_template(content: bytes, name: str) -> None:
    """Refuses a file that is no Word document, or that has a field which cannot be filled in."""
    from solver.report.word.template import open_template

    open_template(content, name)


def study_to_publish(allocation: Allocation, made: FirmnessStudy | None = None) -> FirmnessStudy | None:
    """A small case is always published with its study; a large one only if that was asked for."""
    return made or (firmness(allocation) if is_studied_unasked(allocation) else None)


def report_bytes(
    allocation: Allocation, kind: str, study: FirmnessStudy | None = None, template: bytes | None = None
) -> bytes:
    """A template is for a Word document alone, and a study for the other two."""
    allocation = as_published(allocation)
    if kind == WORD:
        from solver.report.word.document import word_report

        return word_report(allocation, template)
    study = study_to_publish(allocation, study)
    if kind == PDF:
        from solver.report.pdf.document import pdf_report

        return pdf_report(allocation, study)
    from solver.report.excel.workbook import workbook_report

    return workbook_report(without_letterhead(allocation), study)


def proof_bytes(allocation: Allocation, unit: int) -> bytes:
    from solver.report.excel.workbook import proof_workbook

    return proof_workbook(as_published(allocation), unit)


def statements_bytes(allocation: Allocation, names: Sequence[str]) -> bytes:
    from solver.report.pdf.document import statement_pdfs

    return next(statement_pdfs(allocation, names, in_one=True))


def each_statement_bytes(allocation: Allocation, names: Sequence[str]) -> Iterator[bytes]:
    from solver.report.pdf.document import statement_pdfs

    return statement_pdfs(allocation, names, in_one=False)


def write_statements(allocation: Allocation, names: Sequence[str], target: Path) -> None:
    """A target that ends in .pdf gets them all. Any other is a folder, with one file for each."""
    if target.suffix.lower() == PDF:
        write_file(target, statements_bytes(allocation, names))
        return
    with suppress(OSError):  # writing the first file says what is wrong
        target.mkdir(exist_ok=True)
    contents = each_statement_bytes(allocation, names)
    for path, content in zip(statement_paths(names, target), contents, strict=True):
        write_file(path, content)


def statement_paths(names: Sequence[str], target: Path) -> list[Path]:
    return [target] if target.suffix.lower() == PDF else [target / file for file in statement_files(names)]


def statement_files(names: Sequence[str]) -> list[str]:
    """Makes file names that Windows allows, and tells apart."""
    files: dict[str, str] = {}
    for name in names:
        stem = file_stem(tr("Statement for {unit}", unit=name))
        numbered = (f"{stem} ({number})" for number in count(2))
        free = next(each for each in chain([stem], numbered) if each.casefold() not in files)
        files[free.casefold()] = free + PDF
    return list(files.values())

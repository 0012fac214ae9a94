"""Chooses a report's writer by the file's extension. Each is imported when needed, as it loads slowly."""

from pathlib import Path

from solver.allocation.result import Allocation
from solver.errors import refusal
from solver.text.language import quoted, tr

WORKBOOK, PDF = ".xlsx", ".pdf"


def report_kind(path: Path) -> str:
    if (suffix := path.suffix.lower()) not in (WORKBOOK, PDF):
        problem = tr("A report cannot be written as {name}.", name=quoted(path.name))
        raise refusal(problem, tr("End the name with .xlsx or .pdf."))
    return suffix


def template_bytes() -> bytes:
    from solver.report.excel.workbook import template_workbook

    return template_workbook()


def report_bytes(allocation: Allocation, kind: str) -> bytes:
    if kind == PDF:
        from solver.report.pdf.document import pdf_report

        return pdf_report(allocation)
    from solver.report.excel.workbook import workbook_report

    return workbook_report(allocation)

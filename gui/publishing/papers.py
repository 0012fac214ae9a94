"""The files of one publication: their names and their contents. This module has no widgets."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from solver.allocation.result import Allocation
from solver.errors import refusal
from solver.evidence.firmness import FirmnessStudy
from solver.progress import in_part
from solver.reading.source import read_file
from solver.report import export
from solver.report.export import PDF, WORD, WORKBOOK
from solver.storage.writing import file_stem
from solver.text.language import quoted, tr


class Paper(StrEnum):
    """The values are stored in the user's preferences."""

    REPORT = "report"
    RESOLUTION = "resolution"
    WORKBOOK = "workbook"
    STATEMENTS_APART = "statements apart"
    STATEMENTS_TOGETHER = "statements together"


USUAL_PAPERS = (Paper.REPORT, Paper.WORKBOOK)
STATEMENTS = (Paper.STATEMENTS_APART, Paper.STATEMENTS_TOGETHER)
_SUFFIXES = {Paper.REPORT: PDF, Paper.RESOLUTION: WORD, Paper.WORKBOOK: WORKBOOK}


@dataclass(frozen=True)
class Publication:
    allocation: Allocation
    study: FirmnessStudy | None
    name: str  # of the case
    papers: tuple[Paper, ...]
    template: Path | None

    @property
    def file_names(self) -> list[str]:
        return [name for paper in self.papers for name in self._names_of(paper)]

    def contents(self) -> list[bytes]:
        """They come in the order of `file_names`. The template is read first, as it may be refused."""
        template = read_template(self.template) if self.template and Paper.RESOLUTION in self.papers else None
        study = self.study
        if Paper.REPORT in self.papers and Paper.WORKBOOK in self.papers:  # each would make its own
            with in_part(None):
                study = export.study_to_publish(self.allocation, study)
        contents = list[bytes]()
        for done, paper in enumerate(self.papers):
            with in_part((done, len(self.papers))):
                contents += self._contents_of(paper, study, template)
        return contents

    def _names_of(self, paper: Paper) -> list[str]:
        if paper is Paper.STATEMENTS_APART:
            return export.statement_files(self.allocation.names)
        name = file_stem(self.name)
        if paper is Paper.STATEMENTS_TOGETHER:
            return [tr("{name} - statements", name=name) + PDF]
        if self.allocation.pending_tie:
            return [tr("{name} - provisional", name=name) + _SUFFIXES[paper]]
        return [tr("{name} - result", name=name) + _SUFFIXES[paper]]

    def _contents_of(
        self, paper: Paper, study: FirmnessStudy | None, template: bytes | None
    ) -> Iterator[bytes]:
        allocation = self.allocation
        if paper is Paper.STATEMENTS_APART:
            yield from export.each_statement_bytes(allocation, allocation.names)
        elif paper is Paper.STATEMENTS_TOGETHER:
            yield export.statements_bytes(allocation, allocation.names)
        else:
            yield export.report_bytes(allocation, _SUFFIXES[paper], study, template)


def read_template(path: Path) -> bytes:
    if not path.exists():
        problem = tr("The Word template {name} is no longer there.", name=quoted(str(path)))
        raise refusal(problem, tr("Change the letterhead, and choose it again or remove it."))
    export.check_template(content := read_file(path), path.name)
    return content

"""Writes the files that a command asks for, none of them over another or over a file that it reads."""

from collections.abc import Sequence
from itertools import chain, combinations, product
from pathlib import Path
from typing import NamedTuple

from solver.allocation.result import Allocation
from solver.errors import refusal
from solver.evidence.firmness import FirmnessStudy
from solver.reading.source import read_file
from solver.report.export import (
    WORD,
    WORKBOOK,
    check_template,
    proof_bytes,
    report_bytes,
    report_kind,
    statement_paths,
    study_to_publish,
    write_statements,
)
from solver.request.model import Request
from solver.storage.casefile import SUFFIX, case_to_bytes
from solver.storage.writing import is_same_file, write_file
from solver.text.language import quoted, tr


class OutputFiles(NamedTuple):
    save: Path | None
    reports: Sequence[Path]
    proof: Path | None
    statements: Path | None
    template: Path | None  # it is read, for the reports in Word


def check_outputs(files: OutputFiles, request: Request, explained: Sequence[str]) -> None:
    """Refuses at once what would otherwise be refused after a long calculation."""
    if files.save and files.save.suffix.lower() != SUFFIX:
        problem = tr("A case cannot be saved as {name}.", name=quoted(files.save.name))
        raise refusal(problem, tr("End the name with .deacase."))
    if files.proof and (len(explained) != 1 or files.proof.suffix.lower() != WORKBOOK):
        raise refusal(tr("--proof needs one --why, and a name that ends in .xlsx."))
    kinds = list(map(report_kind, files.reports))
    if files.template and WORD not in kinds:
        raise refusal(tr("--template needs a --report whose name ends in .docx."))
    _refuse_overwriting(files, request)
    if files.template:
        check_template(read_file(files.template), files.template.name)


def write_outputs(
    files: OutputFiles,
    request: Request,
    allocation: Allocation,
    units: list[int],
    study: FirmnessStudy | None,
) -> None:
    names = [allocation.units[unit] for unit in units] or [*allocation.units, *allocation.absent]
    if files.statements:  # the files in a folder are named after the units, which are known only now
        _refuse_overwriting(files, request, statement_paths(names, files.statements))
    if files.save:
        write_file(files.save, case_to_bytes(allocation.case))
    for path in files.reports:
        if (kind := report_kind(path)) == WORD:
            template = read_file(files.template) if files.template else None
            write_file(path, report_bytes(allocation, kind, template=template))
        else:
            study = study_to_publish(allocation, study)
            write_file(path, report_bytes(allocation, kind, study))
    if files.proof:
        write_file(files.proof, proof_bytes(allocation, units[0]))
    if files.statements:
        write_statements(allocation, names, files.statements)


def _refuse_overwriting(files: OutputFiles, request: Request, statements: Sequence[Path] = ()) -> None:
    paths: dict[str, Sequence[Path | None]] = {
        "--save": [files.save],
        "--report": files.reports,
        "--proof": [files.proof],
        "--statements": statements or [files.statements],
    }
    by_flag = [[(flag, path) for path in each if path] for flag, each in paths.items()]
    for (flag, path), source in product(chain(*by_flag), filter(None, [*request.paths, files.template])):
        # To write a case over the file that it was opened from is what saving means.
        if is_same_file(path, source) and not (flag == "--save" and is_same_file(path, request.paths[0])):
            problem = tr("{flag} would overwrite the source {name}.", flag=flag, name=quoted(source.name))
            raise refusal(problem, tr("Choose another name."))
    for some, others in combinations(by_flag, 2):
        for (first, path), (second, other) in product(some, others):
            if is_same_file(path, other):
                name = quoted(path.name)
                problem = tr(
                    "{first} and {second} would both write {name}.", first=first, second=second, name=name
                )
                raise refusal(problem, tr("Choose another name."))

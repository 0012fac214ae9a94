"""Writes the files that a command asks for, none of them over another or over a file that it reads."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from itertools import chain, combinations, product
from pathlib import Path
from typing import NamedTuple

from solver.allocation.result import Allocation
from solver.case.alternatives import Method
from solver.errors import refusal
from solver.evidence.firmness import FirmnessStudy
from solver.report.export import (
    WORKBOOK,
    proof_bytes,
    report_bytes,
    report_kind,
    statement_paths,
    study_to_publish,
    write_statements,
)
from solver.storage.casefile import SUFFIX, case_to_bytes
from solver.storage.writing import is_same_file, write_file
from solver.text.language import quoted, tr


class _Output(NamedTuple):
    flag: str
    path: Path


def check_outputs(flags: Namespace) -> None:
    """Refuses at once what would otherwise be refused after a long calculation."""
    if flags.save and flags.save.suffix.lower() != SUFFIX:
        problem = tr("A case cannot be saved as {name}.", name=quoted(flags.save.name))
        raise refusal(problem, tr("End the name with .deacase."))
    if flags.proof and (len(flags.why) != 1 or flags.proof.suffix.lower() != WORKBOOK):
        raise refusal(tr("--proof needs one --why, and a name that ends in .xlsx."))
    for path in flags.report:
        report_kind(path)
    _refuse_overwriting(flags)


def write_outputs(
    allocation: Allocation, explained: Sequence[int], flags: Namespace, study: FirmnessStudy | None
) -> None:
    names = [allocation.units[unit] for unit in explained] or [*allocation.units, *allocation.absent]
    if flags.statements:  # the files in a folder are named after the units, which are known only now
        _refuse_overwriting(flags, statement_paths(names, flags.statements))
    if flags.save:
        write_file(flags.save, case_to_bytes(allocation.case))
    for path in flags.report:
        study = study_to_publish(allocation, study)
        write_file(path, report_bytes(allocation, report_kind(path), study))
    if flags.proof:
        write_file(flags.proof, proof_bytes(allocation, explained[0]))
    if flags.statements:
        write_statements(allocation, names, flags.statements)


def _refuse_overwriting(flags: Namespace, statements: Sequence[Path] = ()) -> None:
    paths = {
        "--save": [flags.save],
        "--report": flags.report,
        "--proof": [flags.proof],
        "--statements": statements or [flags.statements],
    }
    by_flag = [[_Output(flag, path) for path in each if path] for flag, each in paths.items()]
    for (flag, path), source in product(chain(*by_flag), _inputs(flags)):
        # To write a case over the file that it was opened from is what saving means.
        if is_same_file(path, source) and not (flag == "--save" and is_same_file(path, flags.file)):
            problem = tr("{flag} would overwrite the source {name}.", flag=flag, name=quoted(source.name))
            raise refusal(problem, tr("Choose another name."))
    for some, others in combinations(by_flag, 2):
        for one, other in product(some, others):
            if is_same_file(one.path, other.path):
                problem = tr(
                    "{first} and {second} would both write {name}.",
                    first=one.flag,
                    second=other.flag,
                    name=quoted(one.path.name),
                )
                raise refusal(problem, tr("Choose another name."))


def _inputs(flags: Namespace) -> Iterator[Path]:
    yield from filter(None, [flags.file, flags.data, *flags.join, flags.reserves_from])
    for method, _, detail in (each.partition(":") for each in flags.compare):
        if method == Method.PINNED and detail:
            yield Path(detail)

"""Says whether an exported workbook still agrees with the case that it carries.

That shows consistency, not authorship: anyone can export another case. The signed PDF's fingerprint ties
a workbook to the vote.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from solver.allocation.result import allocate
from solver.case.table import Cell, cell_address, cell_text
from solver.errors import Fault, refusal
from solver.reading.formats.sheet import UNCALCULATED, Sheet
from solver.reading.source import Source, open_source
from solver.report.excel.workbook import sections_as_workbook
from solver.report.outline import VERIFIED_TOPICS, sections_of
from solver.report.topics.masthead import masthead
from solver.storage.carried import carried_by
from solver.text.language import format_list, quoted, speaking, tr, trn

# A spreadsheet program keeps 15 digits of a figure. A load may differ by more from machine to machine.
_IN_A_FIGURE, _IN_A_LOAD = 1e-13, 1e-7


@dataclass(frozen=True)
class Verification:
    fingerprint: str  # of the case that the workbook carries
    differences: tuple[Fault, ...]
    sheets: tuple[str, ...]  # those compared

    @property
    def agrees(self) -> bool:
        return not self.differences

    def summary(self, most: int) -> str:
        if self.agrees:
            lines = [
                tr(
                    "The workbook's data and result agree with the case that it carries. Sheets compared: "
                    "{sheets}.",
                    sheets=format_list(self.sheets),
                )
            ]
        else:
            count = len(self.differences)
            lines = [
                trn(
                    "The workbook does NOT agree with the case that it carries: {n} difference.",
                    "The workbook does NOT agree with the case that it carries: {n} differences.",
                    count,
                ),
                *map(str, self.differences[:most]),
                *["…"] * (count > most),
            ]
        ending = tr(
            "Fingerprint of that case: {code}. It is the case that was voted on only if the signed PDF "
            "bears the same one.",
            code=self.fingerprint,
        )
        return "\n".join([*lines, "", ending])


def verify(source: Source) -> Verification:
    """Writes the workbook again, in its own language and with its own date, and compares the two."""
    if not (carried := carried_by(source)):
        problem = tr("{name} carries no case.", name=quoted(source.file))
        raise refusal(problem, tr("Choose a workbook that this program exported."))
    allocation = allocate(carried.case)
    with speaking(carried.language):
        head = replace(masthead(allocation), day=carried.day)
        expected = open_source(
            sections_as_workbook(sections_of(allocation, VERIFIED_TOPICS), head), ""
        ).sheets
        data, settings, passing = tr("Data"), tr("Settings"), (tr("Program"), tr("Date"))
    formulas = {index for index, column in enumerate(carried.case.table.columns) if column.formula}
    found, differences = {sheet.name: sheet for sheet in source.sheets}, []
    for sheet in expected:
        if sheet.name not in found:
            differences.append(Fault(tr("The sheet is missing."), sheet=sheet.name))
            continue
        for row, column, ours, theirs in _unequal(sheet, found[sheet.name], sheet.name == data):
            is_excused = (sheet.name == settings and sheet.rows.get(row, {}).get(0) in passing) or (
                sheet.name == data and column in formulas and theirs == UNCALCULATED
            )
            if not is_excused:
                problem = tr(
                    "It holds {found}, where the case gives {expected}.",
                    found=_shown(theirs),
                    expected=_shown(ours),
                )
                differences.append(Fault(problem, sheet=sheet.name, cell=cell_address(row, column)))
    return Verification(head.fingerprint, tuple(differences), tuple(sheet.name for sheet in expected))


def _unequal(expected: Sheet, found: Sheet, holds_figures: bool) -> Iterator[tuple[int, int, Cell, Cell]]:
    for row in sorted(expected.rows.keys() | found.rows.keys()):
        ours, theirs = expected.rows.get(row, {}), found.rows.get(row, {})
        for column in sorted(ours.keys() | theirs.keys()) if ours != theirs else ():
            if not _is_same(ours.get(column), theirs.get(column), 0 if holds_figures else _IN_A_LOAD):
                yield row, column, ours.get(column), theirs.get(column)


def _is_same(ours: Cell, theirs: Cell, margin: float) -> bool:
    if isinstance(ours, float) and isinstance(theirs, float):
        return math.isclose(ours, theirs, rel_tol=_IN_A_FIGURE, abs_tol=margin)
    return ours == theirs


def _shown(cell: Cell) -> str:
    return tr("nothing") if cell is None else quoted(cell_text(cell))

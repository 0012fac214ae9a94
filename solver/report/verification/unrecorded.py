"""What is known of every workbook that has no record of its export, as those of version 1.1.0 have none."""

from collections.abc import Iterator

from solver.case.formulas.tree import Call, Chain, Formula, Function
from solver.case.formulas.writing import Notation
from solver.case.table import Table, cell_address
from solver.errors import Fault
from solver.report.appearance.spelling import number_format
from solver.report.appearance.view import CellLook, Extra, SheetView
from solver.report.verification.in_full import (
    FORMATTED_OTHERWISE,
    FORMULA_INSTEAD,
    LOOKS_OTHERWISE,
    is_same_formula,
)
from solver.text.language import tr

# These are facts about files that exist, so they do not follow the catalogue or the writer.
SHEET_NAMES = {
    "en": (
        *("Allocation", "Allocation (chart)", "Groups", "Withdrawals", "Rounds", "Decisions", "Log"),
        *("Reasons", "Proof", "Proof (weights)", "Figures", "Order", "Firmness", "Comparison"),
        *("Comparison (chart)", "Comparison (scores)", "Scores", "Weights", "Data", "Sources"),
        *("Settings", "Case"),
    ),
    "pt_BR": (
        *("Alocação", "Alocação (gráfico)", "Grupos", "Retiradas", "Rodadas", "Deliberações", "Registro"),
        *("Justificativas", "Prova", "Prova (pesos)", "Números", "Ordem", "Firmeza", "Comparação"),
        *("Comparação (gráfico)", "Comparação (carga)", "Cargas", "Pesos", "Dados", "Fontes"),
        *("Configurações", "Caso"),
    ),
}
_NUMBER_FORMATS = {
    *("General", "@", "0.0%", "0.000000", "#,##0", "#,##0.00", "#,##0.00####"),
    *(f"+{digits};-{digits};0" for digits in ("#,##0", "#,##0.00")),
    *(number_format(f'[>=0.9999999]0%;[>0.9999]"99{mark}99%";0.00%') for mark in ".,"),
}
_INKS_AND_FILLS = {("000000", ""), ("1F4E79", ""), ("C00000", ""), ("FFFFFF", "solid 1F4E79")}
_SIZES = (11, 14)
_RANK_OF_A_COMPARISON = 1
_EXCEL_NAMES = {each: each.upper() for each in Function} | {Function.MEAN: "AVERAGE"}
_NEVER_WRITTEN = (Extra.FILTER, Extra.LINK, Extra.COMMENT, Extra.DRAWING, Extra.DISPLAY, Extra.OTHER)


def never_written(sheet: SheetView, holds_results: bool) -> Iterator[Fault]:
    """Of the sheets that hold results, none had a conditional format or a print area."""
    for kind, address in sheet.extras:
        if kind in _NEVER_WRITTEN or (holds_results and kind in (Extra.CONDITIONAL_FORMAT, Extra.PRINT_AREA)):
            yield Fault(tr("{what}: added.", what=tr(kind.value)), sheet=sheet.name, cell=address)
    for position, cell in sheet.cells.items():
        if cell.is_filled and cell.look and (problem := _look_problem(cell.look)):
            yield Fault(problem, sheet=sheet.name, cell=cell_address(*position))


def foreign_formulas(sheet: SheetView, table: Table | None) -> Iterator[Fault]:
    """Of the sheets that hold results, only that of the `table` had formulas: its calculated columns'."""
    for (row, column), cell in sheet.cells.items():
        if cell.formula and not is_same_formula(_formula(table, row, column) if table else "", cell.formula):
            yield Fault(tr(FORMULA_INSTEAD), sheet=sheet.name, cell=cell_address(row, column))


def _formula(table: Table, row: int, column: int) -> str:
    if column >= len(table.columns) or not (formula := table.columns[column].formula):
        return ""
    notation = _ExcelNotation(
        names=_EXCEL_NAMES, reference=lambda name: cell_address(row, table.find(name)[0])
    )
    return notation.write(formula)


class _ExcelNotation(Notation):
    """A yes or no was multiplied by 1, to make a number of it."""

    def write(self, formula: Formula, outer_rank: int = 0) -> str:
        if isinstance(formula, Chain) and formula.rank == _RANK_OF_A_COMPARISON:
            return f"(1*({super().write(formula)}))"
        text = super().write(formula, outer_rank)
        is_truth = isinstance(formula, Call) and formula.function in (Function.AND, Function.OR)
        return f"(1*{text})" if is_truth else text


def _look_problem(look: CellLook) -> str:
    if look.number_format not in _NUMBER_FORMATS:
        return tr(FORMATTED_OTHERWISE)
    is_known = (look.font.colour, look.fill) in _INKS_AND_FILLS and look.font.size in _SIZES
    return "" if is_known else tr(LOOKS_OTHERWISE)

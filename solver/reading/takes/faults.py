"""Says why a take cannot be worked out, at the cell in the source that is to blame."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from solver.arrays import Indexes
from solver.case.columns import name_in_use_fault, naming_fault
from solver.case.formulas.evaluation import RowEvaluator
from solver.case.formulas.tree import Formula, columns_of, texts_sought
from solver.case.table import Cell, Doubt, InvalidCell, cell_text, header_key
from solver.case.takes import Take
from solver.errors import Fault
from solver.reading.layout.kinds import is_dash
from solver.reading.lists.records import Records
from solver.reading.operands import RowOperands, UnusableCell
from solver.reading.takes.fields import absent_values_fault
from solver.text.language import quoted, tr, trn

# A wrong column faults every row of a million.
MOST_FAULTS_OF_A_KIND = 50


def column_faults(records: Records, columns: Sequence[str]) -> list[Fault]:
    faults = (naming_fault(records.outline, name) for name in columns)
    return [replace(fault, file=records.file) for fault in faults if fault]


def sentence_faults(records: Records, takes: Sequence[Take]) -> Iterator[Fault]:
    """Finds two takes of one name, and text that no row has. Blanks may be sought where there are none."""
    names = [header_key(take.name) for take in takes]
    for place, take in enumerate(takes):
        if names[place] in names[:place]:
            yield name_in_use_fault(take.name)
    sought = (pair for take in takes for formula in take.formulas for pair in texts_sought(formula))
    for column, text in dict.fromkeys(sought):
        if text and (fault := absent_values_fault(records, column, [text])):
            yield fault


def row_faults(
    records: Records,
    rows: Indexes,
    units: Sequence[str],
    take: Take,
    formula: Formula,
    work_out: Callable[[RowEvaluator, Formula], object] = RowEvaluator.number,
) -> Iterator[Fault]:
    """Works the failed rows out again, one by one, to find the cause. `units` names those of the first."""
    names = columns_of(formula)
    columns = {name: records.field(name).only_rows(rows[: len(units)]).as_column() for name in names}
    words = {name: column.words for name, column in columns.items()}
    for place, (row, unit) in enumerate(zip(rows.tolist(), units, strict=False)):
        operands = RowOperands({name: column.cells[place] for name, column in columns.items()}, words)
        blamed, (problem, remedy) = "", overflow_flaw(take)
        try:
            work_out(RowEvaluator(operands.number, operands), formula)
        except UnusableCell as failure:
            blamed, (problem, remedy) = failure.column, _flaw(operands.cells[failure.column])
            problem += " " + tr("{column} is taken from it.", column=quoted(take.name))
        except ZeroDivisionError:
            problem = tr("The formula of {column} divides by 0 in this row.", column=quoted(take.name))
            remedy = tr("Mend the figure, or say with if(…) what should happen for 0.")
        except OverflowError:
            pass
        address = records.address(row, blamed or names[0]) if names else ""
        if not address:
            problem = tr("Row {number}: {problem}", number=row + 1, problem=problem)
        column = columns[blamed].name if blamed else ""
        yield Fault(problem, remedy, records.sheet, address, unit, column, file=records.file)
    if (rest := len(rows) - len(units)) > 0:
        problem = trn(
            "{column} cannot be worked out in {n} more row.",
            "{column} cannot be worked out in {n} more rows.",
            rest,
            column=quoted(take.name),
        )
        yield Fault(problem, sheet=records.sheet, file=records.file)


def overflow_flaw(take: Take) -> tuple[str, str]:
    problem = tr("{column} comes to a number too large to compute with.", column=quoted(take.name))
    return problem, tr("Check the formula.")


def _flaw(cell: Cell) -> tuple[str, str]:
    """Records cannot be edited in the program, so every remedy is in the file or in how it is read."""
    text, doubt = quoted(cell_text(cell)), cell.doubt if isinstance(cell, InvalidCell) else None
    mend = tr("Mend the cell in the file, or add a condition that leaves its row out.")
    if cell is None:
        return tr("The cell is blank."), mend
    if doubt in (Doubt.AMBIGUOUS, Doubt.OTHER_MARK):
        problem = tr("The decimal mark of {text} is in doubt.", text=text)
        return problem, tr("Mend the cell in the file, or choose the decimal mark (command line: --decimal).")
    if doubt is Doubt.FORMULA:
        problem = tr("The cell holds a formula with no stored value.")
        return problem, tr("Open the file in Excel and save it again.")
    if doubt is Doubt.SHIFTED:
        problem = tr(
            "This row has more values than there are headers, so {text} may belong to another column.",
            text=text,
        )
        return problem, tr("Look for an extra separator in the row.")
    if doubt is Doubt.MERGED:
        problem = tr("The cell is merged with the one above, so {text} may be for both rows.", text=text)
        return problem, mend
    if is_dash(cell):
        mend = tr("If a dash stands for 0, say so (command line: --dashes zero).")
    return tr("{text} is not a number.", text=text), mend

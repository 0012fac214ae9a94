"""Where the figures came from: the files, the steps, and every change by hand."""

from collections.abc import Iterator, Sequence

from solver.allocation.result import Allocation
from solver.case.case import Case
from solver.case.formulas.parsing import function_names
from solver.case.formulas.writing import Notation
from solver.case.steps import Join, Only, Overrules, Repeated
from solver.case.table import Cell, Column, Role, Table, Unread, column_letters
from solver.report.content import Heading, Listing, Section, Style, Value
from solver.text.language import capitalised, format_list, language_mark, marked, quoted, tr, trn


def sources_section(allocation: Allocation) -> Section:
    case, table = allocation.case, allocation.case.table
    tables = [table, *(join.table for join in case.steps.joins)]
    paragraphs = [*map(_source_sentence, tables), *step_sentences(case), *_hand_sentences(table)]
    changes = list(_changed_cells(table))
    if not changes:
        unchanged = tr("No cell was changed by hand.") if table.sha256 else ""
        return Section(tr("Sources"), [*paragraphs, *filter(None, [unchanged])])
    headings = [
        Heading(capitalised(case.units_called.one)),
        Heading(tr("Column")),
        Heading(tr("Cell")),
        Heading(tr("As read"), Style.NUMBER),
        Heading(tr("Changed to"), Style.NUMBER),
    ]
    return Section(tr("Sources"), paragraphs, [Listing(headings, changes, title=tr("Cells changed by hand"))])


def step_sentences(case: Case) -> Iterator[str]:
    yield from reading_sentences(case.table, case.steps.overrules)
    yield from map(only_sentence, case.steps.only)
    if case.steps.names_within:
        yield namesakes_sentence(case.steps.names_within)
    if case.steps.repeated:
        yield repeated_sentence(case.steps.repeated)
    if case.table.left_out_totals:
        yield totals_sentence(case.table, most=None)
    for join in case.steps.joins:
        yield join_sentence(join)
        if join.pairings:
            pairs = (f"{unit} = {row or tr('no row')}" for unit, row in join.pairings)
            yield tr("Paired by hand: {pairs}.", pairs="; ".join(pairs))
    notation = Notation(language_mark(), function_names())
    yield from (formula_sentence(column, notation) for column in case.table.columns if column.formula)


def reading_sentences(table: Table, overrules: Overrules) -> Iterator[str]:
    if table.is_turned:
        yield tr("Turn the sheet, as its units are across the top.")
    if overrules.header_row is not None and overrules.header_row >= 0:
        yield tr("The headers end in row {number}.", number=overrules.header_row + 1)
    if overrules.left_out_rows:
        lines = [
            column_letters(each) if table.is_turned else str(each + 1) for each in overrules.left_out_rows
        ]
        yield trn(
            "Leave out line {lines}.", "Leave out lines {lines}.", len(lines), lines=format_list(lines, 50)
        )
    if overrules.leave_out:
        yield tr("Leave out {rows}.", rows=format_list(map(quoted, overrules.leave_out), most=None))
    if overrules.keep:
        yield tr("Keep {rows}.", rows=format_list(map(quoted, overrules.keep), most=None))
    if overrules.dashes_are_zero:
        yield tr("Read a dash as 0.")


def only_sentence(only: Only) -> str:
    return tr(
        "Use only the rows of {column} {values}.",
        column=only.column,
        values=format_list(only.values, most=None),
    )


def namesakes_sentence(column: str) -> str:
    return tr("Tell units of one name apart by {column}.", column=column)


def repeated_sentence(repeated: Repeated) -> str:
    if repeated is Repeated.SUM:
        return tr("Take the sum of the rows of one name.")
    return tr("Take the mean of the rows of one name.")


def totals_sentence(table: Table, most: int | None) -> str:
    return tr("Left out as totals: {names}.", names=format_list(map(quoted, table.left_out_totals), most))


def join_sentence(join: Join) -> str:
    columns = format_list(column.name for column in join.table.columns if column.role is not Role.NAME)
    return tr(
        "Add {columns} from {source}.", columns=columns, source=join.table.source or tr("another table")
    )


def formula_sentence(column: Column, notation: Notation) -> str:
    formula = notation.write(column.formula) if column.formula else ""
    return tr("Calculate {column} = {formula}", column=column.name, formula=formula)


def _source_sentence(table: Table) -> str:
    if table.sha256:
        return tr("Read from {source}, whose SHA-256 is {code}.", source=table.source, code=table.sha256)
    if table.file:
        return tr(
            "Read from {source}. Changes made when the case was first saved were not recorded.",
            source=table.source,
        )
    return tr("The figures were entered in the program.")


def _hand_sentences(table: Table) -> Iterator[str]:
    if not table.file:
        return
    added = [name for name, origin in zip(table.unit_names, table.origins, strict=True) if origin is None]
    typed = [c.name for c in table.columns if c.origin is None and c.formula is None]
    renamed = [f"{column.header} → {column.name}" for column in table.columns if column.name_as_read]
    for sentence, names in (
        (marked("Units added by hand: {names}."), added),
        (marked("Units removed by hand: {names}."), table.removed_units),
        (marked("Columns added by hand: {names}."), typed),
        (marked("Columns renamed: {names}."), renamed),
    ):
        if names:
            yield tr(sentence, names=format_list(names, most=None))


def _changed_cells(table: Table) -> Iterator[Sequence[Value]]:
    for index, column in enumerate(table.columns):
        for row, before in enumerate(column.cells_as_read or ()):
            if table.is_changed_by_hand(row, index):
                address = table.address(row, index)
                yield table.unit_names[row], column.name, address, _shown(before), _shown(column.cells[row])


def _shown(cell: Cell) -> Value:
    value = cell.text if isinstance(cell, Unread) else cell
    return tr("(blank)") if value in (None, "") else value

"""Where the figures came from: the files, the steps, and every change by hand."""

from collections.abc import Iterator, Sequence

from solver.allocation.result import Allocation
from solver.case.case import Case
from solver.case.formulas.parsing import function_names
from solver.case.formulas.writing import Notation
from solver.case.steps import ImportOverrides, Stage, Step
from solver.case.table import Cell, Column, InvalidCell, Table, column_letters
from solver.reading.takes.source import RecordSource
from solver.report.content import Heading, Listing, Section, Style, Value
from solver.text.language import capitalised, format_list, language_mark, marked, quoted, tr, trn


def sources_section(allocation: Allocation) -> Section:
    case, table = allocation.case, allocation.case.table
    tables = [table, *(other for step in case.steps.items for other in step.other_tables)]
    paragraphs = [
        *dict.fromkeys(_source_sentence(each, case) for each in tables),
        *step_sentences(case),
        *_hand_sentences(case),
    ]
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
    yield from reading_sentences(case.table, case.steps.overrides)
    yield from _sentences_of(case.steps.for_units.items)
    if case.table.left_out_totals:
        yield totals_sentence(case.table, most=None)
    yield from _sentences_of(case.steps.at(Stage.ADD_COLUMNS))
    notation = Notation(language_mark(), function_names())
    yield from (formula_sentence(column, notation) for column in case.table.columns if column.formula)


def reading_sentences(table: Table, overrides: ImportOverrides) -> Iterator[str]:
    if table.is_turned:
        yield tr("Turn the sheet, as its units are across the top.")
    if overrides.header_row:
        yield tr("The headers end in row {number}.", number=overrides.header_row)
    if overrides.left_out_rows:
        lines = [
            column_letters(each) if table.is_turned else str(each + 1) for each in overrides.left_out_rows
        ]
        yield trn(
            "Leave out line {lines}.", "Leave out lines {lines}.", len(lines), lines=format_list(lines, 50)
        )
    if overrides.leave_out:
        yield tr("Leave out {rows}.", rows=format_list(map(quoted, overrides.leave_out), most=None))
    if overrides.keep:
        yield tr("Keep {rows}.", rows=format_list(map(quoted, overrides.keep), most=None))
    if overrides.dashes_are_zero:
        yield tr("Read a dash as 0.")


def _sentences_of(steps: Sequence[Step]) -> Iterator[str]:
    return (sentence for step in steps for sentence in (step.sentence, *step.details))


def totals_sentence(table: Table, most: int | None) -> str:
    return tr("Left out as totals: {names}.", names=format_list(map(quoted, table.left_out_totals), most))


def formula_sentence(column: Column, notation: Notation) -> str:
    formula = notation.write(column.formula) if column.formula else ""
    return tr("Calculate {column} = {formula}", column=column.name, formula=formula)


def _source_sentence(table: Table, case: Case) -> str:
    if table.sha256:
        return tr("Read from {source}, whose SHA-256 is {code}.", source=table.source, code=table.sha256)
    if table.file:
        return tr(
            "Read from {source}. Changes made when the case was first saved were not recorded.",
            source=table.source,
        )
    if case.steps.of(RecordSource):
        return tr("Any figure that is not taken from a list was entered in the program.")
    return tr("The figures were entered in the program.")


def _hand_sentences(case: Case) -> Iterator[str]:
    table = case.table
    if not table.file:
        return
    added = [name for name, origin in zip(table.unit_names, table.origins, strict=True) if origin is None]
    own = [c.name for c in table.columns if not c.is_read and c.formula is None]
    # A column that was picked for publishing may have gone out without its formula.
    picked = set(map(table.spelling_of, case.published))
    renamed = [f"{column.header} → {column.name}" for column in table.columns if column.name_as_read]
    for sentence, names in (
        (marked("Units added by hand: {names}."), added),
        (marked("Units removed by hand: {names}."), table.removed_units),
        (marked("Columns added by hand: {names}."), [name for name in own if name not in picked]),
        (
            marked("Columns typed or calculated in the program: {names}."),
            [name for name in own if name in picked],
        ),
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
    value = cell.text if isinstance(cell, InvalidCell) else cell
    return tr("(blank)") if value in (None, "") else value

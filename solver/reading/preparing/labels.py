"""Finds the columns whose rows must never be added or averaged, as rules read them as labels."""

from collections.abc import Iterable, Iterator

from solver.case.case import Case
from solver.case.formulas.tree import (
    Call,
    Chain,
    Formula,
    Function,
    Number,
    Reference,
    outcomes_of,
    texts_sought,
)
from solver.case.steps import Stage
from solver.case.table import Column, ColumnUse, Table
from solver.reading.preparing.hand_work import is_users_own
from solver.text.language import format_list, quoted, tr

_LABEL_USES = ColumnUse.LABEL, ColumnUse.YES_OR_NO


def label_headers(case: Case) -> tuple[str, ...]:
    """Lists the file's columns that name the groups, say who takes part, or are compared with text."""
    table, raw = case.table, case.raw or case.table
    columns = [each for name in case.rules.columns(*_LABEL_USES) for each in _labels_behind(table, name)]
    sought = (name for each in table.columns if each.formula for name, _ in texts_sought(each.formula))
    columns += (table.columns[index] for name in sought for index in table.find(name))
    # A limit is a figure, but the category that decides it is a label.
    limits = (
        table.columns[i]
        for name in case.rules.columns(ColumnUse.LIMIT, ColumnUse.SIZE)
        for i in table.find(name)
    )
    deciding = (name for each in limits if each.formula for name in _deciding(each.formula))
    columns += _operand_labels(table, deciding)

    def is_also_a_figure(column: Column) -> bool:
        """Staff is one, where a unit with none takes no part."""
        cells = {cell for index in raw.find(column.header) for cell in raw.columns[index].cells}
        return column.is_scored and column.name != case.rules.group_column and not cells <= {0, 1}

    return tuple(
        sorted({c.header for c in columns if not is_users_own(c, table) and not is_also_a_figure(c)})
    )


def combined_operand_notices(case: Case) -> Iterator[str]:
    """A formula that does arithmetic with a column may mean its sum, or may take it for a code."""
    table = case.table
    for name in (
        case.rules.columns(*_LABEL_USES, ColumnUse.LIMIT, ColumnUse.SIZE)
        if case.steps.at(Stage.COMBINE)
        else ()
    ):
        behind = (
            table.columns[i] for index in table.find(name) for i in sorted(table.behind(index) - {index})
        )
        if combined := [quoted(each.name) for each in behind if _is_combined_unseen(each, case)]:
            yield tr(
                "{column} is calculated from {columns}, whose rows were first added or averaged. Check it.",
                column=quoted(name),
                columns=format_list(combined),
            )


def _is_combined_unseen(column: Column, case: Case) -> bool:
    """The sum of a column that is scored is on view, and is meant."""
    is_spared = column.is_scored or column.header in case.steps.uncombined or is_users_own(column, case.table)
    return not is_spared and any(isinstance(cell, float) for cell in column.cells)


def _labels_behind(table: Table, name: str) -> Iterator[Column]:
    """Gives the column, and those that its formula passes on as they are, or decides by."""
    for index in table.find(name):
        yield (column := table.columns[index])
        if column.formula:
            yield from _operand_labels(table, _read_as_labels(column.formula))


def _operand_labels(table: Table, operands: Iterable[str]) -> Iterator[Column]:
    """One that a score rests on is still combined, so that no rule changes a figure."""
    scored = {i for index, each in enumerate(table.columns) if each.is_scored for i in table.behind(index)}
    for name in operands:
        if scored.isdisjoint(table.find(name)):
            yield from _labels_behind(table, name)


def _read_as_labels(formula: Formula) -> Iterator[str]:
    yield from _deciding(formula)
    for outcome in outcomes_of(formula):
        match outcome:
            case Reference(column):
                yield column
            case Call(Function.AND | Function.OR, arguments):
                yield from (name for each in arguments for name in _read_as_labels(each))
            case Chain(Reference(column), (("=" | "<>", Number()),)):
                yield column
            case Chain(Number(), (("=" | "<>", Reference(column)),)):
                yield column


def _deciding(formula: Formula) -> Iterator[str]:
    """Gives the columns that an `if` reads as a yes or no, or as a code."""
    if isinstance(formula, Call) and formula.function is Function.IF:
        condition, *branches = formula.arguments
        yield from _read_as_labels(condition)
        yield from (name for each in branches for name in _deciding(each))

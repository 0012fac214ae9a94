"""Names that repeat because the table holds several years, semesters or the like."""

from collections import Counter
from itertools import chain, combinations

from solver.case.table import Column, Role, Table, name_key
from solver.errors import Fault
from solver.text.language import format_list, quoted, tr

_MOST_COLUMNS_TRIED = 8


def has_many_repeats(table: Table) -> bool:
    """As opposed to a name or two that was typed twice."""
    counts = Counter(filter(None, _name_keys(table)))
    return 2 * sum(count for count in counts.values() if count > 1) >= len(table) > 0


def telling_columns(table: Table) -> list[Column]:
    """The one or two columns that tell the rows of each name apart, if names repeat and there are such."""
    if not has_many_repeats(table):
        return []
    names = _name_keys(table)
    most = max(Counter(filter(None, names)).values())
    # A year takes about as many values as a name has rows; a measure takes many more.
    sizes = {column: len(set(column.cells)) for column in table.having(Role.IGNORED, Role.OUTPUT)}
    few = [column for column, size in sizes.items() if 1 < size <= most + most // 2][:_MOST_COLUMNS_TRIED]
    for columns in chain(combinations(few, 1), combinations(few, 2)):
        if len(set(zip(names, *(column.cells for column in columns), strict=True))) == len(names):
            return list(columns)
    return []


def stacked_rows_fault(table: Table) -> Fault | None:
    if not (columns := telling_columns(table)):
        return None
    problem = tr(
        "Each name has several rows, told apart by {columns}.",
        columns=format_list(quoted(column.name) for column in columns),
    )
    remedy = tr("Choose the rows to use, or sum or average them (command line: --only, --repeated).")
    return Fault(problem, remedy, table.sheet, column=table.having(Role.NAME)[0].name)


def _name_keys(table: Table) -> list[str]:
    keys = {name: name_key(name) for name in set(table.unit_names)}
    return [keys[name] for name in table.unit_names]

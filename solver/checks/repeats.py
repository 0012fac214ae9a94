"""Names that repeat because the table holds several years, semesters or the like."""

from collections import Counter
from itertools import chain, combinations

from solver.case.table import Column, Role, Table, name_key
from solver.errors import Fault
from solver.text.language import format_list, quoted, tr

_MOST_COLUMNS_TRIED = 8


def telling_columns(table: Table) -> list[Column]:
    """The one or two columns that tell the rows of each name apart, if names repeat and there are such."""
    names = list(map(name_key, table.unit_names))
    counts = Counter(filter(None, names))
    most = max(counts.values(), default=0)
    if most < 2 or 2 * sum(count for count in counts.values() if count > 1) < len(names):
        return []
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
    remedy = tr("Keep one row for each unit, or choose another column for the names.")
    return Fault(problem, remedy, table.sheet, column=table.having(Role.NAME)[0].name)

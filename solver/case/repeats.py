"""Names that repeat: because the table holds several years or the like, or because units are namesakes."""

from collections import Counter
from itertools import chain, combinations

from solver.case.table import Column, Role, Table, name_key
from solver.errors import Fault
from solver.text.language import format_list, quoted, tr

_MOST_COLUMNS_TRIED = 8
_FEWEST_RECORDS = 20  # fewer repeats are better named one by one


def name_keys(table: Table) -> list[str]:
    keys = {name: name_key(name) for name in set(table.unit_names)}
    return [keys[name] for name in table.unit_names]


def repeated_rows(table: Table) -> list[int]:
    keys = name_keys(table)
    counts = Counter(keys)
    return [row for row, key in enumerate(keys) if key and counts[key] > 1]


def has_many_repeats(table: Table) -> bool:
    """A name or two that was typed twice is not enough."""
    return 2 * len(repeated_rows(table)) >= len(table) > 0


def distinguishing_columns(table: Table) -> list[Column]:
    """Finds the one or two columns that tell the rows of each name apart, if there are such."""
    if not has_many_repeats(table):
        return []
    names = name_keys(table)
    most = max(Counter(filter(None, names)).values())
    # A year takes about as many values as a name has rows; a measure takes many more.
    sizes = {column: len(set(column.cells)) for column in table.having(Role.IGNORED, Role.OUTPUT)}
    few = [column for column, size in sizes.items() if 1 < size <= most + most // 2][:_MOST_COLUMNS_TRIED]
    # A row that was pasted twice should not hide the year.
    different_rows = len(set(zip(*(column.cells for column in table.columns), strict=True)))
    for columns in chain(combinations(few, 1), combinations(few, 2)):
        if len(set(zip(names, *(column.cells for column in columns), strict=True))) == different_rows:
            return list(columns)
    return []


def namesakes_column(table: Table) -> Column | None:
    """Finds a column such as State, whose values differ among the rows of each repeated name."""
    rows, names = repeated_rows(table), name_keys(table)
    fitting = [
        column
        for column in table.having(Role.IGNORED)
        if rows
        and _names_things(column, rows)
        and len({(names[row], column.cells[row]) for row in rows}) == len(rows)
    ]
    # Words make a better name than a code, and a state a better one than an address.
    return min(fitting, key=lambda c: (isinstance(c.labels[rows[0]], float), len(set(c.cells))), default=None)


def _names_things(column: Column, rows: list[int]) -> bool:
    """Words name things. Numbers do only if they repeat, as a state's code does and a measure does not."""
    labels = column.labels
    if all(isinstance(labels[row], float) for row in rows):
        return 2 * len(set(labels)) <= len(labels)
    return all(isinstance(label := labels[row], str) and any(map(str.isalnum, label)) for row in rows)


def namesakes_problem(table: Table, column: Column) -> str:
    names = dict.fromkeys(table.unit_names[row] for row in repeated_rows(table))
    return tr(
        "More than one row is called {names}; {column} tells them apart.",
        names=format_list(map(quoted, names)),
        column=quoted(column.name),
    )


def stacked_rows_fault(table: Table) -> Fault | None:
    if not has_many_repeats(table):
        return None
    problem = tr("Names repeat, as in a list of records.")
    if columns := distinguishing_columns(table):
        listed = format_list(quoted(column.name) for column in columns)
        problem = tr("Names have several rows, told apart by {columns}.", columns=listed)
    elif namesakes_column(table) or len(table) < _FEWEST_RECORDS:
        return None
    remedy = tr(
        "Choose the rows to use, sum or average them, or tell namesakes apart "
        "(command line: --only, --repeated, --names-within)."
    )
    return Fault(problem, remedy, table.sheet, column=table.having(Role.NAME)[0].name)


def namesakes_fault(table: Table) -> Fault | None:
    if not (column := namesakes_column(table)):
        return None
    remedy = tr(
        "If they are different units, tell them apart by that column; if not, choose or combine their rows "
        "(command line: --names-within, --only, --repeated)."
    )
    return Fault(
        namesakes_problem(table, column), remedy, table.sheet, column=table.having(Role.NAME)[0].name
    )

"""Gives each column one name, from however many rows of headers stand over it."""

from collections import Counter, defaultdict
from typing import NamedTuple

from solver.case.table import cell_text, header_key, without_role_mark
from solver.reading.formats.sheet import Row
from solver.reading.layout.header_rows import HeaderRows, is_bracketed, is_measure
from solver.reading.layout.kinds import is_year


class _HeaderCell(NamedTuple):
    text: str
    is_own: bool  # written in this column, not spread from one to its left


_Stacks = dict[int, list[_HeaderCell]]  # by column, from the top down


def column_labels(finder: HeaderRows, rows: dict[int, Row], naming_row: int) -> dict[int, str]:
    """A column is named by its lowest header, and duplicates are prefixed with the headings above.

    Rows under `naming_row` may hold mere units of measure, so they name only what it cannot.
    """
    naming = {i: row for i, row in rows.items() if len(rows) == 1 or not finder.is_numbering(i)}
    needless = set(filter(finder.is_one_word, naming))
    headed = {column for index in naming.keys() - needless for column in naming[index]}
    stacks: _Stacks = {column: [] for row in rows.values() for column in row}
    for index, line in _spread(finder, naming).items():
        if index in needless:
            passed = {column for column in line if column in headed or stacks[column]}
        else:
            passed = _settled(stacks, line) if index > naming_row else set()
        for column in line.keys() - passed:
            _push(stacks[column], line[column])
    lowest = rows[naming_row].keys()
    paths = {
        column: path
        for column, stack in stacks.items()
        if (path := _down_to_own(stack)) and (column in lowest or column in finder.columns.used)
    }
    return _unique_labels(paths)


def _spread(finder: HeaderRows, rows: dict[int, Row]) -> dict[int, dict[int, _HeaderCell]]:
    """Puts each heading over all its columns, whether it is merged or written only over the first."""
    columns = sorted(set().union(*rows.values()))
    lines: dict[int, dict[int, _HeaderCell]] = {}
    edges: set[int] = set()  # where the headings of higher rows start and end
    for index, row in rows.items():
        texts = {column: text for column, cell in row.items() if without_role_mark(text := cell_text(cell))}
        line = lines[index] = {}
        new_edges = set()
        for column, text in texts.items():
            end = finder.block(index, column).last_column + 1
            if end == column + 1 and _heads_others(rows, index, column):
                stops = {*edges, *texts, columns[-1] + 1}
                if column == columns[0]:  # it is about the names
                    stops.add(min(finder.columns.figures, default=0))
                end = min(stop for stop in stops if stop > column)
            line |= {each: _HeaderCell(text, each == column) for each in columns if column <= each < end}
            if texts.get(column - 1) != text:
                new_edges.add(column)
            if texts.get(end) != text:
                new_edges.add(end)
        edges |= new_edges
    return lines


def _heads_others(rows: dict[int, Row], index: int, column: int) -> bool:
    cell = rows[index][column]
    return any(row.get(column, cell) != cell for other, row in rows.items() if other > index)


def _push(stack: list[_HeaderCell], heading: _HeaderCell) -> None:
    """A header that is repeated down the rows counts once."""
    if stack and header_key(stack[-1].text) == header_key(heading.text):
        heading = heading._replace(is_own=stack.pop().is_own or heading.is_own)
    stack.append(heading)


def _settled(stacks: _Stacks, line: dict[int, _HeaderCell]) -> set[int]:
    """Finds the columns that have a header to themselves, or to which `line` adds only an idle remark."""
    under = {column: stacks[column] for column, heading in line.items() if heading.is_own and stacks[column]}
    duplicates = _duplicates({column: stack[-1].text for column, stack in under.items()})
    texts_under = defaultdict(set)
    for column, stack in under.items():
        texts_under[_path(stack)].add(line[column].text)
    return {
        column
        for column, stack in under.items()
        if stack[-1].is_own
        and (
            column not in duplicates
            or (_is_remark(line[column].text) and len(texts_under[_path(stack)]) == 1)
        )
    }


def _is_remark(text: str) -> bool:
    return is_measure(text) or is_bracketed(text) or is_year(text)


def _path(stack: list[_HeaderCell]) -> tuple[str, ...]:
    return tuple(heading.text for heading in stack)


def _down_to_own(stack: list[_HeaderCell]) -> tuple[str, ...]:
    """A column that a heading merely passes over, such as one of footnote marks, is not named by it."""
    height = max((place + 1 for place, heading in enumerate(stack) if heading.is_own), default=0)
    return _path(stack[:height])


def _unique_labels(paths: dict[int, tuple[str, ...]]) -> dict[int, str]:
    """Duplicates that no heading tells apart keep their own header, by which they are then reported."""
    labels = {column: path[-1] for column, path in paths.items()}
    duplicates = _duplicates(labels)
    tried = dict(labels)
    for height in range(2, max(map(len, paths.values()), default=0) + 1):
        tried |= {column: " ".join(paths[column][-height:]) for column in _duplicates(tried) & duplicates}
    hopeless = _duplicates(tried)
    return labels | {column: tried[column] for column in duplicates - hopeless}


def _duplicates(labels: dict[int, str]) -> set[int]:
    counts = Counter(map(header_key, labels.values()))
    return {column for column, label in labels.items() if counts[header_key(label)] > 1}

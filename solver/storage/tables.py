"""Tables, and the steps that prepare them, as the case file holds them."""

import math
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from solver.case.formulas.parsing import parse_formula
from solver.case.formulas.writing import formula_text
from solver.case.steps import Join, Only, Overrules, Repeated, Steps
from solver.case.table import Cell, Column, Doubt, Place, Role, Table, Unread
from solver.progress import checkpoint
from solver.storage.json_text import Entry, Lines, count, each_of, optional, text, typed
from solver.text.numbers import DecimalMark

_places = partial(each_of, partial(optional, count))


def table_to_json(table: Table) -> Entry:
    rows = (
        zip(*(column.cells for column in table.columns), strict=True) if table.columns else [()] * len(table)
    )
    return {
        "source": {
            "file": table.file,
            "sheet": table.sheet,
            "sha256": table.sha256,
            "turned": table.is_turned,
            "removed": table.removed_units,
            "totals": table.left_out_totals,
            "may_lack_rows": table.may_lack_rows,
            "header": table.header_origin,
            "rows": table.origins,
        },
        "columns": Lines(map(_column_to_json, table.columns)),
        "rows": Lines([_cell_to_json(cell) for cell in row] for row in rows),
    }


def table_from_json(entry: Entry) -> Table:
    source, headers, rows = entry["source"], typed(entry["columns"], list), typed(entry["rows"], list)
    origins = _places(source["rows"])
    if len(origins) != len(rows) or any(len(typed(row, list)) != len(headers) for row in rows):
        raise ValueError("rows or cells are missing")
    return Table(
        tuple(_column(header, [row[index] for row in rows]) for index, header in enumerate(headers)),
        origins,
        text(source["file"]),
        text(source["sheet"]),
        optional(count, source["header"]),
        text(source["sha256"]),
        typed(source["turned"], bool),
        each_of(text, source["removed"]),
        each_of(text, source["totals"]),
        typed(source["may_lack_rows"], bool),
    )


def steps_to_json(steps: Steps) -> Lines:
    joins = (Lines({"pairings": join.pairings} | table_to_json(join.table)) for join in steps.joins)
    only = [asdict(each) for each in steps.only]
    combining = {
        "names_within": steps.names_within,
        "repeated": steps.repeated,
        "uncombined": steps.uncombined,
    }
    return Lines(asdict(steps.overrules) | {"only": only} | combining | {"joins": Lines(joins)})


def steps_from_json(entry: Entry) -> Steps:
    return Steps(
        Overrules(
            each_of(text, entry["keep"]),
            each_of(text, entry["leave_out"]),
            typed(entry["dashes_are_zero"], bool),
            optional(DecimalMark, entry["decimal"]),
            optional(partial(typed, kind=int), entry["header_row"]),
            each_of(count, entry["kept_rows"]),
            each_of(count, entry["left_out_rows"]),
        ),
        each_of(lambda only: Only(text(only["column"]), each_of(text, only["values"])), entry["only"]),
        optional(Repeated, entry["repeated"]),
        each_of(lambda join: Join(table_from_json(join), each_of(_pair, join["pairings"])), entry["joins"]),
        optional(text, entry["names_within"]),
        each_of(text, entry["uncombined"]),
    )


def _pair(pair: object) -> tuple[str, str]:
    first, second = each_of(text, pair)
    return first, second


def _column_to_json(column: Column) -> Entry:
    pairs = enumerate(zip(column.as_read().cells, column.cells, strict=True)) if column.cells_as_read else ()
    where_they_apply = {
        "formula": column.formula and formula_text(column.formula),
        "name_as_read": column.name_as_read,
        "as_read": [[row, _cell_to_json(old)] for row, (old, new) in pairs if old != new] or None,
        "place": column.place and vars(column.place),
        "words": column.words,
        "indents": column.indents,
        "summed_over": column.summed_over or None,
    }
    always = {"name": column.name, "role": column.role, "source_column": column.origin}
    return always | {key: value for key, value in where_they_apply.items() if value is not None}


def _column(entry: Entry, values: list[Any]) -> Column:
    checkpoint()
    column = Column(
        text(entry["name"]),
        Role(entry["role"]),
        tuple(map(_cell, values)),
        optional(count, entry["source_column"]),
        optional(_place, entry.get("place")),
        optional(lambda formula: parse_formula(text(formula)), entry.get("formula")),
        optional(text, entry.get("name_as_read")),
        words=optional(_pair, entry.get("words")),
        indents=optional(_places, entry.get("indents")),
        summed_over=each_of(text, entry.get("summed_over", [])),
    )
    as_read = list(column.cells)
    for row, old in typed(entry.get("as_read", []), list):
        as_read[count(row)] = _cell(old)
    return replace(column, cells_as_read=tuple(as_read)) if "as_read" in entry else column


def _place(entry: Entry) -> Place:
    return Place(
        text(entry["file"]), text(entry["sheet"]), _places(entry["rows"]), typed(entry["is_turned"], bool)
    )


def _cell_to_json(cell: Cell) -> object:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15:
        return int(cell)
    return asdict(cell) if isinstance(cell, Unread) else cell


def _cell(value: Any) -> Cell:
    if value is None or isinstance(value, str):
        return value
    if type(value) in (int, float) and math.isfinite(value):
        return float(value)
    return Unread(text(value["text"]), Doubt(value["doubt"]))

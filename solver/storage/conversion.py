"""Converts a case to plain JSON values and back, believing nothing until its type is checked.

A dataclass is stored under the names of its fields. To rename or add one needs a migration.
"""

import math
from base64 import b64decode, b64encode
from collections.abc import Callable, Mapping
from dataclasses import asdict, fields, is_dataclass, replace
from datetime import date, datetime
from enum import StrEnum
from typing import Any, TypeVar, get_args, get_origin

from cattrs import Converter, override
from cattrs.gen import make_dict_structure_fn, make_dict_unstructure_fn

from solver.case.formulas.parsing import parse_formula
from solver.case.formulas.tree import Formula
from solver.case.formulas.writing import formula_text
from solver.case.restriction_text import parse_restrictions
from solver.case.restrictions import Restriction
from solver.case.rules import OFFICE_RULES, Limit, Rule
from solver.case.steps import Step
from solver.case.table import Cell, Column, InvalidCell, Table
from solver.progress import checkpoint
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.earlier_winners import EarlierWinners
from solver.reading.preparing.join import Join
from solver.reading.preparing.namesakes import NamesWithin
from solver.reading.takes.source import RecordSource
from solver.storage.json_text import JsonObject, checked

T = TypeVar("T")

# By their names in the case file.
STEPS: dict[str, type[Step]] = {
    "only": ChooseRows,
    "names_within": NamesWithin,
    "combine": Combine,
    "join": Join,
    "source": RecordSource,
    "earlier_winners": EarlierWinners,
}

converter = Converter(detailed_validation=False, unstruct_collection_overrides={tuple: list})


def _number(value: Any, _: object = None) -> float:
    if type(value) not in (int, float) or not math.isfinite(value):
        raise TypeError("a finite number expected")
    return float(value)


def _limit(value: object, kind: object) -> Limit:
    return value if isinstance(value, str) or (value is None and kind == Limit) else checked(value, int)


def _whole_reader(kind: type[T], **overrides: Any) -> Callable[[JsonObject, object], T]:
    """cattrs would give a missing key its default, and so open a damaged case without its rules."""
    read = make_dict_structure_fn(kind, converter, **overrides)
    assert is_dataclass(kind)
    given = ((each.name, overrides.get(each.name, override())) for each in fields(kind))
    keys = {how.rename or name for name, how in given if not how.omit}

    def read_whole(entry: JsonObject, _: object) -> T:
        if missing := keys - entry.keys():
            raise KeyError(missing)
        return read(entry, kind)

    return read_whole


def _is_tuple(kind: object) -> bool:
    return get_origin(kind) is tuple


def _list_reader(kind: Any) -> Callable[[object, object], object]:
    """cattrs would read text as a tuple of letters."""
    first, *others = get_args(kind)

    def read(values: object, _: object) -> object:
        items = checked(values, list)
        kinds = [first] * len(items) if others == [...] else [first, *others]
        return tuple(converter.structure(*each) for each in zip(items, kinds, strict=True))

    return read


def _with_kind(item: object, kinds: Mapping[str, type]) -> JsonObject:
    name = next(name for name, kind in kinds.items() if type(item) is kind)
    return {"kind": name, **converter.unstructure(item)}


def _rule_to_json(rule: Rule) -> JsonObject:
    if isinstance(rule, Restriction):
        return {"kind": "restriction", "enabled": rule.enabled, "text": str(rule)}
    return _with_kind(rule, OFFICE_RULES)


def _rule(entry: JsonObject, _: object) -> Rule:
    if entry["kind"] != "restriction":
        return converter.structure(entry, OFFICE_RULES[entry["kind"]])
    (restriction,) = parse_restrictions(checked(entry["text"], str))
    return replace(restriction, enabled=checked(entry["enabled"], bool))


def _cell_to_json(cell: Cell) -> object:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15:
        return int(cell)
    return asdict(cell) if isinstance(cell, InvalidCell) else cell


def _cell(value: object) -> Cell:
    if value is None or isinstance(value, str):
        return value
    return converter.structure(value, InvalidCell) if isinstance(value, dict) else _number(value)


def _table_to_json(table: Table) -> JsonObject:
    checkpoint()
    cells = (map(_cell_to_json, column.cells) for column in table.columns)
    return {
        "source": _write_source(table),
        "columns": list(map(_column_to_json, table.columns)),
        "rows": list(zip(*cells, strict=True)) if table.columns else [()] * len(table),
    }


def _table(entry: JsonObject, _: object) -> Table:
    table, headers = _read_source(entry["source"], Table), checked(entry["columns"], list)
    rows = [checked(row, list) for row in checked(entry["rows"], list)]
    if len(table) != len(rows) or any(len(row) != len(headers) for row in rows):
        raise ValueError("rows or cells are missing")
    columns = (_column(header, [row[index] for row in rows]) for index, header in enumerate(headers))
    return replace(table, columns=tuple(columns))


def _column_to_json(column: Column) -> JsonObject:
    pairs = enumerate(zip(column.cells_as_read, column.cells, strict=True)) if column.cells_as_read else ()
    changes = [[row, _cell_to_json(old)] for row, (old, new) in pairs if old != new]
    return _write_column(column) | ({"as_read": changes} if changes else {})


def _column(entry: JsonObject, values: list[object]) -> Column:
    checkpoint()
    cells = list(map(_cell, values))
    column = replace(_read_column(entry | {"cells": []}, Column), cells=tuple(cells))
    for row, old in checked(entry.get("as_read", []), list):
        cells[checked(row, int)] = _cell(old)
    return replace(column, cells_as_read=tuple(cells)) if "as_read" in entry else column


def _store_as(kind: object, write: Callable[[Any], object], read: Callable[[Any, Any], object]) -> None:
    converter.register_unstructure_hook_func(lambda each: each == kind, write)
    converter.register_structure_hook_func(lambda each: each == kind, read)


def _formula(text: object, _: object) -> Formula | None:
    return None if text is None else parse_formula(checked(text, str))


for _kind in (str, int, bool):
    converter.register_structure_hook(_kind, checked)
converter.register_structure_hook(float, _number)
converter.register_structure_hook(bytes, lambda text, _: b64decode(checked(text, str)))
converter.register_unstructure_hook(bytes, lambda content: b64encode(content).decode())
converter.register_structure_hook(StrEnum, lambda value, kind: kind(value))
converter.register_structure_hook_func(lambda kind: kind in (Limit, str | int), _limit)
converter.register_structure_hook_func(
    lambda kind: kind == str | float, lambda value, _: value if isinstance(value, str) else _number(value)
)
converter.register_structure_hook_factory(is_dataclass, lambda kind: _whole_reader(kind))
converter.register_structure_hook_factory(_is_tuple, _list_reader)
_store_as(date, date.isoformat, lambda text, _: date.fromisoformat(text))
_store_as(datetime, datetime.isoformat, lambda text, _: datetime.fromisoformat(text))
_store_as(Formula | None, lambda formula: formula and formula_text(formula), _formula)
_store_as(Rule, _rule_to_json, _rule)
_store_as(Step, lambda step: _with_kind(step, STEPS), lambda e, _: converter.structure(e, STEPS[e["kind"]]))
_store_as(Table, _table_to_json, _table)

# A table is stored row by row, as people read it. A column lists only what applies to it.
_SOURCE: JsonObject = {
    "columns": override(omit=True),
    "origins": override(rename="rows"),
    "header_origin": override(rename="header"),
    "is_turned": override(rename="turned"),
    "removed_units": override(rename="removed"),
    "left_out_totals": override(rename="totals"),
}
_COLUMN: JsonObject = {"origin": override(rename="source_column"), "cells_as_read": override(omit=True)}
_write_source, _read_source = (
    make_dict_unstructure_fn(Table, converter, **_SOURCE),
    _whole_reader(Table, **_SOURCE),
)
_write_column = make_dict_unstructure_fn(
    Column, converter, _cattrs_omit_if_default=True, cells=override(omit=True), **_COLUMN
)
_read_column = make_dict_structure_fn(Column, converter, **_COLUMN)

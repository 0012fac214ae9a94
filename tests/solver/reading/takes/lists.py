"""Invents lists of records, and takes figures from them."""

from dataclasses import replace

import numpy as np

from solver.case.table import Column, Role, Table
from solver.case.takes import Key, parse_take
from solver.reading.lists.records import Records, field_of
from solver.reading.takes.figures import take_figures


def table(header, *rows, words=None):
    """The header stands in row 1 of list.xlsx. `words` maps a yes/no column to its words."""
    cells = [[float(cell) if isinstance(cell, int) else cell for cell in row] for row in rows]
    columns = (
        Column(name, Role.IGNORED, tuple(row[place] for row in cells), place, words=(words or {}).get(name))
        for place, name in enumerate(header.split())
    )
    return Table(tuple(columns), tuple(range(1, len(rows) + 1)), "list.xlsx", "Sheet", 0)


def records_of(table):
    headers = tuple(replace(column, role=Role.IGNORED, cells=()) for column in table.columns)
    fields = dict(enumerate(map(field_of, table.columns)))
    origins = [row if origin is None else origin for row, origin in enumerate(table.origins)]
    return Records(replace(table, columns=headers, origins=()), fields, np.array(origins, np.intp))


def records(header, *rows, **options):
    return records_of(table(header, *rows, **options))


def units(*names):
    return table("Name", *([name] for name in names)).with_role(0, Role.NAME)


def taken(source, *texts, among=("Alder", "Birch"), **options):
    options.setdefault("keys", [Key("Unit")])
    return take_figures(source, [parse_take(text) for text in texts], units(*among), **options)


def cells(source, text, **options):
    return taken(source, f"X = {text}", **options).columns[0].cells

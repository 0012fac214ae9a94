"""Edits a workbook as a person would, and checks it."""

import re
from io import BytesIO
from zipfile import ZipFile

import openpyxl

from solver.reading.source import open_source
from solver.report.verification import verify


def checked(content):
    return verify(open_source(content, "result.xlsx"), content)


def places(content):
    return [(each.sheet, each.cell) for each in checked(content).differences]


def opened(content, **options):
    return openpyxl.load_workbook(BytesIO(content), **options)


def edited(content, change=lambda book: None, **options):
    change(book := opened(content, **options))
    book.save(file := BytesIO())
    return file.getvalue()


def with_value(content, sheet, cell, value, **options):
    return edited(content, lambda book: book[sheet].__setitem__(cell, value), **options)


def with_xml(content, part, pattern, replacement, count=1):
    """For what openpyxl cannot write. `part` is a pattern too."""
    changes = 0
    with ZipFile(BytesIO(content)) as old, ZipFile(file := BytesIO(), "w") as new:
        for name in old.namelist():
            data = old.read(name)
            if re.search(part, name):
                text, made = re.subn(pattern, replacement, data.decode(), count=count)
                data, changes = text.encode(), changes + made
            new.writestr(name, data)
    assert changes
    return file.getvalue()


def part_of(content, sheet):
    return f"sheet{opened(content).sheetnames.index(sheet) + 1}.xml$"


def cell_under(content, sheet, heading, rows=1):
    cells = (cell for row in opened(content, data_only=True)[sheet].iter_rows() for cell in row)
    return [cell for cell in cells if cell.value == heading][-1].offset(rows)

"""Finds the sheet that holds the table."""

import re

from solver.case.table import name_key
from solver.errors import refusal
from solver.reading.choices import Choices
from solver.reading.formats.sheet import Sheet
from solver.reading.layout.header import count_wanted, find_header, has_rows_under
from solver.reading.layout.turning import turned
from solver.reading.source import Source
from solver.text.language import format_list, quoted, tr


def fitting_sheets(source: Source, choices: Choices) -> list[Sheet]:
    """Several sheets may fit equally well. The one that was on top when the file was saved comes first."""
    found = map(turned, source.sheets) if choices.is_turned else source.sheets
    sheets = sorted((each for each in found if not each.is_empty), key=lambda each: not each.is_active)
    if not sheets:
        raise refusal(
            tr("{name} is empty.", name=quoted(source.file)), tr("Choose a file that holds a table.")
        )
    if choices.sheet is not None and sheets[0].name:
        if named := [sheet for sheet in sheets if name_key(sheet.name) == name_key(choices.sheet)]:
            return named[:1]
        problem = tr("There is no sheet {name} with anything on it.", name=quoted(choices.sheet))
        names = format_list((quoted(sheet.name) for sheet in sheets), most=None)
        raise refusal(problem, tr("The sheets are {names}.", names=names))
    if len(sheets) == 1:
        return sheets
    merits = [_merit(sheet, choices) for sheet in sheets]
    highest = max(merits)
    best = [sheet for sheet, each in zip(sheets, merits, strict=True) if each == highest]
    return best if any(highest[:2]) else best[:1]


def _merit(sheet: Sheet, choices: Choices) -> tuple[int, bool, bool, bool, int]:
    if not sheet.rows:
        return 0, False, False, False, 0
    header = find_header(sheet, choices.wanted)
    found = count_wanted(header)
    if choices.header_row is not None and has_rows_under(sheet, choices.header_row):
        found = max(found, count_wanted(find_header(sheet, choices.wanted, choices.header_row)))
    height = sum(index >= header.first_data_row for index in sheet.rows)
    is_table = len(header.number_columns) > 1 and height > 1
    # A list of records may have one column of numbers, and is still likelier than a page of notes.
    records = height if header.number_columns and not (found or is_table) else 0
    return found, is_table, not sheet.is_hidden, bool(header.stated_roles), records


def is_lasting_name(sheet: str) -> bool:
    """In next year's file, a sheet of the same name may well be last year's if that name has a number."""
    return not re.search("[0-9]", sheet)

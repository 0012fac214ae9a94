"""Reads Excel 97–2003 files."""

from dataclasses import replace
from io import StringIO
from typing import Any

import xlrd

from solver.case.table import Cell
from solver.reading.formats.indents import leading_spaces
from solver.reading.formats.sheet import Block, Sheet, raw_cell
from solver.reading.formats.styles import (
    ALIGNED_RIGHT,
    PLAIN,
    CellStyle,
    Script,
    epoch_of,
    indent_of,
    with_scripts,
)


def read_xls(content: bytes) -> list[Sheet]:
    book = xlrd.open_workbook(
        file_contents=content,
        formatting_info=True,
        ragged_rows=True,
        logfile=StringIO(),
        # Some web sites' exports list the workbook's sectors twice. Its length is still checked.
        ignore_workbook_corruption=True,
    )
    scripts = {place: Script.coded(font.escapement) for place, font in enumerate(book.font_list)}
    formats = {key: each.format_str or "" for key, each in book.format_map.items()}
    styles = {
        place: CellStyle(
            formats.get(each.format_key, ""),
            scripts.get(each.font_index, Script.NORMAL),
            epoch_of(book.datemode),
            indent_of(each.alignment.indent_level, each.alignment.hor_align == ALIGNED_RIGHT),
        )
        for place, each in enumerate(book.xf_list)
    }
    sheets = []
    for source in book.sheets():
        sheet = Sheet(source.name, is_hidden=bool(source.visibility), is_active=bool(source.sheet_visible))
        sheet.hidden_rows = {index for index, row in source.rowinfo_map.items() if row.hidden}
        sheet.merged = [Block(top, end - 1, left, right - 1) for top, end, left, right in source.merged_cells]
        for index in range(source.nrows):
            cells, indents = {}, {}
            for column, cell in enumerate(source.row(index)):
                runs = source.rich_text_runlist_map.get((index, column), ())
                changes = [(start, scripts.get(font, Script.NORMAL)) for start, font in runs]
                style = styles.get(cell.xf_index, PLAIN)
                cells[column] = _cell(cell, style, changes)
                if cell.ctype == xlrd.XL_CELL_TEXT:
                    indents[column] = style.indent + leading_spaces(cell.value)
            sheet.add_row(index, cells, indents)
            if sheet.is_oversized:
                break
        sheets.append(sheet)
    return sheets


def _cell(cell: Any, style: CellStyle, changes: list[tuple[int, Script]]) -> Cell:
    match cell.ctype:
        case xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        case xlrd.XL_CELL_BOOLEAN:
            return raw_cell(bool(cell.value))
        case xlrd.XL_CELL_DATE if not style.number_format:  # one of a country's built-in formats
            return replace(style, number_format="yyyy-mm-dd").number(cell.value)
        case xlrd.XL_CELL_NUMBER | xlrd.XL_CELL_DATE:
            return style.number(cell.value)
        case xlrd.XL_CELL_TEXT if changes:
            return raw_cell(with_scripts(cell.value, style.script, changes))
    return style.whole(raw_cell(cell.value))

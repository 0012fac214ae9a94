"""Reads Excel 97–2003 files. xlrd reports error values and hidden rows, which calamine drops."""

from io import StringIO
from typing import Any

import xlrd

from solver.files.formats.sheet import Block, Sheet, raw_cell
from solver.table import Cell


def read_xls(content: bytes) -> list[Sheet]:
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=StringIO()
    )
    sheets = []
    for source in book.sheets():
        sheet = Sheet(source.name, is_hidden=bool(source.visibility))
        sheet.hidden_rows = {index for index, row in source.rowinfo_map.items() if row.hidden}
        sheet.merged = [Block(top, end - 1, left, right - 1) for top, end, left, right in source.merged_cells]
        for index in range(source.nrows):
            sheet.add_row(index, {column: _cell(book, cell) for column, cell in enumerate(source.row(index))})
            if sheet.is_oversized:
                break
        sheets.append(sheet)
    return sheets


def _cell(book: Any, cell: Any) -> Cell:
    match cell.ctype:
        case xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        case xlrd.XL_CELL_BOOLEAN:
            return raw_cell(bool(cell.value))
        case xlrd.XL_CELL_DATE if 0 <= cell.value < 2_900_000:  # up to the year 9999
            return raw_cell(xlrd.xldate_as_datetime(cell.value, book.datemode))
        case xlrd.XL_CELL_NUMBER:
            number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return raw_cell(cell.value, number_format.format_str or "" if number_format else "")
    return raw_cell(cell.value)

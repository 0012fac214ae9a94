"""Writes a sheet as the least XML Spreadsheet from which `xml_spreadsheet` reads it back."""

from html import escape

from solver.case.table import Cell, cell_text
from solver.reading.formats.sheet import UNCALCULATED, Sheet


def as_xml_spreadsheet(sheet: Sheet) -> bytes:
    merges = {
        (top, left): f' MergeDown="{bottom - top}" MergeAcross="{right - left}"'
        for top, bottom, left, right in sheet.merged
    }
    rows = []
    for row, cells in sheet.rows.items():
        written = (
            _cell(
                cell,
                f'Index="{column + 1}"{merges.get((row, column), "")}',
                sheet.indents.get((row, column), 0),
            )
            for column, cell in cells.items()
        )
        rows.append(f'<Row Index="{row + 1}" Hidden="{row in sheet.hidden_rows:d}">{"".join(written)}</Row>')
    table = f"<Table>{''.join(rows)}</Table>"
    xml = f'<Workbook><Worksheet Name="{escape(sheet.name)}">{table}</Worksheet></Workbook>'
    return xml.encode("utf-8", "replace")


def _cell(cell: Cell, attributes: str, indent: int) -> str:
    if cell == UNCALCULATED:
        return f'<Cell {attributes} Formula="="/>'
    kind, text = ("Number", repr(float(cell))) if isinstance(cell, float) else ("String", cell_text(cell))
    return f'<Cell {attributes}><Data Type="{kind}">{" " * indent}{escape(text)}</Data></Cell>'

"""Files for the tests. All their data is invented."""

import struct
from dataclasses import replace
from datetime import timedelta
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl

from solver.case.case import Case
from solver.case.steps import Steps
from solver.checks.faults import case_faults
from solver.reading.choices import Choices
from solver.reading.importing import read_table
from solver.reading.preparing.next_file import overrides_in
from solver.reading.preparing.prepare import one_row_a_unit
from solver.reading.preparing.preview import with_totals_marked
from solver.reading.source import open_source

HEADER = ["Department", "Staff", "Hours", "Courses"]
BODY = [
    ["Física", 12, 6370, 19],
    ["Química", 22, 21270, 37],
    ["História", 46, 27760, 76],
    ["Música", 14, 950, 18],
    ["Direito", 29, 34650, 51],
]
CLEAN = [HEADER, *BODY]
SHEET = "xl/worksheets/sheet1.xml"
TOTALS = [123, 91000, 201]


def workbook(rows=(HEADER, *BODY), edit=lambda sheet: None, **other_sheets):
    book = openpyxl.Workbook()
    for sheet, content in (
        (book.active, rows),
        *((book.create_sheet(n), r) for n, r in other_sheets.items()),
    ):
        for row in content:
            sheet.append(row)
    edit(book.active)
    book.save(file := BytesIO())
    return file.getvalue()


def text(rows=(HEADER, *BODY), separator=",", encoding="utf-8", line_end="\n"):
    lines = (separator.join("" if cell is None else str(cell) for cell in row) for row in rows)
    return (line_end.join(lines) + line_end).encode(encoding)


def read(content, **choices):
    """As the import preview has it, with the table that it gives if no step follows."""
    reading = read_table(open_source(content, "file"), chosen := Choices(**choices))
    table = one_row_a_unit(reading.table, Steps(overrides=overrides_in(reading, chosen))).table
    return replace(with_totals_marked(reading, chosen), table=table)


def rows_of(table):
    """The header and the cells of the columns in use."""
    columns = [column for column in table.columns if column.role != "ignored"]
    return [list(row) for row in zip(*([column.name, *column.cells] for column in columns), strict=True)]


def with_part_changed(content, name, change):
    file = BytesIO()
    with ZipFile(BytesIO(content)) as old, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as new:
        for part in old.namelist():
            new.writestr(part, change(old.read(part)) if part == name else old.read(part))
    return file.getvalue()


def formatted_to_the_last_row():
    empty = b"".join(b'<row r="%d"><c r="A%d" s="0"/></row>' % (n, n) for n in range(7, 1_048_577))
    return with_part_changed(
        workbook(), SHEET, lambda xml: xml.replace(b"</sheetData>", empty + b"</sheetData>")
    )


def xml_spreadsheet(rows, after=""):
    """Each row is XML, or a list of values. The style `time` is a duration."""

    def cell(value):
        return (
            f'<Cell><Data ss:Type="{"String" if isinstance(value, str) else "Number"}">{value}</Data></Cell>'
        )

    body = "".join(row if isinstance(row, str) else f"<Row>{''.join(map(cell, row))}</Row>" for row in rows)
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return (
        f'<?xml version="1.0"?>\n<?mso-application progid="Excel.Sheet"?>\n<Workbook xmlns="{space}" '
        f'xmlns:ss="{space}"><Styles><Style ss:ID="time"><NumberFormat ss:Format="[h]:mm"/></Style></Styles>'
        f'<Worksheet ss:Name="Data"><Table>{body}</Table></Worksheet>{after}</Workbook>'
    ).encode()


def cells_of(content):
    """The first sheet's filled cells, row by row."""
    return [list(row.values()) for row in open_source(content, "file").sheets[0].rows.values()]


def binary_workbook(rows, hidden_row=None, number_format="General", indent=0):
    """A minimal .xlsb, as no free program writes one. None stands for the error #DIV/0!.

    A timedelta is a duration, a pair of texts has its second raised, and bytes are a number in
    its short form. The format and the indent are those of all cells but durations.
    """

    def record(kind, body=b""):
        return bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(body)]) + body

    def wide(string):
        return struct.pack("<I", len(string)) + string.encode("utf-16-le")

    def cell(column, value):
        start = struct.pack("<II", column, 0)
        if isinstance(value, timedelta):
            return record(5, struct.pack("<IId", column, 1, value / timedelta(days=1)))
        if isinstance(value, tuple):
            shared.append(
                record(19, b"\x01" + wide("".join(value)) + struct.pack("<IHH", 1, len(value[0]), 1))
            )
            return record(7, start + struct.pack("<I", len(shared) - 1))
        if isinstance(value, bytes):
            return record(2, start + value)
        if value is None:
            return record(3, start + b"\x07")
        return (
            record(6, start + wide(value))
            if isinstance(value, str)
            else record(5, start + struct.pack("<d", value))
        )

    shared = []
    styles = b"".join(record(43, struct.pack("<4H", 220, 0, 400, script)) for script in (0, 1))
    styles += record(44, struct.pack("<H", 164) + wide(number_format)) + record(617, struct.pack("<I", 2))
    styles += b"".join(record(47, struct.pack("<3H5xB4x", 0, code, 0, indent)) for code in (164, 46))
    sheet = record(129) + record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1)) + record(145)
    for index, row in enumerate(rows):
        sheet += record(0, struct.pack("<IIHBBBI", index, 0, 300, 0, 16 * (index == hidden_row), 0, 0))
        sheet += b"".join(cell(column, value) for column, value in enumerate(row))
    entry = record(156, struct.pack("<II", 0, 1) + wide("rId1") + wide("Data"))
    relations = '<Relationships><Relationship Id="rId1" Type="{}" Target="{}"/></Relationships>'
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
    with ZipFile(file := BytesIO(), "w") as archive:
        archive.writestr("_rels/.rels", relations.format(kind + "officeDocument", "xl/workbook.bin"))
        archive.writestr("xl/workbook.bin", record(131) + record(143) + entry + record(144) + record(132))
        archive.writestr(
            "xl/_rels/workbook.bin.rels", relations.format(kind + "worksheet", "worksheets/sheet1.bin")
        )
        archive.writestr("xl/styles.bin", styles)
        counts = struct.pack("<II", len(shared), len(shared))
        archive.writestr("xl/sharedStrings.bin", record(159, counts) + b"".join(shared) + record(160))
        archive.writestr("xl/worksheets/sheet1.bin", sheet + record(146) + record(130))
    return file.getvalue()


def faults(content, **choices):
    return case_faults(Case(read(content, **choices).table))


def with_hours(*hours, separator=";"):
    return text(
        [HEADER, *([*row[:2], each, row[3]] for row, each in zip(BODY, hours, strict=False))], separator
    )


def stacked_years(years, spellings=()):
    """Workload for each year on the first sheet, and staff on a second. The last year has BODY's figures."""
    rows = [
        [year, name, hours + 100 * (year - years[-1]), courses]
        for year in years
        for name, _, hours, courses in BODY
    ]
    staff = [
        [dict(spellings).get(name, name.upper()), staff, n % 2] for n, (name, staff, *_) in enumerate(BODY)
    ]
    return workbook(
        [["Year", HEADER[0], *HEADER[2:]], *rows], Personnel=[["Name", "Staff", "Retiring"], *staff[::-1]]
    )

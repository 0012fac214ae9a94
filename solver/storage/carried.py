"""A case in a workbook's cells: plain letters and digits, which any spreadsheet program keeps."""

import base64
import zlib
from dataclasses import dataclass
from datetime import date

from solver.case.case import Case
from solver.case.table import cell_text
from solver.errors import refusal
from solver.limits import MAX_FILE_BYTES
from solver.reading.source import Source
from solver.storage.casefile import FORMAT, case_from_bytes, case_to_bytes
from solver.text.language import LANGUAGES, quoted, tr

_LETTERS_IN_A_CELL = 8_000
_LEAD = "x"  # no cell may look like a formula or a number


@dataclass(frozen=True)
class Carried:
    case: Case
    language: str  # of the workbook
    day: date  # of its export

    def cells(self) -> list[str]:
        """For a sheet's first column."""
        text = base64.b64encode(zlib.compress(case_to_bytes(self.case))).decode()
        pieces = (
            text[start : start + _LETTERS_IN_A_CELL] for start in range(0, len(text), _LETTERS_IN_A_CELL)
        )
        return [f"{FORMAT} {self.language} {self.day.isoformat()}", *(_LEAD + each for each in pieces)]


def carries_a_case(source: Source) -> bool:
    return bool(_cells_in(source))


def carried_by(source: Source) -> Carried | None:
    if not (cells := _cells_in(source)):
        return None
    try:
        _, language, day = cells[0].split()
        unpacker = zlib.decompressobj()
        content = unpacker.decompress(
            base64.b64decode("".join(each[1:] for each in cells[1:])), MAX_FILE_BYTES
        )
        if not unpacker.eof or language not in LANGUAGES:
            raise ValueError("cut short, or not ours")
        exported = date.fromisoformat(day)
    except (ValueError, zlib.error) as error:
        problem = tr("The case that {name} carries has been altered or damaged.", name=quoted(source.file))
        raise refusal(problem, tr("Ask for the workbook as it was exported.")) from error
    return Carried(case_from_bytes(content, source.file), language, exported)


def _cells_in(source: Source) -> list[str]:
    for sheet in source.sheets:
        start = next(
            (row for row in range(10) if cell_text(sheet.rows.get(row, {}).get(0)).startswith(FORMAT + " ")),
            None,
        )
        if start is not None:
            return [cell_text(cells.get(0)) for row, cells in sorted(sheet.rows.items()) if row >= start]
    return []

"""A case in a workbook's cells: plain letters and digits, which any spreadsheet program keeps.

A line of header is followed by two zlib streams in Base64: the case file, and the record of the export.
Version 1.1.0 wrote, and reads, only the first.
"""

import base64
import json
import re
import zlib
from dataclasses import dataclass
from datetime import date
from itertools import takewhile

import numpy as np

from solver.case.case import Case
from solver.case.table import cell_text
from solver.dea.certificates import Certificate
from solver.errors import refusal
from solver.evidence.optima import Optima
from solver.limits import MAX_FILE_BYTES
from solver.reading.source import Source
from solver.storage.casefile import FORMAT, case_from_bytes, case_to_bytes
from solver.storage.json_text import JsonObject, checked
from solver.text.language import LANGUAGES, quoted, tr

_LETTERS_IN_A_CELL = 8_000
_ITEMS_IN_A_PIECE = 50
_LEAD = "x"  # no cell may look like a formula or a number
_PIECE = re.compile(_LEAD + "[A-Za-z0-9+/]+=*")


@dataclass(frozen=True)
class ExportRecord:
    """What it takes, beside the case, to write a workbook again."""

    program: str  # with its version and its solver's
    has_firmness: bool
    editions: dict[str, str]  # for each sheet, in order, a code that changes with its content and layout
    optima: Optima


@dataclass(frozen=True)
class EmbeddedCase:
    case: Case
    language: str  # of the workbook
    day: date  # of its export
    record: ExportRecord | None = None
    packed: bytes = b""  # as it was read, since another version may pack the same case otherwise

    def cells(self) -> list[str]:
        letters = base64.b64encode(self.packed or self._pack()).decode()
        pieces = (
            letters[start : start + _LETTERS_IN_A_CELL]
            for start in range(0, len(letters), _LETTERS_IN_A_CELL)
        )
        return [self._header, *(_LEAD + each for each in pieces)]

    @property
    def _header(self) -> str:
        return f"{FORMAT} {self.language} {self.day.isoformat()}"

    def _pack(self) -> bytes:
        packed = zlib.compress(case_to_bytes(self.case), zlib.Z_BEST_SPEED)
        if self.record:
            record = _in_pieces({"header": self._header} | _record_to_json(self.record))
            packed += zlib.compress(record.encode(), zlib.Z_BEST_SPEED)
        return packed


def has_embedded_case(source: Source) -> bool:
    return bool(_cells_in(source))


def embedded_case_in(source: Source) -> EmbeddedCase | None:
    if not (cells := _cells_in(source)):
        return None
    try:
        packed = base64.b64decode("".join(each[1:] for each in takewhile(_PIECE.fullmatch, cells[1:])))
        content, rest = _unpacked(packed)
        header, record = cells[0], None
        if rest.startswith(packed[:2]):  # anything else was typed below the case, and is no part of it
            described, rest = _unpacked(rest)
            entry = json.loads(described)
            header = checked(entry["header"], str)  # so an edit of the cell is a difference
            record = _record(entry)
        _, language, day = header.split()
        if language not in LANGUAGES:
            raise ValueError("not ours")
        exported = date.fromisoformat(day)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError, zlib.error) as error:
        problem = tr("The case that {name} carries has been altered or damaged.", name=quoted(source.file))
        raise refusal(problem, tr("Ask for the workbook as it was exported.")) from error
    case = case_from_bytes(content, source.file)
    return EmbeddedCase(case, language, exported, record, packed[: len(packed) - len(rest)])


def _unpacked(packed: bytes) -> tuple[bytes, bytes]:
    """Gives the content of the first stream, and what follows that stream."""
    unpacker = zlib.decompressobj()
    content = unpacker.decompress(packed, MAX_FILE_BYTES)
    if not unpacker.eof:
        raise ValueError("cut short")
    return content, unpacker.unused_data


def _cells_in(source: Source) -> list[str]:
    for sheet in source.sheets:
        for start in range(10):
            if cell_text(sheet.rows.get(start, {}).get(0)).startswith(FORMAT + " "):
                rows = sorted(sheet.rows.items())
                return [cell_text(cells[0]) for row, cells in rows if row >= start and 0 in cells]
    return []


def _in_pieces(value: object) -> str:
    """Equals `json.dumps`, in one long call of which no other thread would run."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(key)}: {_in_pieces(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list) and len(value) > _ITEMS_IN_A_PIECE:
        starts = range(0, len(value), _ITEMS_IN_A_PIECE)
        pieces = (json.dumps(value[start : start + _ITEMS_IN_A_PIECE])[1:-1] for start in starts)
        return "[" + ", ".join(pieces) + "]"
    return "[" + ", ".join(map(_in_pieces, value)) + "]" if isinstance(value, list) else json.dumps(value)


def _record_to_json(record: ExportRecord) -> JsonObject:
    optima = record.optima
    return {
        "program": record.program,
        "firmness": record.has_firmness,
        "editions": record.editions,
        "weights": [[number, weights.tolist()] for number, weights in optima.weights.items()],
        "peers": [[*key, peers] for key, peers in optima.peers.items()],
        "certificates": [
            [*key, each.weights.tolist(), list(each.mix.items()), each.multiples.tolist()]
            for key, each in optima.certificates.items()
        ],
    }


def _record(entry: JsonObject) -> ExportRecord:
    optima = Optima(
        {checked(number, int): np.array(weights, float) for number, weights in entry["weights"]},
        {
            (checked(number, int), checked(unit, int)): [checked(p, int) for p in peers]
            for number, unit, peers in entry["peers"]
        },
        {
            (int(number), checked(unit, int)): Certificate(
                np.nan,  # a score is never taken on trust
                np.array(weights, float),
                {checked(peer, int): float(factor) for peer, factor in mix},
                np.array(multiples, float),
            )
            for number, unit, weights, mix, multiples in entry["certificates"]
        },
    )
    editions = {name: checked(code, str) for name, code in entry["editions"].items()}
    return ExportRecord(checked(entry["program"], str), checked(entry["firmness"], bool), editions, optima)

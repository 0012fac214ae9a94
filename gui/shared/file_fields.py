"""The fields that say how a file is read, whether as a table or as a list."""

from gui.widgets.fields import CountField
from solver.reading.formats.text import WESTERN_ENCODINGS
from solver.reading.source import Source
from solver.text.language import tr

ENCODINGS = (
    "utf-8",
    "utf-16",
    *WESTERN_ENCODINGS,
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp932",
    "gb18030",
)
LAST_ROW_OF_A_SHEET = 1_048_576


def sheet_options(source: Source) -> list[tuple[str, str]]:
    return [(each.name, each.name) for each in source.sheets if not each.is_empty]


def encoding_options(source: Source) -> list[tuple[str, str]]:
    return [(name, name) for name in dict.fromkeys([*ENCODINGS, source.encoding])]


def header_row_field() -> CountField:
    field = CountField(tr("Header row"), LAST_ROW_OF_A_SHEET)
    field.setSpecialValueText(tr("None"))
    field.setKeyboardTracking(False)
    return field

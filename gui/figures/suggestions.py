"""What the dialog proposes before a person has chosen. Each proposal is on view, and can be changed."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, count
from pathlib import PurePath

import numpy as np

from gui.figures.sentence_parts import RowTest
from solver.arrays import distinct
from solver.case.table import Role, Table
from solver.case.takes import Key
from solver.errors import Refusal
from solver.reading.layout.kinds import is_code, is_label_header, is_period_header, is_word, mentions
from solver.reading.lists.records import Field, Records
from solver.reading.takes.fields import rows_where, value_codes
from solver.reading.takes.links import NO_UNIT, Linker, Lookup
from solver.text.language import capitalised

_NUMBERING_WORDS = "no|nr|num|number|numero|matricula|siape|cpf|registration|badge|payroll"
_VAGUE_HEADERS = "^(?:values?|valor|valores|amount|quantity|quantidade|count)$"
_FEWEST_SERIAL_NUMBERS = 5
# Of the rows. A table with a row for each unit may yet repeat a name, or leave a few blank.
_SHARE_OF_DIFFERENT_NAMES = 0.9
_MOST_VALUES_IN_A_NAME = 2


def holds_numbers(field: Field) -> bool:
    return bool(np.count_nonzero(~np.isnan(field.numbers)) > rows_where(field, is_word).sum())


def is_quantity(field: Field) -> bool:
    """Years, codes and staff numbers are numbers that measure nothing."""
    if not holds_numbers(field) or field.words or any(map(is_code, field.others)):
        return False
    if is_label_header(field.name) or is_period_header(field.name) or mentions(field.name, _NUMBERING_WORDS):
        return False
    numbers = field.numbers[~np.isnan(field.numbers)]
    if (numbers % 1).any():
        return True
    are_years = numbers.min() >= 1900 and numbers.max() < 2100
    are_different = len(distinct(numbers)) == len(numbers) >= _FEWEST_SERIAL_NUMBERS
    are_close = np.ptp(numbers) < 2 * len(numbers) or len(str(numbers.min())) == len(str(numbers.max()))
    return not (are_years or (are_different and are_close))


def has_a_row_for_each(field: Field) -> bool:
    codes = value_codes(field)
    named = codes[codes >= 0]
    return len(distinct(named)) > _SHARE_OF_DIFFERENT_NAMES * len(named)


def holds_only_names(records: Records) -> bool:
    """A bare list of the units has no figure to give."""
    return len(records.headers) == 1 and all(map(has_a_row_for_each, records.fields_and_beginnings))


def suggested_key(records: Records, units: Table) -> Key | None:
    """Our codes are proposed where they find more units than our names do."""
    found: dict[Key, int] = {}
    for place, column in sorted(enumerate(units.columns), key=lambda each: each[1].role is not Role.NAME):
        may_be_code = is_label_header(column.name) or all(isinstance(cell, str) for cell in column.cells)
        is_code_column = column.role is Role.IGNORED and may_be_code and len(set(column.cells)) == len(units)
        if column.role is Role.NAME or is_code_column:
            with suppress(Refusal):
                linker = Linker(records, units.with_role(place, Role.NAME), None, {})
                key = linker.likeliest_key()
                ours = None if column.role is Role.NAME else column.name
                found[Key(key.theirs, ours)] = _units_found(linker, key)
        if len(units) in found.values():
            break
    return max(found, key=found.__getitem__, default=None)


def _units_found(linker: Linker, key: Key) -> int:
    """A name that matches two units is for the preview to report."""
    try:
        units = linker.links([key], np.zeros(len(linker.records), bool)).units
    except Refusal:
        return 0
    return len(distinct(units[units != NO_UNIT]))


def suggested_lookup(records: Records, other: Records, units: Table) -> tuple[Lookup, Key] | None:
    """Columns of words are tried first, as two columns of numbers may match by chance."""
    if end := suggested_key(other, units):
        starts = (each for each in other.fields_and_beginnings if each.name != end.theirs)
        for start in sorted(filter(has_a_row_for_each, starts), key=holds_numbers):
            with suppress(Refusal):
                lookup = Lookup(other, start.name, end.theirs)
                return lookup, replace(Linker(records, units, lookup, {}).likeliest_key(), ours=end.ours)
    return None


def suggested_name(
    columns: Sequence[str], file: str, tests: Sequence[RowTest], is_taken: Callable[[str], bool]
) -> str:
    """In a long table of indicators, the value that a condition chooses says most about the figure."""
    base = " + ".join(columns) or capitalised(PurePath(file).stem.replace("_", " "))
    chosen = [
        " + ".join(test.values)
        for test in tests
        if not test.is_negated and len(test.values) <= _MOST_VALUES_IN_A_NAME and all(test.values)
    ]
    names = [base, *(f"{base} {each}" for each in reversed(chosen))]
    if mentions(base, _VAGUE_HEADERS):
        names = [*filter(is_word, reversed(chosen)), *names]
    return next(name for name in chain(names, (f"{base} {n}" for n in count(2))) if not is_taken(name))

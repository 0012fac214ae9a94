"""Compares all that is seen of two sheets. It knows nothing of what a sheet is about."""

import math
from collections.abc import Iterator
from itertools import zip_longest

from solver.case.table import cell_address, cell_text, column_letters
from solver.errors import Fault
from solver.progress import checkpoint
from solver.report.appearance.spelling import formula_tokens
from solver.report.appearance.view import BLANK, UNREAD_FORMULA, Font, SeenCell, SeenChart, SheetView
from solver.text.language import marked, quoted, tr

Seen = str | float | None
_Problems = Iterator[tuple[str, str]]  # with the address of each, if it has one

# A spreadsheet program keeps 15 digits of a figure, and works a formula out in its own way. What rests on
# a solver may differ by more from machine to machine, though never by enough to show.
_IN_A_FIGURE, _IN_A_FORMULA, _IN_A_LOAD, _UNSEEN = 1e-13, 1e-9, 1e-7, 1e-4
# Programs round the sizes of rows, columns and charts, each to its own measure.
_LEAST_PART_OF_A_SIZE = 0.8
_LAST_LATIN_LETTER = "\u02ff"
_MOST_QUOTED = 80

FORMULA_INSTEAD = marked("It holds a formula that the program did not write.")
LOOKS_OTHERWISE = marked("Its font, colour or alignment was changed.")
FORMATTED_OTHERWISE = marked("Its number format was changed.")


def differences(ours: SheetView, theirs: SheetView, holds_data: bool) -> list[Fault]:
    problems = [*_cells(ours, theirs, holds_data), *concealments(ours, theirs)]
    if theirs.has_looks:
        problems += *_sizes(ours, theirs), *_extras(ours, theirs), *_charts(ours, theirs)
    return [Fault(problem, sheet=theirs.name, cell=address) for problem, address in problems]


def is_same_value(ours: Seen, theirs: Seen, is_data: bool = False, is_live: bool = False) -> bool:
    if not isinstance(ours, float) or not isinstance(theirs, float):
        return ours == theirs
    margin = 0.0 if is_data else min(max(_IN_A_LOAD, _IN_A_FORMULA * abs(ours)), _UNSEEN)
    if is_live:
        margin = max(margin, _IN_A_FORMULA * max(1, abs(ours)))
    return math.isclose(ours, theirs, rel_tol=_IN_A_FIGURE, abs_tol=margin)


def holds_instead(ours: Seen, theirs: Seen) -> str:
    start = 0
    if isinstance(ours, str) and isinstance(theirs, str) and max(len(ours), len(theirs)) > _MOST_QUOTED:
        first = next((n for n, (a, b) in enumerate(zip_longest(ours, theirs)) if a != b), 0)
        start = max(0, first - _MOST_QUOTED // 2)
    return tr(
        "It holds {found}, where the case gives {expected}.",
        found=_shown(theirs, start),
        expected=_shown(ours, start),
    )


def concealments(ours: SheetView, theirs: SheetView) -> _Problems:
    if theirs.is_hidden and not ours.is_hidden:
        yield tr("The sheet is hidden."), ""
    if theirs.hides_rows_by_default:
        yield tr("Its rows are hidden by default."), ""
    if theirs.rounds_as_displayed:
        yield tr("The workbook is set to “precision as displayed”, which rounds its figures."), ""
    rows, columns = _filled_lines(theirs)
    for row in rows:
        if not theirs.height(row) and ours.height(row):
            yield tr("Row {number} is hidden.", number=row + 1), cell_address(row, 0)
    for column in columns:
        if not theirs.width(column) and ours.width(column):
            yield tr("Column {letters} is hidden.", letters=column_letters(column)), cell_address(0, column)


def _shown(value: Seen, start: int) -> str:
    if value is None:
        return tr("nothing")
    text = cell_text(value)
    part = text[start : start + _MOST_QUOTED]
    return quoted(("…" if start else "") + part + ("…" if len(text) > start + len(part) else ""))


def _cells(ours: SheetView, theirs: SheetView, holds_data: bool) -> _Problems:
    for position in sorted(ours.cells.keys() | theirs.cells.keys()):
        written, found = ours.cells.get(position, BLANK), theirs.cells.get(position, BLANK)
        if written != found:
            checkpoint()
            problem = _content_problem(written, found, holds_data)
            if not problem and theirs.has_looks:
                problem = _look_problem(written, found)
            if problem:
                yield problem, cell_address(*position)


def _content_problem(ours: SeenCell, theirs: SeenCell, holds_data: bool) -> str:
    """A formula may have lost its stored value, or given way to it, but not both."""
    if theirs.formula and not is_same_formula(ours.formula, theirs.formula):
        return tr(FORMULA_INSTEAD)
    if theirs.formula and theirs.value is None:
        return ""
    shows_every_digit = ours.look is not None and ours.look.number_format == "General"
    is_same = is_same_value(ours.value, theirs.value, holds_data or shows_every_digit, bool(ours.formula))
    return "" if is_same else holds_instead(ours.value, theirs.value)


def is_same_formula(ours: str, theirs: str) -> bool:
    if ours == theirs or (ours and theirs == UNREAD_FORMULA):
        return True
    pairs = zip_longest(formula_tokens(ours), formula_tokens(theirs))
    return all(is_same_value(*pair, is_data=True) for pair in pairs)


def _look_problem(ours: SeenCell, theirs: SeenCell) -> str:
    written, found = ours.look, theirs.look
    if (written.fill if written else "") != (found.fill if found else ""):
        return tr(LOOKS_OTHERWISE)
    if not (written and found and ours.is_filled):
        return ""
    if written.number_format != found.number_format:
        return tr(FORMATTED_OTHERWISE)
    is_same = all(_is_same_font(written.font, each, ours.value) for each in (found.font, *theirs.fonts))
    return "" if is_same and written.layout == found.layout else tr(LOOKS_OTHERWISE)


def _is_same_font(ours: Font, theirs: Font, value: Seen) -> bool:
    """A program may choose its own face for letters that ours lacks."""
    is_foreign = isinstance(value, str) and any(
        each > _LAST_LATIN_LETTER and each.isalpha() for each in value
    )
    return ours == (theirs._replace(name=ours.name) if is_foreign else theirs)


def _filled_lines(sheet: SheetView) -> tuple[list[int], list[int]]:
    """Gives the rows and the columns in which there is something to see."""
    filled = [position for position, cell in sheet.cells.items() if cell.is_filled]
    rows, columns = {row for row, _ in filled}, {column for _, column in filled}
    for chart in sheet.charts:
        rows.update(range(chart.corner[0], chart.far_corner[0]))
        columns.update(range(chart.corner[1], chart.far_corner[1]))
    return sorted(rows), sorted(columns)


def _sizes(ours: SheetView, theirs: SheetView) -> _Problems:
    rows, columns = _filled_lines(ours)
    for row in rows:
        if 0 < theirs.height(row) < _LEAST_PART_OF_A_SIZE * ours.height(row):
            yield tr("Row {number} was made too low to read.", number=row + 1), cell_address(row, 0)
    for column in columns:
        if 0 < theirs.width(column) < _LEAST_PART_OF_A_SIZE * ours.width(column):
            problem = tr("Column {letters} was made too narrow to read.", letters=column_letters(column))
            yield problem, cell_address(0, column)


def _extras(ours: SheetView, theirs: SheetView) -> _Problems:
    for key in ours.extras | theirs.extras:
        what, address = tr(key[0].value), key[1]
        if key not in ours.extras:
            yield tr("{what}: added.", what=what), address
        elif key not in theirs.extras:
            yield tr("{what}: removed.", what=what), address
        elif ours.extras[key] != theirs.extras[key]:
            yield tr("{what}: changed.", what=what), address


def _charts(ours: SheetView, theirs: SheetView) -> _Problems:
    for written, found in zip_longest(ours.charts, theirs.charts):
        address = cell_address(*(found or written).corner)
        if not written:
            yield tr("{what}: added.", what=tr("Chart")), address
        elif not found:
            yield tr("{what}: removed.", what=tr("Chart")), address
        elif not _is_same_chart(written, found):
            yield tr("{what}: changed.", what=tr("Chart")), address


def _is_same_chart(ours: SeenChart, theirs: SeenChart) -> bool:
    if ours.design != theirs.design or any(
        abs(a - b) > 1 for a, b in zip(ours.corner, theirs.corner, strict=True)
    ):
        return False
    (our_rows, our_columns), (their_rows, their_columns) = (
        (each.far_corner[0] - each.corner[0], each.far_corner[1] - each.corner[1]) for each in (ours, theirs)
    )
    return (
        their_rows >= _LEAST_PART_OF_A_SIZE * our_rows
        and their_columns >= our_columns - 1
        and all(
            is_same_value(*pair)
            for written, found in zip(ours.stored, theirs.stored, strict=True)
            if found
            for pair in zip_longest(written, found)
        )
    )

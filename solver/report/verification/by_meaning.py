"""Finds today's figures and awards in a sheet that another version worded and laid out.

A listing is found by its values, and a column by its heading or else by its values. A sentence is compared
with today's sentence of the same wording, if there is one. Whatever is left over is returned as unchecked.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from solver.case.table import cell_address
from solver.errors import Fault
from solver.progress import checkpoint
from solver.report.appearance.view import BLANK, Extra, Position, SheetView
from solver.report.content import Listing, Style, Value, format_value
from solver.report.excel.cells import cell_text
from solver.report.verification.in_full import Seen, holds_instead, is_same_value
from solver.report.verification.phrases import PhraseReader
from solver.text.language import quoted, tr

_ROWS_PROBED = 5


class MeaningCheck:
    """`is_data` allows figures no margin."""

    def __init__(self, sheet: SheetView, phrases: PhraseReader, is_data: bool) -> None:
        self._sheet, self._phrases, self._is_data = sheet, phrases, is_data
        self.differences: list[Fault] = []
        self.absent: list[str] = []  # headings and titles of today's that the sheet lacks
        self.unchecked = {position for position, cell in sheet.cells.items() if cell.is_filled}
        self._rows: dict[int, dict[int, Seen]] = defaultdict(dict)
        for row, column in sorted(self.unchecked):
            self._rows[row][column] = sheet.cells[row, column].value
        self._first_free_row = 0

    def likeness(self, listing: Listing) -> float:
        """Tells how much of the listing's start the sheet holds, from 0 to 1."""
        return self._located(listing)[0]

    def compare_listing(self, listing: Listing) -> bool:
        """Returns False if the sheet does not hold it. Listings must be compared from the top down."""
        likeness, header = self._located(listing)
        if likeness < 1 / 3:
            self.absent.append(quoted(listing.title or listing.headings[0].text))
            return False
        columns = [[_seen(row[n]) for row in listing.rows] for n in range(len(listing.headings))]
        pairs = self._paired(listing, columns, header)
        places = {ours: theirs for theirs, ours in pairs.items()}
        for ours, heading in enumerate(listing.headings):
            self._compare_heading(heading.text, header, places.get(ours))
            if ours in places:
                self._compare_column(columns[ours], header, places[ours])
        self._first_free_row = header + 1 + len(listing.rows)
        return True

    def compare_sentences(self, today: SheetView) -> None:
        """Takes each row that no listing accounts for as one sentence."""
        known = [_joined(line.values()) for line in _lines(today, today.cells).values()]
        found = _lines(self._sheet, self.unchecked)
        present = {_joined(line.values()) for line in found.values()}
        # Of several in one wording, prefer one that the sheet lacks.
        worded = {
            self._phrases.read(each).wording: each for each in sorted(known, key=present.__contains__)[::-1]
        }
        phrases, sentences = set(map(self._phrases.read, known)), set(known)
        for row, line in found.items():
            phrase = self._phrases.read(sentence := _joined(line.values()))
            if sentence in sentences:
                self.unchecked -= {(row, n) for n in line if not self._sheet.cells[row, n].formula}
            elif phrase not in phrases and phrase.wording in worded and any(map(str.isalpha, phrase.wording)):
                self._differs(holds_instead(worded[phrase.wording], sentence), (row, max(line)))

    def refuse_stray_figures(self) -> None:
        """This suits only a version whose formulas are known, and that wrote no figure that ours does not."""
        for position in sorted(self.unchecked):
            cell = self._sheet.cells[position]
            if cell.formula:
                self.unchecked.discard(position)
            elif isinstance(cell.value, float):
                self._differs(holds_instead(None, cell.value), position)

    def _value(self, row: int, column: int) -> Seen:
        return self._sheet.cells.get((row, column), BLANK).value

    def _differs(self, problem: str, position: Position) -> None:
        self.differences.append(Fault(problem, sheet=self._sheet.name, cell=cell_address(*position)))
        self.unchecked.discard(position)

    def _located(self, listing: Listing) -> tuple[float, int]:
        """Gives the likeness, and the row of the headings, where the listing fits best."""
        start = [[each.text for each in listing.headings], *listing.rows[:_ROWS_PROBED]]
        probes = [_marks(map(_seen, row)) for row in start]
        marks = {
            row: _marks(line.values()) for row, line in self._rows.items() if row >= self._first_free_row
        }
        found = {
            row: [len(each & marks.get(row + n, set())) for n, each in enumerate(probes)] for row in marks
        }
        if (header := max(found, key=lambda row: sum(found[row]), default=None)) is None:
            return 0, 0
        # The headings may all have been reworded, so the rows also count alone.
        parts = (sum(found[header][first:]) / max(1, sum(map(len, probes[first:]))) for first in (0, 1))
        return max(parts), header

    def _paired(self, listing: Listing, columns: Sequence[Sequence[Seen]], header: int) -> dict[int, int]:
        """Gives our column for each of theirs that has one."""
        pairs, free = {}, dict(enumerate(_seen(each.text) for each in listing.headings))
        for theirs, heading in self._rows[header].items():
            if (ours := next((n for n, text in free.items() if text == heading), None)) is not None:
                pairs[theirs] = ours
                del free[ours]
        for theirs in sorted(self._rows[header].keys() - pairs.keys()):
            found = [self._value(header + 1 + n, theirs) for n in range(len(listing.rows))]
            # Columns that were all renamed, such as those of the rounds, keep their order.
            likenesses = {n: sum(map(self._is_alike, columns[n], found)) for n in free}
            ours = max(likenesses, key=likenesses.__getitem__, default=None)
            if ours is not None and 2 * likenesses[ours] >= len(found):
                pairs[theirs] = ours
                del free[ours]
        for theirs in sorted(self._rows[header].keys() - pairs.keys()):
            # Text that is no longer alike is known by its neighbours, if it alone stands between them.
            gap = range(pairs.get(theirs - 1, -1) + 1, pairs.get(theirs + 1, len(columns)))
            texts = [n for n in gap if n in free and columns[n] and isinstance(columns[n][0], str)]
            if len(texts) == 1 and isinstance(self._value(header + 1, theirs), str):
                pairs[theirs] = texts[0]
                del free[texts[0]]
        return pairs

    def _is_alike(self, ours: Seen, theirs: Seen) -> bool:
        return is_same_value(ours, theirs, self._is_data)

    def _compare_heading(self, text: str, row: int, column: int | None) -> None:
        is_in_the_table = self._is_data and self._phrases.is_the_users(text)
        if column is None and is_in_the_table:
            self.differences.append(Fault(tr("The column is missing."), sheet=self._sheet.name, column=text))
        elif column is None:
            self.absent.append(quoted(text))
        elif (found := self._value(row, column)) == _seen(text):
            self.unchecked.discard((row, column))
        elif is_in_the_table:
            self._differs(holds_instead(text, found), (row, column))

    def _compare_column(self, values: Sequence[Seen], header: int, column: int) -> None:
        checkpoint()
        found = [self._sheet.cells.get((header + 1 + n, column), BLANK) for n in range(len(values))]
        ours, theirs = (self._wordings(each) for each in (values, (cell.value for cell in found)))
        for row, (value, cell) in enumerate(zip(values, found, strict=True), start=header + 1):
            if cell.formula and cell.value is None:
                continue
            if is_same_value(value, cell.value, self._is_data, is_live=bool(cell.formula)):
                if not cell.formula:
                    self.unchecked.discard((row, column))
            elif not self._may_be_reworded(value, cell.value, ours & theirs):
                self._differs(holds_instead(value, cell.value), (row, column))
            elif cell.value is None:
                self.absent.append(quoted(str(value)))

    def _wordings(self, values: Iterable[Seen]) -> set[str]:
        return {self._phrases.read(each).wording for each in values if isinstance(each, str)}

    def _may_be_reworded(self, ours: Seen, theirs: Seen, shared_wordings: set[str]) -> bool:
        """A figure, a name, or words that both versions use in that column cannot have been reworded."""
        return not any(
            isinstance(each, float)
            or self._phrases.is_the_users(each)
            or self._phrases.read(each).wording in shared_wordings
            for each in (ours, theirs)
            if each is not None
        )


def _seen(value: Value) -> Seen:
    if value is None or isinstance(value, str):
        return cell_text(value or "") or None
    return format_value(value, Style.NUMBER) if math.isinf(value) else float(value)


def _marks(values: Iterable[Seen]) -> set[Seen]:
    return {round(each, 4) if isinstance(each, float) else each for each in values if each is not None}


def _lines(sheet: SheetView, positions: Iterable[Position]) -> dict[int, dict[int, Seen]]:
    """A link to another sheet is no part of the sentence beside it."""
    lines: dict[int, dict[int, Seen]] = defaultdict(dict)
    for row, column in sorted(positions):
        is_link = (Extra.LINK, cell_address(row, column)) in sheet.extras
        if (value := sheet.cells[row, column].value) is not None and not is_link:
            lines[row][column] = value
    return lines


def _joined(values: Iterable[Seen]) -> str:
    return ": ".join(map(str, values))

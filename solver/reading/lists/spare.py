"""Decides which columns of a long list are not worth their memory until a figure needs them."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from solver.arrays import Indexes
from solver.case.table import Cell
from solver.limits import MAX_UNITS
from solver.reading.layout.kinds import says_total
from solver.reading.lists.layout import ListLayout

# With more values, a column names no units, categories or periods. It only tells rows apart.
_MOST_VALUES = 2 * MAX_UNITS


class SpareColumns:
    """Watches the columns that are not needed and seldom repeat. Each is known by its place in the sheet."""

    def __init__(self, layout: ListLayout, needed: Collection[int]) -> None:
        self.watched = [c for c in layout.header.labels if c not in needed and _seldom_repeats(layout, c)]
        self.set_aside: set[int] = set()
        self._values: dict[int, set[Cell]] = {column: set() for column in self.watched}
        self._total_rows = defaultdict[int, list[int]](list)
        self._digests: list[Indexes] = []

    def watch(self, cells: Mapping[int, Sequence[Cell]], origins: Indexes) -> None:
        if not self.watched:
            return
        rows = zip(*(cells[column] for column in self.watched), strict=True)
        self._digests.append(np.fromiter(map(hash, rows), np.intp, len(origins)))
        for column in self.watched:
            self._total_rows[column] += origins[_places_of_totals(cells[column])].tolist()
        for column, values in list(self._values.items()):
            values.update(cells[column])
            if len(values) > _MOST_VALUES:
                self.set_aside.add(column)
                del self._values[column]

    def digests(self) -> Indexes | None:
        """Gives a hash of each row's watched cells, if any of them were set aside."""
        return np.concatenate(self._digests) if self.set_aside else None

    def hiding_totals(self, origins: Indexes) -> set[int]:
        """Finds the columns set aside in which a record is called Total, as a sum might count it twice."""
        rows = {column: np.array(self._total_rows[column], np.intp) for column in self.set_aside}
        return {column for column, totals in rows.items() if np.isin(origins, totals, kind="table").any()}


def _seldom_repeats(layout: ListLayout, column: int) -> bool:
    cells = [row[column] for row in layout.first_rows.values() if column in row]
    return 2 * len(set(cells)) >= len(cells)


def _places_of_totals(cells: Sequence[Cell]) -> list[int]:
    if "tota" not in " ".join([cell for cell in cells if isinstance(cell, str)]).lower():
        return []
    return [
        place
        for place, cell in enumerate(cells)
        if isinstance(cell, str) and "tota" in cell.lower() and says_total(cell)
    ]

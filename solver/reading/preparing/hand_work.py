"""Carries what a person did to a table over to the one that other steps, or other data, give."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from solver.case.case import Case
from solver.case.steps import Stage
from solver.case.table import Cell, Column, Role, Table, loose_key
from solver.errors import Refusal
from solver.reading.preparing.prepare import one_row_a_unit


def is_users_own(column: Column, table: Table) -> bool:
    return column.formula is not None or (not column.is_read and bool(table.file))


@dataclass(frozen=True)
class HandWork:
    """`unedited` is what the steps make of `raw`, with nothing done to it by hand."""

    old: Case
    unedited: Case
    raw: Table

    def table_with_columns(self) -> Table:
        """Gives the new table the old one's roles and headers, and the columns that were added to it."""
        old, new = self.old.table, self.unedited.table
        as_read = replace(old, columns=tuple(column.as_read() for column in old.columns))
        earlier = [next(iter(as_read.find(c.name) or old.find(c.name)), None) for c in new.columns]
        has_own = old.sha256 == new.sha256 and any(is_users_own(column, old) for column in old.columns)
        if not has_own and not any(i is not None and old.columns[i].role is not Role.NAME for i in earlier):
            return new  # another table altogether, so the suggested roles stand
        has_names = any(index is not None and old.columns[index].role is Role.NAME for index in earlier)
        columns = []
        for column, index in zip(new.columns, earlier, strict=True):
            if index is not None:
                columns.append(replace(column.renamed(old.columns[index].name), role=old.columns[index].role))
            elif column.role is Role.NAME and not has_names:
                columns.append(column)
            else:
                columns.append(replace(column, role=Role.IGNORED))
        new = replace(new, columns=tuple(columns))
        rows = self._old_rows(new)
        own = (c for i, c in enumerate(old.columns) if is_users_own(c, old) and i not in earlier)
        return replace(new, columns=(*new.columns, *(column.with_rows(rows) for column in own)))

    def table_with_edits(self) -> tuple[Table, int]:
        """Also carries over changed cells and units added or removed, and counts the changes that lapse."""
        old = self.old.table
        new, lost = self._without_removed(self.table_with_columns())
        rows = {old_row: row for row, old_row in enumerate(self._old_rows(new))}
        added = [row for row, origin in enumerate(old.origins) if origin is None and old.file]
        first_added, new = len(new), new.only_rows([*range(len(new)), *[None] * len(added)])
        cells: dict[tuple[int, int], Cell] = {}
        for index, column in enumerate(old.columns):
            target = next(iter(new.find(column.name)), None)
            if target is not None:
                cells |= {(place, target): column.cells[row] for place, row in enumerate(added, first_added)}
            for row in (row for row in range(len(old)) if old.is_changed_by_hand(row, index)):
                place = rows.get(row)
                if (
                    target is not None
                    and place is not None
                    and self._still_applies(column, row, new.columns[target].cells[place])
                ):
                    cells[place, target] = column.cells[row]
                else:
                    lost += 1
        return new.with_cells(cells), lost

    def _still_applies(self, column: Column, row: int, unedited_cell: Cell) -> bool:
        before, now = self.old.steps, self.unedited.steps
        if now.at(Stage.COMBINE) and self._rows_called[self._old_keys[row]] > 1:
            return False  # it was a change to one of the rows that are now combined
        is_now_a_label = column.header in now.uncombined and column.header not in before.uncombined
        if is_now_a_label and replace(before, uncombined=now.uncombined) == now:
            return True  # the rows are the same, and only the sum that it corrected has gone
        return unedited_cell == column.as_read().cells[row]

    @cached_property
    def _old_keys(self) -> list[str]:
        return _keys(self.old.table)

    @cached_property
    def _rows_called(self) -> Counter[str]:
        pairs = zip(self._old_keys, self.old.table.origins, strict=True)
        return Counter(key for key, origin in pairs if origin is not None)

    def _former_keys(self, new: Table) -> list[str]:
        """Names the units as the old steps would have."""
        if self.old.steps.at(Stage.NAME) != self.unedited.steps.at(Stage.NAME) and None not in new.origins:
            with suppress(Refusal):
                named = self.old.steps.run(Stage.NAME, self.raw).table
                names = dict(zip(named.origins, named.unit_names, strict=True))
                return [loose_key(names[origin]) for origin in new.origins]
        return _keys(new)

    def _old_rows(self, new: Table) -> list[int | None]:
        """Where rows share a name, only their place in the sheet tells which is which."""
        old = self.old.table
        named = (*enumerate(self._old_keys), *enumerate(map(loose_key, old.unit_names)))
        by_name = {key: row for row, key in named if self._rows_called[key] <= 1}
        places = zip(self._old_keys, old.origins, strict=True) if old.sha256 == new.sha256 else ()
        by_place = {place: row for row, place in enumerate(places)}
        pairs = zip(self._former_keys(new), new.origins, strict=True)
        return [by_place.get((key, origin), by_name.get(key)) for key, origin in pairs]

    def _without_removed(self, new: Table) -> tuple[Table, int]:
        """A name that was removed stays out; but if the table kept a row of that name, only the row does."""
        names = self.old.table.removed_units
        if not names:
            return new, 0
        whole = {key for key in map(loose_key, names) if not self._rows_called[key]}
        single = self._removed_rows(set(map(loose_key, names)) - whole)
        pairs = list(zip(self._former_keys(new), new.origins, strict=True))
        rows = [
            row
            for row, (key, origin) in enumerate(pairs)
            if key in whole or (origin in single and not self.unedited.steps.at(Stage.COMBINE))
        ]
        restated = {pairs[row][0] for row in rows}.union(single.values())
        removed = (*(n for n in names if loose_key(n) not in restated), *(new.unit_names[r] for r in rows))
        lost = len(single.keys() - {new.origins[row] for row in rows})
        in_old_order = names if Counter(removed) == Counter(names) else removed
        return replace(new.without_rows(rows), removed_units=in_old_order), lost

    def _removed_rows(self, keys: set[str]) -> dict[int | None, str]:
        """Finds the rows of these names that the old steps gave and the old table lacks, by their place."""
        if not keys or not self.old.raw:
            return {}
        given, kept = one_row_a_unit(self.raw, self.old.steps).table, set(self.old.table.origins)
        pairs = zip(given.origins, _keys(given), strict=True)
        return {origin: key for origin, key in pairs if key in keys and origin not in kept}


def _keys(table: Table) -> list[str]:
    """A unit is known by its name as read, which a correction by hand does not change."""
    return list(map(loose_key, table.unit_names_as_read))

"""Gives a case other steps, or next year's data, and keeps what the user has done to the table."""

from dataclasses import replace
from typing import NamedTuple

from solver.case.case import Case
from solver.case.steps import Steps
from solver.case.table import Cell, Column, Role, Table, cell_text, loose_key
from solver.errors import refusal
from solver.reading.preparing.calculate import recalculated
from solver.reading.preparing.prepare import prepare
from solver.reading.preparing.questions import StepQuestion
from solver.text.language import tr, trn


class PreparedCase(NamedTuple):
    """A case, and what the user should know or settle about how it came to be."""

    case: Case
    notices: tuple[str, ...] = ()
    questions: tuple[StepQuestion, ...] = ()

    @property
    def remarks(self) -> tuple[str, ...]:
        """For where no one can be asked."""
        return *self.notices, *map(str, self.questions)


def new_case(raw: Table, steps: Steps) -> PreparedCase:
    found = prepare(raw, steps)
    case = Case(found.table, steps=steps, raw=raw if steps.reshapes or found.table != raw else None)
    return PreparedCase(case, tuple(found.notices), tuple(found.questions))


def with_steps(case: Case, steps: Steps) -> PreparedCase:
    """A change by hand stays wherever the steps still give the value that it replaced."""
    if case.is_extract:
        problem = tr("This case was restored from a workbook, which does not hold the rows behind its table.")
        raise refusal(
            problem, tr("To change a step, use the saved case, or replace the data (command line: --data).")
        )
    steps = replace(steps, uncombined=label_headers(case))
    fresh, notices, questions = new_case(raw_table(case), steps)
    table, lost = _with_edits(case.table, _with_columns_carried(case.table, fresh.table))
    if lost:
        notice = trn(
            "{n} change by hand was dropped, as its cell now comes out differently.",
            "{n} changes by hand were dropped, as their cells now come out differently.",
            lost,
        )
        notices += (notice,)
    return PreparedCase(
        replace(case, table=recalculated(table), steps=steps, raw=fresh.raw), notices, questions
    )


def with_new_data(case: Case, raw: Table, steps: Steps) -> PreparedCase:
    """Roles, rules, and columns calculated or added by hand are kept. Changed cells and decisions are not."""
    steps = replace(steps, uncombined=label_headers(case))
    fresh, notices, questions = new_case(raw, steps)
    table = recalculated(_with_columns_carried(case.table, fresh.table))
    return PreparedCase(
        replace(case.undecided(), table=table, steps=steps, raw=fresh.raw), notices, questions
    )


def label_headers(case: Case) -> tuple[str, ...]:
    """The file's columns that name the groups, and say who takes part."""
    table, raw = case.table, case.raw or case.table
    columns = [table.columns[index] for name in case.label_columns for index in table.find(name)]

    def is_also_a_figure(column: Column) -> bool:
        """Such as staff, where a unit with none takes no part."""
        cells = {cell for index in raw.find(column.header) for cell in raw.columns[index].cells}
        return column.is_scored and column.name != case.group_column and not cells <= {0, 1}

    return tuple(
        sorted({c.header for c in columns if not _is_users_own(c, table) and not is_also_a_figure(c)})
    )


def with_labels_uncombined(before: Case, after: Case) -> Case:
    """For a change of rules: a column that comes to name the groups must no longer be a sum."""
    if (
        after.is_extract
        or not after.steps.repeated
        or label_headers(after) in (label_headers(before), after.steps.uncombined)
    ):
        return after
    return with_steps(after, after.steps).case


def raw_table(case: Case) -> Table:
    """What the steps start from, with the roles that its columns have now."""
    table = case.table
    if case.raw is not None:
        roles = {column.origin: column.role for column in table.columns if _is_from(case.raw, column)}
        carried = (replace(each, role=roles.get(each.origin, each.role)) for each in case.raw.columns)
        raw = replace(case.raw, columns=tuple(carried))
        return raw if table.file and len(raw.having(Role.NAME)) == 1 else case.raw
    columns = tuple(column.as_read() for column in table.columns if not _is_users_own(column, table))
    rows = [row for row, origin in enumerate(table.origins) if origin is not None or not table.file]
    return replace(table, columns=columns).only_rows(rows)


def _is_from(raw: Table, column: Column) -> bool:
    place = column.place
    return column.origin is not None and (not place or (place.file, place.sheet) == (raw.file, raw.sheet))


def _is_users_own(column: Column, table: Table) -> bool:
    return column.formula is not None or (column.origin is None and column.place is None and bool(table.file))


def _keys(table: Table) -> list[str]:
    """The units by their names as read, which a correction by hand does not change."""
    names = table.having(Role.NAME)[0].as_read().cells if table.having(Role.NAME) else [None] * len(table)
    return [loose_key(cell_text(name) or now) for name, now in zip(names, table.unit_names, strict=True)]


def _with_columns_carried(old: Table, new: Table) -> Table:
    as_read = replace(old, columns=tuple(column.as_read() for column in old.columns))
    earlier = [next(iter(as_read.find(c.name) or old.find(c.name)), None) for c in new.columns]
    if not any(index is not None and old.columns[index].role is not Role.NAME for index in earlier):
        return new  # another table altogether, so the suggested roles stand
    has_names = any(index is not None and old.columns[index].role is Role.NAME for index in earlier)
    columns = []
    for column, index in zip(new.columns, earlier, strict=True):
        if index is not None:
            columns.append(replace(column.renamed(old.columns[index].name), role=old.columns[index].role))
        else:
            columns.append(
                column if column.role is Role.NAME and not has_names else replace(column, role=Role.IGNORED)
            )
    new = replace(new, columns=tuple(columns))
    old_rows = {key: row for row, key in enumerate(_keys(old))} | {
        loose_key(name): row for row, name in enumerate(old.unit_names)
    }
    rows = [old_rows.get(key) for key in _keys(new)]
    own = (c.with_rows(rows) for i, c in enumerate(old.columns) if _is_users_own(c, old) and i not in earlier)
    return replace(new, columns=(*new.columns, *own))


def _with_edits(old: Table, new: Table) -> tuple[Table, int]:
    """The new table with the old one's changes by hand, and how many no longer apply."""
    removed = set(map(loose_key, old.removed_units))
    new = new.only_rows([row for row, key in enumerate(_keys(new)) if key not in removed])
    added = [row for row, origin in enumerate(old.origins) if origin is None and old.file]
    rows, old_keys, first_added = {key: row for row, key in enumerate(_keys(new))}, _keys(old), len(new)
    new = replace(new, removed_units=old.removed_units).only_rows([*range(len(new)), *[None] * len(added)])
    cells: dict[tuple[int, int], Cell] = {}
    lost = 0
    for index, column in enumerate(old.columns):
        target = next(iter(new.find(column.name)), None)
        if target is not None:
            cells |= {(place, target): column.cells[row] for place, row in enumerate(added, first_added)}
        before = column.as_read().cells
        for row in (row for row in range(len(old)) if old.is_changed_by_hand(row, index)):
            place = rows.get(old_keys[row])
            if target is not None and place is not None and new.columns[target].cells[place] == before[row]:
                cells[place, target] = column.cells[row]
            else:
                lost += 1
    return new.with_cells(cells), lost

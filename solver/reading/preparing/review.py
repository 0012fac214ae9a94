"""Looks again at a saved case, whose table stays as it was saved, for figures that the steps would doubt."""

from collections.abc import Iterator

from solver.case.case import Case
from solver.case.steps import Stage
from solver.case.table import Cell, InvalidCell, Table, cell_text
from solver.errors import Refusal
from solver.reading.preparing.replay import raw_table, with_steps
from solver.reading.preparing.summed_periods import summed_periods_question
from solver.text.language import format_list, quoted, tr, trn


def saved_case_notices(case: Case) -> list[str]:
    try:
        fresh, _, questions = with_steps(case, case.steps)
    except Refusal:
        return []
    notices = [*_differences(case, fresh.table), *_lost_rows(raw_table(case))]
    if notices:
        notices.append(
            tr("The case opens as it was saved. To mend it, read its file again (command line: --data).")
        )
    if not summed_periods_question(case) and (summed := summed_periods_question(fresh)):
        questions += (summed,)
    return [*notices, *map(str, questions)]


def _differences(case: Case, fresh: Table) -> Iterator[str]:
    table, rows = case.table, {name: row for row, name in enumerate(fresh.unit_names)}
    if totals := [name for name in table.unit_names if name not in rows and name in fresh.left_out_totals]:
        yield tr(
            "These count as units, but add up other rows: {units}.", units=format_list(map(quoted, totals))
        )
    for column in (table.columns[index] for index in case.columns_in_use):
        for found in fresh.find(column.name)[:1]:
            now = fresh.columns[found].cells
            differing = [
                f"{quoted(name)} ({_shown(cell)} → {_shown(now[rows[name]])})"
                for name, cell in zip(table.unit_names, column.cells, strict=True)
                if case.steps.at(Stage.COMBINE) and name in rows and _differ(cell, now[rows[name]])
            ]
            if differing:
                yield tr(
                    "{column} was combined from rows that should not be added or averaged, for {units}.",
                    column=quoted(column.name),
                    units=format_list(differing),
                )


def _differ(saved: Cell, now: Cell) -> bool:
    return saved != now and not isinstance(saved, InvalidCell)


def _shown(cell: Cell) -> str:
    return cell_text(cell) or tr("(blank)")


def _lost_rows(raw: Table) -> Iterator[str]:
    origins = [origin for origin in raw.origins if origin is not None]
    if raw.may_lack_rows and origins and (missing := max(origins) - min(origins) + 1 - len(origins)):
        yield trn(
            "Version 1.1 passed over {n} row inside {source}. It may have taken a record for a total.",
            "Version 1.1 passed over {n} rows inside {source}. It may have taken records for totals.",
            missing,
            source=raw.source,
        )

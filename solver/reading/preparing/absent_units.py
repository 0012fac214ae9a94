"""Names the units that a choice of rows leaves with none, such as one that lacks the chosen year."""

from collections import Counter

from solver.case.columns import sole_column
from solver.case.repeats import name_keys
from solver.case.steps import Only, Steps
from solver.case.table import Role, Table, name_key
from solver.reading.preparing.choose import chosen_rows
from solver.reading.preparing.namesakes import with_names_within
from solver.reading.preparing.questions import Option, StepQuestion
from solver.reading.totals.search import named_totals
from solver.text.language import format_list, quoted, tr, trn


def absent_units_question(raw: Table, steps: Steps) -> StepQuestion | None:
    """Choosing a campus is meant to leave units out. Choosing a year, or a kind of staff, is not."""
    if not steps.only or not raw.having(Role.NAME):
        return None
    unwanted = set(map(name_key, steps.overrules.leave_out))
    named = with_names_within(raw, steps.names_within) if steps.names_within else raw
    of_units = [only for only in steps.only if not _varies_within_units(named, only)]
    if len(of_units) == len(steps.only):
        return None

    def units(choices: list[Only]) -> dict[str, str]:
        table = chosen_rows(raw, choices)
        table = table.without_rows(named_totals(table))
        full = with_names_within(table, steps.names_within) if steps.names_within else table
        names = zip(name_keys(table), name_keys(full), full.unit_names, strict=True)
        return {key: name for bare, key, name in names if key and unwanted.isdisjoint((bare, key))}

    present = units(list(steps.only))
    if not (absent := [name for key, name in units(of_units).items() if key not in present]):
        return None
    problem = trn(
        "{n} name has no row among those chosen, and is left out: {names}.",
        "{n} names have no row among those chosen, and are left out: {names}.",
        len(absent),
        names=format_list(map(quoted, absent)),
    )
    return StepQuestion(
        problem, options=(Option(tr("Let me choose the rows"), None), Option(tr("Go on without them")))
    )


def _varies_within_units(table: Table, only: Only) -> bool:
    """Whether at least half of the names have rows with different values in its column."""
    cells = table.columns[sole_column(table, only.column)].cells
    counts = Counter(key for key, _ in set(zip(name_keys(table), cells, strict=True)))
    return 2 * sum(count > 1 for count in counts.values()) >= len(counts)

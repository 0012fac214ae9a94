"""Names the units that a choice of rows leaves with none, such as one that lacks the chosen year."""

from collections import Counter

from solver.case.columns import sole_column
from solver.case.repeats import name_keys
from solver.case.steps import Option, Stage, StepQuestion, Steps
from solver.case.table import Role, Table, name_key
from solver.reading.preparing.choose import ChooseRows
from solver.reading.totals.search import named_totals
from solver.text.language import format_list, quoted, tr, trn


def absent_units_question(raw: Table, steps: Steps) -> StepQuestion | None:
    """Choosing a campus is meant to leave units out. Choosing a year, or a kind of staff, is not."""
    choices = steps.of(ChooseRows)
    if not choices or not raw.having(Role.NAME):
        return None
    unwanted = set(map(name_key, steps.overrides.leave_out))
    named = steps.run(Stage.NAME, raw).table
    of_units = [only for only in choices if not _varies_within_units(named, only)]
    if len(of_units) == len(choices):
        return None

    def units(chosen: list[ChooseRows]) -> dict[str, str]:
        table = Steps(tuple(chosen)).run(Stage.CHOOSE, raw).table
        table = table.without_rows(named_totals(table))
        full = steps.run(Stage.NAME, table).table
        names = zip(name_keys(table), name_keys(full), full.unit_names, strict=True)
        return {key: name for bare, key, name in names if key and unwanted.isdisjoint((bare, key))}

    present = units(choices)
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


def _varies_within_units(table: Table, only: ChooseRows) -> bool:
    """Whether at least half of the names have rows with different values in its column."""
    cells = table.columns[sole_column(table, only.column)].cells
    counts = Counter(key for key, _ in set(zip(name_keys(table), cells, strict=True)))
    return 2 * sum(count > 1 for count in counts.values()) >= len(counts)

"""The step that combines the rows of one name into one: by their sum, or by their mean."""

from collections import Counter
from dataclasses import dataclass

from solver.case.repeats import name_keys
from solver.case.steps import ImportOverrides, Prepared, Repeated, Stage, Step, Steps
from solver.case.table import Table
from solver.reading.preparing.periods import period_columns
from solver.reading.preparing.totals import totals_in, without_total_categories, without_totals
from solver.reading.totals.rows import Totals
from solver.text.language import tr


@dataclass(frozen=True)
class Combine(Step):
    stage = Stage.COMBINE

    how: Repeated

    def apply(self, table: Table, start: Table, steps: Steps) -> Prepared:
        from solver.reading.preparing.combined_rows import combined  # pandas loads slowly

        found = without_total_categories(table, steps)
        if self.how is Repeated.MEAN:
            found.extend(without_totals(found.table, _totals_of_each_period(found.table, steps.overrides)))
        found.extend(combined(found.table, self.how, steps.uncombined))
        return found

    @property
    def sentence(self) -> str:
        if self.how is Repeated.SUM:
            return tr("Take the sum of the rows of one name.")
        return tr("Take the mean of the rows of one name.")

    def reaches(self, joined: Table) -> bool:
        return len(set(joined.unit_names)) < len(joined)


def _totals_of_each_period(table: Table, overrides: ImportOverrides) -> Totals:
    """If a unit lacks a year, its region's mean is no longer the sum of the means. One full year shows it."""
    periods = list(zip(*(column.cells for column in period_columns(table)), strict=True))
    counts = Counter(periods)
    if len(set(counts.values())) < 2:
        return Totals()
    fullest, keys = counts.most_common(1)[0][0], name_keys(table)
    rows = [row for row, period in enumerate(periods) if period == fullest]
    totals = {keys[rows[row]] for row in totals_in(table.only_rows(rows), overrides).certain}
    return Totals([row for row, key in enumerate(keys) if key in totals])

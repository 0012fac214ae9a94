"""Asks about staff or limits that were added up over several years."""

from collections.abc import Collection, Mapping, Sequence

from solver.case.case import Case
from solver.case.steps import Option, Repeated, StepQuestion
from solver.case.table import ColumnUse, Role
from solver.reading.preparing.combine import Combine
from solver.text.language import format_list, quoted, tr


def summed_periods_question(case: Case, accepted: Collection[str] = ()) -> StepQuestion | None:
    """Work adds up over the years. Staff and limits do not: they are the same posts, counted again.

    Nothing is asked about the `accepted` columns, whose sums a person has already chosen to keep.
    """
    table = case.table
    stocks = [
        *(each.name for each in table.having(Role.RESOURCE)),
        *case.rules.columns(ColumnUse.LIMIT, ColumnUse.SIZE),
    ]
    indexes = {index for name in stocks for index in table.find(name)}
    indexes -= {index for name in accepted for index in table.find(name)}
    periods = {
        table.columns[index].name: over
        for index in sorted(indexes)
        if (
            over := [name for each in sorted(table.behind(index)) for name in table.columns[each].summed_over]
        )
    }
    if not periods:
        return None
    if Combine(Repeated.SUM) not in case.steps.items:  # they were taken from records
        return StepQuestion(summed_figures_warning(periods), options=(Option(tr("Keep the sum")),))
    options = (
        Option(tr("Let me choose the rows"), None),
        Option.adding(tr("Use the mean"), Combine(Repeated.MEAN)),
        Option(tr("Keep the sum")),
    )
    return StepQuestion(_problem(periods), tr("Use the rows of one period, or their mean."), options)


def summed_figures_warning(periods: Mapping[str, Sequence[str]]) -> str:
    """`periods` gives, for each figure taken from records, the columns of periods that it adds up."""
    remedy = tr("Give the figure a condition that chooses one period.")
    return f"{_problem(periods)} {remedy}"


def _problem(periods: Mapping[str, Sequence[str]]) -> str:
    return tr(
        "The figures in {columns} are added up over {periods}, so the same posts count more than once.",
        columns=format_list(map(quoted, periods)),
        periods=format_list(dict.fromkeys(quoted(name) for names in periods.values() for name in names)),
    )

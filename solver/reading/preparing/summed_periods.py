"""Asks about staff or limits that were added up over several years."""

from solver.case.case import Case
from solver.case.steps import Option, Repeated, StepQuestion
from solver.case.table import ColumnUse, Role
from solver.reading.preparing.combine import Combine
from solver.text.language import format_list, quoted, tr


def summed_periods_question(case: Case) -> StepQuestion | None:
    """Work adds up over the years. Staff and limits do not: they are the same posts, counted again."""
    table = case.table
    if Combine(Repeated.SUM) not in case.steps.items:
        return None
    stocks = [*(each.name for each in table.having(Role.RESOURCE)), *case.rules.columns(ColumnUse.LIMIT)]
    summed = [
        quoted(table.columns[index].name)
        for index in sorted({index for name in stocks for index in table.find(name)})
        if any(table.columns[each].summed_over for each in table.behind(index))
    ]
    if not summed:
        return None
    periods = dict.fromkeys(quoted(name) for column in table.columns for name in column.summed_over)
    problem = tr(
        "The figures in {columns} are added up over {periods}, so the same posts count more than once.",
        columns=format_list(summed),
        periods=format_list(periods),
    )
    options = (
        Option(tr("Let me choose the rows"), None),
        Option.adding(tr("Use the mean"), Combine(Repeated.MEAN)),
        Option(tr("Keep the sum")),
    )
    return StepQuestion(problem, tr("Use the rows of one period, or their mean."), options)

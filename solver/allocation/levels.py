"""Two levels: a result among groups becomes the reserves of the case among their units."""

from dataclasses import replace

from solver.allocation.result import Allocation
from solver.case.case import Case
from solver.case.columns import group_called, group_names
from solver.case.restrictions import Restriction
from solver.case.rules import Reserve
from solver.case.steps import Repeated
from solver.case.table import Column, Role
from solver.errors import refusal
from solver.text.language import format_list, quoted, tr


def case_among_groups(case: Case) -> Case:
    """Each group is one unit, with the sum of its members' figures, under the same rules on the weights."""
    from solver.reading.preparing.combined_rows import combined_rows

    table, column = case.participants, case.rules.group_column or ""
    if not all(groups := group_names(table, column)):
        raise refusal(
            tr("Some units are in no group."), tr("Fill in {column} for each.", column=quoted(column))
        )
    figures = (replace(each, formula=None) for each in table.scored_columns)
    summed = replace(table, columns=(Column(column, Role.NAME, tuple(groups)), *figures))
    grouped = combined_rows(summed, Repeated.SUM)
    return Case(grouped, case.rules.keeping(Restriction), noun=case.noun)


def with_reserves_from(case: Case, groups: Allocation) -> Case:
    """Also takes the amount, if the case has none."""
    if groups.pending_tie:
        problem = tr(
            "{units} tie for the last places among the groups.", units=format_list(groups.pending_tie.units)
        )
        raise refusal(problem, tr("Decide that tie in a case of the groups, or type the reserves by hand."))
    won = {name: posts for name, posts in zip(groups.units, groups.posts, strict=True) if posts}
    names = [
        *filter(None, [case.rules.group_column]),
        *(each.name for each in case.table.having(Role.IGNORED)),
    ]
    for column in names:
        if all(group_called(case.table, column, name) for name in won):
            reserves = tuple(Reserve(column, name, posts) for name, posts in won.items())
            return case.with_rules(Reserve, reserves).with_amount(case.rules.amount or sum(won.values()))
    problem = tr("No column holds the groups {groups}.", groups=format_list(map(quoted, won)))
    raise refusal(problem, tr("Add a column that gives each unit its group, spelt as in the other case."))

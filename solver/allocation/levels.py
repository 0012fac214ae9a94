"""Two levels: a result among groups becomes the reserves of the case among their units."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from solver.allocation.result import Allocation
from solver.case.case import Case
from solver.case.columns import group_called, group_names
from solver.case.restrictions import Restriction
from solver.case.rules import Budget, EarlierYears, PostSize, Reserve
from solver.case.steps import Repeated
from solver.case.table import Column, Role, Table
from solver.checks.rules import limit_by_unit
from solver.errors import Fault, Refusal, refusal
from solver.text.language import format_list, quoted, tr


def case_among_groups(case: Case) -> Case:
    """Each group is one unit, with the sum of its members' figures, under the same rules on the weights.

    The size of a post and the budget hold there too. A group won earlier if any of its members did.
    """
    from solver.reading.preparing.combined_rows import combined_rows

    table, column = case.participants, case.rules.group_column or ""
    if not all(groups := group_names(table, column)):
        raise refusal(
            tr("Some units are in no group."), tr("Fill in {column} for each.", column=quoted(column))
        )
    figures = (replace(each, formula=None) for each in table.scored_columns)
    summed = replace(table, columns=(Column(column, Role.NAME, tuple(groups)), *figures))
    grouped = combined_rows(summed, Repeated.SUM)
    among = Case(grouped, case.rules.keeping(Restriction | PostSize | Budget), noun=case.noun)
    if isinstance(size := case.rules.post_size, str):
        sizes = _by_group(table, size, 1, groups)
        if mixed := [quoted(group) for group, found in sizes.items() if len(found) > 1]:
            problem = tr("The size of a post differs within {groups}.", groups=format_list(mixed))
            raise Refusal(Fault(problem, tr("Type the reserves by hand."), column=size))
        among = _with_rule_on(among, PostSize, tr("Size of a post"), sizes)
    if earlier := case.rules.earlier_column:
        among = _with_rule_on(among, EarlierYears, tr("Won earlier"), _by_group(table, earlier, 0, groups))
    return among


def _by_group(table: Table, column: str, blank: float, groups: Sequence[str]) -> dict[str, set[float]]:
    found = defaultdict(set)
    for group, value in zip(groups, limit_by_unit(table, column, blank), strict=True):
        found[group].add(value)
    return found


def _with_rule_on(
    case: Case, kind: type[PostSize | EarlierYears], name: str, values: dict[str, set[float]]
) -> Case:
    """The rule reads a new column, which holds the largest value among each group's members."""
    column = Column(name, Role.IGNORED, tuple(max(values[group]) for group in case.table.unit_names))
    table = replace(case.table, columns=(*case.table.columns, column))
    return replace(case, table=table).with_rules(kind, [kind(name)])


def with_reserves_from(case: Case, groups: Allocation) -> Case:
    """Also takes the amount, if the case has neither one nor a budget."""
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
            reserved = case.with_rules(Reserve, reserves)
            return reserved if case.rules.hands_out else reserved.with_amount(sum(won.values()))
    problem = tr("No column holds the groups {groups}.", groups=format_list(map(quoted, won)))
    raise refusal(problem, tr("Add a column that gives each unit its group, spelt as in the other case."))

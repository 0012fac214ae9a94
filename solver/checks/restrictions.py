"""What is wrong with a case's restrictions, marked on the restrictions concerned."""

from collections.abc import Sequence
from functools import lru_cache

from solver.case.restrictions import Restriction, Share
from solver.case.rules import Rule
from solver.case.table import Role, Table
from solver.dea.conflicts import find_conflict
from solver.errors import Fault
from solver.text.language import quoted, tr

_find_conflict = lru_cache(maxsize=32)(find_conflict)


def restriction_faults(table: Table, rules: Sequence[Rule]) -> dict[int, Fault]:
    """Faults go by position. Restrictions that conflict share one fault; those switched off have none."""
    columns = table.scored_columns
    roles = {column.name: column.role for column in columns}
    faults, sound = {}, {}
    for position, written in enumerate(rules):
        if written.enabled and isinstance(written, Restriction):
            restriction = written.renamed(table.spelling_of)
            if fault := _own_fault(restriction, table, roles):
                faults[position] = fault
            else:
                sound[position] = restriction

    names = tuple(column.name for column in columns)
    input_count = len(table.having(Role.RESOURCE, Role.INPUT))
    while sound and (conflict := _find_conflict(tuple(sound.values()), names, input_count)):
        positions = [list(sound)[index] for index in conflict]
        sentences = tuple(sound.pop(position).sentence for position in positions)
        if len(sentences) > 1:
            problem = tr("These rules cannot hold together, unless a column counts for nothing:")
            remedy = tr("Change one of them or switch it off.")
        else:
            problem = tr("This rule cannot hold, unless a column counts for nothing:")
            remedy = tr("Change it or switch it off.")
        faults |= dict.fromkeys(positions, Fault(problem, remedy, restrictions=sentences))
    return faults


def _own_fault(restriction: Restriction, table: Table, roles: dict[str, Role]) -> Fault | None:
    sentence = (restriction.sentence,)
    for name in restriction.columns:
        if not table.find(name):
            problem = tr("There is no column {name} for this rule:", name=quoted(name))
            return Fault(problem, tr("Choose another column, or switch it off."), restrictions=sentence)
        if name not in roles:
            problem = tr("The column {name} is neither a resource nor workload:", name=quoted(name))
            remedy = tr("Change the column's role, or switch the rule off.")
            return Fault(problem, remedy, restrictions=sentence)
    sides = {roles[name] is Role.OUTPUT for name in restriction.columns}
    if isinstance(restriction, Share) and len(sides) > 1:
        problem = tr("A share cannot mix resources with workload:")
        return Fault(problem, tr("Write one share for each."), restrictions=sentence)
    return None

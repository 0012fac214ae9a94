"""What the command line and the Python interface share: columns named by role, and plain scoring."""

from collections.abc import Sequence
from dataclasses import replace

from solver.case.case import Case
from solver.case.options import EFFICIENT
from solver.case.table import Role, Table
from solver.checks.advice import advice_on_data, advice_on_scores
from solver.checks.faults import naming_fault, set_up
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import score_all
from solver.errors import Fault, Refusal
from solver.text.language import tr


def with_roles(table: Table, inputs: Sequence[str], outputs: Sequence[str]) -> Table:
    """The first input is the resource. Columns that are not named are ignored."""
    roles = {index: Role.NAME for index, column in enumerate(table.columns) if column.role is Role.NAME}
    wanted = [(name, Role.INPUT if place else Role.RESOURCE) for place, name in enumerate(inputs)]
    faults = []
    for name, role in (*wanted, *((name, Role.OUTPUT) for name in outputs)):
        if fault := naming_fault(table, name):
            faults.append(fault)
        elif (index := table.find(name)[0]) in roles:
            faults.append(
                Fault(tr("The column is named more than once."), tr("Give it one role."), column=name)
            )
        else:
            roles[index] = role
    if faults:
        raise Refusal(*faults)
    columns = (
        replace(column, role=roles.get(index, Role.IGNORED)) for index, column in enumerate(table.columns)
    )
    return replace(table, columns=tuple(columns))


def starting_scores(case: Case) -> tuple[dict[str, float], list[str]]:
    """Each unit's score before any post is handed out, and any advice."""
    model = set_up(replace(case, minimum=None, maximum=None)).model
    scores = score_all(Programme(model))
    advice = [
        *advice_on_data(model),
        *advice_on_scores(model, scores, int((scores.values >= EFFICIENT).sum())),
    ]
    return dict(zip(model.units, scores.values.tolist(), strict=True)), advice

"""Suggests a role for each column of a table that has just been opened."""

from dataclasses import replace

from solver.case.table import (
    COMPARED_WITH,
    READ_BY_A_FORMULA,
    READ_BY_A_RULE,
    ROLE_LABELS,
    ROLE_MARK,
    Column,
    Role,
)
from solver.reading.formats.sheet import Row
from solver.reading.layout.kinds import (
    RESOURCE_WORDS,
    count_of,
    is_code,
    is_figure,
    is_number,
    mentions,
)
from solver.reading.layout.misfits import misfit_of
from solver.text.language import in_every_language

_NOT_WORKLOAD_WORDS = "min|minimum|minimo|least|max|maximum|maximo|most|proposal|proposta|committee|comissao"
_RULE_HEADER = "applied|eligible|requested|vacant|solicitou|solicitadas?|elegivel|participa|vagos"
_ABOUT_A_RESOURCE = (
    "costs?|salar(?:y|ies)|pay|per|rate|ratio|percent|days|age|trained"
    "|custos?|despesas?|gastos?|salarios?|por|taxa|percentual|dias|idade|atendimentos"
)
# Workbooks and templates that users have kept may still state the roles in these words.
_EARLIER_LABELS = {
    "Recurso": Role.RESOURCE,
    **dict.fromkeys(("Input", "Insumo"), Role.INPUT),
    **dict.fromkeys(("Output", "Produto"), Role.OUTPUT),
    **dict.fromkeys(("Ignored", "Ignorada"), Role.IGNORED),
}


def role_row(row: Row) -> dict[int, Role]:
    """Reads the roles by column, if the row states them, as the template and the exported data do."""
    roles = {label: role for role, text in ROLE_LABELS.items() for label in in_every_language(text)}
    uses = READ_BY_A_RULE, READ_BY_A_FORMULA, COMPARED_WITH
    roles |= {label: Role.IGNORED for text in uses for label in in_every_language(text)}
    roles |= _EARLIER_LABELS
    if not all(cell in roles for cell in row.values()):
        return {}
    stated = {column: roles[str(cell)] for column, cell in row.items()}
    return stated if {Role.NAME, Role.RESOURCE, Role.OUTPUT} <= set(stated.values()) else {}


def marked_role(label: str) -> Role | None:
    mark = ROLE_MARK.search(label)
    return (Role.INPUT if "i" in mark[0].lower() else Role.OUTPUT) if mark else None


def with_suggested_roles(columns: list[Column], stated: dict[int, Role]) -> list[Column]:
    """`stated` are the roles that the sheet gives, by place in `columns`. The names are already known."""
    roles: dict[int, Role] = {place: role for place, role in stated.items() if role is not Role.NAME}
    name = next((place for place, column in enumerate(columns) if column.role is Role.NAME), -1)
    if not roles or {Role.OUTPUT, Role.RESOURCE}.isdisjoint(roles.values()):
        usable = [place for place, column in enumerate(columns) if place != name and _is_workload(column)]
        # Numbers before the names are a numbering or a code, unless the names come last.
        usable = [place for place in usable if place > name] or usable
        roles = dict.fromkeys(usable, Role.OUTPUT) | roles
    roles.pop(name, None)

    resources = [place for place, role in roles.items() if role is Role.RESOURCE]
    choices = resources or [place for place, role in roles.items() if role is Role.INPUT] or list(roles)
    if choices and (resources or Role.INPUT in stated.values() or not stated):
        roles |= dict.fromkeys(resources, Role.INPUT)
        roles[max(choices, key=lambda place: resource_merit(columns[place]))] = Role.RESOURCE
    return [replace(column, role=roles.get(place, column.role)) for place, column in enumerate(columns)]


def resource_merit(column: Column) -> int:
    """Staff is a likelier resource than the cost of staff, and that is likelier than anything else."""
    if not mentions(column.name, RESOURCE_WORDS):
        return 0
    return 1 if mentions(column.name, _ABOUT_A_RESOURCE) else 2


def _is_workload(column: Column) -> bool:
    numbers = count_of(lambda cell: is_figure(cell) and not is_code(cell), column.cells)
    if numbers < len(column.cells) / 2 or not any(map(is_number, column.cells)):
        return False
    return not mentions(column.name, f"{_NOT_WORKLOAD_WORDS}|^(?:{_RULE_HEADER})$") and not misfit_of(column)

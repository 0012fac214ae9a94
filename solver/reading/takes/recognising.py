"""Tells a list of records from a table of units, and suggests the list's column that names the units."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.arrays import distinct
from solver.case.repeats import distinguishing_columns, has_many_repeats
from solver.case.table import Cell, Column, Role, Table, cell_number, cell_text
from solver.limits import MAX_UNITS
from solver.progress import checkpoint
from solver.reading.layout.kinds import (
    RESOURCE_WORDS,
    is_period_header,
    is_word,
    mentions,
    plain_words,
    says_total,
)
from solver.reading.layout.misfits import is_identifier
from solver.reading.lists.records import Field, Records
from solver.reading.preparing.periods import is_period
from solver.reading.takes.fields import groups_of

_UNIT_WORDS = (
    "depts?|depto|departments?|departamentos?|units?|unidades?|lotacao|setor|offered by|division|branch"
    "|office|team|equipe|ward|school|escola|college|clinic|clinica|hospital|court|vara|comarca|station"
    "|delegacia|library|biblioteca|org|organi[sz]ation|orgao|provider|institution|instituicao|force"
)
_PLACE_WORDS = (
    "town|city|cidade|municipality|municipio|district|distrito|county|campus|faculty|faculdade|centre|center"
    "|centro|state|estado|uf|region|regiao|area|country|pais|place|local"
)
_PERSON_WORDS = (
    "person|pessoa|employee|servidor|funcionario|teacher|lecturer|professor|docente|supervisor|orientador"
    "|student|aluno|patient|paciente|nurse|doctor|medico|surname|sobrenome|(?:first|last|full) name"
)
_RECORD_WORDS = "class|turma|course|disciplina|thesis|tese|title|titulo|ticket|invoice|protocolo"
# Only a person has these.
_PERSONAL_WORDS = "matricula|siape|cpf|salary|salario|job title|cargo|birth|nascimento|gender|sex|sexo"
_KIND_WORDS = (
    "status|situacao|contract|contrato|regime|type|tipo|kind|category|categoria|group|grupo|grade|level|nivel"
    "|indicator|indicador|measure|medida"
)
_CODE_WORDS = "(?:id|no|nr|num|number|code)$|^(?:id|cod|codigo|matricula|siape|cpf)"
_FEWEST_RECORDS = 20  # among fewer rows, repeated names are likelier a table's
_MOST_FIGURES_IN_RECORD = 4  # with more, it is likelier a table that is stacked by year or by kind
_MOST_PLACES_A_NAME = 1.5  # on average; with more, the units are spread over the places
_EXAMPLES = 4


class Namesakes(NamedTuple):
    """Some names stand under more than one state, say, and may well be different units."""

    header: str
    names: tuple[str, ...]


class NameColumn(NamedTuple):
    """Each column of a list is a candidate for naming the units."""

    header: str
    different: int  # past the limit on units, they may not all have been counted
    examples: tuple[str, ...]
    namesakes: Namesakes | None = None


def is_list_of_records(table: Table) -> bool:
    """`table` is what the reader of tables made of the sheet. Where in doubt, it stays a table."""
    if not len(table) or not (names := table.having(Role.NAME)):
        return False
    if _awaits_figures(table):
        return False
    if not table.scored_columns:
        return True
    repeats = has_many_repeats(table)
    if not repeats and mentions(names[0].name, f"{_UNIT_WORDS}|{_PLACE_WORDS}"):
        return False
    if not (figures := [column for column in table.scored_columns if not is_identifier(column)]):
        return True
    has_resource = any(map(_counts_a_resource, figures))
    if not has_resource and _is_about_people_or_events(table, names[0]):
        return True
    if not repeats:
        return False
    if len(figures) > _MOST_FIGURES_IN_RECORD:
        return False
    apart = distinguishing_columns(table)
    others = [column for column in apart if not is_period(column)]
    if apart and not others:
        return False  # it stacks years
    if len(figures) < 2 and not has_resource:
        return True
    return len(table) >= _FEWEST_RECORDS and not (has_resource and len(others) == 1)


def name_columns_of(records: Records) -> list[NameColumn]:
    columns = {field: _name_column(field) for field in records.fields_and_beginnings}
    places = [field for field in records.fields.values() if mentions(field.name, _PLACE_WORDS)]
    for field in records.fields.values():
        column = columns[field]
        if column.different <= MAX_UNITS and not is_period_header(field.name):
            wider = (each for each in places if 1 < columns[each].different < column.different)
            found = (_namesakes(field, each) for each in wider)
            columns[field] = column._replace(namesakes=next(filter(None, found), None))
    return list(columns.values())


def suggested_names(columns: Sequence[NameColumn], rows: int) -> NameColumn | None:
    """People are never suggested, even where there is nothing else."""
    if len(columns) == 1:
        return columns[0]
    fitting = [each for each in columns if _may_name_units(each, rows)]
    return max(fitting, key=lambda each: _merit(each, rows), default=None)


def names_people(header: str) -> bool:
    return mentions(header, f"{_PERSON_WORDS}|{_PERSONAL_WORDS}|^staff (?:{_CODE_WORDS})") and not mentions(
        header, _UNIT_WORDS
    )


def _name_column(field: Field) -> NameColumn:
    checkpoint()
    cells = len(distinct(field.floats[~np.isnan(field.floats)])) + len(set(field.others) - {None})
    if cells > 2 * MAX_UNITS:  # far too many for units, and slow to compare by their spelling
        return NameColumn(
            field.name, int(cells), tuple(cell_text(field.cell(row)) for row in range(_EXAMPLES))
        )
    names = [name for (name,) in groups_of([field]).names if name]
    return NameColumn(field.name, len(names), tuple(names[:_EXAMPLES]))


def _namesakes(names: Field, places: Field) -> Namesakes | None:
    checkpoint()
    counts = Counter(name for name, place in groups_of([names, places]).names if name and place)
    repeated = tuple(name for name, count in counts.items() if count > 1 and not says_total(name))
    is_likely = repeated and counts.total() <= _MOST_PLACES_A_NAME * len(counts)
    return Namesakes(places.name, repeated) if is_likely else None


def _may_name_units(column: NameColumn, rows: int) -> bool:
    header = column.header
    if not 1 < column.different <= MAX_UNITS or names_people(header) or is_period_header(header):
        return False
    if mentions(header, f"{_UNIT_WORDS}|{_PLACE_WORDS}"):
        return _has_words(column.examples) or mentions(header, _CODE_WORDS) or column.different < rows / 2
    is_something_else = mentions(header, f"{_RECORD_WORDS}|{_KIND_WORDS}")
    return _has_words(column.examples) and column.different <= rows / 2 and not is_something_else


def _merit(column: NameColumn, rows: int) -> tuple[bool | int, ...]:
    """Of a region and its towns, the towns are the likelier units."""
    header = column.header
    return (
        not mentions(header, _KIND_WORDS),
        _has_words(column.examples) or mentions(header, _CODE_WORDS),
        mentions(header, _UNIT_WORDS),
        mentions(header, _PLACE_WORDS),
        not mentions(header, _CODE_WORDS),
        column.different < rows,
        column.different,
    )


def _has_words(cells: Sequence[Cell]) -> bool:
    return any(map(is_word, cells))


def _awaits_figures(table: Table) -> bool:
    """A template has its headers, and perhaps its names, before anything else is filled in."""
    others = [column for column in table.columns if column.role is not Role.NAME]
    return bool(others) and all(cell is None for column in others for cell in column.cells)


def _counts_a_resource(column: Column) -> bool:
    """One person's share of a post is at most 1."""
    return mentions(column.name, RESOURCE_WORDS) and any((cell_number(c) or 0) > 1 for c in column.cells)


def _is_about_people_or_events(table: Table, names: Column) -> bool:
    groups = [
        column
        for column in table.having(Role.NAME, Role.IGNORED)
        if _has_words(column.cells[:_FEWEST_RECORDS]) and 1 < len(set(column.cells)) < len(table)
    ]
    if not groups:
        return False
    if names_people(names.name):
        return True
    has_staff_numbers = any(names_people(each.name) and is_identifier(each) for each in table.columns)
    if has_staff_numbers or mentions(names.name, f"^(?:{_RECORD_WORDS})"):
        return True
    has_units = any(mentions(each.name, _UNIT_WORDS) for each in groups)
    labels = (each for each in table.having(Role.IGNORED) if 2 * len(set(each.cells)) > len(table))
    return has_units and (
        plain_words(names.name) in ("name", "nome") or any(names_people(each.name) for each in labels)
    )

"""The invented example whose figures are taken from three lists: people, classes and theses."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from resources import EXAMPLES
from solver.case.case import Case
from solver.case.columns import with_roles
from solver.case.steps import Steps
from solver.case.table import Table
from solver.case.takes import Key, parse_take
from solver.reading.lists.records import Records
from solver.reading.preparing.replay import new_case
from solver.reading.takes.source import ListFile, RecordSource, Via
from solver.reading.takes.taking import identified, read_list, taken
from solver.text.language import current_language, tr


class _Words(NamedTuple):
    """These must be spelt as in the files, so they are not left to a translator."""

    files: tuple[str, str, str]
    takes: tuple[str, str, str]
    department: str
    person: str
    supervisor: str
    pairing: tuple[str, str]


_WORDS = {
    "en": _Words(
        ("people.csv", "classes.csv", "theses.csv"),
        (
            "Staff = count() where [Status] = 'Active'",
            "Student hours = sum([Students] * [Hours]) where [Year] = 2026",
            "Theses = count()",
        ),
        "Department",
        "Person",
        "Supervisor",
        ("Maths", "Mathematics"),
    ),
    "pt_BR": _Words(
        ("pessoas.csv", "turmas.csv", "teses.csv"),
        (
            "Docentes = count() where [Situação] = 'Ativo'",
            "Alunos-hora = sum([Alunos] * [Horas]) where [Ano] = 2026",
            "Teses = count()",
        ),
        "Departamento",
        "Pessoa",
        "Orientador",
        ("Matem.", "Matemática"),
    ),
}


def example_files() -> list[Path]:
    language = current_language()
    return [EXAMPLES / f"lists.{language}" / name for name in _WORDS[language].files]


def example_lists() -> dict[ListFile, Records]:
    read = (read_list(path, ListFile(path.name)) for path in example_files())
    return {identified(ListFile(records.file), records): records for records in read}


def lists_example() -> Case:
    """Five posts for six departments. A thesis counts for its supervisor's department."""
    words, lists = _WORDS[current_language()], example_lists()
    people, classes, theses = lists
    staff, hours, supervised = map(parse_take, words.takes)
    by_department = (Key(words.department),)
    sources = (
        RecordSource(people, (staff,), by_department, lists_units=True),
        RecordSource(classes, (hours,), by_department, pairings=(words.pairing,)),
        RecordSource(
            theses, (supervised,), (Key(words.supervisor),), Via(people, words.person, words.department)
        ),
    )
    raw, steps, _ = taken(Table(), Steps(sources), lists)
    case = new_case(raw, steps).case
    table = with_roles(case.table, [staff.name], [hours.name, supervised.name])
    return replace(case, table=table, title=tr("Example: from three lists (invented data)")).with_amount(5)

"""The invented examples, in the current language."""

import csv
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from resources import EXAMPLES
from solver.case.case import Case
from solver.case.restrictions import Linear, Relation, Term
from solver.case.rules import Cut, Eligibility, Maximum, Reserve, Rules
from solver.case.table import Column, Role, Table
from solver.reading.lists.records import Records
from solver.reading.takes.source import ListFile
from solver.storage.lists_example import example_lists, lists_example
from solver.text.language import current_language, marked, tr


class Example(NamedTuple):
    name: str
    description: str
    make: Callable[[], Case]
    lists: Callable[[], dict[ListFile, Records]] = dict  # that its figures were taken from


_TWIN = 5  # the row of the smallest department
_VALLEY, _ABSENT, _IN_THE_HILLS = (0, 4, 9, 11), 7, 6  # rows too


def faculty_example() -> Case:
    """Twelve departments share fifteen posts, under the paper's three restrictions."""
    return replace(_faculty(_rows()), title=tr("Example: a faculty (invented data)"))


def tie_example() -> Case:
    """The faculty gains a twin of its smallest department, which ties with it for the last post."""
    rows = _rows()
    name, *values = rows[_TWIN + 1]
    rows.insert(_TWIN + 2, [tr("{name} North", name=name), *values])
    return replace(_faculty(rows).with_amount(17), title=tr("Example: a tie (invented data)"))


def campuses_example() -> Case:
    """The faculty has two campuses: one department did not apply, and one campus has a reserve."""
    case, campus, applied = faculty_example(), tr("Campus"), tr("Applied")
    sites = tuple(tr("Valley") if row in _VALLEY else tr("Town") for row in range(len(case.table)))
    answers = tuple(float(row != _ABSENT) for row in range(len(case.table)))
    added = Column(campus, Role.IGNORED, sites), Column(applied, Role.IGNORED, answers)
    return replace(
        case,
        table=replace(case.table, columns=(*case.table.columns, *added)),
        rules=replace(
            case.rules, items=(*case.rules.items, Eligibility(applied), Reserve(campus, tr("Valley"), 5))
        ),
        title=tr("Example: reserved posts (invented data)"),
    )


def clinics_example() -> Case:
    """There are no new posts: six vacant ones move to the clinics that asked, two of them to the hills."""
    names, staff, *figures, district, applied, vacant, requested = zip(*_rows("clinics"), strict=True)
    columns = (
        Column(names[0], Role.NAME, names[1:]),
        _numbers(staff, Role.RESOURCE),
        *(_numbers(each, Role.OUTPUT) for each in figures),
        Column(district[0], Role.IGNORED, district[1:]),
        *(_numbers(each, Role.IGNORED) for each in (applied, vacant, requested)),
    )
    rules = (
        Linear((Term(figures[0][0]),), Relation.AT_LEAST, (Term(figures[2][0]),)),
        Maximum(requested[0]),
        Eligibility(applied[0]),
        Reserve(district[0], district[_IN_THE_HILLS], 2),
        Cut(posts=6, limit=vacant[0]),
    )
    return Case(
        Table(columns, (None,) * (len(names) - 1)),
        Rules(rules, amount=6),
        title=tr("Example: moving vacant posts among clinics (invented data)"),
    )


def _numbers(texts: tuple[str, ...], role: Role) -> Column:
    return Column(texts[0], role, tuple(map(float, texts[1:])))


def _rows(name: str = "faculty") -> list[list[str]]:
    with (EXAMPLES / f"{name}.{current_language()}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def _faculty(rows: list[list[str]]) -> Case:
    names, staff, *outputs = zip(*rows, strict=True)
    columns = (
        Column(names[0], Role.NAME, names[1:]),
        _numbers(staff, Role.RESOURCE),
        *(_numbers(output, Role.OUTPUT) for output in outputs),
    )
    hours, courses, research, expansion = ((Term(output[0]),) for output in outputs)
    orders = (hours, research), (courses, research), (research, expansion)
    restrictions = tuple(Linear(more, Relation.AT_LEAST, less) for more, less in orders)
    return Case(Table(columns, (None,) * (len(rows) - 1)), Rules(restrictions, amount=15))


EXAMPLE_CASES = (
    Example(
        marked("Example: a faculty"), marked("15 posts for 12 departments. Invented data."), faculty_example
    ),
    Example(
        marked("Example: a tie"),
        marked("The last post needs a person's decision. Invented data."),
        tie_example,
    ),
    Example(
        marked("Example: reserved posts"),
        marked("Two campuses, and only those that applied. Invented data."),
        campuses_example,
    ),
    Example(
        marked("Example: clinics"),
        marked("No new posts, so vacant ones are moved. Invented data."),
        clinics_example,
    ),
    Example(
        marked("Example: from three lists"),
        marked("People, classes and theses are counted. Invented data."),
        lists_example,
        example_lists,
    ),
)

"""The invented examples, in the current language."""

import csv
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from resources import EXAMPLES
from solver.case.case import Case
from solver.case.restrictions import Linear, Relation, Term
from solver.case.table import Column, Role, Table
from solver.text.language import current_language, marked, tr


class Example(NamedTuple):
    name: str
    description: str
    make: Callable[[], Case]


_TWIN = 5  # the row of the smallest department


def faculty_example() -> Case:
    """Fifteen posts for twelve departments, under the paper's three restrictions."""
    return replace(_faculty(_rows()), title=tr("Example: a faculty (invented data)"))


def tie_example() -> Case:
    """The same faculty with a twin of its smallest department, which ties with it for the last post."""
    rows = _rows()
    name, *values = rows[_TWIN + 1]
    rows.insert(_TWIN + 2, [tr("{name} North", name=name), *values])
    return replace(_faculty(rows), amount=17, title=tr("Example: a tie (invented data)"))


def _rows() -> list[list[str]]:
    with (EXAMPLES / f"faculty.{current_language()}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def _faculty(rows: list[list[str]]) -> Case:
    names, staff, *outputs = zip(*rows, strict=True)
    columns = (
        Column(names[0], Role.NAME, names[1:]),
        Column(staff[0], Role.RESOURCE, tuple(map(float, staff[1:]))),
        *(Column(output[0], Role.OUTPUT, tuple(map(float, output[1:]))) for output in outputs),
    )
    hours, courses, research, expansion = ((Term(output[0]),) for output in outputs)
    orders = (hours, research), (courses, research), (research, expansion)
    restrictions = tuple(Linear(more, Relation.AT_LEAST, less) for more, less in orders)
    return Case(Table(columns, (None,) * (len(rows) - 1)), 15, restrictions)


EXAMPLE_CASES = (
    Example(
        marked("Example: a faculty"), marked("15 posts for 12 departments. Invented data."), faculty_example
    ),
    Example(
        marked("Example: a tie"),
        marked("The last post needs a person's decision. Invented data."),
        tie_example,
    ),
)

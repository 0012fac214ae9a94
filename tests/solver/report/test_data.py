from dataclasses import replace

import pytest

from solver.allocation.result import allocate
from solver.case.alternatives import Alternative, Method
from solver.case.formulas.parsing import parse_formula
from solver.case.rules import Cut, Eligibility, Grouping, PostSize
from solver.case.table import Role
from solver.reading.layout.roles import role_row
from solver.report.topics.data import data_section, table_section
from solver.text.language import using_language
from tests.builders import make_case, with_column, with_rules


def test_the_data_shows_the_columns_chosen_for_publishing_once_and_no_others():
    case = make_case({"A": (2, 10), "Out": (1, 1), "B": (4, 10)})
    columns = {"Applied": (1, 0, 1), "Salary": (7, 8, 9), "Town": ("Lima", "Faro", None)}
    for name, values in columns.items():
        case = with_column(case, name, values)
    case = with_rules(case, eligibility=Eligibility("Applied"), published=("town", "Y1", "Unit"))
    (listing,) = data_section(allocate(case)).listings
    assert [each.text for each in listing.headings] == ["Unit", "X1", "Y1", "Town", "Load at the start"]
    assert [row[:4] for row in listing.rows] == [["A", 2, 10, "Lima"], ["B", 4, 10, None]]


def test_the_figures_that_the_rules_name_are_shown_in_a_table_of_their_own():
    case = make_case({"A": (2, 10), "B": (4, 10)})
    for name, values in {"Most": (1, None), "Vacant": (0, 2), "Size": (0.5, 2)}.items():
        case = with_column(case, name, values)
    rules = {"maximum": "Most", "cut": Cut(posts=1, limit="Vacant"), "post_size": PostSize("Size")}
    counted, read = data_section(allocate(with_rules(case, published=("Most",), **rules))).listings
    assert [each.text for each in counted.headings] == ["Unit", "X1", "Y1", "Load at the start"]
    assert [each.text for each in read.headings] == ["Unit", "Most", "Vacant", "Size"]
    assert list(map(list, read.rows)) == [["A", 1, 0, 0.5], ["B", None, 2, 2]]


@pytest.mark.parametrize("language", ["en", "pt_BR"])
def test_only_a_column_that_nothing_reads_is_called_not_used_and_the_roles_read_back(language):
    case = make_case({"A": (2, 10), "B": (4, 10)})
    for name in ("Town", "Vacant", "Part", "Pupils", "Rooms"):
        case = with_column(case, name, (1, 1))
    vacant = replace(case.table.columns[4], formula=parse_formula("[Part]"))
    case = replace(
        with_rules(case, cut=Cut(posts=1, limit="Vacant")).with_rules(Grouping, [Grouping("Town")]),
        table=case.table.with_column(4, vacant),
        alternatives=(Alternative(Method.COLUMN, "Pupils"),),
    )
    with using_language(language):
        roles = table_section(allocate(case)).listings[0].roles
        assert [each == Role.IGNORED.label for each in roles] == [False] * 7 + [True]
    assert roles[3] == roles[4] and len(set(roles[3:])) == 4
    assert list(role_row(dict(enumerate(roles))).values()) == [each.role for each in case.table.columns]

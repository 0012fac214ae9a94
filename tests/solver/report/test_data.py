from solver.allocation.result import allocate
from solver.case.rules import Cut, Eligibility, PostSize
from solver.report.topics.data import data_section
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

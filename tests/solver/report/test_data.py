from solver.allocation.result import allocate
from solver.case.rules import Eligibility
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

"""The sentences on the method and the sources fit the case. The data is invented."""

import pandas as pd
import pytest
from openpyxl import load_workbook

from solver.allocation import result
from solver.api import allocate
from solver.report.topics.method import procedure_section
from tests.builders import make_case, with_column, with_rules


def sentences(tmp_path, sheet, withdraw):
    visits = pd.DataFrame({"Clinic": ["North", "South", "East"], "Visits": [40, 45, 20]})
    staff = pd.DataFrame({"Clinic": ["North", "South", "East"], "Staff": [2, 3, 4]})
    result = allocate(visits, join=staff, resource="Staff", outputs=["Visits"], withdraw=withdraw, amount=0)
    result.write_report(path := tmp_path / "r.xlsx", result.firmness(trials=2))
    return [cell.value or "" for cell in load_workbook(path)[sheet]["A"]]


@pytest.mark.parametrize(("posts", "start"), [(1, "First, 1 post is taken"), (2, "First, 2 posts are taken")])
def test_the_withdrawal_is_stated_in_the_right_number(tmp_path, posts, start):
    assert any(each.startswith(start) for each in sentences(tmp_path, "Settings", posts))


def test_tables_without_a_file_share_one_sentence(tmp_path):
    assert sentences(tmp_path, "Sources", 1).count("The figures were entered in the program.") == 1


def test_each_joined_frame_is_credited_with_its_own_columns(tmp_path):
    names = {"Clinic": ["North", "South"]}
    visits = pd.DataFrame({"Clinic": ["North", "South"] * 2, "Visits": [40, 45, 20, 30]})
    joins = [pd.DataFrame(names | {"Staff": [2, 3]}), pd.DataFrame(names | {"Beds": [5, 1]})]
    result = allocate(
        visits, repeated="mean", join=joins, resource="Staff", outputs=["Visits", "Beds"], amount=1
    )
    result.write_report(path := tmp_path / "r.xlsx", result.firmness(trials=2))
    added = [
        cell.value for cell in load_workbook(path)["Sources"]["A"] if (cell.value or "").startswith("Add ")
    ]
    assert added == ["Add Staff from another table.", "Add Beds from another table."]


def test_the_method_does_not_put_an_earlier_winner_first():
    case = with_column(make_case({"A": (2, 20), "B": (4, 40)}), "Won", [1, 0])
    text = " ".join(procedure_section(result.allocate(with_rules(case, earlier_years="Won"))).paragraphs)
    assert "those that have received nothing, now or in earlier years, come first" in text

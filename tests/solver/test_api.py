import re

import docx
import numpy as np
import pandas as pd
import pytest

from solver import api
from solver.api import Refusal, Tie, allocate, inverted, score, targets
from tests.papers import lines_of, picture, template
from tests.processes import ROOT, python

FRAME = pd.DataFrame({"Clinic": ["North", "NA", "007"], "Staff": [2, 2, 4], "Visits": [40.0, 40.0, 20.0]})
ROLES = {"resource": "Staff", "outputs": ["Visits"]}


@pytest.mark.parametrize(
    "frame",
    [
        FRAME,
        FRAME.set_index("Clinic"),
        FRAME.convert_dtypes(),
        FRAME.iloc[::-1],
        FRAME.set_axis(pd.Index([7, 8, 9], dtype="uint8")),
    ],
)
def test_names_come_from_the_index_or_the_first_text_column(frame):
    assert score(frame, inputs="Staff", outputs="Visits").to_dict() == {
        "North": 1,
        "NA": 1,
        "007": pytest.approx(0.25),
    }


def test_a_tie_is_returned_and_then_chosen(tmp_path):
    assert allocate(FRAME, amount=np.int64(3), **ROLES).tie == Tie(("NA", "North"), 1, 2)
    result = allocate(FRAME, amount=3, choose=["NA"], names="clinic", **ROLES)
    assert (result.status, result.remaining, result.posts.to_dict()) == (
        "complete",
        0,
        {"North": 1, "NA": 2, "007": 0},
    )
    assert result.rounds.iloc[-1].tolist() == [2, "NA", True, "won tie"]
    result.save(tmp_path / "a.deacase")
    result.write_report(str(tmp_path / "a.xlsx"))
    assert {path.name for path in tmp_path.iterdir()} == {"a.deacase", "a.xlsx"}


@pytest.mark.parametrize("bad", [np.nan, np.inf, -1, None, pd.NA, "many"])
def test_a_bad_value_is_refused_with_its_place(bad):
    with pytest.raises(Refusal) as refused:
        allocate(FRAME.assign(Visits=[1, bad, 3]), amount=1, **ROLES)
    assert [(fault.unit, fault.column) for fault in refused.value.faults] == [("NA", "Visits")]


@pytest.mark.slow
def test_the_documented_examples_run_without_qt():
    blocks = re.findall(r"```\w+\n(.*?)```", (ROOT / "docs" / "python.md").read_text("utf-8"), re.DOTALL)
    code, printed = "".join(blocks[::2]), "".join(blocks[1::2])
    done = python("-c", code + "\nimport sys; assert 'PySide6' not in sys.modules")
    assert (done.stderr, done.stdout) == ("", printed)


def test_letters_are_yes_and_no():
    scores = score(FRAME.assign(New=["S", "N", "S"]), inputs="Staff", outputs="New")
    assert scores.tolist() == pytest.approx([1, 0, 0.5])


def test_the_table_is_prepared():
    work = pd.DataFrame(
        {"Year": [1, 1, 2, 2, 3, 3], "Clinic": list("ABABAB"), "Visits": [9, 9, 10, 5, 30, 5]}
    )
    staff = pd.DataFrame({"Clinic": ["b", "a"], "Staff": [3, 2], "Away": [1, "-"]})
    steps = {"only": {"Year": [2, 3]}, "repeated": "mean", "join": staff, "dashes": "zero"}
    scores = score(work, inputs="Here", outputs="Visits", derive={"Here": "[Staff] - [Away]"}, **steps)
    assert scores.to_dict() == pytest.approx({"A": 1, "B": 0.25})


def test_units_in_columns_and_one_left_out():
    result = allocate(FRAME.set_index("Clinic").T, amount=1, units_in="columns", leave_out="NA", **ROLES)
    assert result.posts.to_dict() == {"North": 1, "007": 0}


def test_the_office_s_rules():
    frame = FRAME.assign(Site=["a", "a", "b"], Applied=["Y", "N", "Y"])
    result = allocate(
        frame, amount=2, eligible="Applied", group="Site", reserve={"b": 1}, withdraw=1, **ROLES
    )
    assert result.withdrawn.to_dict() == {"North": 0, "NA": 0, "007": 1}
    assert result.posts.to_dict() == {"North": 1, "NA": 0, "007": 1}
    assert result.rounds["group"].tolist()[0] == "b" and result.withdrawals["unit"].tolist() == ["007"]


def test_a_result_answers_an_appeal(tmp_path):
    data = pd.DataFrame({"Unit": ["A", "B"], "Staff": [1, 1], "Hours": [10, 4], "Courses": [4, 2]})
    result = api.allocate(
        data, resource="Staff", amount=1, outputs=["Hours", "Courses"], institution="Invented"
    )
    assert (
        result.proof("B").loc[0, "mix"] == pytest.approx({"A": 0.5}) and result.proof("A").loc[0, "candidate"]
    )
    assert result.divisors.to_dict() == {"Staff": 1, "Hours": 10, "Courses": 4}
    assert (result.rise_to_win("B"), result.extra_posts("B")) == (1.5 + 0.001, 1)
    assert result.try_figure("B", "Staff", 0.1).posts["B"] == 1 and result.posts["B"] == 0
    firmness = result.firmness(trials=5)
    assert firmness.chances[1].tolist() == [1, 0] and firmness.variations.loc[("output", "Hours"), "A"] == 1
    assert api.ranges(data, inputs=["Staff"], outputs=["Hours", "Courses"]).loc["B"].tolist() == [
        0.4,
        0.5,
        ("A",),
    ]
    result.write_report(tmp_path / "result.xlsx")
    assert api.verify(tmp_path / "result.xlsx").agrees
    result.write_proof(tmp_path / "proof.xlsx", "B")
    result.write_statements(tmp_path)
    assert len(list(tmp_path.glob("Statement*"))) == 2
    with pytest.raises(api.Refusal, match="no such unit"):
        result.rise_to_win("C")


def test_a_dict_names_columns_and_groups_as_they_are(caplog):
    data = pd.DataFrame(
        {
            "Unit": list("AABB"),
            "Year [FY]": [1, 2, 1, 2],
            "Staff": 2,
            "Work": [3, 4, 9, 9],
            "Zone": ["a=]", "a=]", "b", "b"],
        }
    )
    derive = {"Load [h]": "[Work] * 2"}
    assert score(data, inputs="Staff", outputs="Load [h]", only={"Year [FY]": 1}, derive=derive)[
        "A"
    ] == pytest.approx(1 / 3)
    ruled = {"resource": "Staff", "outputs": "Work", "amount": 1, "repeated": "sum", "group": "Zone"}
    assert allocate(data, reserve={"a=]": 1}, **ruled).posts["A"] == 1
    assert "added up over “Year [FY]”" in caplog.text


def test_namesakes_are_told_apart_and_answers_are_not_averaged():
    data = pd.DataFrame(
        {"Town": "Fir", "State": ["East", "West"], "Staff": 2, "Work": [3, 6], "In": ["Yes", "No"]}
    )
    roles = {"inputs": "Staff", "outputs": "Work"}
    assert score(data, names_within="State", **roles).to_dict() == {"Fir (East)": 0.5, "Fir (West)": 1}
    with pytest.raises(Refusal, match="rows disagree"):
        score(data, repeated="mean", eligible="In", **roles)


def test_one_namesake_can_be_left_out_by_its_full_name():
    data = pd.DataFrame({"Town": "Fir", "State": ["East", "West", "North"], "Staff": 2, "Work": [3, 6, 9]})
    roles = {"inputs": "Staff", "outputs": "Work", "names_within": "State"}
    assert score(data, leave_out="Fir (North)", **roles).to_dict() == {"Fir (East)": 0.5, "Fir (West)": 1}
    with pytest.raises(Refusal, match="No row has this name"):
        score(data, leave_out="Fir (South)", **roles)


@pytest.mark.parametrize("signatories", ["Ann Example, Dean", {"Ann Example": "Dean"}], ids=["text", "dict"])
def test_a_resolution_in_the_offices_own_form(tmp_path, signatories):
    (logo := tmp_path / "crest.png").write_bytes(picture())
    (form := tmp_path / "form.docx").write_bytes(content := template("{{logo}}{{result}}", "{{signatures}}"))
    data = pd.DataFrame({"Clinic": ["North", "South"], "Staff": [2, 3], "Visits": [40, 45]})
    result = allocate(
        data, resource="Staff", amount=1, outputs=["Visits"], logo=logo, signatories=signatories
    )
    result.write_report(path := tmp_path / "out.docx", template=form)
    first, *_, name, role = lines_of(path.read_bytes())
    assert first.startswith("1 post goes to") and (name, role) == ("Ann Example", "Dean")
    assert len(docx.Document(path).inline_shapes) == 1
    with pytest.raises(Refusal, match="overwrite its template"):
        result.write_report(form, template=form)
    with pytest.raises(ValueError, match="docx"):
        result.write_report(tmp_path / "out.pdf", template=form)
    assert form.read_bytes() == content


def test_targets_and_the_inverted_frontier(caplog):
    data = pd.DataFrame({"Unit": ["A", "B"], "Staff": [1, 4], "Visits": [10, 20], "Calls": [10, 4]})
    columns = {"inputs": ["Staff"], "outputs": ["Visits", "Calls"]}
    found = targets(data, **columns)
    assert found.benchmarks["A"].to_dict() == pytest.approx({"A": 1, "B": 2})
    assert (found.slacks.loc["B", "Calls"], found.targets.loc["B", "Calls"]) == pytest.approx((16, 20))
    with pytest.raises(Refusal, match="do not apply"):
        targets(data, restrictions=["[Calls] >= 0.01"], **columns)
    table = inverted(data, restrictions=["[Visits] >= [Calls]"], **columns)
    assert table.loc["A"].to_dict() == pytest.approx({"score": 1, "inverted": 0.5, "composite": 0.75})
    assert "takes no restrictions" in caplog.text

import csv

import pytest

SCORE = ("score", "units.csv", "--input", "Staff", "--output", "Visits", "--output", "Calls")


@pytest.fixture(autouse=True)
def units(tmp_path):
    (tmp_path / "units.csv").write_text("Unit,Staff,Visits,Calls\nA,1,10,10\nB,4,20,4\nC,1,0,0\n")


def test_targets_as_json_and_as_text(run):
    _, result, notices = run(*SCORE, "--targets", "--json")
    assert result["targets"]["B"] == {
        "benchmarks": pytest.approx({"A": 2}),
        "slacks": pytest.approx({"Staff": 0, "Visits": 0, "Calls": 16}),
        "targets": pytest.approx({"Staff": 2, "Visits": 20, "Calls": 20}),
    }
    assert "C" not in result["targets"] and "no benchmarks or targets: “C”" in notices
    assert "B 2 20 20 A × 2" in " ".join(run(*SCORE, "--targets")[1].split())


def test_under_a_share_there_are_scores_and_no_targets(run):
    code, result, _ = run(*SCORE, "--targets", "--json", "--restrict", "share([Calls]) >= 10%")
    assert (code, result["targets"]) == (0, None) and "do not apply" in result["notices"][-1]


def test_the_inverted_score_leaves_out_restrictions_and_says_so(run):
    _, free, quiet = run(*SCORE, "--inverted", "--json")
    _, bound, notices = run(*SCORE, "--inverted", "--json", "--restrict", "[Calls] >= [Visits]")
    assert bound["inverted"] == free["inverted"] == pytest.approx({"A": 0.5, "B": 1, "C": 1})
    assert bound["composite"]["B"] == pytest.approx(bound["scores"]["B"] / 2) != free["composite"]["B"]
    assert "takes no restrictions" in notices and "takes no restrictions" not in quiet
    assert "A 50.00% 75.00%" in " ".join(run(*SCORE, "--inverted")[1].split())


@pytest.mark.parametrize("model", ["ccr_in", "ccr_out", "bcc_in", "bcc_out"])
def test_slacks_and_benchmarks_are_the_published_ones(run, shared_data, model):
    flags = ["--input", "x1", "--input", "x2", "--output", "y", "--scaling", "none", "--targets", "--json"]
    flags += ["--returns", "variable" if "bcc" in model else "constant"]
    flags += ["--orientation", "output" if "out" in model else "input"]
    found = run("score", str(shared_data / "fls11.csv"), *flags)[1]["targets"]
    lines = (shared_data / "fls11.slacks.csv").read_text().splitlines()
    published = {row["unit"]: row for row in csv.DictReader(lines) if row["model"] == model}
    assert list(published) == list(found)
    for unit, row in published.items():
        slacks = {column: float(row[f"slack_{column}"]) for column in ("x1", "x2", "y")}
        factors = {peer: factor for peer in found if (factor := float(row[f"lambda_{peer}"]))}
        assert found[unit]["slacks"] == pytest.approx(slacks, abs=1e-6)
        # The source calls K its own benchmark, though K's slack there is what A spares.
        assert found[unit]["benchmarks"] == pytest.approx({"A": 1} if unit == "K" else factors, abs=1e-6)

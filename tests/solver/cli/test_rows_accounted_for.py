"""No row is dropped, summed or carried over in silence. All the data is invented."""

import json
from pathlib import Path

import numpy as np
import pytest

from tests.spreadsheets import text

UNITS = {"Alder": (1442, 17917), "Birch": (2987, 27388), "Cedar": (2163, 30545), "Damson": (4841, 52890)}
UNITS |= {"Elm": (2575, 23411), "Fir": (824, 14432)}
SCORE = ("--input", "Staff", "--output", "Work", "--json")
ALLOCATE = ("--resource", "Staff", "--output", "Work", "--amount", "2", "--json")
SAMPLES = Path(__file__).parents[1] / "storage" / "samples"


def total(*names):
    return np.sum([UNITS[name] for name in names or UNITS], axis=0).tolist()


def unit_rows(*names):
    return [[name, *UNITS[name]] for name in names or UNITS]


def years(*values, extra=lambda name, year: []):
    return [[name, year, *UNITS[name], *extra(name, year)] for year in values for name in UNITS]


def figures(result):
    return {name: tuple(row.values()) for name, row in result["table"].items()}


@pytest.fixture
def on(run):
    def on(rows, *flags, name="t.csv"):
        Path(name).write_bytes(text(rows))
        return run("allocate" if "--amount" in flags else "score", name, *flags)

    return on


def kinds(word):
    rows = [["Town", "Kind", "Staff", "Work"]]
    for name, (staff, work) in UNITS.items():
        rows += [[name, word, staff, work], [name, "Day", staff - 300, work - 77], [name, "Night", 300, 77]]
    return rows


@pytest.mark.parametrize("word", ["All", "Total", "Todos", "Insgesamt", ""])
@pytest.mark.parametrize("how", ["sum", "mean"])
def test_a_total_category_is_left_out_whole(on, word, how):
    _, result, said = on(kinds(word), "--repeated", how, *SCORE)
    share = 1 if how == "sum" else 0.5
    assert figures(result) == {name: (staff * share, work * share) for name, (staff, work) in UNITS.items()}
    assert f"6 rows with “{word or '(blank)'}” in “Kind”" in said


def test_a_total_category_can_be_chosen_and_is_named_if_its_parts_are_too(on):
    _, result, said = on(kinds("Total"), "--only", "Kind=Total", *SCORE)
    assert figures(result) == UNITS and "Left out" not in said
    _, result, said = on(
        kinds("Total"), "--only", "Kind=Total", "--only", "Kind=Night", "--repeated", "sum", *SCORE
    )
    assert figures(result)["Fir"] == (1124, 14509) and "count twice" in said


def test_a_unit_that_has_only_a_total_is_named(on):
    _, result, said = on([*kinds("All"), ["Gum", "All", 5, 60]], "--repeated", "sum", *SCORE)
    assert figures(result) == UNITS and "no rows are left: “Gum”" in said


def test_rows_are_chosen_before_any_is_a_total(on):
    upper, lower = list(UNITS)[:3], list(UNITS)[3:]
    rows = [["Level", "Name", "Staff", "Work"]]
    for region, names in (("Upper", upper), ("Lower", lower)):
        rows += [["Region", region, *total(*names)], *(["Town", *row] for row in unit_rows(*names))]
    assert figures(on(rows, *SCORE)[1]) == UNITS
    assert list(figures(on(rows, "--only", "Level=Region", *SCORE)[1])) == ["Upper", "Lower"]
    on(rows, *ALLOCATE, "--save", "a.deacase")
    assert len(json.loads(Path("a.deacase").read_text("utf-8"))["raw"]["rows"]) == 8


def test_no_single_record_is_dropped_for_adding_up(on):
    pattern = [(2836.5, 4111), (1418.25, 2001), (1418.25, 2110), (2, 2), (1, 1), (1, 1)]
    rows = [
        [name, f"Team {n}", a * k, b * k * k]
        for k, name in enumerate("ABC", 1)
        for n, (a, b) in enumerate(pattern)
    ]
    rows = [[name, f"{team}{name}", *values] for name, team, *values in rows]
    _, result, said = on(
        [["Unit", "Team", "Staff", "Work"], *rows], "--names", "Unit", "--repeated", "sum", *SCORE
    )
    assert figures(result)["A"] == (5677, 8226) and "Left out" not in said


def test_regions_before_their_members_with_other_units_after_both(on):
    regions = [["Upper", *total("Alder", "Cedar", "Elm")], ["Lower", *total("Birch", "Damson", "Fir")]]
    rows = [
        ["Area", "Staff", "Work"],
        ["Land", *total()],
        [],
        *regions,
        [],
        *unit_rows(),
        ["Isles", 811, 9327],
    ]
    _, result, said = on(rows, *SCORE)
    assert figures(result) == UNITS | {"Isles": (811, 9327)} and "5 (“Lower”)" in said


@pytest.mark.parametrize("sign", ["indent", "code"])
def test_an_outline_shows_totals_whose_figures_alone_would_not(on, sign):
    outline = [("1", "North", 9, 31), ("11", "Alder", 4, 12), ("12", "Birch", 5, 19), ("2", "South", 20, 50)]
    outline += [
        ("21", "Cedar", 8, 27),
        ("211", "Cedar Town", 3, 9),
        ("22", "Damson", 6, 11),
        ("23", "Elm", 6, 12),
    ]
    rows = [
        [code if sign == "code" else "x", " " * len(code) * (sign == "indent") + name, *rest]
        for code, name, *rest in outline
    ]
    _, result, said = on([["Code", "Area", "Staff", "Work"], *rows], *SCORE)
    assert list(figures(result)) == ["Alder", "Birch", "Cedar", "Cedar Town", "Damson", "Elm"]
    assert "part of another row, rather than a unit: row 7 (“Cedar Town”)" in said


def test_a_stray_space_and_a_plain_numbering_make_no_outline(on):
    random = np.random.default_rng(3)
    rows = [[n, f"{' ' * (n == 7)}Unit {n}", *random.integers(1, 9, 2)] for n in range(1, 40)]
    _, result, said = on([["No", "Name", "Staff", "Work"], *rows], *SCORE)
    assert len(result["table"]) == 39 and "total" not in said


def test_a_region_stays_out_of_a_mean_though_a_member_lacks_a_year(on):
    rows = [["Area", "Year", "Staff", "Work"]]
    for year, names in ((2025, list(UNITS)[1:]), (2026, list(UNITS))):
        rows += [["Land", year, *total(*names)], *([name, year, *UNITS[name]] for name in names)]
    _, result, said = on(rows, "--repeated", "mean", *SCORE)
    assert figures(result) == UNITS and "“Alder” (2025)" in said and "(“Land”)" in said


HEAD = ["Unit", "Year", "Staff", "Work"]


def test_who_takes_part_and_groups_are_never_added_or_averaged(on, run):
    rows = [
        [*HEAD, "Applied", "Zone"],
        *years(2025, 2026, extra=lambda n, y: ["No" if (n, y) == ("Fir", 2026) else "Yes", len(n) % 2 + 1]),
    ]
    code, _, said = on(rows, "--repeated", "mean", "--eligible", "Applied", *ALLOCATE)
    assert code == 2 and "“Fir”, column “Applied”: Its rows disagree: “Yes / No”" in said
    on(rows, "--repeated", "sum", *ALLOCATE, "--save", "a.deacase")
    assert set(run("allocate", "a.deacase", "--group", "Zone", "--json")[1]["groups"]) == {"1", "2"}
    code, _, said = on(rows, "--repeated", "sum", "--group", "Year", *ALLOCATE)
    assert code == 2 and "2025 / 2026" in said


def test_a_rule_reads_no_sum_unseen_through_a_formula(on):
    rows = [[*HEAD, "Zone"], *years(2025, 2026, extra=lambda name, _: [len(name) % 2 + 1])]

    def with_rule(formula, flag, *more):
        return on(rows, "--repeated", "sum", *more, "--derive", f"Z = {formula}", flag, "Z", *ALLOCATE)

    assert set(with_rule("[Zone]", "--group")[1]["groups"]) == {"1", "2"}
    assert set(with_rule("[Y]", "--group", "--derive", "Y = [Zone]")[1]["groups"]) == {"1", "2"}
    assert set(with_rule("[Zone] = 1", "--eligible")[1]["table"]) == {"Damson"}
    assert with_rule("if([Zone] = 1, 2, 0)", "--maximum")[1]["allocation"]["Damson"] == 2
    assert (
        "“Z” is calculated from “Zone”, whose rows were first added" in with_rule("10 * [Zone]", "--group")[2]
    )
    assert "is calculated from" not in with_rule("[Staff] > 2000", "--eligible")[2]


@pytest.mark.parametrize("words", [("N", "S"), ("No", "Yes")])
def test_groups_keep_the_names_that_also_mean_no_and_yes(on, words):
    rows = [
        ["Unit", "Side", "Staff", "Work"],
        *([name, words[n % 2], *rest] for n, (name, *rest) in enumerate(unit_rows())),
    ]
    _, result, _ = on(rows, "--group", "Side", "--reserve", f"{words[0]}=2", *ALLOCATE)
    assert {name: each["allocation"] for name, each in result["groups"].items()} == {words[0]: 2, words[1]: 0}
    assert on(rows, "--group", "Side", "--reserve", "0=2", *ALLOCATE)[1]["allocation"] == result["allocation"]
    assert list(on(rows, "--only", f"Side={words[1]}", *SCORE)[1]["table"]) == ["Birch", "Damson", "Fir"]


def test_a_missing_year_a_copy_and_staff_or_a_limit_summed_over_years_are_named(on):
    rows = [[*HEAD, "Cap"], *years(2024, 2025, 2026, extra=lambda *_: [1])]
    assert "Year" not in on(rows, "--repeated", "mean", *ALLOCATE)[2]
    assert (
        "“Staff” and “Cap” are added up over “Year”"
        in on(rows, "--repeated", "sum", "--maximum", "Cap", *ALLOCATE)[2]
    )
    assert "“Cedar” (2024)" in on(rows[:3] + rows[4:], "--repeated", "mean", *SCORE)[2]
    said = on([*rows, rows[2]], "--repeated", "mean", *SCORE)[2]
    assert "copy of an earlier one: row 20 (“Birch”)" in said and "“Birch” (4)" in said


def test_namesakes_are_refused_named_or_told_apart_in_both_tables(on):
    rows = [
        ["State", "Town", "Staff"],
        *(["East", name, staff] for name, staff, _ in unit_rows()),
        ["West", "Alder", 70],
    ]
    other = [
        ["Town", "State", "Work"],
        ["Alder", "West", 900],
        *([name, "East", work] for name, _, work in unit_rows()),
    ]
    Path("work.csv").write_bytes(text(other))
    flags = "--derive", "Work = 1", *SCORE
    code, _, said = on(rows, *flags)
    assert code == 2 and "“State” tells them apart" in said and "--names-within" in said
    assert "“Alder” (2). They may be namesakes" in on(rows, "--repeated", "sum", *flags)[2]
    _, result, _ = on(
        rows, "--names-within", "State", "--join", "work.csv", "--leave-out", "Fir (East)", *SCORE
    )
    assert figures(result)["Alder (West)"] == (70, 900) and len(result["table"]) == 6


def test_a_header_in_both_tables_matters_only_in_use_and_where_they_differ(on):
    Path("o.csv").write_bytes(text([["Town", "Staff", "Work"], *unit_rows()[:-1], ["Fir", 825, 14432]]))
    rows = [["Town", "Staff", "Work"], *unit_rows()]
    assert on(rows, "--join", "o.csv", "--derive", "One = 1", "--input", "One", "--output", "Work")[0] == 0
    code, _, said = on(rows, "--join", "o.csv", *SCORE)
    assert code == 2 and "“824 / 825”" in said


def test_the_chosen_header_row_is_kept_for_next_year_unless_it_has_moved(on, run):
    rows = [["Report"], ["Town", "Staff", "Work"], *unit_rows()]
    on(rows, "--header-row", "2", *ALLOCATE, "--save", "a.deacase")
    Path("next.csv").write_bytes(text([["Draft"], *rows]))
    assert figures(run("allocate", "a.deacase", "--data", "next.csv", "--json")[1]) == UNITS


@pytest.fixture
def decided(on):
    rows = [["Unit", "Year", "Level", "Staff", "Work", "Campus", "Cap"]]
    rows += [
        [n, y, level, 10, y + (level == "B"), "North", 3]
        for n in "XY"
        for y in (2025, 2026)
        for level in "AB"
    ]
    flags = "--only", "Year=2025", "--only", "Level=A", "--group", "Campus", "--maximum", "Cap", "--draw", "7"
    heading = "--title", "Posts of 2025", "--process-number", "P-25"
    assert on(rows, *ALLOCATE, "--amount", "1", *flags, *heading, "--save", "a.deacase")[0] == 0
    return rows


def saved():
    return json.loads(Path("b.deacase").read_text("utf-8"))


def test_new_data_keeps_the_other_choices_and_starts_a_new_process(decided, run):
    decided[3][5:], decided[7][6] = ["Nrth", 3], None
    Path("next.csv").write_bytes(text(decided))
    again = (
        "allocate",
        "a.deacase",
        "--data",
        "next.csv",
        "--only",
        "Year=2026",
        "--save",
        "b.deacase",
        "--json",
    )
    code, result, said = run(*again)
    assert code == 3 and figures(result) == {"X": (10, 2026), "Y": (10, 2026)}
    assert "X: North → Nrth" in said and "Y: 3 → (blank)" in said and "new process" in said
    assert (saved()["title"], saved()["process_number"], saved()["log"]) == ("", "", [])
    run(*again, "--process-number", "P-25")
    assert (saved()["title"], len(saved()["log"]), saved()["decisions"]) == ("Posts of 2025", 1, [])


@pytest.mark.parametrize(
    ("flags", "code", "events"),
    [
        (("--only", "Year=2026", "--only", "Level=A"), 3, []),
        (("--only", "Year=2025", "--only", "Level=B"), 3, ["decided", "withdrawn"]),
        (("--repeated", "mean"), 0, ["decided"]),
        (("--derive", "Spare = 2"), 0, ["decided"]),
    ],
)
def test_a_step_that_changes_the_figures_drops_the_decisions(decided, run, flags, code, events):
    assert run("allocate", "a.deacase", *flags, "--save", "b.deacase")[0] == code
    assert [each["event"] for each in saved()["log"]] == events


def test_a_choice_that_a_flag_replaces_is_named(decided, run):
    assert (
        "no longer chosen by “Level”"
        in run("allocate", "a.deacase", "--only", "Year=2025", "--repeated", "sum")[2]
    )


def test_a_case_saved_with_an_averaged_yes_opens_as_it_was_with_a_notice(run):
    code, result, said = run("allocate", str(SAMPLES.parent / "averaged-yes.deacase"), "--json")
    assert (code, result["fingerprint"]) == (0, "6DFD-3573-04A4-52B8-29D9-9C2C") and result["allocation"][
        "Fir"
    ] == 1
    assert "“Applied” was combined" in said and "“Fir” (0.5 → 1 / 0)" in said


@pytest.mark.slow
def test_every_record_of_a_public_list_is_counted(run, shared_data):
    import pandas as pd

    path = shared_data / "offices" / "nhs_workforce.xlsx"
    flags = "--names", "Organisation code", "--repeated", "mean", "--derive", "One = 1"
    _, result, said = run("score", str(path), *flags, "--input", "One", "--output", "FTE", "--json")
    true = pd.read_excel(path, "Data").groupby("Organisation code")["FTE"].mean().to_dict()
    assert {name: row["FTE"] for name, row in result["table"].items()} == pytest.approx(true)
    assert "Left out" not in said


def test_a_unit_with_no_row_in_the_chosen_year_is_named(on):
    rows = [["Unit", "Year", "Staff", "Work"], *years(2025, 2026)[:-1], ["Total", 2025, *total()]]
    _, result, said = on(rows, "--only", "Year=2026", *SCORE)
    assert (
        len(figures(result)) == 5 and "1 name has no row among those chosen, and is left out: “Fir”." in said
    )
    assert "among those chosen" not in on(rows, "--only", "Year=2025", *SCORE)[2]
    assert "among those chosen" not in on(rows, "--only", "Year=2026", "--leave-out", "Fir", *SCORE)[2]


def test_units_that_were_meant_to_go_are_not_named(on):
    rows = years(2025, 2026, extra=lambda name, year: ["South" if name in ("Elm", "Fir") else "North"])
    rows = [["Unit", "Year", "Staff", "Work", "Campus"], *rows[:-1]]
    _, result, said = on(rows, "--only", "Year=2026", "--only", "Campus=North", *SCORE)
    assert len(figures(result)) == 4 and "among those chosen" not in said


def test_a_unit_with_no_record_of_the_chosen_kind_is_named(on):
    rows = [row for row in kinds("Evening") if row[:2] != ["Elm", "Night"]]
    assert "is left out: “Elm”" in on(rows, "--only", "Kind=Night", *SCORE)[2]


def test_last_year_s_vote_settles_no_tie_of_a_year_with_the_same_figures(on, run):
    rows = [["Unit", "Year", "Staff", "Work"], *([n, y, 10, 70] for y in (2025, 2026) for n in "XY")]
    on(rows, *ALLOCATE, "--amount", "1", "--only", "Year=2025", "--choose", "X", "--save", "a.deacase")
    code, _, said = run("allocate", "a.deacase", "--only", "Year=2026")
    assert code == 3 and "decisions on ties were withdrawn" in said


def test_a_figure_that_next_year_s_file_lacks_counts_as_a_change(on, run):
    rows = [["Unit", "Staff", "Work"], *unit_rows()]
    on(rows, *ALLOCATE, "--save", "a.deacase")
    rows[2][2] = None
    Path("next.csv").write_bytes(text(rows))
    assert "No longer a number: Birch, Work." in run("allocate", "a.deacase", "--data", "next.csv")[2]


def test_namesakes_in_a_file_whose_states_were_taken_for_the_names_get_the_way_out(on):
    towns = zip(["Fir", "Fir", "Elm", "Elm", "Ash", "Oak"], unit_rows(), strict=True)
    rows = [["Town", "State", "Staff", "Work"], *([town, *row] for town, row in towns)]
    assert "(command line: --names)" in on(rows, "--names-within", "State", *SCORE)[2]
    assert "Fir (Birch)" in figures(on(rows, "--names-within", "State", "--names", "Town", *SCORE)[1])

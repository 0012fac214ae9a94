from dataclasses import replace
from io import BytesIO
from pathlib import Path

import openpyxl
import pytest

from solver.allocation import run
from solver.allocation.result import allocate
from solver.case.rules import Cut, Eligibility, Reserve
from solver.evidence import loads
from solver.report.content import LoadLine, Style, TiedLoad, WinningLoad, format_value
from solver.report.export import report_bytes, report_kind
from solver.report.topics.loads import loads_section
from solver.report.topics.result import allocation_listing, basis, result_sentences
from solver.report.topics.standings import standings_listing
from solver.storage.examples import faculty_example, tie_example
from tests.builders import (
    TWIN_CLINICS,
    country_case,
    make_case,
    office_allocations,
    with_column,
    with_rules,
    with_ties_decided,
)

# C starts at 40% of A, and still wins the reserve of the West.
RESERVED = with_rules(
    with_column(
        make_case({"A": (10, 100), "B": (10, 80), "C": (10, 40), "D": (10, 20)}, 2),
        "Site",
        ["East", "East", "West", "West"],
    ),
    reserves=(Reserve("Site", "West", 1),),
)


def shown(listing):
    styles = [each.style for each in listing.headings]
    return {row[0]: list(map(format_value, row, styles))[1:] for row in listing.rows}


def test_a_reserve_round_shows_only_its_group_and_its_post_is_marked_as_such():
    allocation = allocate(RESERVED)
    listing = standings_listing(allocation)
    assert [each.text for each in listing.headings[3:5]] == ["Round 1\n(reserve)", "Round 2"]
    assert shown(listing)["C"] == ["+1", "10 → 11", "■ 100%", "36.36%", "1 in a reserve ›"]
    assert shown(listing)["A"] == ["+1", "10 → 11", "", "■ 100%", "Why? ›"]
    assert "Reserved: round 1 for West. There a load is against that group alone" in listing.note
    table = allocation_listing(allocation)
    assert table.headings[3].text == "Of these, won in a reserve"
    assert [row[2:4] for row in table.rows] == [(1, 0), (0, 0), (1, 1), (0, 0), (2, 1)]


def test_many_rounds_give_a_reserve_a_line_of_its_own():
    case = with_rules(RESERVED, reserves=(Reserve("Site", "West", 3),), amount=6)
    listing = standings_listing(allocate(case))
    assert [each.text for each in listing.headings[3:5]] == ["Load in its reserve", "Load in rounds 4–6"]
    assert shown(listing)["C"][2:4] == ["100% → 100%; won rounds 1, 2 and 3", "30.77% → 36.92%"]
    assert shown(listing)["A"][2] == ""


def test_two_lines_leave_no_room_for_the_starting_load():
    case = with_rules(RESERVED, reserves=(Reserve("Site", "West", 3),), amount=6, cut=Cut(posts=1))
    headings = standings_listing(allocate(case)).headings
    assert [each.style for each in headings[3:-1]] == [Style.LINE, Style.LINE]


def test_a_pending_tie_is_an_empty_box_until_it_is_decided():
    pending = allocate(tie_example())
    assert shown(standings_listing(pending))["Materials"][-2] == "□ 100%"
    assert "An empty box awaits" in standings_listing(pending).note
    decided = standings_listing(with_ties_decided(pending))
    assert shown(decided)["Materials"][-2:] == ["■ 100%", "Won the tie ›"]
    assert shown(decided)["Materials North"][-2:] == ["100%", "Lost the tie ›"]
    assert "empty box" not in decided.note


def test_units_that_wait_for_an_early_tie_are_not_told_that_they_get_nothing():
    assert "Nothing so far" in shown(standings_listing(allocate(TWIN_CLINICS)))


def test_limits_and_absence_are_said_beside_the_loads():
    case = make_case({"A": (10, 100), "B": (10, 80), "C": (10, 10), "Out": (1, 99)}, 3, maximum=1)
    case = with_column(with_column(case, "Least", [0, 0, 1, 0]), "In", [1, 1, 1, 0])
    listing = standings_listing(allocate(with_rules(case, minimum="Least", eligibility=Eligibility("In"))))
    rows = shown(listing)
    assert rows["A"][3:] == ["■ 100%", "", "At its maximum ›"]
    assert rows["C"][3:] == ["", "", "1 as a minimum; at its maximum ›"]
    assert rows["Out"] == ["–", "", "", "", "", "Why not? ›"]
    assert "after the guaranteed minimums" in listing.note


def test_every_post_of_a_round_has_one_mark_and_no_unit_a_load_where_it_was_not_compared():
    for allocation in office_allocations(range(40)):
        listing = standings_listing(allocation)
        places = [n for n, each in enumerate(listing.headings) if each.style in (Style.ROUND, Style.LINE)]
        rows = {row[0]: row for row in listing.rows}
        for unit, name in enumerate(allocation.units):
            found = [load for place in places for load in _loads(rows[name][place])]
            won = allocation.posts[unit] - allocation.run.minimums[unit]
            assert sum(isinstance(each, WinningLoad) for each in found) == won
            assert not any(isinstance(each, TiedLoad) for each in found)
            compared = sum(allocation.run.compared_in(each.number)[unit] for each in allocation.rounds)
            assert len(found) <= compared + bool(allocation.withdrawals)


def _loads(cell):
    if isinstance(cell, LoadLine):
        return [load for _, load in cell.points]
    return [] if cell is None else [cell]


def test_a_large_table_is_scored_in_its_first_and_last_rounds_alone(monkeypatch):
    allocation, scored = allocate(country_case(60, 200)), []
    score_all = run.score_all
    monkeypatch.setattr(loads, "_MOST_SCORES", 100)
    monkeypatch.setattr(run, "score_all", lambda programme: scored.append(programme) or score_all(programme))
    rows = {row[0]: row for row in standings_listing(allocation).rows}
    assert len(scored) == 2 < len(allocation.rounds)
    for unit, name in enumerate(allocation.units):
        for place, load in rows[name][3].points:
            number = 1 + round(place * (len(allocation.rounds) - 1))
            assert load == pytest.approx(allocation.run.scores(number).values[unit], abs=1e-6)


def test_the_reports_mark_the_rounds_that_were_won():
    allocation = allocate(RESERVED)
    assert shown(loads_section(allocation).listings[0])["C"] == ["■ 100%", "36.36%"]
    content = report_bytes(allocation, report_kind(Path("report.xlsx")))
    sheet = openpyxl.load_workbook(BytesIO(content))["Scores"]
    _, won, later = next(row[:3] for row in sheet.iter_rows() if row[0].value == "C")
    assert won.value == 1 and "■" in won.number_format and "■" not in later.number_format


def _with_names(case, *names):
    unit, *figures = case.table.columns
    columns = (replace(each, name=name) for each, name in zip(figures, names, strict=True))
    return replace(case, table=replace(case.table, columns=(unit, *columns)))


def test_the_result_names_what_it_was_reckoned_from():
    assert result_sentences(allocate(faculty_example()))[1] == (
        "By student hours, courses, research and expansion for each member of staff."
    )
    case = _with_names(make_case({"A": (1, 2, 3, 4)}, inputs=2), "Nurses", "ICU beds", "PhD theses", "Visits")
    assert basis(allocate(case)) == "By PhD theses and visits, relative to nurses and ICU beds."
    wide = allocate(make_case({"A": range(1, 61)}))
    assert basis(wide) == "By Y1, Y2, Y3, Y4, Y5 and 54 others, relative to X1."

from dataclasses import replace

import pytest

from solver.allocation.result import allocate
from solver.case.columns import with_roles
from solver.case.steps import Steps
from solver.case.table import Table
from solver.case.takes import Key, Missing, parse_take
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.replay import new_case, raw_table, with_steps
from solver.reading.takes.next_year import period_choices, stale_period_notices, with_periods
from solver.reading.takes.source import ListFile, ListNeeded, RecordSource, Via
from solver.reading.takes.taking import UnitsWithoutRows, read_list, taken
from solver.report.privacy import as_published
from solver.report.topics.sources import sources_section
from solver.storage.casefile import case_from_bytes, case_to_bytes

PEOPLE = (
    "Person,Ward,Status\nAda,North,Active\nBen,North,Left\nCy,South,Active\nDi,South,Active\nEd,East,Active\n"
)
VISITS = "Nurse,Year,Visits\nAda,2025,5\nAda,2026,7\nCy,2026,30\nZed,2026,2\nDee,2026,4\n"
STAFF = RecordSource(
    ListFile("people.csv"),
    (parse_take("Staff = count() where [Status] = 'Active'"), parse_take("Secret = count()")),
    (Key("Ward"),),
    lists_units=True,
)
WORK = RecordSource(
    ListFile("visits.csv"),
    (parse_take("Visits = sum([Visits]) where [Year] = 2026"),),
    (Key("Nurse"),),
    Via(STAFF.list_file, "Person", "Ward"),
    Missing.ZERO,
    (("Dee", "South"),),
)


@pytest.fixture
def lists(tmp_path):
    found = {}
    for source, content in ((STAFF, PEOPLE), (WORK, VISITS)):
        (path := tmp_path / source.list_file.file).write_text(content)
        found[source.list_file] = read_list(path, source.list_file, source)
    return found


def case_of(lists, *sources):
    raw, steps, _ = taken(Table(), Steps(sources), lists)
    case = new_case(raw, steps).case
    return replace(case, table=with_roles(case.table, ["Staff"], ["Visits"])).with_amount(1)


def figures(case):
    return {column.name: column.cells for column in case.table.columns}


def test_a_saved_case_holds_the_figures_and_no_record(lists):
    case = case_of(lists, STAFF, replace(WORK, pairings=()))
    assert figures(case) == {
        "Ward": ("North", "South", "East"),
        "Staff": (1, 2, 1),
        "Secret": (2, 2, 1),
        "Visits": (7, 30, 0),
    }
    content = case_to_bytes(case)
    assert not any(person in content for person in (b"Ada", b"Ben", b"Zed"))
    again = case_from_bytes(content, "case")
    assert with_steps(again, again.steps).case == case


def test_a_changed_sentence_or_other_units_need_the_file_again(lists):
    case = case_of(lists, STAFF, WORK)
    staff, work = case.steps.items
    changed = replace(work, takes=(parse_take("Visits = count()"),))
    with pytest.raises(ListNeeded, match=r"visits\.csv"):
        with_steps(case, Steps((staff, changed)))
    with pytest.raises(ListNeeded, match=r"people\.csv"):
        with_steps(case, Steps((ChooseRows("Ward", ("North",)), staff, work)))
    at_hand = {staff.list_file: lists[STAFF.list_file], work.list_file: lists[WORK.list_file]}
    raw, steps, _ = taken(raw_table(case), Steps((staff, changed)), at_hand)
    assert figures(with_steps(case, steps, raw).case)["Visits"] == (2, 2, 0)


def test_a_unit_with_no_row_is_asked_about_or_left_out(lists):
    with pytest.raises(UnitsWithoutRows, match="East"):
        case_of(lists, STAFF, replace(WORK, missing=None))
    assert case_of(lists, STAFF, replace(WORK, missing=Missing.OUT)).table.unit_names == ("North", "South")


def test_a_report_states_each_sentence_and_reconciliation_and_nothing_private(lists):
    case = case_of(lists, STAFF, WORK)
    case = replace(case, table=case.table.with_cells({(0, 3): 8.0}))
    published = as_published(allocate(case))
    section = sources_section(published)
    said = " ".join(section.paragraphs)
    assert "Visits is the sum of Visits in visits.csv, by Nurse, where Year is 2026." in said
    assert "Rows read: 5. Used: 3. Not chosen: 1. Matching no unit: 1." in said
    assert "Counted as 0, for having no row: “East”." in said and "added by hand" not in said
    assert [tuple(row) for row in section.listings[0].rows] == [("North", "Visits", "", 7, 8)]
    assert not any(word in said + case_to_bytes(published.case).decode() for word in ("Dee", "Secret"))


def test_a_pairing_is_still_stated_once_its_unit_is_renamed(lists):
    case = case_of(lists, STAFF, WORK)
    case = replace(case, table=case.table.with_cells({(1, 0): "Southern"}))
    assert "= South." in " ".join(sources_section(as_published(allocate(case))).paragraphs)


def test_next_year_is_proposed_for_every_condition_at_once(lists):
    takes = parse_take("A = count() where [Year] = 2024"), parse_take("B = sum(if([year] = 2025, 1, 0))")
    source, records = replace(WORK, takes=takes), lists[WORK.list_file]
    assert "also has 2026" in stale_period_notices(source, records)[0]
    moved = with_periods(source, period_choices(source, records))
    assert list(map(str, moved.takes)) == [
        "A = count() where [Year] = 2025",
        "B = sum(if([year] = 2026, 1, 0))",
    ]
    assert not stale_period_notices(moved, records)

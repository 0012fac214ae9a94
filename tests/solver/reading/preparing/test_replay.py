"""What the user has done to a table outlasts a change of steps, saving, and next year's file."""

from solver.allocation.result import allocate
from solver.case.steps import Repeated, Steps
from solver.case.table import Role
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.join import Join
from solver.reading.preparing.replay import new_case, with_new_data, with_steps
from solver.report.topics.sources import sources_section
from solver.request.parsing import parse_calculations, with_calculations
from solver.storage.casefile import case_from_bytes, case_to_bytes
from tests.builders import with_rules
from tests.spreadsheets import read, stacked_years


def parts(years):
    content = stacked_years(years)
    steps = Steps((ChooseRows("Year", (str(years[-1]),)), Join(read(content, sheet="Personnel").table)))
    return read(content, sheet="Sheet").table, steps


def worked_on():
    case = new_case(*parts((2025, 2026)))[0].with_column_renamed(3, "Classes")
    table = with_calculations(case.table, parse_calculations(["Staying = [Staff] - [Retiring]"]))
    table = table.with_new_column("Most", Role.IGNORED).with_cells(
        {(0, 2): 7000.0, (1, 4): 30.0, (1, 7): 1.0}
    )
    return with_rules(case, table=table.with_rows([4, 0, 1, 2]), amount=3, maximum="Most")


def row_of(case, name):
    row = case.table.unit_names.index(name)
    return {column.name: column.cells[row] for column in case.table.columns}


def test_the_case_replays_alone_with_its_steps_and_its_changes():
    case = with_steps(worked_on(), worked_on().steps)[0]
    assert case_from_bytes(case_to_bytes(case), "case") == case


def test_another_step_keeps_each_change_by_hand_that_still_applies():
    case = worked_on()
    case, notices, _ = with_steps(case, case.steps.replacing(ChooseRows, [Combine(Repeated.MEAN)]))
    assert row_of(case, "Física")["Hours"] == 6320 and "1 change by hand was dropped" in notices[-1]
    assert [row_of(case, "Química")[name] for name in ("Staff", "Staying", "Most", "Classes")] == [
        30,
        29,
        1,
        37,
    ]
    assert "Música" not in case.table.unit_names


def test_next_year_keeps_the_columns_but_not_the_changed_cells():
    case = with_new_data(worked_on(), *parts((2026, 2027))).case
    assert [row_of(case, "Química")[name] for name in ("Year", "Staff", "Staying", "Most")] == [
        2027,
        22,
        21,
        1,
    ]
    assert row_of(case, "Música")["Most"] is None and sum(allocate(case).posts) == 3


def test_the_report_states_sources_steps_and_changes():
    case = worked_on()
    section = sources_section(allocate(case))
    text = " ".join(section.paragraphs)
    assert len(case.table.sha256) == 64 and case.table.sha256 in text
    assert all(
        each in text for each in ("Year 2026", "sheet Personnel", "[Staff] - [Retiring]", "Música", "Most")
    )
    assert section.listings[0].rows == [
        ("Física", "Hours", "C7", 6370, 7000),
        ("Química", "Staff", "B5", 22, 30),
    ]


def test_typing_the_old_value_again_is_no_change():
    table = parts((2025, 2026))[0]
    assert table.with_cells({(0, 2): 1.0}).with_cells({(0, 2): table.columns[2].cells[0]}) == table

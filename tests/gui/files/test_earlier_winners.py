from dataclasses import replace

import pytest

from solver.allocation.result import allocate
from solver.case.steps import Steps
from solver.reading.preparing.choose import ChooseRows
from solver.report.export import WORKBOOK, report_bytes
from solver.storage.lists_example import example_files, lists_example


def table(year, arts="Arts"):
    """Every unit has the same load, so the tie rules alone decide."""
    rows = (
        f"{name},{staff},{staff * year},{site}"
        for name, staff, site in ((arts, 2, "East"), ("Law", 3, "West"), ("Music", 4, "West"))
    )
    return "\n".join(["Unit,Staff,Work,Site", *rows]).encode()


def next_year(clerk, files, *answers, is_ticked):
    """`is_ticked` is how the offer must stand at first. It is accepted in any event."""

    def accept(dialog):
        clerk.offered = dialog.winners.isChecked()
        if not clerk.offered:
            clerk.click(dialog.winners)
        clerk.changes = dialog.found.text()
        clerk.click(dialog.ok_button)

    clerk.file_names += files
    clerk.expect(*answers, accept)
    clerk.window.files.replace_data()
    clerk.settle()
    assert clerk.offered == is_ticked


def won(clerk):
    return clerk.table.columns[clerk.table.find("Won before")[0]].cells


@pytest.fixture
def office(clerk, write):
    clerk.open(write("1.csv", table(10)))
    clerk.set_amount(1)
    return clerk


def test_the_winners_come_with_the_new_data_as_one_edit(office, write):
    office.type_in_cell(0, 0, "Fine Arts")
    before = office.document.case
    next_year(office, [write("2.csv", table(20, "Fine Arts"))], is_ticked=False)
    assert (
        "Fine Arts (1)" in office.changes
        and won(office) == (1, 0, 0)
        and office.allocation.posts == (0, 1, 0)
    )
    assert "1.csv" in office.data.steps.sentences[-1]
    office.turn_to(office.data.what_counts)
    assert [each.accessibleName() for each in office.data.what_counts.ticks.values()] == ["Work"]
    office.document.undo_stack.undo()
    assert office.document.case == before


def test_they_outlast_other_steps_a_correction_and_a_workbook(office, write):
    next_year(office, [write("2.csv", table(20))], is_ticked=False)
    steps = office.document.case.steps
    office.data.step_editor.use(steps.merged(Steps((ChooseRows("Site", ("West",)),))))
    assert won(office) == (0, 0)
    office.data.step_editor.use(steps)
    office.type_in_cell(2, 4, "5")
    assert won(office) == (1, 0, 5)
    workbook = write("2.xlsx", report_bytes(office.allocation, WORKBOOK))
    office.document.load(None)
    office.open(workbook, "Restore the case")
    next_year(office, [write("3.csv", table(30))], is_ticked=True)
    assert won(office) == (1, 1, 5) and "not carried over" not in office.changes


@pytest.mark.parametrize(("number", "expected"), [("7", (1, 0, 0)), ("78", (1, 1, 0))])
def test_only_the_very_same_process_number_leaves_the_result_out(office, write, number, expected):
    def accept(dialog):
        office.type(dialog.process_number, number)
        office.click(dialog.ok_button)

    next_year(office, [write("2.csv", table(20))], is_ticked=False)
    office.document.edit(replace(office.document.case, process_number="7"))
    office.file_names.append(write("3.csv", table(30)))
    office.expect(accept)
    office.window.files.replace_data()
    office.settle()
    assert won(office) == expected


def test_their_step_goes_with_their_column(office, write):
    next_year(office, [write("2.csv", table(20))], is_ticked=False)
    office.data.step_editor.remove_columns(office.table.find("Won before"))
    assert not office.document.case.steps.items
    office.data.step_editor.use(Steps((ChooseRows("Site", ("West",)),)))
    assert len(office.table) == 2 and not office.table.find("Won before")


def test_a_case_built_from_lists_remembers_too(clerk, write):
    clerk.load(case := lists_example())
    files = [write(each.name, each.read_bytes()) for each in example_files()]
    next_year(clerk, files, "Choose the file…", "Choose the file…", "OK", is_ticked=False)
    assert won(clerk) == allocate(case).posts and clerk.allocation
    clerk.data.step_editor.remove_columns(clerk.table.find("Theses"))
    assert won(clerk) == allocate(case).posts

"""The window asks where a step would have to guess. All the data is invented."""

import pytest
from PySide6.QtWidgets import QAbstractButton

from solver.case.rules import Grouping
from solver.limits import MAX_UNITS
from tests.builders import with_rules
from tests.gui.clerk import cells
from tests.spreadsheets import text

HEAD = ["Unit", "Year", "Staff", "Work", "Zone"]
ROWS = [
    [name, year, 10, year + n // 2, 1]
    for year in (2025, 2026)
    for n, name in enumerate(["Fir", "Elm", "Ash"])
]


def column(clerk, name):
    return list(clerk.table.columns[clerk.table.find(name)[0]].cells)


def taking(clerk, label):
    def answer(dialog):
        clerk.click(clerk.button(dialog, label))
        clerk.until(dialog.ok_button.isEnabled)
        clerk.click(dialog.ok_button)

    return answer


def ticking(clerk, *rows):
    def answer(dialog):
        for row in rows:
            clerk.tick(dialog.values, row)
        clerk.until(dialog.ok_button.isEnabled)
        clerk.click(dialog.ok_button)

    return answer


@pytest.fixture
def open_rows(clerk, tmp_path):
    def open_rows(rows, *answers):
        (path := tmp_path / "data.csv").write_bytes(text(rows))
        clerk.open(path, *answers)

    return open_rows


@pytest.mark.parametrize(("answer", "staff"), [("Use the mean", 10), ("Keep the sum", 20)])
def test_staff_summed_over_years_is_asked_about(clerk, open_rows, answer, staff):
    open_rows([HEAD, *ROWS], taking(clerk, "The sum"), answer)
    assert "“Staff” are added up over “Year”" in clerk.last_message and column(clerk, "Staff") == [staff] * 3


def test_a_missing_year_and_a_copy_are_asked_about_in_turn(clerk, open_rows):
    def the_mean(dialog):
        assert "appears" not in dialog.imported.offers[0].question
        taking(clerk, "The mean")(dialog)

    open_rows([HEAD, *ROWS[:-1], ROWS[0]], the_mean, "Leave out the copies", "Leave out that unit")
    assert (clerk.table.unit_names, column(clerk, "Work")) == (("Fir", "Elm"), [2025.5] * 2)
    assert clerk.window.workspace.data.steps.sentences[:2] == ["Leave out line 7.", "Leave out “Ash”."]


def test_namesakes_are_told_apart(clerk, open_rows):
    towns = [["East", name, 5 + n, 70 * n + 9] for n, name in enumerate(["Fir", "Elm", "Ash", "Oak", "Yew"])]
    open_rows(
        [["State", "Town", "Staff", "Work"], *towns, ["West", "Fir", 3, 40]], "Tell them apart by State"
    )
    assert clerk.table.unit_names[::5] == ("Fir (East)", "Fir (West)")
    assert clerk.window.amount_bar.amount.hasFocus()


def test_a_summed_column_that_comes_to_name_the_groups_is_summed_no_more(clerk, open_rows):
    open_rows([HEAD, *ROWS], taking(clerk, "The sum"), "Keep the sum")
    assert column(clerk, "Zone") == [2] * 3
    clerk.document.edit(with_rules(clerk.document.case, grouping=Grouping("Zone")))
    assert (column(clerk, "Zone"), column(clerk, "Staff")) == ([1] * 3, [20] * 3)


def test_north_and_south_show_as_written_unless_they_are_workload(clerk, open_rows):
    open_rows([["Unit", "Staff", "Work", "Side"], ["Fir", 3, 40, "N"], ["Elm", 4, 70, "S"]])
    clerk.give_role(3, "Not used")
    assert [row[3] for row in cells(clerk.grid)] == ["N", "S"]


def test_another_year_starts_a_new_process_and_undo_brings_the_old_one_back(clerk, open_rows):
    def name_it(dialog):
        clerk.type(dialog.title, "Posts of 2026")
        clerk.click(dialog.ok_button)

    open_rows(
        [HEAD[:4], *(row[:4] for row in ROWS if row[0] != "Ash")],
        taking(clerk, "Let me choose the rows"),
        ticking(clerk, 0),
    )
    clerk.set_amount(1)
    clerk.expect(clerk.decide_for(0))
    clerk.press("Ctrl+T")
    decided = clerk.document.case
    assert decided.decisions and column(clerk, "Work") == [2025] * 2

    clerk.expect(ticking(clerk, 0, 1), name_it)
    clerk.command("Choose and combine rows…")
    case = clerk.document.case
    assert (case.title, case.log, case.decisions) == (
        "Posts of 2026",
        (),
        (),
    ) and clerk.allocation.pending_tie
    clerk.command("Undo")
    assert clerk.document.case == decided


def test_a_unit_with_no_row_in_the_chosen_year_is_asked_about(clerk, open_rows):
    open_rows([HEAD, *ROWS[:-1]], taking(clerk, "Only 2026"), "Go on without them")
    assert "“Ash”" in clerk.last_message and clerk.table.unit_names == ("Fir", "Elm")


def test_a_unit_left_out_for_a_missing_year_can_be_brought_back(clerk, open_rows):
    open_rows([HEAD, *ROWS[:-1]], taking(clerk, "The mean"), "Leave out that unit")
    clerk.load(clerk.document.case)
    clerk.expect("Use the rows as they are")
    clerk.click(clerk.turn_to(clerk.data.steps).lines[0].findChildren(QAbstractButton)[1])
    assert clerk.table.unit_names == ("Fir", "Elm", "Ash")


def test_the_rows_of_a_long_list_are_on_view_while_they_are_chosen(clerk, open_rows):
    def choose(dialog):
        clerk.until(dialog.preview.summary.text)
        assert "--" not in dialog.preview.summary.text() and not dialog.ok_button.isEnabled()
        assert cells(dialog.preview.table)[0][0] == "Fir"
        clerk.tick(dialog.values, 0)
        clerk.choose(dialog.column, "Staff")
        clerk.choose(dialog.repeated, "The sum")
        clerk.until(dialog.ok_button.isEnabled)
        assert "Use only the rows of Year 2025." in dialog.preview.summary.text()
        clerk.click(dialog.ok_button)

    names = ["Fir", "Elm", "Ash"]
    rows = [[names[n % 3], 2025 + n % 2, 1, n] for n in range(6 * (MAX_UNITS // 6 + 1))]
    open_rows([HEAD[:4], *rows], "It is a table", taking(clerk, "Let me choose the rows"), choose)
    assert clerk.table.unit_names == ("Fir", "Ash", "Elm")


@pytest.fixture
def next_year_undone(clerk, open_rows, tmp_path):
    """Last year's case, saved; then next year's data, saved under its own name and undone."""
    open_rows([["Unit", "Staff", "Work"], ["Fir", 3, 40], ["Elm", 4, 70]])
    clerk.file_names.append(tmp_path / "2026.deacase")
    clerk.press("Ctrl+S")
    (path := tmp_path / "next.csv").write_bytes(
        text([["Unit", "Staff", "Work"], ["Fir", 5, 9], ["Elm", 6, 8]])
    )
    clerk.file_names += [path, tmp_path / "2027.deacase"]
    clerk.expect("Use the new data")
    clerk.command("Replace data…")
    clerk.press("Ctrl+S")
    clerk.command("Undo")
    return clerk


def test_after_new_data_is_undone_the_review_is_of_the_old_file(next_year_undone):
    clerk, reviewed = next_year_undone, []
    for command in ("Redo", "Undo"):
        clerk.expect(lambda dialog: reviewed.append(dialog.imported.source.file))
        clerk.command("Review the import…")
        clerk.command(command)
    assert reviewed == ["data.csv", "next.csv"]


def test_after_new_data_is_undone_saving_blames_no_other_program(next_year_undone):
    next_year_undone.press("Ctrl+S")
    assert not next_year_undone.document.is_modified and not next_year_undone.unexpected_dialogs

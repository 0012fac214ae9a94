"""Sources in the step list, and the files that a change of steps needs."""

from dataclasses import replace

import pytest

from gui.figures.asking import located
from gui.state.preferences import Preferences
from solver.case.formulas.parsing import parse_formula
from solver.case.rules import Eligibility
from solver.case.table import Column, Role
from solver.reading.takes.source import RecordSource
from solver.text.numbers import DecimalMark
from tests.gui.figures.towns import (
    HOURS,
    VISITS,
    figures,
    load_towns,
    press_in_steps,
    visits_source,
    written,
)

CHANGED = [*VISITS, "Birch,2026,100"]


def pane(clerk):
    return clerk.window.workspace.data


def test_each_figure_has_a_line_and_each_source_its_reconciliation(clerk, tmp_path):
    load_towns(clerk, written(tmp_path))
    hours, visits, reconciliation = pane(clerk).steps.sentences
    assert hours.startswith("Hours is the sum of Hours in visits.csv") and visits.startswith("Visits is")
    assert "Rows read: 7. Used: 4. Not chosen: 1. Matching no unit: 2." in reconciliation


def test_a_case_without_sources_gives_them_no_room(faculty):
    assert pane(faculty).steps.isHidden() and pane(faculty).prompt.isHidden()
    assert not faculty.action("Show the rows behind this figure").isEnabled()


def test_removing_a_figure_is_one_edit_and_the_last_takes_its_source_along(clerk, tmp_path):
    load_towns(clerk, written(tmp_path))
    before = clerk.document.case
    press_in_steps(clerk, "Remove: Visits")
    assert not clerk.table.find("Visits") and figures(clerk, "Hours") == (15.5, 7, 4)
    clerk.press("Ctrl+Z")
    assert clerk.document.case == before and not clerk.document.undo_stack.canUndo()
    press_in_steps(clerk, "Remove: Visits")
    press_in_steps(clerk, "Remove: Hours")
    assert not clerk.document.case.steps.items and pane(clerk).prompt.isVisible()


def test_the_source_that_lists_the_units_outlives_its_last_figure(clerk, tmp_path):
    load_towns(clerk, written(tmp_path), visits_source(HOURS, lists_units=True))
    press_in_steps(clerk, "Remove: Hours")
    assert clerk.table.unit_names == ("Alder", "Birch", "Cedarwood", "Head office")
    assert pane(clerk).steps.sentences == ["The units are the names in Town of visits.csv."]
    clerk.command("Choose and combine rows…")
    assert "condition" in pane(clerk).notice.label.text()


def test_removing_a_figure_that_a_formula_uses_leaves_a_fault_that_names_it(clerk, tmp_path):
    load_towns(clerk, written(tmp_path))
    twice = Column(
        "Twice", Role.OUTPUT, (None,) * 3, formula=parse_formula("2 * [Visits]", DecimalMark.POINT)
    )
    clerk.document.edit_table(replace(clerk.table, columns=(*clerk.table.columns, twice)))
    clerk.set_amount(2)
    press_in_steps(clerk, "Remove: Visits")
    assert "Visits" in str(clerk.window.calculation.faults[0])


def test_removing_a_figure_that_a_rule_uses_leaves_a_fault_that_names_it(clerk, tmp_path):
    load_towns(clerk, written(tmp_path))
    case = clerk.document.case
    clerk.document.edit(replace(case, rules=replace(case.rules, items=(Eligibility("Visits"),))))
    clerk.set_amount(2)
    press_in_steps(clerk, "Remove: Visits")
    assert "Visits" in str(clerk.window.calculation.faults[0])


def test_the_same_file_beside_the_case_is_used_without_a_question(clerk, tmp_path):
    load_towns(clerk, written(tmp_path), has_lists=False)
    Preferences().remember_file(tmp_path / "towns.case")
    press_in_steps(clerk, "Remove: Visits")
    assert not clerk.table.find("Visits")


def test_a_file_is_asked_for_once_and_with_the_reason(clerk, tmp_path):
    load_towns(clerk, path := written(tmp_path), has_lists=False)
    clerk.file_names.append(path)
    clerk.expect("Choose the file…")
    press_in_steps(clerk, "Remove: Visits")
    assert "never the rows" in clerk.last_message
    clerk.press("Ctrl+Z")
    press_in_steps(clerk, "Remove: Hours")
    assert figures(clerk, "Visits") == (2, 1, 1)


def test_a_changed_file_is_used_only_on_the_users_word_and_not_after_an_undo(clerk, tmp_path):
    load_towns(clerk, path := written(tmp_path), has_lists=False)
    before = clerk.document.case
    written(tmp_path, CHANGED)
    Preferences().remember_file(tmp_path / "towns.case")
    clerk.file_names += [path, path]
    clerk.expect("Choose the file…", "Cancel")
    press_in_steps(clerk, "Remove: Visits")
    assert "SHA-256 differs" in clerk.last_message and clerk.document.case == before
    clerk.expect("Choose the file…", "Use it")
    press_in_steps(clerk, "Remove: Visits")
    assert figures(clerk, "Hours") == (15.5, 107, 4)
    assert clerk.document.case.steps.one(RecordSource).list_file != before.steps.one(RecordSource).list_file
    clerk.press("Ctrl+Z")
    clerk.expect("Cancel")
    press_in_steps(clerk, "Remove: Visits")
    assert clerk.document.case == before


def test_choosing_rows_takes_the_figures_again(clerk, tmp_path):
    def only_alder(dialog):
        clerk.choose(dialog.column, "Town")
        clerk.tick(dialog.values, 0)
        clerk.until(dialog.ok_button.isEnabled)
        clerk.click(dialog.ok_button)

    load_towns(clerk, written(tmp_path))
    clerk.expect(only_alder)
    clerk.command("Choose and combine rows…")
    assert figures(clerk, "Hours") == (15.5,)
    assert "Matching no unit: 4." in pane(clerk).steps.sentences[-1]


def test_another_case_forgets_the_records(clerk, tmp_path):
    load_towns(clerk, written(tmp_path))
    assert clerk.document.lists
    clerk.load(None)
    assert not clerk.document.lists


def accept(clerk, name):
    def answer(dialog):
        clerk.type(dialog.name, name)
        clerk.until(dialog.ok_button.isEnabled)
        clerk.click(dialog.ok_button)

    return answer


def test_a_case_without_a_resource_leads_to_the_figure_which_gets_its_role(clerk, tmp_path):
    load_towns(clerk, written(tmp_path), visits_source(HOURS, lists_units=True))
    clerk.expect(accept(clerk, "Calls"))
    clerk.click(pane(clerk).prompt.add_button)
    clerk.settle()
    assert clerk.table.having(Role.RESOURCE)[0].cells == (3, 1, 1, 2) and pane(clerk).prompt.isHidden()
    assert clerk.document.undo_stack.count() == 1


def test_a_formula_follows_a_figure_that_is_given_another_name(clerk, tmp_path):
    load_towns(clerk, written(tmp_path))
    twice = Column("Twice", Role.OUTPUT, (None,) * 3, formula=parse_formula("2 * [Hours]", DecimalMark.POINT))
    clerk.document.edit_table(replace(clerk.table, columns=(*clerk.table.columns, twice)))
    clerk.settle()
    clerk.expect(accept(clerk, "Time"))
    press_in_steps(clerk, "Change: Hours")
    assert figures(clerk, "Time") == (15.5, 7, 4) and figures(clerk, "Twice") == (31, 14, 8)


def test_counts_that_cover_several_figures_say_so(clerk, tmp_path):
    load_towns(clerk, written(tmp_path))
    assert pane(clerk).steps.sentences[-1].startswith("All figures from this list")
    press_in_steps(clerk, "Remove: Visits")
    assert pane(clerk).steps.sentences[-1].startswith("Rows read")


def test_removing_a_figures_column_removes_its_sentence_in_one_edit(clerk, tmp_path):
    load_towns(clerk, written(tmp_path))
    before = clerk.document.case
    pane(clerk).grid.go_to(0, clerk.table.find("Visits")[0])
    clerk.command("Remove the selected columns")
    clerk.settle()
    assert not clerk.table.find("Visits") and figures(clerk, "Hours") == (15.5, 7, 4)
    assert not any(each.startswith("Visits") for each in pane(clerk).steps.sentences)
    clerk.click(clerk.button(pane(clerk).notice, "Undo"))
    assert clerk.document.case == before


def test_a_column_stays_if_the_user_will_not_fetch_its_list(clerk, tmp_path):
    load_towns(clerk, written(tmp_path), has_lists=False)
    before = clerk.document.case
    pane(clerk).grid.go_to(0, clerk.table.find("Visits")[0])
    clerk.expect("Cancel")
    clerk.command("Remove the selected columns")
    assert clerk.document.case == before and pane(clerk).notice.isHidden()


def test_many_notices_wait_behind_a_button_and_leave_the_table_in_view(clerk, tmp_path):
    load_towns(clerk, written(tmp_path))
    notices = ["A long remark on the file. " * 8, "A change was dropped."]
    pane(clerk).step_editor.edited.emit(notices)
    assert pane(clerk).notice.label.text() == notices[-1]
    clerk.expect("OK")
    clerk.click(clerk.button(pane(clerk).notice, "All notes…"))
    assert all(each in clerk.last_message for each in notices)


def test_one_long_notice_is_cut_short(clerk, tmp_path):
    load_towns(clerk, written(tmp_path))
    pane(clerk).step_editor.edited.emit(["A long remark on the file. " * 20])
    assert pane(clerk).notice.label.text().endswith("…")
    assert clerk.button(pane(clerk).notice, "All notes…").isVisible()


def test_a_sum_of_years_that_was_accepted_in_the_dialog_is_never_asked_about(clerk, tmp_path):
    load_towns(clerk, written(tmp_path), visits_source(HOURS, lists_units=True))
    for name in ("Staff", "Calls"):
        clerk.expect(accept(clerk, name))
        clerk.command("Add a figure…")
    assert clerk.table.having(Role.RESOURCE)[0].summed_over == ("Year",) and clerk.table.find("Calls")
    assert not clerk.unexpected_dialogs


@pytest.mark.parametrize(("role", "role_of_copy"), [(Role.OUTPUT, Role.OUTPUT), (Role.RESOURCE, Role.INPUT)])
def test_another_figure_starts_with_the_same_sentence_and_a_new_name(clerk, tmp_path, role, role_of_copy):
    load_towns(clerk, written(tmp_path))
    clerk.document.edit_table(clerk.table.with_role(clerk.table.find("Hours")[0], role))

    def answer(dialog):
        assert dialog.name.selectedText() == "Hours 2026"
        clerk.choose(dialog.measure.kind, "the largest value of")
        accept(clerk, "Longest")(dialog)

    clerk.expect(answer)
    press_in_steps(clerk, "Add another like this: Hours")
    assert figures(clerk, "Hours") == (15.5, 7, 4) and figures(clerk, "Longest") == (10, 7, 4)
    roles = {each.name: each.role for each in clerk.table.columns}
    assert (roles["Hours"], roles["Longest"]) == (role, role_of_copy)
    assert len(clerk.document.case.steps.of(RecordSource)) == 1


def test_a_list_is_found_nearby_only_while_it_is_the_same_file(clerk, tmp_path):
    load_towns(clerk, path := written(tmp_path))
    wanted = clerk.document.case.steps.of(RecordSource)[0].list_file
    Preferences().list_folder = tmp_path
    assert located(clerk.window, wanted) == path
    written(tmp_path, CHANGED)
    clerk.file_names.append(moved := written(tmp_path / "moved"))
    assert located(clerk.window, wanted) == moved and Preferences().list_folder == moved.parent

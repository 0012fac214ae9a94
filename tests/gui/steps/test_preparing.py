"""From raw sheets to a result, and again next year, with no typed syntax."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from gui.files.imports import Import
from solver.case.steps import Steps
from solver.case.table import Role
from solver.reading.choices import Choices
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.join import Join
from solver.storage.casefile import case_from_bytes
from tests.gui.clerk import cells
from tests.spreadsheets import BODY, HEADER, rows_of, stacked_years, text, workbook

MISSPELT = {"Direito": "Direto"}


def pane(clerk):
    return clerk.window.workspace.data


def column(clerk, name):
    return clerk.table.columns[clerk.table.find(name)[0]]


@pytest.fixture
def prepared(clerk, tmp_path):
    def answer_both(dialog):
        for label in ("Only 2026", "Add them"):
            assert not dialog.ok_button.isEnabled()
            clerk.click(clerk.button(dialog, label))
        clerk.until(dialog.ok_button.isEnabled)
        assert cells(dialog.preview.table)[0] == ["2026", "Física", "6,370", "19", "12", "0"]
        clerk.click(dialog.ok_button)

    def confirm_the_nearest(dialog):
        partner, tick = dialog.lines["Direito"]
        assert partner.currentText() == "Direto" and not dialog.ok_button.isEnabled()
        clerk.click(tick)
        clerk.click(dialog.ok_button)

    (path := tmp_path / "2026.xlsx").write_bytes(stacked_years((2024, 2025, 2026), MISSPELT))
    clerk.open(path, answer_both, confirm_the_nearest)
    clerk.set_amount(4)
    return clerk


def test_stacked_years_and_a_second_sheet_become_a_result_and_take_next_year_s_file(prepared, tmp_path):
    def staff_less_retiring(dialog):
        prepared.type(dialog.name, "Staying")
        prepared.choose(dialog.form.first, "Staff")
        prepared.choose(dialog.form.second, "Retiring")
        prepared.choose(dialog.role, "Resource")
        assert cells(dialog.preview)[1] == ["Química", "21", "22", "1"]
        prepared.click(dialog.ok_button)

    def take_the_new_year(dialog):
        prepared.until(dialog.ok_button.isEnabled)
        assert dialog.steps.of(ChooseRows)[0].values == ("2027",)
        prepared.click(dialog.ok_button)

    prepared.expect(staff_less_retiring)
    prepared.command("Difference…")
    assert [each.name for each in prepared.table.scored_columns] == ["Staying", "Hours", "Courses"]
    assert len(pane(prepared).steps.sentences) == 3 and sum(posts := prepared.posts_on_view()) == 4
    prepared.file_names.append(saved := tmp_path / "2026.deacase")
    prepared.press("Ctrl+S")
    prepared.load(case_from_bytes(saved.read_bytes(), saved.name))

    (path := tmp_path / "2027.xlsx").write_bytes(stacked_years((2025, 2026, 2027), MISSPELT))
    prepared.file_names.append(path)
    prepared.expect(take_the_new_year, "Use the new data")
    prepared.command("Replace data…")
    assert set(column(prepared, "Year").cells) == {2027} and prepared.posts_on_view() == posts


def test_nothing_is_replaced_until_the_changes_are_accepted(clerk, tmp_path):
    def look_and_refuse(dialog):
        assert "“Direito”" in dialog.found.text() and "“Dança”" in dialog.found.text()
        assert cells(dialog.table) == [["Física", "Hours", "6,370", "63,700", "900.0%"]]

    (path := tmp_path / "data.csv").write_bytes(text())
    clerk.open(path)
    before = clerk.document.case
    path.write_bytes(text([HEADER, ["Física", 12, 63700, 19], *BODY[1:4], ["Dança", 5, 600, 7]]))
    clerk.file_names.append(path)
    clerk.expect(look_and_refuse)
    clerk.command("Replace data…")
    assert clerk.document.case is before


def test_a_step_is_changed_removed_and_undone(prepared):
    def the_mean_of_two(dialog):
        dialog.values.item(1).setCheckState(Qt.CheckState.Checked)
        prepared.choose(dialog.repeated, "The mean")
        prepared.until(dialog.ok_button.isEnabled)
        prepared.click(dialog.ok_button)

    def press(line, place):
        prepared.click(
            prepared.turn_to(pane(prepared).steps)
            .lines[line]
            .findChildren(type(pane(prepared).add_button))[place]
        )
        prepared.settle()

    prepared.expect(the_mean_of_two)
    press(0, 0)
    assert column(prepared, "Hours").cells[0] == 6320
    press(0, 1)
    assert column(prepared, "Hours").cells[0] == 6270
    prepared.press("Ctrl+Z")
    assert column(prepared, "Hours").cells[0] == 6320


def test_points_follow_an_edit_which_is_marked_and_a_cell_shows_its_working(prepared):
    def points(dialog):
        prepared.type(dialog.name, "Points")
        prepared.type(dialog.form.fields["Hours"], "0.5")
        prepared.type(dialog.form.fields["Courses"], "10")
        prepared.click(dialog.ok_button)

    prepared.expect(points)
    prepared.command("Points…")
    assert (column(prepared, "Points").role, column(prepared, "Hours").role) == (Role.OUTPUT, Role.IGNORED)
    prepared.type_in_cell(0, 3, "20")
    tips = [prepared.grid.model().index(0, place).data(Qt.ItemDataRole.ToolTipRole) for place in (3, 6)]
    assert "The file has 19" in tips[0] and "0.5 * 6,370 + 10 * 20<br>= 3,385" in tips[1]


def test_a_formula_completes_names_advises_against_a_ratio_and_refuses_a_ring(faculty):
    def write(dialog):
        faculty.type(dialog.name, "Each")
        faculty.type(dialog.form.field, "[cour")
        QTest.keyClick(dialog.form.field.names.popup(), Qt.Key.Key_Return)
        QTest.keyClicks(dialog.form.field, " / 2 + [Each]")
        assert "ring" in dialog.message.text() and not dialog.ok_button.isEnabled()
        dialog.form.field.setText(dialog.form.field.text().split("/")[0] + "/ [Staff]")
        assert "is a ratio" in dialog.message.text()
        faculty.click(dialog.ok_button)

    faculty.expect(write)
    faculty.command("Formula…")
    assert column(faculty, "Each").cells[0] == pytest.approx(46 / 34)
    assert column(faculty, "Staff").role is Role.RESOURCE


def test_a_sheet_with_units_across_the_top_is_offered_a_turn(clerk, tmp_path):
    def turn(dialog):
        clerk.click(clerk.button(dialog, "Turn it"))
        clerk.until(dialog.ok_button.isEnabled)
        clerk.click(dialog.ok_button)

    (path := tmp_path / "wide.xlsx").write_bytes(workbook(list(zip(HEADER, *BODY, strict=True))))
    clerk.open(path, turn)
    assert rows_of(clerk.table) == [HEADER, *BODY] and "Turn the sheet" in pane(clerk).steps.sentences[0]


def test_a_join_keeps_its_line_among_the_steps(faculty, tmp_path):
    rooms = [[name.upper(), 3 + number] for number, name in enumerate(faculty.table.unit_names)]
    (path := tmp_path / "rooms.csv").write_bytes(text([["Name", "Labs"], *rooms[::-1]]))
    pane(faculty).step_editor.use(
        Steps((Join(Import.of(path.read_bytes(), path.name, Choices()).reading.table),))
    )
    faculty.settle()
    assert "rooms.csv" in pane(faculty).steps.sentences[0]
    assert column(faculty, "Labs").cells[:2] == (3, 4) and sum(faculty.posts_on_view()) == 15


def test_steps_chosen_on_import_are_not_closed_without_asking(clerk, tmp_path):
    def the_mean(dialog):
        clerk.click(clerk.button(dialog, "The mean"))
        clerk.until(dialog.ok_button.isEnabled)
        clerk.click(dialog.ok_button)

    (path := tmp_path / "data.csv").write_bytes(text())
    clerk.open(path)
    assert not clerk.document.is_modified
    path.write_bytes(text([HEADER, *BODY, *BODY]))
    clerk.open(path, the_mean, "Count every row")
    clerk.expect("Cancel")
    assert not clerk.window.close() and "Save the changes" in clerk.last_message


def test_a_notice_leaves_the_steps_in_view(prepared):
    notice, last = pane(prepared).notice, prepared.turn_to(pane(prepared).steps).lines[-1]
    assert notice.isVisible() and last.isVisible()
    assert last.mapToGlobal(last.rect().bottomLeft()).y() < notice.mapToGlobal(notice.rect().topLeft()).y()

"""The lists here are invented."""

from dataclasses import replace

import pytest
from openpyxl import Workbook
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.figures.dialog import figure_chosen
from solver.case.steps import Steps
from solver.case.table import Role, Table
from solver.case.takes import Key, Missing, parse_take
from solver.progress import Cancelled
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.replay import new_case, raw_table, with_steps
from solver.reading.takes.source import ListFile, RecordSource
from solver.reading.takes.taking import identified, read_list, taken
from tests.gui.clerk import cells

FILES = {
    "people.csv": "Number,Person,Ward,Code,Contract,Status,Year\n"
    "101,Ada,North,N1,Full,Active,2026\n102,Ben,North,N1,Half,Active,2026\n103,Cy,North,N1,Full,Left,2025\n"
    "104,Di,South,S1,Half,Active,2026\n105,Ed,South,S1,Half,Leave,2026\n106,Flo,East,E1,Full,Active,2025\n",
    "classes.csv": "Taught in,Course,Students,Hours\n"
    "North,Art,10,2\nNorth,Art,20,3\nSouth,Law,5,4\nSouth,Art,7,1\nEast,Law,8,2\nMoon,Law,1,1\n",
    "wards.csv": "Ward,Head,Beds,Visits\nNorth,Gil,12,300\nSouth,Hal,7,150\nEast,Ivy,30,90\n",
    "coded.csv": "Place,Ref,Calls\nNorth,N1,4\nS. Ward,S1,5\nE. Ward,E1,6\n",
    "theses.csv": "Thesis,Supervisor\nT1,Ada\nT2,Ben\nT3,Di\nT4,Flo\nT5,Ada\n",
    "dashes.csv": "Ward,Calls\nNorth,-\nSouth,0\nEast,6\n",
    "two.csv": "Ward,Calls\nNorth,1\nSouth,2\n",
}


class Office:
    """Opens the dialog on a case whose units are the wards of people.csv."""

    def __init__(self, clerk, folder):
        self.clerk, self.folder = clerk, folder
        for name, content in FILES.items():
            (folder / name).write_text(content)
        self.start()

    def start(self, *takes, only=()):
        takes = tuple(map(parse_take, takes))
        source = RecordSource(ListFile("people.csv"), takes, (Key("Ward"),), lists_units=True, only=only)
        records = read_list(self.folder / "people.csv", source.list_file, source)
        self.lists = {identified(source.list_file, records): records}
        raw, steps, _ = taken(Table(), Steps((source,)), {source.list_file: records})
        self.case = new_case(raw, steps).case

    def add(self, fill, file=None, changing=None):
        def answer(dialog):
            self.dialog = dialog
            self.wait()
            fill(dialog)
            self.wait()
            if dialog.ok_button.isEnabled():
                dialog.ok_button.click()

        self.clerk.expect(answer)
        path = file and self.folder / file
        self.choice = figure_chosen(self.clerk.window, self.case, self.lists, path, changing)
        items = (replace(each, missing=each.missing or Missing.ZERO) for each in self.choice.steps.items)
        raw, steps, _ = taken(raw_table(self.case), Steps(tuple(items)), self.lists)
        self.case = with_steps(self.case, steps, raw).case
        return self.figures(self.choice.name)

    def figures(self, name):
        return self.case.table.columns[self.case.table.find(name)[0]].cells

    def wait(self):
        self.clerk.until(lambda: not self.dialog.preview.worker.is_busy)

    def said(self):
        self.wait()
        return self.dialog.preview.problem.label.text()

    def pick(self, choice, text):
        self.clerk.choose(choice, text)

    def tick(self, choice, *labels):
        choice.click()
        for label in labels:
            (item,) = choice.list.findItems(label, Qt.MatchFlag.MatchExactly)
            place = choice.list.visualItemRect(item).center()
            QTest.mouseClick(choice.list.viewport(), Qt.MouseButton.LeftButton, pos=place)
        choice.popup.close()

    def where(self, column, *labels, relation="is"):
        self.dialog.conditions.add_button.click()
        line = self.dialog.conditions.lines[-1]
        self.pick(line.column, column)
        self.pick(line.relation, relation)
        self.tick(line.values, *labels)


@pytest.fixture
def office(clerk, tmp_path):
    return Office(clerk, tmp_path)


def test_a_count_with_conditions_joins_the_source_and_is_the_first_resource(office):
    def fill(dialog):
        office.clerk.type(dialog.name, "Staff")
        office.where("Status", "Active (4 rows)", "Leave (1 row)")
        office.where("Year", "2025 (2 rows)", relation="is not")
        office.wait()
        assert cells(dialog.preview.table)[0] == ["North", "2", "2"]
        assert dialog.preview.summary.text().startswith("Rows read: 6. Used: 4. Not chosen: 2.")

    assert office.add(fill) == (2, 2, 0)
    assert (office.choice.name, office.choice.role) == ("Staff", Role.RESOURCE)
    assert len(office.case.steps.items) == 1


@pytest.mark.parametrize(
    ("kind", "columns", "figures"),
    [
        ("the sum of", ["Students"], (30, 12, 8)),
        ("the sum of", ["Students", "Hours"], (35, 17, 10)),
        ("the sum of the products", ["Students", "Hours"], (80, 27, 16)),
        ("the mean of", ["Students"], (15, 6, 8)),
        ("the smallest value of", ["Hours"], (2, 1, 2)),
        ("the largest value of", ["Hours"], (3, 4, 2)),
        ("the number of different values of", ["Course"], (1, 2, 1)),
    ],
)
def test_each_kind_needs_no_formula_and_opens_again_as_it_was_made(office, kind, columns, figures):
    def fill(dialog):
        assert dialog.key.theirs.value == "Taught in"
        office.pick(dialog.measure.kind, kind)
        if dialog.measure.columns.isVisible():
            office.tick(dialog.measure.columns, *columns)
        else:
            for choice, name in zip((dialog.measure.column, dialog.measure.factor), columns, strict=False):
                office.pick(choice, name)

    def look(dialog):
        assert (dialog.measure.kind.currentText(), dialog.measure.chosen_columns) == (kind, columns)

    assert office.add(fill, "classes.csv") == figures
    steps, source = office.case.steps, office.case.steps.items[-1]
    office.add(look, changing=(source, source.takes[0]))
    assert office.case.steps == steps


def test_points_for_each_category(office):
    def fill(dialog):
        office.pick(dialog.measure.kind, "the sum of points for")
        office.pick(dialog.measure.column, "Contract")
        office.clerk.type(dialog.measure.points["Full"], "one")
        assert "“one” is not a number." in office.said()
        office.clerk.type(dialog.measure.points["Full"], "1")
        office.clerk.type(dialog.measure.points["Half"], "0.5")

    assert office.add(fill) == (2.5, 1, 1)
    (source,) = office.case.steps.items
    changing = source, source.takes[0]
    assert office.add(lambda d: office.clerk.type(d.measure.points["Half"], "2"), None, changing) == (4, 4, 1)


def test_several_columns_of_a_table_are_taken_at_once(office):
    office.add(lambda dialog: office.tick(dialog.measure.columns, "Head", "Beds", "Visits"), "wards.csv")
    assert office.choice.roles == {"Head": Role.IGNORED, "Beds": Role.RESOURCE, "Visits": Role.OUTPUT}
    assert office.figures("Visits") == (300, 150, 90)
    office.add(lambda dialog: office.tick(dialog.measure.columns, "Beds", "Visits"))
    assert list(office.choice.roles) == ["Beds 2", "Visits 2"]


def test_the_next_figure_starts_with_the_last_list_and_another_name(office):
    office.add(lambda _: None, "classes.csv")
    assert office.add(lambda _: office.where("Course", "Law (3 rows)")) == (0, 1, 1)
    assert [take.name for take in office.case.steps.items[-1].takes] == ["Classes", "Classes Law"]


def test_neither_a_staff_number_nor_a_year_is_proposed_for_a_sum(office):
    def fill(dialog):
        office.pick(dialog.measure.kind, "the sum of")
        assert dialog.measure.chosen_columns == []

    with pytest.raises(Cancelled):
        office.add(fill)


def test_codes_are_proposed_where_they_find_more_units_than_names(office):
    office.start("Code = value([Code])")
    assert office.add(lambda dialog: office.tick(dialog.measure.columns, "Calls"), "coded.csv") == (4, 5, 6)
    assert office.case.steps.items[-1].keys == (Key("Ref", "Code"),)


def test_a_bare_list_of_the_units_is_not_proposed_as_the_source(office):
    def look(dialog):
        assert office.said() == "Choose the list that the figure comes from."

    (office.folder / "people.csv").write_text("Ward\nNorth\nSouth\nEast\n")
    office.start()
    with pytest.raises(Cancelled):
        office.add(look)


def test_a_second_key(office):
    def fill(dialog):
        dialog.key.menu.actions()[1].trigger()
        office.pick(dialog.key.second_theirs, "Contract")
        office.pick(dialog.key.second_ours, "Most")

    office.start("Most = value([Contract]) where [Number] > 102")
    assert office.add(fill) == (2, 2, 1)
    assert len(office.case.steps.items) == 2


def test_the_key_is_looked_up_in_another_list(office):
    def fill(dialog):
        assert office.said() == "Choose the column that tells each row's unit."
        dialog.key.menu.actions()[2].trigger()
        office.pick(dialog.key.lookup_list.list, "people.csv")

    assert office.add(fill, "theses.csv") == (3, 1, 1)
    source = office.case.steps.items[-1]
    assert (source.keys, source.via.from_column, source.via.to_column) == (
        (Key("Supervisor"),),
        "Person",
        "Ward",
    )
    assert office.add(lambda _: None, changing=(source, source.takes[0])) == (3, 1, 1)


def test_a_refusal_names_no_flag_and_shows_the_remedy(office):
    def fill(dialog):
        office.tick(dialog.measure.columns, "Calls")
        assert "cell B2" in office.said() and "--" not in office.said()
        assert not dialog.ok_button.isEnabled()
        office.clerk.click(dialog.source.dashes)

    assert office.add(fill, "dashes.csv") == (0, 0, 6)


def test_a_unit_with_no_row_is_only_mentioned(office):
    def fill(dialog):
        office.tick(dialog.measure.columns, "Calls")
        assert "1 unit has no row in this list: “East”." in office.said()

    assert office.add(fill, "two.csv") == (1, 2, 0)


def test_a_name_in_use_and_a_half_made_condition_are_not_accepted(office):
    def fill(dialog):
        office.clerk.type(dialog.name, "ward")
        assert "There is already a column" in office.said()
        office.clerk.type(dialog.name, "Staff")
        dialog.conditions.add_button.click()
        assert office.said() == "Finish the condition, or remove it."

    with pytest.raises(Cancelled):
        office.add(fill)


def test_what_drop_downs_cannot_say_opens_as_a_formula_and_keeps_its_place(office):
    def fill(dialog):
        assert dialog.measure.formula.text() == "count() where [Year] > 2025"
        office.clerk.type(dialog.measure.formula, "count() where [Year] < 2026")

    office.start("New = count() where [Year] > 2025", "All = count()")
    (source,) = office.case.steps.items
    assert office.add(fill, changing=(source, source.takes[0])) == (1, 0, 1)
    assert [each.name for each in office.case.table.columns] == ["Ward", "New", "All"]


def test_the_rows_chosen_for_the_units_hold_for_the_preview(office):
    def fill(dialog):
        assert [row[1] for row in cells(dialog.preview.table)] == ["2", "1", "1"]

    office.start(only=(ChooseRows("Status", ("Active",)),))
    assert office.add(fill) == (2, 1, 1)


def test_another_file_and_another_sheet(office):
    book = Workbook()
    for sheet, times in ((book.active, 2), (book.create_sheet("Later"), 3)):
        for row in [["Ward", "Kind"], *[[ward, "Call"] for ward in ("North", "South", "East")] * times]:
            sheet.append(row)
    book.save(path := office.folder / "calls.xlsx")

    def fill(dialog):
        office.clerk.file_names.append(path)
        office.pick(dialog.source.list, "Another file…")
        office.pick(dialog.source.sheet, "Later")

    assert office.add(fill) == (3, 3, 3)


def test_what_is_typed_first_is_the_name(office):
    def fill(dialog):
        QTest.keyClicks(dialog.focusWidget(), "Teachers")
        assert dialog.name.text() == "Teachers"

    assert office.add(fill) == office.add(lambda _: None)


def test_a_condition_is_made_by_keyboard(office):
    def press(*keys):
        for key in keys:
            popup = QApplication.activePopupWidget()
            QTest.keyClick((popup or office.dialog).focusWidget(), key)

    def fill(dialog):
        while dialog.focusWidget() is not dialog.conditions.add_button:
            press(Qt.Key.Key_Tab)
        press(Qt.Key.Key_Space, "S", Qt.Key.Key_Tab, Qt.Key.Key_Tab, Qt.Key.Key_Space)
        press(*"lef", Qt.Key.Key_Return)

    assert office.add(fill) == (1, 0, 0)


def test_a_resource_counted_over_years_is_warned_of_until_one_year_is_chosen(office):
    def fill(dialog):
        warning = dialog.preview.role_warning
        assert warning.isVisible() and "added up over “Year”" in warning.label.text()
        office.pick(dialog.role, Role.OUTPUT.label)
        assert warning.isHidden()
        office.pick(dialog.role, Role.RESOURCE.label)
        assert warning.isVisible()
        office.where("Year", "2026 (4 rows)")
        office.wait()
        assert warning.isHidden()

    office.add(fill, "people.csv")
    assert office.choice.role is Role.RESOURCE and not office.choice.accepted_sums


def test_a_typed_formula_completes_the_names_of_the_lists_columns(office):
    def fill(dialog):
        field = dialog.measure.formula
        office.pick(dialog.measure.kind, "a formula")
        office.clerk.type(field, "sum([stu")
        QTest.keyClick(field.names.popup(), Qt.Key.Key_Return)
        QTest.keyClicks(field, ")")
        assert field.text() == "sum([Students])" and dialog.isVisible()

    assert office.add(fill, "classes.csv") == (30, 12, 8)


def test_keys_that_differ_only_as_text_stay_apart_in_a_list_that_is_already_open(office):
    (office.folder / "people.csv").write_text("Ward,Part of,Hours\n1.1,1.10,5\n1.10,1.1,7\n1.2,1.1,1\n")
    office.start()
    assert office.case.table.unit_names == ("1.1", "1.10", "1.2")

    def fill(dialog):
        office.pick(dialog.measure.kind, "the count of rows")
        office.pick(dialog.key.theirs, "Part of")

    assert office.add(fill) == (2, 1, 0)


def test_a_column_with_too_many_values_is_not_listed_and_the_way_out_is_named(office, monkeypatch):
    def fill(dialog):
        dialog.conditions.add_button.click()
        office.pick(dialog.conditions.lines[0].column, "Person")
        assert "“Person” has too many different values" in office.said()
        office.pick(dialog.measure.kind, "a formula")
        office.clerk.type(dialog.measure.formula, "count() where [Person] = 'Ada'")

    monkeypatch.setattr("gui.figures.conditions.MAX_UNITS", 5)
    assert office.add(fill) == (1, 0, 0)

"""What counts shows every figure, and changes what is counted. The data is invented."""

from copy import deepcopy
from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QScrollArea

from gui.figures.pairing_model import UNIT
from solver.case.restrictions import Restriction
from solver.case.rules import Cut, EarlierYears, Grouping
from solver.case.table import Role
from solver.case.takes import Missing
from solver.storage.lists_example import example_lists, lists_example
from tests.builders import make_case, with_column, with_rules
from tests.spreadsheets import text

ROWS = [
    ["Department", "Phone ext.", "Staff", "Hours", "Courses", "Has a lab", "Head"],
    ["Física", 4101, 12, 6370, 19, "Yes", "First"],
    ["Química", 4188, 22, 21270, 37, "No", "Second"],
    ["Direito", 4130, 46, 27760, 76, "No", "Third"],
]


def opened(clerk, tmp_path):
    (path := tmp_path / "data.csv").write_bytes(text(ROWS))
    clerk.open(path)
    return clerk.data.what_counts


def lines(clerk):
    return {line.name.text(): line for line in clerk.data.what_counts.lines.values()}


def ticks(clerk):
    return {tick.accessibleName(): tick for tick in clerk.data.what_counts.ticks.values()}


def warnings(clerk, name):
    return " ".join(each.label.text() for each in lines(clerk)[name].warnings)


def press(clerk, parent, name):
    (found,) = (b for b in parent.findChildren(QAbstractButton) if name in (b.text(), b.accessibleName()))
    clerk.click(found)
    clerk.settle()


def choose(clerk, figure, *path):
    press(clerk, lines(clerk)[figure], f"More about “{figure}”")
    menu = top = clerk.data.what_counts.menu
    for name in path:
        (action,) = (each for each in menu.actions() if each.text() == name)
        menu = action.menu()
    top.close()
    action.trigger()
    clerk.settle()


def test_a_newly_opened_file_shows_what_counts_and_what_does_not(faculty, tmp_path):
    assert faculty.grid.isVisible()
    assert opened(faculty, tmp_path).isVisible()
    assert [(name, line.origin.text(), line.span.text()) for name, line in lines(faculty).items()] == [
        ("Staff", "Column C of data.csv", "12 – 46"),
        ("Hours", "Column D of data.csv", "6,370 – 27,760"),
        ("Courses", "Column E of data.csv", "19 – 76"),
    ]
    assert [name for name, tick in ticks(faculty).items() if not tick.isChecked()] == [
        "Phone ext.",
        "Has a lab",
    ]


def test_a_tick_is_one_edit_and_a_doubtful_figure_is_warned_of(clerk, tmp_path):
    opened(clerk, tmp_path)
    before = clerk.document.case
    clerk.click(ticks(clerk)["Phone ext."])
    assert "phone number" in warnings(clerk, "Phone ext.")
    assert [each.name for each in clerk.table.having(Role.OUTPUT)] == ["Phone ext.", "Hours", "Courses"]
    clerk.press("Ctrl+Z")
    assert clerk.document.case == before and not ticks(clerk)["Phone ext."].isChecked()


def test_the_second_click_of_a_double_click_ticks_nothing(faculty):
    before = faculty.document.case
    tick = ticks(faculty)["Courses"]
    event = QMouseEvent(
        QEvent.Type.MouseButtonDblClick,
        *[QPointF(8, 8)] * 2,
        *[Qt.MouseButton.LeftButton] * 2,
        Qt.KeyboardModifier.NoModifier,
    )
    QApplication.sendEvent(tick, event)
    QTest.mouseRelease(tick, Qt.MouseButton.LeftButton)
    assert faculty.document.case is before


def test_the_keyboard_stays_with_a_figure_as_it_moves(clerk, tmp_path):
    opened(clerk, tmp_path)
    clerk.press("F6")
    for _ in range(2):
        clerk.press("Tab")
    assert ticks(clerk)["Hours"].hasFocus()
    for is_counted in (False, True):
        clerk.press("Space")
        assert ticks(clerk)["Hours"].hasFocus() and ("Hours" in lines(clerk)) == is_counted
    for _ in range(2):
        clerk.press("Tab")
    assert ticks(clerk)["Courses"].hasFocus()


def test_the_resource_and_a_further_input_are_chosen_here(clerk, tmp_path):
    opened(clerk, tmp_path)
    choose(clerk, "Courses", "Other resource")
    choose(clerk, "Staff", "Use another column as the resource", "Hours")
    assert [(each.name, each.role) for each in clerk.table.scored_columns] == [
        ("Hours", Role.RESOURCE),
        ("Courses", Role.INPUT),
    ]
    assert list(lines(clerk)) == ["Hours", "Courses"] and not ticks(clerk)["Staff"].isChecked()


def test_a_yes_and_a_no_are_warned_of_until_a_rule_limits_them(faculty):
    assert not warnings(faculty, "Expansion")
    faculty.document.edit(faculty.document.case.with_rules(Restriction))
    assert "By a yes alone" in warnings(faculty, "Expansion")


def test_a_faulty_cell_is_one_click_away(clerk):
    case = make_case({"Out": (1, "x", 0), "A": (2, 5, 0), "B": (3, "?", 0), "C": (4, None, 0)})
    clerk.load(with_rules(with_column(case, "Applied", [0, 1, 1, 1]), eligibility="Applied"))
    assert warnings(clerk, "Y1") == "⚠ B: “?” is not a number. 1 more cell needs mending."
    assert "0 for every unit" in warnings(clerk, "Y2")
    press(clerk, lines(clerk)["Y1"], "Show the cell ›")
    grid = clerk.data.grid
    assert grid.isVisible() and grid.hasFocus() and (grid.currentIndex().row(), grid.current_column) == (2, 2)
    clerk.turn_to(clerk.data.what_counts)
    assert (
        not clerk.action("Remove the selected units").isEnabled() and not clerk.data.cell_problem.isVisible()
    )


def test_find_turns_to_the_table_and_ends_on_leaving_it(faculty):
    faculty.press("Ctrl+F")
    faculty.type(faculty.data.find_bar.sought, "Civil")
    assert faculty.data.grid.isVisible() and faculty.data.grid.model().rowCount() == 1
    faculty.turn_to(faculty.data.what_counts)
    assert not faculty.data.find_bar.isVisible() and faculty.data.grid.model().rowCount() == 12


def test_unmatched_rows_are_paired_and_a_sentence_is_opened_from_here(clerk):
    def pair(dialog):
        dialog.model.setData(dialog.model.index(0, UNIT), "Mathematics")
        clerk.click(dialog.ok_button)

    case = lists_example()
    clerk.document.load(case, lists=example_lists())
    classes = case.steps.items[1]
    clerk.data.step_editor.use(
        case.steps.swapping(classes, replace(classes, pairings=(), missing=Missing.ZERO))
    )
    clerk.settle()
    clerk.document.load(deepcopy(clerk.document.case), lists=example_lists())  # as if it were opened again
    assert clerk.data.source.text() == "6 departments, from 3 files"
    assert "of classes.csv match" in warnings(clerk, "Student hours")
    assert lines(clerk)["Staff"].origin.text().endswith("rows used.")
    clerk.expect(pair)
    clerk.click(lines(clerk)["Student hours"].warnings[0].findChild(QAbstractButton))
    clerk.settle()
    assert clerk.table == case.table and "no row for" not in warnings(clerk, "Student hours")
    names = []
    clerk.expect(lambda dialog: names.append(dialog.name.text()))
    press(clerk, lines(clerk)["Theses"], "Change “Theses”")
    assert names == ["Theses"]


def test_many_long_names_that_look_like_markup_stay_text_and_in_view(clerk):
    case = make_case({"A": range(1, 31), "B": range(2, 32)})
    name = "<b>R&D</b>" + "x" * 300
    case = case.with_column_renamed(2, name)
    for number in range(30):
        case = with_column(case, f"{name} {number}", [1, 5])
    clerk.load(case)
    page = clerk.data.what_counts
    assert len(page.lines) == 30 and len(page.ticks) == 59 and name in lines(clerk)
    assert ticks(clerk)[f"{name} 0"].text().startswith("<b>R&&D</b>")
    assert {label.textFormat() for label in page.findChildren(QLabel)} == {Qt.TextFormat.PlainText}
    area = page.findChild(QScrollArea)
    assert not area.horizontalScrollBar().maximum()
    area.verticalScrollBar().setValue(300)
    clerk.click(ticks(clerk)["Y9"])
    clerk.settle()
    assert area.verticalScrollBar().value() == 300
    ticks(clerk)["Y8"].setFocus()
    clerk.press("Space")
    clerk.until(lambda: not ticks(clerk)["Y8"].visibleRegion().isEmpty())
    assert "Y8" not in lines(clerk)


def test_steps_take_no_room_from_the_table(faculty):
    height, tabs = faculty.grid.height(), faculty.data.tabs
    assert not tabs.isTabVisible(2)
    faculty.load(lists_example())
    assert faculty.grid.height() == height and tabs.isTabVisible(2) and tabs.tabText(2) == "Steps (3)"


def test_the_review_shows_the_roles_as_they_now_are(clerk, tmp_path):
    def look(dialog):
        headers.extend(dialog.model.headerData(place, Qt.Orientation.Horizontal) for place in range(1, 6))

    opened(clerk, tmp_path)
    headers = []
    clerk.click(ticks(clerk)["Courses"])
    clerk.expect(look)
    clerk.command("Review the import…")
    assert headers == ["A\nName", "B\nNot used", "C\nResource", "D\nWorkload", "E\nNot used"]


def test_the_amount_can_be_typed_after_opening_a_second_file(faculty, tmp_path):
    faculty.grid.go_to(0, 1)
    opened(faculty, tmp_path)
    QTest.keyClicks(QApplication.focusWidget(), "7")
    assert faculty.document.case.rules.amount == 7


def test_names_stand_once_after_scrolling_right_and_opening_another_file(clerk):
    clerk.load(make_case({"A": range(1, 31), "B": range(2, 32)}))
    clerk.grid.go_to(0, 30)
    assert clerk.grid.model().headerData(0, Qt.Orientation.Vertical) == "A"
    clerk.load(make_case({"A name that takes a great deal of room": range(1, 8), "B": range(2, 9)}))
    assert clerk.grid.model().headerData(0, Qt.Orientation.Vertical) == 1


def test_a_file_opens_on_what_counts_after_a_change_of_language(faculty, tmp_path):
    faculty.speak("en")
    assert faculty.grid.isVisible() and opened(faculty, tmp_path).isVisible()


def test_the_columns_that_rules_read_are_listed_and_judged_by_their_use(clerk):
    case = make_case({"A": (2, 10), "B": (4, 10)})
    for name, values in {
        "Won": (0, 2),
        "Town": ("Lima", "Faro"),
        "Vacant": (1, 0.5),
        "Rooms": (3, 9),
    }.items():
        case = with_column(case, name, values)
    clerk.load(
        case.with_rules(EarlierYears, [EarlierYears("Won")])
        .with_rules(Grouping, [Grouping("Town")])
        .with_rules(Cut, [Cut(posts=1, limit="Vacant")])
    )
    clerk.data.what_counts.show()
    assert list(lines(clerk)) == ["X1", "Y1", "Won", "Town", "Vacant"]
    assert list(ticks(clerk)) == ["Y1", "Rooms"]
    assert lines(clerk)["Won"].span.text() == "0 – 2"
    assert [name for name in lines(clerk) if warnings(clerk, name)] == ["Vacant"]

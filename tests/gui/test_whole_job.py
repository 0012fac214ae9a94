import openpyxl
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.publishing.papers import Paper
from gui.rules.weights import OrderForm
from solver.case.table import Role
from solver.storage.casefile import case_from_bytes
from tests.gui.clerk import cells
from tests.gui.rules.writing import add_rule
from tests.reference import Reference
from tests.spreadsheets import BODY, HEADER, workbook


def test_from_a_workbook_through_rounds_and_a_tie_to_a_workbook(clerk, tmp_path):
    (source := tmp_path / "2026.xlsx").write_bytes(workbook([HEADER, *BODY, ["Física II", *BODY[0][1:]]]))
    clerk.open(source)
    assert [column.role for column in clerk.table.columns] == [
        Role.NAME,
        Role.RESOURCE,
        Role.OUTPUT,
        Role.OUTPUT,
    ]
    assert not clerk.action("Run all").isEnabled() and "how many" in clerk.action("Run all").toolTip()

    add_rule(clerk, "Say which", left="Hours", relation="counts at most as much as", right="Courses")
    clerk.set_amount(10)
    assert [str(each) for each in clerk.document.case.rules.restrictions] == ["[Hours] <= [Courses]"]
    posts, rounds, tied = Reference(clerk.document.case).allocate()
    assert tied == [0, 5]

    for number, (_, candidates) in enumerate(rounds[:-1], start=1):
        clerk.press("F8")
        assert clerk.results.rounds.block.title.text().startswith(f"Round {number} of {len(rounds)}")
        winners = {row[0] for row in cells(clerk.results.rounds.table) if row[3] == "+1"}
        assert winners == {clerk.table.unit_names[unit] for unit in candidates}
    clerk.expect(clerk.decide_for(1))
    clerk.press("F8")
    assert not clerk.action("Next round").isEnabled()

    clerk.expect(clerk.publishing(tmp_path, Paper.REPORT, Paper.WORKBOOK))
    clerk.press("Ctrl+E")
    clerk.file_names.append(tmp_path / "2026.deacase")
    clerk.press("Ctrl+S")
    book = openpyxl.load_workbook(tmp_path / "2026 - result.xlsx")
    exported = {row[0]: row for row in book["Allocation"].values}
    posts[5] += 1
    assert [exported[name][2] for name in clerk.table.unit_names] == posts
    assert exported["Total"][2] == 10
    assert (exported["Física"][4], exported["Física II"][4]) == ("Lost the tie", "Won the tie")
    assert any(clerk.window.status.fingerprint.text() in str(first) for first in exported)
    assert "Decided by: Council" in [row[0] for row in book["Decisions"].values]
    assert (tmp_path / "2026 - result.pdf").read_bytes().startswith(b"%PDF")
    assert case_from_bytes((tmp_path / "2026.deacase").read_bytes(), "case") == clerk.document.case


def test_from_the_empty_window_to_a_pdf_and_a_workbook_with_one_rule_in_nine_clicks(clerk, tmp_path):
    (source := tmp_path / "2026.xlsx").write_bytes(workbook([HEADER, *BODY]))
    clicks = ["the file", "Open"]  # in the system's dialog

    def click(widget, point=None):
        clicks.append(widget)
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=point or widget.rect().center())

    def pick(blank, text):
        view = clerk.rules.rows[0].fields[blank].view()
        clerk.until(view.isVisible)
        (index,) = view.model().match(view.model().index(0, 0), 0, text, flags=Qt.MatchFlag.MatchExactly)
        QTest.mouseMove(view.viewport(), point := view.visualRect(index).center())
        clerk.qtbot.wait(
            QApplication.doubleClickInterval()
        )  # until then, a list that has opened ignores clicks
        click(view.viewport(), point)

    clerk.file_names.append(source)
    click(clerk.window.welcome.buttons[0])
    clerk.settle()
    QTest.keyClicks(QApplication.focusWidget(), "3")
    click(clerk.rules.add_button)
    menu = clerk.rules.add_menu
    click(menu, menu.actionGeometry(menu.entries[OrderForm]).center())
    pick("left", "Hours")
    pick("right", "Courses")
    clerk.settle()
    clerk.expect(lambda dialog: click(dialog.publish_button))
    click(clerk.window.toolbar.publish_button)
    clerk.settle()

    rules = clerk.document.case.rules
    assert (rules.amount, [str(each) for each in rules.restrictions]) == (3, ["[Hours] >= [Courses]"])
    written = sorted(path.name for path in (tmp_path / "Documents").iterdir())
    assert written == ["2026 - result.pdf", "2026 - result.xlsx"]
    assert len(clicks) == 9

from dataclasses import replace
from itertools import product

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication

from gui.shared.listing_view import ListingView
from gui.widgets.tables import SPOKEN
from gui.widgets.theme import colours
from solver.allocation.result import allocate
from solver.case.alternatives import NEEDED
from solver.case.rules import Budget, Cut, Maximum, PostSize
from solver.evidence.comparison import pin
from solver.report.content import Heading, Listing, Style
from solver.report.topics.standings import standings_listing
from solver.storage.examples import campuses_example, tie_example
from tests.builders import make_case, with_rules
from tests.gui.clerk import cells, naming


def test_the_answer_comes_first_and_the_winners_stand_at_the_top(faculty):
    page = faculty.results.result
    assert faculty.results.headline.title.text() == "15 posts go to 8 of 12 departments"
    rows = cells(page.table)
    assert faculty.results.headline.subtitle.text() == (
        "By student hours, courses, research and expansion for each member of staff."
    )
    assert rows[6] == ["Civil", "+1", "46 → 47", "", "92.19%", "98.50%", "■ 100%", "Why? ›"]
    assert rows[8][0] == "Nothing this time"
    assert rows[10] == ["Computing", "–", "38", "", "85.78%", "89.08%", "92.38%", "Why not? ›"]
    assert "A filled box marks 1 post." in page.block.note.text()
    assert page.next_post.text() == "One more post would go to Mechanical."
    faculty.set_amount(16)
    assert faculty.row_on_view("Mechanical")[1] == "+3"


def test_a_post_is_a_filled_box_that_is_also_spoken_and_copied(faculty):
    table = faculty.results.result.table
    won, passed_over = table.model().index(2, 5), table.model().index(2, 6)
    picture = table.viewport().grab().toImage()

    def ground(index):
        return picture.pixelColor(table.visualRect(index).topRight() + QPoint(-5, 12)).name()

    assert (ground(won), ground(passed_over)) == (colours().button, colours().card)
    assert (won.data(SPOKEN), passed_over.data(SPOKEN)) == ("Won in this round", None)
    faculty.press("Ctrl+Shift+C")
    assert "Mechanical\t+2\t24 → 26\t\t■ 100%\t■ 100%\t100%\t" in QApplication.clipboard().text()


def test_many_rounds_are_a_line_with_marks(faculty):
    faculty.set_amount(62)
    table = faculty.results.result.table
    assert faculty.row_on_view("Computing")[3] == "85.78% → 100%; won rounds 6, 7 and 8"

    def has_marks(name):
        row = [each[0] for each in cells(table)].index(name)
        picture = table.viewport().grab(table.visualRect(table.model().index(row, 3))).toImage()
        pixels = product(range(picture.width()), range(picture.height()))
        return any(picture.pixelColor(*each).name() == colours().accent for each in pixels)

    assert has_marks("Computing") and not has_marks("Electrical")


def test_one_long_cell_among_thousands_is_not_clipped(qtbot):
    long, rows = "1,234,567.25 → 1,234,570.25", [["Unit", "12"] for _ in range(5000)]
    rows[4321][1] = long
    qtbot.addWidget(view := ListingView("Table"))
    view.show_listing(Listing([Heading("Unit"), Heading("Staff", Style.NUMBER)], rows))
    assert view.columnWidth(1) >= view.sizeHintForIndex(view.model().index(4321, 1)).width()


def test_a_mistyped_figure_brings_a_note_that_names_it(faculty):
    faculty.document.edit_table(faculty.table.with_cells({(2, 1): 20.0}))
    faculty.settle()
    faculty.expect("OK")
    faculty.click(faculty.results.headline.notes_button)
    assert "“Civil” sets the pace for all" in faculty.last_message


def test_sorting_keeps_the_winners_apart_from_the_rest(faculty):
    faculty.results.result.table.sortByColumn(2, Qt.SortOrder.DescendingOrder)
    names = [row[0] for row in cells(faculty.results.result.table)]
    assert (names[0], names[7], names[8], names[9]) == (
        "Civil",
        "Materials",
        "Nothing this time",
        "Computing",
    )


def test_a_number_leads_to_its_reason_in_one_click_and_the_unit_is_selected_everywhere(faculty):
    faculty.click_cell(faculty.results.result.table, 10, 4)
    section = faculty.results.unit.section
    assert section.isVisible() and "measured against Telecommunications" in faculty.results.unit.reason.text()
    assert cells(section.blocks[0].table)[1][:3] == ["Student hours ÷ Staff", "1,243.16", "1,345.71"]
    assert cells(section.blocks[1].table)[0] == [
        "Student hours",
        "0.9238",
        "47,240",
        "47,240",
        "0.9238",
        "100.0%",
    ]
    assert faculty.grid.currentIndex().row() == 3
    faculty.click_cell(faculty.grid, 2, 1)
    assert faculty.results.unit.unit.currentText() == "Civil"


def test_rounds_takes_in_the_load_by_round_and_the_order(faculty):
    page = faculty.results.rounds
    faculty.press("Ctrl+2")
    faculty.click(faculty.button(page, "Load by round"))
    faculty.settle()
    assert cells(page.table)[2] == ["Civil", "92.19%", "98.50%", "■ 100%"]
    faculty.click(faculty.button(page, "Order"))
    faculty.settle()
    assert [row[0] for row in cells(page.table)][14:17] == ["15", "Next in line if the amount grows", "16"]


def test_a_table_and_a_chart_are_copied_and_enlarged(faculty):
    def look(dialog):
        seen.append(cells(dialog.findChild(ListingView)))

    faculty.press("Ctrl+Shift+C")
    copied, seen = QApplication.clipboard().mimeData(), []
    assert copied.text().startswith("Department\tPosts") and ">Materials</td>" in copied.html()
    faculty.expect(look)
    faculty.press("F11")
    assert seen == [cells(faculty.results.result.table)]
    faculty.press("Ctrl+3")
    faculty.results.unit.section.chart.setFocus()
    faculty.press("Ctrl+Shift+C")
    assert QApplication.clipboard().image().pixelColor(0, 0) == QColor("white")


def test_a_pending_tie_takes_the_headline_s_place_and_moves_no_row(faculty):
    top = faculty.results.tabs.mapTo(faculty.window, QPoint())
    faculty.load(tie_example())
    assert faculty.results.headline.title.text() == "2 departments tie for 1 post"
    assert faculty.results.headline.decide_button.isVisible()
    assert faculty.results.tabs.mapTo(faculty.window, QPoint()) == top


def test_comparing_with_quotas_and_a_pinned_result(faculty):
    def quotas(dialog):
        faculty.type(dialog.fields["Research"], "15")
        dialog.accept()

    page = faculty.results.compare
    faculty.command("Compare")
    faculty.expect(naming("Before"))
    faculty.click(page.pin_button)
    faculty.set_amount(16)
    faculty.expect(quotas)
    faculty.command("Fixed quotas for each kind of workload…")
    assert cells(page.table)[-1][:4] == ["Total", "16", "15", "+1"]
    assert [row[0] for row in cells(page.outcomes.table)] == ["This allocation", "Before", "Quotas 0+0+15+0"]
    faculty.command("Before")  # under Remove
    assert len(faculty.document.case.alternatives) == 1


def test_quotas_are_counted_against_what_a_budget_pays_for(faculty):
    totals = []
    faculty.load(with_rules(faculty.document.case, amount=0, budget=Budget(6)))
    faculty.command("Compare")
    faculty.expect(lambda dialog: totals.append(dialog.total.text()))
    faculty.command("Fixed quotas for each kind of workload…")
    assert totals == ["Total: 0 of 6 posts"]


def test_staff_needed_has_a_view_of_its_own_in_compare(faculty):
    page = faculty.results.compare
    faculty.command("Compare")
    faculty.command("Staff needed")
    assert page.needed.isVisible() and not page.view.isVisible()
    assert "This is relative" in page.needed.text.text()
    _, needed, in_post, gap = cells(page.needed.blocks[0].table)[-1][:4]
    assert (needed, gap) == (in_post, "0")
    faculty.command("Equal shares among the units that start at 100%")
    assert page.table.isVisible()
    faculty.click(faculty.button(page.view, "Needed"))
    assert page.needed.isVisible()
    page.remove_menu.actions()[0].trigger()
    faculty.settle()
    assert page.table.isVisible() and not page.view.buttons[-1].isVisible()


def test_the_unit_page_gives_the_benchmarks_of_the_selected_unit(faculty):
    page = faculty.results.unit
    faculty.document.selection.select("Computing")
    faculty.command("Unit")
    assert "85.78%" in page.targets.text.text() and "Telecommunications ×" in page.targets.text.text()
    assert cells(page.targets.blocks[0].table)[0][:2] == ["Staff", "38"]
    faculty.document.selection.select("Materials")
    faculty.settle()
    assert "its own benchmark" in page.targets.text.text() and not page.targets.blocks[0].isVisible()


def test_a_share_that_zeroes_a_score_is_warned_of_beside_the_result(clerk):
    clerk.load(make_case({"A": (1, 5, 0), "B": (1, 1, 1)}, restrict=["share([Y2]) >= 10%"]))
    assert clerk.results.warning.isVisible() and "load of 0 to “A”" in clerk.results.warning.label.text()


def test_a_pinned_winner_that_left_the_table_keeps_its_row_and_leads_to_no_other_unit(clerk):
    before = allocate(make_case({"Gone": (1, 9), "A": (1, 2), "B": (1, 1)}))
    clerk.load(make_case({"A": (1, 2), "B": (1, 1)}, alternatives=(pin(before, "Before"),)))
    page = clerk.results.compare
    clerk.command("Compare")
    assert cells(page.table)[2][:3] == ["Gone", "0", "1"]
    clerk.click_cell(page.table, 2, 2)
    assert page.isVisible()
    clerk.click_cell(page.table, 1, 2)
    assert clerk.results.unit.isVisible() and clerk.results.unit.unit.currentText() == "B"


def test_a_table_that_is_a_little_too_wide_is_drawn_tight_with_whole_figures(faculty):
    rules = {"cut": Cut(posts=3), "post_size": PostSize(1.65), "maximum": Maximum(limit=1)}
    faculty.load(with_rules(faculty.document.case, amount=8, **rules))
    view = ListingView("Result")
    faculty.qtbot.addWidget(view)
    view.resize(100, 700)
    view.show()
    view.show_listing(faculty.results.result.table.listing_model.listing)
    view.resize(view.horizontalHeader().length() - 60, 700)
    faculty.qtbot.wait(1)
    assert not view.horizontalScrollBar().maximum()
    assert view.model().headerData(1, Qt.Orientation.Horizontal) == "Net\nchange"
    assert all(view.columnWidth(column) >= view.sizeHintForColumn(column) for column in (0, 2))


def test_staff_needed_says_its_name_where_it_does_not_apply(clerk):
    clerk.load(make_case({"A": (1, 30), "B": (5, 10)}, restrict=["[Y1] >= 0.01"], alternatives=(NEEDED,)))
    clerk.command("Compare")
    assert clerk.results.compare.needed.text.text().startswith("X1 needed: It does not apply")


def test_asking_why_shows_the_reason_though_the_page_was_left_at_its_targets(faculty):
    faculty.press("Ctrl+3")
    bar = faculty.results.unit.area.verticalScrollBar()
    faculty.until(bar.maximum)
    bar.setValue(bar.maximum())
    faculty.press("Ctrl+1")
    faculty.results.result.asked_why.emit("Civil")
    faculty.settle()
    assert faculty.results.unit.isVisible() and bar.value() == 0


def test_a_long_name_gives_way_so_that_why_not_stays_whole_and_in_view(qtbot):
    listing = standings_listing(allocate(with_rules(campuses_example(), amount=6, cut=Cut(posts=3))))
    rows = [(f"{row[0]} and Allied Sciences of the North", *row[1:]) for row in listing.rows if row[-1]]
    qtbot.addWidget(view := ListingView("Result"))
    view.resize(100, 700)
    view.show()
    view.show_listing(replace(listing, rows=rows))
    last, is_cut = len(listing.headings) - 1, False
    for width in range(view.horizontalHeader().length(), 100, -10):
        view.resize(width, 700)
        if view.horizontalHeader().length() > view.viewport().width():
            break
        assert view.columnWidth(last) > view.fontMetrics().horizontalAdvance("Why not? ›") + 12
        is_cut = view.columnWidth(0) < 170 and view.textElideMode() == Qt.TextElideMode.ElideMiddle
    assert is_cut

"""The rows behind a figure that was taken from records."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.widgets import tables
from tests.gui.clerk import cells
from tests.gui.figures.towns import HOURS, VISITS, figures, load_towns, visits_source, written


def rows_at(clerk, row, column, *answers):
    seen = []
    clerk.grid.go_to(row, column)
    clerk.expect(*answers, lambda dialog: seen.append((dialog.rows, cells(dialog.table))))
    clerk.press("Return")
    return seen[0]


def test_a_double_click_shows_the_rows_with_their_addresses_for_copying(clerk, tmp_path):
    def copy(dialog):
        assert dialog.rows.sentence.startswith("Hours is the sum of Hours in visits.csv, by Town")
        clerk.click(dialog.copy_button)

    load_towns(clerk, written(tmp_path))
    point = clerk.grid.visualRect(index := clerk.grid.model().index(0, 2)).center()
    assert "Hours is the sum" in index.data(tables.TOOLTIP)
    clerk.expect(copy)
    QTest.mouseClick(clerk.grid.viewport(), Qt.MouseButton.LeftButton, pos=point)
    QTest.mouseDClick(clerk.grid.viewport(), Qt.MouseButton.LeftButton, pos=point)
    clerk.settle()
    assert [line.split("\t") for line in QApplication.clipboard().text().splitlines()] == [
        ["Address", "Counts as", "Town", "Hours", "Year"],
        ["C2", "10", "Alder", "10", "2026"],
        ["C4", "5.5", "Alder", "5.5", "2026"],
        ["Total", "15.5", "", "", ""],
    ]
    assert not clerk.grid.indexWidget(index)


@pytest.mark.parametrize(
    ("take", "parts"),
    [
        ("X = count()", ["1", "1", "1", "3"]),
        ("X = max(2 * [Hours])", ["20", "11", "198", "198"]),
        ("X = distinct([Town])", ["Alder", "Alder", "Alder", "1"]),
    ],
)
@pytest.mark.parametrize("lists_units", [False, True])
def test_each_row_says_what_it_brings(clerk, tmp_path, take, parts, lists_units):
    load_towns(clerk, written(tmp_path), visits_source(HOURS, take, lists_units=lists_units))
    assert [row[1] for row in rows_at(clerk, 0, clerk.table.find("X")[0])[1]] == parts


def test_the_rows_follow_a_unit_that_was_sorted_and_renamed(clerk, tmp_path):
    load_towns(clerk, written(tmp_path))
    clerk.document.edit_table(clerk.table.sorted_by(0, descending=True))
    clerk.type_in_cell(0, 0, "Birch Vale")
    assert rows_at(clerk, 0, 2)[1][0][:3] == ["C6", "4", "Cedarwood"]


def test_typing_still_edits_and_the_view_says_so(clerk, tmp_path):
    load_towns(clerk, written(tmp_path))
    clerk.grid.go_to(1, 2)
    QTest.keyClick(clerk.grid, "9")
    clerk.press("Return")
    assert figures(clerk, "Hours") == (15.5, 9, 4) and clerk.table.is_changed_by_hand(1, 2)
    rows, shown = rows_at(clerk, 1, 2)
    assert rows.warning == "Changed by hand to 9. These rows give 7." and shown[-1][:2] == ["Total", "7"]


def test_only_the_very_file_will_do(clerk, tmp_path):
    def refuse(box):
        assert "SHA-256 differs" in box.text() and len(box.buttons()) == 2
        clerk.click(clerk.button(box, "Choose another file…"))

    load_towns(clerk, path := written(tmp_path / "then"), has_lists=False)
    clerk.file_names += [written(tmp_path / "now", [*VISITS, "Birch,2026,0"]), path]
    assert len(rows_at(clerk, 1, 2, "Choose the file…", refuse)[1]) == 2


def test_the_menu_offers_the_rows_of_a_taken_figure_alone(clerk, tmp_path):
    load_towns(clerk, written(tmp_path))
    clerk.grid.go_to(0, 1)
    assert not clerk.action("Show the rows behind this figure").isEnabled()
    clerk.grid.go_to(0, 2)
    clerk.expect("Close")
    clerk.command("Show the rows behind this figure")

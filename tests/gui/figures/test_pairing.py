"""The dialog that pairs a source's names with the units."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox

from gui.figures.pairing_model import SUGGESTION, UNIT
from solver.case.steps import Steps
from solver.case.takes import Missing
from solver.reading.preparing.replay import new_case
from solver.reading.takes.source import RecordSource
from solver.reading.takes.taking import read_list
from tests.gui.clerk import cells
from tests.gui.figures.towns import (
    HOURS,
    TOWNS,
    VISITS,
    figures,
    load_towns,
    press_in_steps,
    visits_source,
    written,
)

MISSPELT = [line.replace("Cedarwood", "Cedarwod") for line in VISITS]


def add_hours(clerk, path, *answers):
    source = visits_source(HOURS)
    clerk.document.load(new_case(TOWNS, Steps()).case)
    clerk.document.lists[source.list_file] = read_list(path, source.list_file, source)
    clerk.expect(*answers)
    clerk.window.workspace.data.step_editor.use(Steps((source,)))
    clerk.settle()


def pair(clerk, dialog, name, unit):
    dialog.table.setCurrentIndex(index := dialog.model.index(dialog.model.shown.index(name), UNIT))
    QTest.keyClick(dialog.table, Qt.Key.Key_F2)
    editor = dialog.table.indexWidget(index)
    assert isinstance(editor, QComboBox)
    QTest.keyClicks(editor, unit)


def stored(clerk):
    return clerk.document.case.steps.one(RecordSource)


def test_it_stays_shut_while_every_unit_has_rows(clerk, tmp_path):
    add_hours(clerk, written(tmp_path))
    assert figures(clerk, "Hours") == (15.5, 7, 4)


def test_a_suggestion_counts_only_once_it_is_confirmed(clerk, tmp_path):
    def confirm(dialog):
        assert cells(dialog.table) == [
            ["Head office", "2", "", "choose…"],
            ["Cedarwod", "1", "Cedarwood", "choose…"],
        ]
        assert "Cedarwood" in dialog.lacking.text() and not dialog.ok_button.isEnabled()
        dialog.table.setCurrentIndex(dialog.model.index(1, SUGGESTION))
        QTest.keyClick(dialog.table, Qt.Key.Key_Space)
        clerk.click(dialog.ok_button)

    add_hours(clerk, written(tmp_path, MISSPELT), confirm)
    assert figures(clerk, "Hours") == (15.5, 7, 4) and clerk.document.undo_stack.count() == 1
    assert (stored(clerk).pairings, stored(clerk).missing) == ((("Cedarwod", "Cedarwood"),), None)


def settle_as(clerk, missing):
    def answer(dialog):
        clerk.click(dialog.missing_buttons[missing])
        clerk.click(dialog.ok_button)

    return answer


def test_a_unit_without_rows_counts_as_0_or_takes_no_part(clerk, tmp_path):
    add_hours(clerk, written(tmp_path, MISSPELT), settle_as(clerk, Missing.ZERO))
    assert figures(clerk, "Hours") == (15.5, 7, 0) and not stored(clerk).pairings
    clerk.expect(settle_as(clerk, Missing.OUT))
    press_in_steps(clerk, "Pair names…")
    assert clerk.table.unit_names == ("Alder", "Birch")


def test_cancelling_changes_nothing(clerk, tmp_path):
    add_hours(clerk, written(tmp_path, MISSPELT), "Cancel")
    assert not clerk.document.undo_stack.count()


def test_several_spellings_go_to_one_unit_and_can_be_revised(clerk, tmp_path):
    def both(dialog):
        pair(clerk, dialog, "Head office", "Birch")
        pair(clerk, dialog, "Annex", "Birch")
        clerk.click(dialog.ok_button)

    def no_unit(dialog):
        assert cells(dialog.table)[0] == ["Head office", "2", "", "Birch"]
        pair(clerk, dialog, "Head office", "No unit")
        clerk.click(dialog.ok_button)

    load_towns(clerk, written(tmp_path, [*VISITS, "Annex,2026,20"]))
    clerk.expect(both)
    press_in_steps(clerk, "Pair names…")
    assert figures(clerk, "Hours") == (15.5, 30, 4)
    clerk.expect(no_unit)
    press_in_steps(clerk, "Pair names…")
    assert figures(clerk, "Hours") == (15.5, 27, 4)
    assert dict(stored(clerk).pairings) == {"Head office": "", "Annex": "Birch"}


def test_among_thousands_of_names_only_those_that_matter_need_settling(clerk, tmp_path):
    def find_it(dialog):
        assert dialog.model.rowCount() == 5002
        clerk.type(dialog.sought, "head")
        assert dialog.model.shown == ["Head office"]
        dialog.sought.clear()
        clerk.click(dialog.only_suggested)
        assert dialog.model.shown == ["Cedarwod"]
        pair(clerk, dialog, "Cedarwod", "Cedarwood")
        clerk.click(dialog.ok_button)

    add_hours(clerk, written(tmp_path, [*MISSPELT, *(f"Post {n},2026,1" for n in range(5000))]), find_it)
    assert figures(clerk, "Hours") == (15.5, 7, 4)

import pytest
from PySide6.QtWidgets import QFileDialog, QTableView

from gui.files.imports import Import
from solver.reading.lists import length
from solver.reading.takes.source import RecordSource
from solver.storage.examples import faculty_example
from solver.storage.lists_example import example_files, lists_example
from tests.gui.clerk import cells
from tests.spreadsheets import text

PEOPLE = b"Staff number,Person,Ward\n4101,Ada,North\n4177,Ben,North\n4203,Cy,South\n4350,Di,South\n"


@pytest.fixture(autouse=True)
def figures_requested(clerk):
    """Stands in for the dialog Add a figure, which has tests of its own."""
    clerk.window.files.figure_requested.disconnect()
    clerk.window.files.figure_requested.connect((requests := []).append)
    return requests


def naming_units(clerk, header=None, button="OK"):
    def answer(dialog):
        clerk.until(lambda: not dialog.worker.is_busy)
        items = [dialog.columns.topLevelItem(i) for i in range(dialog.columns.topLevelItemCount())]
        clerk.counts = {item.text(0): item.text(1) for item in items}
        if header:
            dialog.columns.setCurrentItem(items[list(clerk.counts).index(header)])
        clerk.warning = dialog.warning.label.text()
        clerk.click(clerk.button(dialog, button))

    return answer


def test_a_list_asks_for_its_units_and_leads_to_a_figure(clerk, write, figures_requested):
    clerk.open(write("people.csv", PEOPLE), naming_units(clerk))
    assert clerk.counts == {"Staff number": "4", "Person": "4", "Ward": "2"}
    assert clerk.table.unit_names == ("North", "South") and not clerk.table.scored_columns
    (source,) = clerk.document.case.steps.of(RecordSource)
    assert source.lists_units and len(clerk.document.lists[source.list_file]) == 4
    assert figures_requested == [None]


def test_choosing_people_brings_a_warning(clerk, write):
    clerk.open(write("people.csv", PEOPLE), naming_units(clerk, "Person", "Cancel"))
    assert "people" in clerk.warning and not clerk.document.is_open


def test_a_bare_list_of_units_is_a_start(clerk, write):
    clerk.open(write("towns.csv", b"Town\nAlder\nBirch\nCedar\n"), naming_units(clerk))
    assert clerk.table.unit_names == ("Alder", "Birch", "Cedar")


def test_codes_that_look_like_one_number_stay_two_units(clerk, write):
    content = b"Person,Unit code,Status\nAda,1.1,In\nBen,1.10,In\nCy,1.1,Out\nDi,1.2,In\n"
    clerk.open(write("people.csv", content), naming_units(clerk, "Unit code"))
    assert clerk.table.unit_names == ("1.1", "1.10", "1.2")


def test_a_list_can_be_had_as_a_table(clerk, write, figures_requested):
    clerk.open(write("people.csv", PEOPLE), naming_units(clerk, button="It is a table"))
    assert len(clerk.table) == 4 and not clerk.document.case.steps.items and not figures_requested


def test_a_table_can_be_had_as_a_list(clerk, write):
    clerk.open(write("wards.csv", b"Room,Ward,Beds,Nights\nA,North,4,90\nB,North,6,70\nC,South,5,80\n"))
    clerk.expect("This is a list of records", naming_units(clerk, "Ward"))
    clerk.window.files.review_import()
    assert clerk.table.unit_names == ("North", "South")


def test_a_file_too_long_for_a_table_is_never_read_as_one(clerk, write, monkeypatch):
    monkeypatch.setattr(length, "MAX_SHEET_ROWS", 30)
    monkeypatch.setattr(Import, "of", lambda *_: pytest.fail("it was read as a table"))
    rows = "".join(f"Ward {'AB'[n % 2]},{n},{n + 7}\n" for n in range(40))
    clerk.open(write("long.csv", f"Ward,Staff,Work\n{rows}".encode()), naming_units(clerk))
    assert clerk.table.unit_names == ("Ward A", "Ward B")


def test_a_file_dropped_on_a_case_can_give_a_figure_or_be_opened(faculty, write, figures_requested):
    faculty.expect("Add a figure from it", "Open it instead")
    faculty.window.files.take_dropped(path := write("more.csv", text()))
    assert figures_requested == [path] and faculty.document.case == faculty_example()
    faculty.window.files.take_dropped(path)
    assert faculty.table.file == "more.csv"


def test_the_example_opens_with_its_lists(clerk):
    clerk.click(clerk.button(clerk.window, "Example: from three lists"))
    assert clerk.document.case == lists_example()
    shown = []
    clerk.expect(lambda dialog: shown.extend(cells(dialog.findChild(QTableView))))
    clerk.window.workspace.data.step_editor.show_rows_behind(2, 3)  # Geography's theses, and their total
    assert len(shown) == 2 + 1


def test_the_example_s_lists_are_saved_without_overwriting_unasked(clerk, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path))
    (own := tmp_path / "people.csv").write_text("Mine")
    clerk.expect("Cancel")
    clerk.command("Save the three lists…")
    assert own.read_text() == "Mine"
    clerk.expect("Replace")
    clerk.command("Save the three lists…")
    assert all((tmp_path / each.name).read_bytes() == each.read_bytes() for each in example_files())


def test_namesakes_are_pointed_out_and_can_be_told_apart(clerk, write):
    def tell_apart(dialog):
        clerk.until(dialog.apart.isVisible)
        clerk.click(dialog.apart)
        naming_units(clerk)(dialog)

    rows = "Person,Town,State|Ada,Alder,East|Ben,Alder,West|Cy,Birch,East|Di,Cedar,West|Ed,Cedar,West"
    clerk.open(write("people.csv", rows.replace("|", "\n").encode()), tell_apart)
    assert "“State”: “Alder”" in clerk.warning and len(set(clerk.table.unit_names)) == 4

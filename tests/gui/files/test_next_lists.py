import pytest
from openpyxl import Workbook

from solver.allocation.result import allocate
from solver.case.steps import Steps
from solver.case.table import Role
from solver.case.takes import Key, parse_take
from solver.reading.preparing.replay import new_case
from solver.reading.takes.source import ListFile, RecordSource
from solver.reading.takes.taking import read_list, taken
from solver.report.export import WORKBOOK, report_bytes
from solver.storage.casefile import case_from_bytes, case_to_bytes
from solver.storage.lists_example import example_files, lists_example

CHOOSE, KEEP = "Choose the file…", "Keep the earlier figures"


@pytest.fixture
def new(write):
    """Next year's lists: one more biologist, whose thesis counts, and a year more of classes."""
    people, classes, theses = (each.read_bytes() for each in example_files())
    year = b"".join(
        b"2027,Any,%b,10,60\n" % name for name in b"Biology Chemistry Geography History Maths Music".split()
    )
    return {
        "people": write("people 27.csv", people + b"5000,Zoe Ipe,Biology,Active\n"),
        "classes": write("classes 27.csv", classes + year),
        "theses": write("theses 27.csv", theses + b"T99,Zoe Ipe\n"),
    }


@pytest.fixture(params=["saved", "restored"])
def office(request, clerk, write):
    if request.param == "saved":
        clerk.open(write("case.deacase", case_to_bytes(lists_example())))
    else:
        clerk.open(write("case.xlsx", report_bytes(allocate(lists_example()), WORKBOOK)), "Restore the case")
    assert clerk.document.case.is_extract == (request.param == "restored")
    return clerk


def replacing(clerk, files, *answers):
    def accept(dialog):
        clerk.changes = dialog.found.text()
        clerk.click(dialog.ok_button)

    clerk.file_names += files
    clerk.expect(*answers, accept)
    clerk.window.files.replace_data()
    return {column.name: column.cells[0] for column in clerk.table.columns}


def test_each_list_is_asked_for_once_and_the_year_moves_on(office, new):
    biology = replacing(office, new.values(), CHOOSE, CHOOSE, "OK")
    assert biology == {"Department": "Biology", "Staff": 7, "Student hours": 600, "Theses": 8}
    assert [each.role for each in office.table.columns] == [Role.NAME, Role.RESOURCE, *[Role.OUTPUT] * 2]
    sources = office.document.case.steps.of(RecordSource)
    assert sources[1].pairings == (("Maths", "Mathematics"),)
    assert all(file in office.document.lists for each in sources for file in each.files)


def test_the_earlier_year_can_be_chosen(office, new):
    def stay(dialog):
        office.choose(dialog.fields[1][0], "2026")
        office.click(office.button(dialog, "OK"))

    assert replacing(office, new.values(), CHOOSE, CHOOSE, stay)["Student hours"] == 8370


def test_kept_figures_are_named_among_the_changes(office, new):
    biology = replacing(office, [new["people"], new["theses"]], KEEP, CHOOSE)
    assert biology == {"Department": "Biology", "Staff": 7, "Student hours": 8370, "Theses": 8}
    assert "Not renewed: Student hours. The earlier figures from classes.csv were kept." in office.changes
    assert case_from_bytes(case_to_bytes(office.document.case), "next.deacase") == office.document.case


def test_figures_cannot_be_kept_for_other_units(office, new, write):
    before = office.document.case
    office.file_names.append(write("more.csv", new["people"].read_bytes() + b"5001,Yan Ipe,Law,Active\n"))
    office.expect("Cancel")
    office.window.files.replace_data()
    assert "cannot be kept" in office.last_message and office.document.case == before


def test_a_wrong_file_is_asked_for_again(office, new):
    files = [new["people"], new["theses"], new["classes"]]
    assert replacing(office, files, CHOOSE, "OK", CHOOSE, KEEP, "OK")["Student hours"] == 600


def test_a_source_beside_the_table_is_read_from_the_new_workbook(clerk, tmp_path):
    def book(name, year, loans):
        book = Workbook()
        for row in (("Town", "Staff", "Visits"), ("Alder", 4, 90), ("Birch", 6, 70)):
            book.active.append(row)
        sheet = book.create_sheet(f"Loans {year}")
        for row in (
            ("Library", "Title"),
            *[("Alder", f"Book {n}") for n in range(loans)],
            ("Birch", "Atlas"),
        ):
            sheet.append(row)
        book.save(path := tmp_path / name)
        return path

    clerk.open(path := book("2026.xlsx", 2026, 2))
    file = ListFile(path.name, "Loans 2026")
    source = RecordSource(file, (parse_take("Loans = count()"),), (Key("Library"),))
    raw, steps, _ = taken(clerk.table, Steps((source,)), {file: read_list(path, file, source)})
    clerk.load(new_case(raw, steps).case)
    assert replacing(clerk, [book("2027.xlsx", 2027, 5)])["Loans"] == 5

from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest

from solver.allocation.result import allocate
from solver.allocation.ties import decide
from solver.case.alternatives import Alternative, Method
from solver.case.nouns import Noun
from solver.case.table import Role
from solver.evidence.fingerprint import fingerprint
from solver.progress import Cancelled, watched_by
from solver.report.content import Heading, Listing, Section, Style
from solver.report.excel.contents import Tab
from solver.report.excel.workbook import template_workbook, workbook_report
from solver.report.excel.worksheet import Book
from solver.storage.examples import faculty_example, tie_example
from solver.text.language import LANGUAGES, set_language
from solver.version import VERSION
from tests.builders import country_case, make_case
from tests.spreadsheets import read, rows_of


def exported(case):
    return openpyxl.load_workbook(BytesIO(workbook_report(allocate(case))))


def words(sheet):
    return "\n".join(str(value) for row in sheet.values for value in row if value is not None)


def table_under(sheet, corner):
    rows = list(sheet.values)
    header, *body = rows[[row[0] for row in rows].index(corner) :]
    return [dict(zip(header, row, strict=True)) for row in body]


def test_the_workbook_is_complete_and_ready_to_print():
    case = replace(faculty_example(), alternatives=(Alternative(Method.EQUAL),), noun=Noun("bed", "beds"))
    book = exported(case)
    assert book.sheetnames == [
        "Allocation",
        "Contents",
        "Reasons",
        "Order",
        "Decisions",
        "Comparison",
        "Comparison (scores)",
        "Rounds",
        "Scores",
        "Proof",
        "Proof (weights)",
        "Figures",
        "Weights",
        "Data",
        "Sources",
        "Settings",
        "Case",
    ]
    rows = table_under(book["Allocation"], "Department")
    assert [row["Beds"] for row in rows] == [*allocate(case).posts, 15]
    assert all(row["Staff after"] == row["Staff before"] + row["Beds"] for row in rows)
    assert len(book["Allocation"]._charts) == len(book["Comparison"]._charts) == 1
    assert all(
        book[name].freeze_panes and book[name].sheet_properties.pageSetUpPr.fitToPage
        for name in ("Allocation", "Rounds", "Scores", "Data")
    )
    for expected in (VERSION, "0.0000001", "[Courses] >= [Research]", fingerprint(allocate(case))):
        assert expected in words(book["Settings"])


def test_a_pending_tie_marks_every_sheet_and_a_decision_is_recorded():
    case = tie_example()
    assert all("Provisional" in words(sheet) for sheet in exported(case))
    book = exported(
        replace(case, decisions=(decide(allocate(case).pending_tie, [], "Council", "By lot", seed=7),))
    )
    assert not any("Provisional" in words(sheet) for sheet in book)
    assert all(each in words(book["Decisions"]) for each in ("Council", "By lot", "number 7"))
    assert "Won the tie" in words(book["Allocation"]) and "Lost the tie" in words(book["Allocation"])


def test_users_text_stays_text():
    names = ["=1+1", "@A1", "+SUM(A1)", "a_x0041_b", "<b>&", "<r>x</r>", "{=A1}", "http://a.example"]
    names += ["_x000D_", "_x0041_x0042_"]
    case = make_case({name: (1 + n, 9) for n, name in enumerate(names)}, title="=2+2 \x01\uffff")
    content = workbook_report(allocate(case.with_column_renamed(1, "=Staff")))
    for sheet in openpyxl.load_workbook(BytesIO(content)):
        formulas = [cell.value for row in sheet for cell in row if cell.data_type == "f"]
        assert sheet.title in ("Weights", "Proof", "Proof (weights)", "Figures") or not formulas
        assert not any(text in each for each in formulas for text in (*names, "2+2", "Staff"))
        links = [cell for row in sheet for cell in row if cell.hyperlink]
        assert not any(each.hyperlink.target or each.value in names for each in links)
    assert read(content).table.unit_names == tuple(names)


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_export_and_the_template_open_as_data_in_either_language(language):
    set_language(language)
    case = make_case({"A": (1, 2, 3.25), "007": (4, 5, 6)}, inputs=2)
    report, template = workbook_report(allocate(case)), template_workbook()
    set_language("en")
    reading = read(report)
    assert (rows_of(reading.table), reading.questions, reading.notices) == (rows_of(case.table), (), ())
    assert [column.role for column in reading.table.columns] == [
        Role.NAME,
        Role.RESOURCE,
        Role.INPUT,
        Role.OUTPUT,
    ]
    assert [column.role for column in read(template).table.columns] == [
        Role.NAME,
        Role.RESOURCE,
        *[Role.OUTPUT] * 3,
    ]


def test_a_very_large_run_lists_the_first_and_last_scores_and_says_so(monkeypatch):
    monkeypatch.setattr("solver.report.topics.scores.MOST_UNIT_ROUNDS", 35)
    sheet = exported(faculty_example())["Scores"]
    assert list(table_under(sheet, "Department")[0])[:3] == ["Department", "Round 1", "Round 3"]
    assert "only the first and the last" in words(sheet)


def test_a_long_run_lists_its_rounds_down_the_page(monkeypatch):
    monkeypatch.setattr("solver.report.topics.scores._MOST_ROUNDS_ACROSS", 2)
    assert [row["Chemical"] == 1 for row in table_under(exported(faculty_example())["Scores"], "Round")] == [
        True,
        True,
        False,
    ]


def test_a_long_table_charts_those_who_receive_most():
    case = country_case(40, 30)
    rows = table_under(exported(case)["Allocation (chart)"], "Unit")
    assert [row["Posts"] for row in rows] == sorted(filter(None, allocate(case).posts), reverse=True)


def test_an_allocation_with_no_rounds_is_exported():
    assert ZipFile(BytesIO(workbook_report(allocate(make_case({"A": (1, 1)}, minimum=1))))).testzip() is None


@pytest.mark.parametrize(
    ("title", "kept"),
    [("long " * 8000, 32_767), ("longer " * 8000, 32_766), ("😀" * 17_000, 16_383)],
    ids=["in a word", "at a space", "emoji count twice"],
)
def test_text_too_long_for_a_cell_is_cut(title, kept):
    sheet = exported(replace(faculty_example(), title=title))["Allocation"]
    assert sheet["A1"].value == title[:kept]


def test_an_export_can_be_cancelled_while_it_is_packed(monkeypatch):
    def cancel(_):
        raise Cancelled

    def close(book):
        with watched_by(cancel):
            return plain_close(book)

    plain_close = Book.close
    monkeypatch.setattr(Book, "close", close)
    with pytest.raises(Cancelled):
        workbook_report(allocate(faculty_example()))


def test_a_difference_that_rounds_to_nothing_has_no_sign():
    listing = Listing([Heading("Gap", Style.DIFFERENCE)], [[-0.001], [-0.01]])
    (book := Book()).add_sheet(Tab(Section("Gaps", [], [listing])), None)
    sheet = openpyxl.load_workbook(BytesIO(book.close()))["Gaps"]
    assert ["-" in sheet[cell].number_format for cell in ("A4", "A5")] == [False, True]


@pytest.mark.parametrize(
    ("value", "number_format"),
    [
        (112_615 / 3, "#,##0.00"),
        (4 / 3, "#,##0.000"),
        (1 / 300, "#,##0.000000"),
        (1234.5678, "#,##0.0000"),
        (1e-30, "General"),
    ],
)
def test_a_mean_is_shown_rounded_and_a_typed_figure_whole_and_both_are_stored_whole(value, number_format):
    cell = exported(make_case({"A": (1, value), "B": (2, value)}))["Data"]["C4"]
    assert (cell.value, cell.number_format) == (pytest.approx(value, rel=1e-15, abs=0), number_format)


@pytest.mark.parametrize("title", ["Weights", "Proof (weights)"])
def test_each_weight_stands_under_its_divisor(title):
    cells = {cell.value: cell for row in exported(faculty_example())[title] for cell in row}
    divisors = [cells[f"Weight of {name}"].offset(-1).value for name in ("Staff", "Student hours", "Courses")]
    assert divisors == ["÷ 46", "÷ 47,240", "÷ 76"]

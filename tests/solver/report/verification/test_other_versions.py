from dataclasses import replace
from pathlib import Path

import pytest

from solver.reading.source import open_source
from solver.report.content import Heading, Section, Style
from solver.report.excel import cells, workbook
from solver.report.verification import rewriting
from solver.storage.embedded_case import embedded_case_in
from tests.solver.report.verification.editing import (
    cell_under,
    checked,
    edited,
    places,
    with_value,
    with_xml,
)
from tests.solver.report.verification.test_alterations import DISGUISES

pytestmark = pytest.mark.slow

# Version 1.1.0 exported both, from invented data: in Portuguese with ties, and in English with steps.
TIES, STEPS = (
    (Path(__file__).parents[1] / "samples" / name).read_bytes()
    for name in ("version-2.xlsx", "version-2-steps.xlsx")
)


@pytest.fixture(params=[False, True], ids=["today", "after a redesign"])
def any_checker(request, monkeypatch):
    if request.param:
        redesign(monkeypatch, rewriting)


def redesign(monkeypatch, module):
    """Renames a sheet, adds one, rewords every sentence and heading, and adds a column to every listing."""
    sheets_of = workbook.sheets_of

    def widened(listing, is_data):
        first, *others = (
            each if is_data else each._replace(text=f"The {each.text}") for each in listing.headings
        )
        rows = [(row[0], 77.0, *row[1:]) for row in listing.rows]
        roles = listing.roles and (listing.roles[0], "", *listing.roles[1:])
        return replace(
            listing, headings=[first, Heading("New", Style.NUMBER), *others], rows=rows, roles=roles
        )

    def redesigned(sheet):
        listings = [widened(each, bool(each.roles)) for each in sheet.listings]
        paragraphs = ["Read this first.", *(f"Note: {each}" for each in sheet.paragraphs)]
        title = {"Rounds": "Turns"}.get(sheet.title, sheet.title)
        return Section(title, paragraphs, listings)

    def all_redesigned(*given):
        sheets = list(map(redesigned, sheets_of(*given)))
        return (
            [*sheets, Section("Glossary", ["Words"])]
            if any("Weights" in str(each.title) for each in sheets)
            else sheets
        )

    monkeypatch.setattr(module, "sheets_of", all_redesigned)


@pytest.mark.usefixtures("any_checker")
@pytest.mark.parametrize("content", [TIES, STEPS], ids=["ties", "steps"])
def test_a_released_workbook_agrees_and_what_was_not_checked_is_said(content):
    for saved in (content, edited(content), edited(content, data_only=True)):
        found = checked(saved)
        assert found.differences == () and not found.is_complete
        assert "NOT checked" in found.summary(5) and "1.1.0" in found.summary(5)


@pytest.mark.usefixtures("any_checker")
@pytest.mark.parametrize(
    ("sheet", "cell", "value"),
    [
        ("Allocation", "D8", 3),
        ("Allocation", "D8", None),
        ("Allocation", "D8", "three"),
        ("Allocation", "D8", "=3"),
        ("Allocation", "K8", 3),
        ("Groups", "F4", 1),
        ("Withdrawals", "C4", "U0"),
        ("Rounds", "C4", "Someone else"),
        ("Rounds", "F5", "Enough for every candidate"),
        ("Order", "B7", "U4"),
        ("Scores", "B6", 0.9519457),
        ("Data", "C4", 5.000001),
        ("Data", "G4", 0.371),
        ("Data", "G4", "=D4 / E5"),
        ("Data", "C3", "Pupils"),
    ],
)
def test_a_figure_or_an_award_changed_in_a_released_workbook_is_named(sheet, cell, value):
    assert places(with_value(STEPS, sheet, cell, value)) == [(sheet, cell)]


def test_a_figure_changed_in_a_sentence_is_named_and_other_words_are_left_unchecked():
    assert places(with_value(STEPS, "Allocation", "A4", "Taken away: 2 of 2 posts, in 1 withdrawal.")) == [
        ("Allocation", "A4")
    ]
    amount = cell_under(STEPS, "Settings", "4 posts", rows=0).coordinate
    assert places(with_value(STEPS, "Settings", amount, "1 post")) == [("Settings", amount)]
    found = checked(with_value(STEPS, "Allocation", "A4", "In other words."))
    assert found.agrees and any(
        each.sheet == "Allocation" and "A4" in each.problem for each in found.not_checked
    )


def test_a_stored_value_or_a_sheet_changed_in_a_released_workbook_is_named():
    assert places(with_xml(STEPS, r"sheet\d+.xml$", r"(D4 / E4</f><v>)[^<]*", r"\g<1>0.371")) == [
        ("Data", "G4")
    ]
    assert places(edited(STEPS, lambda book: book.remove(book["Order"]))) == [("Order", "")]
    assert places(edited(STEPS, lambda book: book.create_sheet("Result", 0))) == [("Result", "")]


@pytest.mark.parametrize(
    "disguise",
    [
        "number format",
        "white letters",
        "condition",
        "hidden row",
        "picture",
        "print area",
        "rows hidden by default",
        "precision",
    ],
)
def test_a_disguise_that_no_release_wrote_is_a_difference(disguise):
    content = edited(STEPS, lambda book: DISGUISES[disguise](book["Allocation"], book["Allocation"]["D8"]))
    assert [sheet for sheet, _ in places(content)] == ["Allocation"]


def test_a_build_with_the_same_number_and_another_layout_is_checked_by_meaning(allocation, monkeypatch):
    with monkeypatch.context() as patch:
        redesign(patch, workbook)
        content = workbook.workbook_report(allocation)
        patch.setattr(rewriting, "sheets_of", workbook.sheets_of)
        assert checked(content).agrees and checked(content).is_complete
    found = checked(content)
    assert found.differences == () and {"Glossary", "Turns"} < {each.sheet for each in found.not_checked}
    cell = cell_under(content, "Turns", "The Candidates").coordinate
    assert places(with_value(content, "Turns", cell, "Someone else")) == [("Turns", cell)]


def test_a_build_with_other_colours_is_not_accused(allocation, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setitem(cells._LOOKS, cells.Look.TITLE, {"font_color": "#008000"})
        patch.setattr(workbook, "_writer_signature", workbook._writer_signature.__wrapped__)
        content = workbook.workbook_report(allocation)
    found = checked(content)
    assert found.agrees and not found.is_complete


def test_a_later_version_that_writes_the_same_is_checked_in_full(allocation, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(workbook, "VERSION", "9.0.0")
        patch.setattr("solver.report.topics.settings.VERSION", "9.0.0")
        content = workbook.workbook_report(allocation)
    assert checked(content).is_complete and places(with_value(content, "Reasons", "A2", "No")) == [
        ("Reasons", "A2")
    ]


@pytest.mark.parametrize(
    "forge", [lambda record: None, lambda record: replace(record, editions=record.editions | {"Reasons": ""})]
)
def test_claiming_another_version_buys_no_silence(exported, forge):
    embedded = embedded_case_in(open_source(exported, "result.xlsx"))

    def change(book):
        book["Reasons"]["A2"] = "Forged"
        book["Case"].delete_rows(4, 99)
        for row, text in enumerate(
            replace(embedded, record=forge(embedded.record), packed=b"").cells(), start=4
        ):
            book["Case"].cell(row, 1, text)

    found = checked(edited(exported, change))
    assert any(each.sheet == "Reasons" and "A2" in each.problem for each in found.not_checked)
    assert "an alteration in these places would pass" in found.summary(5)

from copy import copy
from io import BytesIO

import pytest
from openpyxl.chart import BarChart
from openpyxl.comments import Comment
from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from PIL.Image import new as new_picture

from solver.errors import Refusal
from solver.report.excel.workbook import template_workbook
from tests.solver.report.verification.editing import (
    cell_under,
    checked,
    edited,
    opened,
    part_of,
    places,
    with_value,
    with_xml,
)


@pytest.fixture(scope="module")
def award(exported):
    return cell_under(exported, "Allocation", "X1 after")


def test_a_word_and_a_figure_changed_on_every_sheet_are_each_named(exported):
    changed = set()

    def change(book):
        for sheet in book:
            cells = [cell for row in sheet.iter_rows() for cell in row]
            words = [cell for cell in cells if isinstance(cell.value, str)]
            figures = [cell for cell in cells if isinstance(cell.value, int | float)]
            for cell in words[:1] if sheet.title == "Case" else words[-1:] + figures[-1:]:
                cell.value += " not" if isinstance(cell.value, str) else 1e-5
                changed.add((sheet.title, cell.coordinate))

    found = checked(edited(exported, change, data_only=True))
    assert {(each.sheet, each.cell) for each in found.differences} == changed and found.is_complete
    assert {"Contents", "Decisions", "Reasons", "Firmness", "Comparison", "Proof", "Weights"} < dict(
        changed
    ).keys()
    assert "NOT agree" in found.summary(2) and "Sources" in found.summary(2)


@pytest.mark.parametrize(("sheet", "heading", "step"), [("Data", "X1", 1e-9), ("Scores", "Round 1", 1e-6)])
def test_the_margin_is_narrower_than_anything_that_shows(exported, sheet, heading, step):
    cell = cell_under(exported, sheet, heading)
    assert places(with_value(exported, sheet, cell.coordinate, cell.value - step)) == [
        (sheet, cell.coordinate)
    ]


def test_a_calculated_cell_may_be_altered_in_neither_formula_nor_stored_value(exported):
    address = cell_under(exported, "Weights", "Load, recomputed").coordinate
    stored = rf'(<c r="{address}"[^>]*><f>[^<]*</f><v>)[^<]*'
    for content in (
        with_value(exported, "Weights", address, "=0.5"),
        with_value(exported, "Weights", address, None),
        with_xml(exported, part_of(exported, "Weights"), stored, r"\g<1>0.5"),
    ):
        assert places(content) == [("Weights", address)]


def test_a_formula_over_a_result_is_named_though_it_stores_the_right_value(exported, award):
    cell = rf'(<c r="{award.coordinate}"[^>]*>)'
    content = with_xml(exported, part_of(exported, "Allocation"), cell, r"\1<f>99</f>")
    assert places(content) == [("Allocation", award.coordinate)]


@pytest.mark.parametrize(
    ("sheet", "text"), [("Allocation", "Reasons:"), ("Contents", "Order"), ("Data", "‹")]
)
@pytest.mark.parametrize(
    "change",
    [
        lambda cell: setattr(cell.hyperlink, "location", "Settings!A1"),
        lambda cell: setattr(cell.hyperlink, "target", "https://a.example"),
        lambda cell: setattr(cell, "hyperlink", None),
        lambda cell: setattr(cell, "value", "Void"),
    ],
    ids=["elsewhere", "outside", "removed", "reworded"],
)
def test_a_changed_link_is_named(exported, sheet, text, change):
    cells = (cell for row in opened(exported)[sheet] for cell in row if cell.hyperlink)
    address = next(cell.coordinate for cell in cells if cell.value.startswith(text))
    assert places(edited(exported, lambda book: change(book[sheet][address]))) == [(sheet, address)]


def picture():
    new_picture("RGB", (9, 9)).save(file := BytesIO(), "png")
    return Image(file)


def lettering(cell, **changes):
    font = copy(cell.font)
    for name, value in changes.items():
        setattr(font, name, value)
    cell.font = font


DISGUISES = {
    "number format": lambda sheet, cell: setattr(cell, "number_format", '"0"'),
    "white letters": lambda sheet, cell: lettering(cell, color="FFFFFF"),
    "tiny letters": lambda sheet, cell: lettering(cell, sz=1),
    "symbols": lambda sheet, cell: lettering(cell, name="Wingdings", scheme=None),
    "black fill": lambda sheet, cell: setattr(cell, "fill", PatternFill("solid", "000000")),
    "condition": lambda sheet, cell: sheet.conditional_formatting.add(
        cell.coordinate, CellIsRule("greaterThan", ["0"], font=Font(color="FFFFFF"))
    ),
    "hidden row": lambda sheet, cell: setattr(sheet.row_dimensions[cell.row], "hidden", True),
    "low row": lambda sheet, cell: setattr(sheet.row_dimensions[cell.row], "height", 1),
    "hidden column": lambda sheet, cell: setattr(sheet.column_dimensions["A"], "hidden", True),
    "narrow column": lambda sheet, cell: setattr(sheet.column_dimensions["A"], "width", 0.1),
    "hidden sheet": lambda sheet, cell: setattr(sheet, "sheet_state", "veryHidden"),
    "filter": lambda sheet, cell: setattr(sheet.auto_filter, "ref", "A1:D20"),
    "merge": lambda sheet, cell: sheet.merged_cells.add(f"{cell.coordinate}:{cell.offset(1).coordinate}"),
    "comment": lambda sheet, cell: setattr(cell, "comment", Comment("Void", "")),
    "message": lambda sheet, cell: sheet.add_data_validation(DataValidation(prompt="Void", sqref="A9")),
    "link": lambda sheet, cell: setattr(cell, "hyperlink", "#Data!A1"),
    "picture": lambda sheet, cell: sheet.add_image(picture(), cell.coordinate),
    "header": lambda sheet, cell: setattr(sheet.oddHeader.center, "text", "Void"),
    "footer": lambda sheet, cell: setattr(sheet.oddFooter.left, "text", "Another fingerprint"),
    "print area": lambda sheet, cell: setattr(sheet, "print_area", "A1:B9"),
    "no print area": lambda sheet, cell: setattr(sheet, "print_area", None),
    "print titles": lambda sheet, cell: setattr(sheet, "print_title_rows", "1:9"),
    "rows hidden by default": lambda sheet, cell: setattr(sheet.sheet_format, "zeroHeight", True),
    "precision": lambda sheet, cell: setattr(sheet.parent.calculation, "fullPrecision", False),
    "no zeros": lambda sheet, cell: setattr(sheet.sheet_view, "showZeros", False),
    "second chart": lambda sheet, cell: sheet.add_chart(BarChart(), "F1"),
    "stray note": lambda sheet, cell: sheet.cell(90, 9, "Void"),
}


@pytest.mark.parametrize("disguise", DISGUISES)
def test_whatever_changes_the_look_of_a_result_is_a_difference(exported, award, disguise):
    def change(book):
        DISGUISES[disguise](book["Allocation"], book["Allocation"][award.coordinate])

    assert {sheet for sheet, _ in places(edited(exported, change))} == {"Allocation"}


@pytest.mark.parametrize(
    ("part", "pattern", "replacement"),
    [
        ("chart1.xml$", r"(<c:val><c:numRef><c:f>)[^<]*", r"\1Allocation!$B$1:$B$9"),
        ("chart1.xml$", r"(<c:numCache>.*?<c:v>)[^<]*", r"\g<1>7"),
        ("chart1.xml$", r"<a:t>", "<a:t>Last year: "),
        ("chart1.xml$", r"(<c:valAx>.*?<c:scaling>)", r'\1<c:min val="1"/>'),
        ("chart1.xml$", "2F7EC2", "FFFFFF"),
        ("drawing1.xml$", r"(<xdr:from>.*?<xdr:row>)\d+", r"\g<1>3"),
        ("drawing1.xml$", "</xdr:wsDr>", "<xdr:absoluteAnchor><xdr:sp/></xdr:absoluteAnchor></xdr:wsDr>"),
        ("sheet1.xml$", r"<t>(Total)</t>", r'<r><rPr><color rgb="FFFFFFFF"/></rPr><t>\1</t></r>'),
    ],
)
def test_an_edited_chart_a_text_box_and_painted_letters_are_differences(exported, part, pattern, replacement):
    assert [sheet for sheet, _ in places(with_xml(exported, part, pattern, replacement))] == ["Allocation"]


@pytest.mark.parametrize(
    ("change", "named"),
    [
        (lambda book: book.remove(book["Firmness"]), ["Firmness"]),
        (lambda book: book.create_sheet("Result", 0), ["Result"]),
        (lambda book: book.move_sheet("Order", 3), ["Order"]),
        (lambda book: setattr(book["Order"], "title", "Draft"), ["Draft", "Order"]),
    ],
)
def test_a_sheet_removed_added_moved_or_renamed_is_named(exported, change, named):
    assert [sheet for sheet, _ in places(edited(exported, change))] == named


def test_the_header_of_the_case_and_what_is_typed_below_it_are_checked_too(exported):
    below = f"A{opened(exported)['Case'].max_row + 1}"
    for cell, text in (("A4", "dea-allocator-case en 2001-01-01"), (below, "Void"), (below, "xVoid")):
        assert places(with_value(exported, "Case", cell, text)) == [("Case", cell)]


def test_with_no_case_or_a_damaged_one_there_is_nothing_to_run(exported):
    with pytest.raises(Refusal, match="carries no case"):
        checked(template_workbook())
    with pytest.raises(Refusal, match="altered or damaged"):
        checked(with_value(exported, "Case", "A5", opened(exported)["Case"]["A5"].value[:400]))
    with pytest.raises(Refusal, match="is damaged"):
        checked(with_xml(exported, "chart1.xml$", "</c:chartSpace>", ""))

from dataclasses import replace

import pytest

from solver.case.alternatives import Alternative, Method
from solver.storage.examples import faculty_example, tie_example
from solver.text.language import LANGUAGES, set_language
from tests.builders import make_case
from tests.solver.report.excel.test_workbook import exported


def links(sheet):
    """Gives the cell that leads to each sheet."""
    cells = (cell for row in sheet for cell in row if cell.hyperlink)
    return {cell.hyperlink.location.removesuffix("!A1").strip("'"): cell for cell in cells}


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_contents_lead_to_every_sheet_and_say_what_it_answers_and_each_leads_back(language):
    set_language(language)
    book = exported(replace(tie_example(), alternatives=(Alternative(Method.EQUAL),)))
    result, contents, *others = book
    entries = links(contents)
    assert book.active is result
    assert list(entries) == [sheet.title for sheet in (result, *others)]
    assert all(cell.value == name and cell.offset(0, 1).value.endswith("?") for name, cell in entries.items())
    assert all(links(sheet)[contents.title].row == 1 for sheet in others)


def test_the_auditors_sheets_come_last_under_a_heading_and_in_a_colour_of_their_own():
    book = exported(faculty_example())
    names = [cell.value for cell in book["Contents"]["A"][2:] if cell.value]
    split = names.index("For the auditor")
    assert names[:split] == ["For the council", "Allocation", "Reasons", "Order", "Decisions"]
    council, auditor = (
        {book[name].sheet_properties.tabColor.rgb for name in part}
        for part in (names[1:split], names[split + 1 :])
    )
    assert len(council) == len(auditor) == 1 and council != auditor


@pytest.mark.parametrize(
    "case",
    [make_case({"A": (1, 1), "B": (2, 1)}), make_case({f"U{n}": (1 + n, 9) for n in range(25)})],
    ids=["2", "25"],
)
def test_the_result_has_links_in_its_frozen_rows_and_nothing_beside_or_below_its_table(case):
    sheet = exported(case)["Allocation"]
    found, header = links(sheet), sheet[sheet.freeze_panes].row - 1
    assert list(found) == ["Reasons", "Order", "Decisions", "Contents"]
    assert all(cell.row < header for cell in found.values())
    assert [cell.value for cell in sheet["A"][header:]] == [*case.table.unit_names, "Total"]

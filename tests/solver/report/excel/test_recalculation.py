"""An untouched workbook never accuses itself when a spreadsheet works it out again; an altered one does."""

import re
from dataclasses import replace
from io import BytesIO

import numpy as np
import openpyxl
import pytest
from openpyxl.formula import Tokenizer

from solver.allocation.result import allocate
from solver.case.table import Role
from solver.limits import MAX_COLUMNS_IN_USE, MAX_FORMULA_DEPTH
from solver.report.content import Section
from solver.report.excel.workbook import sections_as_workbook
from solver.report.topics.data import table_section
from solver.report.topics.masthead import masthead
from solver.report.topics.proof.sheets import proof_sections
from solver.report.topics.weights import weights_section
from solver.request.parsing import parse_calculations, with_calculations
from tests.builders import make_case, named, with_column
from tests.solver.dea.stress import stress_case
from tests.solver.report.excel.test_stored_values import formula_values
from tests.spreadsheets import read


def nested(pattern, innermost, times):
    for _ in range(times):
        innermost = pattern.format(innermost)
    return innermost


AWKWARD = (
    "Ratio = [Now] / [Before]",
    "Growth = [Ratio] - 1",
    "Nothing = ([Tenths] - 0.1 - 0.2) * 1e20",
    "Edge = if([Tenths] - 0.1 - 0.2 > 0, 5, 7) + if([Tenths] - 0.1 - 0.2, 10, 20)",
    "Near = ([Y1] * (1 + 3e-15) > [Y1]) + 2 * (1 + 7e-15 = 1) + 4 * or([Tenths] - 0.1 - 0.2, 0)",
    "Coded = sum([Code], 1) + ([Code] = 2) + if([X1] > 0, 1, [Unit] / 0)",
    f"Year = sum({', '.join(['[X1]'] * 365)}) + -mean({', '.join(['1', '2'] * 150)})",
    f"Deep = {nested('if({} * 0.1 >= 0.1, 1, 0)', '[X1] / [X1]', 4)}",
    f"Deepest = {nested('and({}, 1)', '[X1]', MAX_FORMULA_DEPTH - 1)}",
    f"Long = {'+'.join(['[X1]'] * 790)}",
    "Unsteady = 1 / (1 + 3e-15 - 1)",
)


def awkward_case():
    case = make_case({"A": (3, 9), "B": (4, "02"), "C": (5, 6), "D": (7, 8)}, 2)
    columns = {
        "Now": (1_000_003, 70_001, 13, 900_007),
        "Before": (1_000_001, 69_997, 11, 899_999),
        "Tenths": (0.3, 0.1 + 0.2, 0.5, 0.3),
        "Code": ("02", "Yes", "2,5", 3),
    }
    for name, values in columns.items():
        case = with_column(case, name, values)
    table = with_calculations(case.table, parse_calculations(AWKWARD))
    for name in ("Growth", "Edge", "Coded"):
        table = table.with_role(table.find(name)[0], Role.OUTPUT)
    return replace(case, table=table)


def live_sheets(case):
    allocation = allocate(case)
    sections = [table_section(allocation), *proof_sections(allocation), weights_section(allocation)]
    return sections_as_workbook([Section("First"), *sections], masthead(allocation))


@pytest.fixture
def recalculate(libreoffice, tmp_path):
    def run(content, **edits):
        book = openpyxl.load_workbook(BytesIO(content))
        for address, value in edits.items():
            book["Data"][address] = value
        book.save(path := tmp_path / "again.xlsx")  # which drops the stored values
        return formula_values(content, libreoffice(path, "xlsx"))

    return run


@pytest.mark.parametrize("case", [awkward_case(), *map(stress_case, (13, 119, 183))])
def test_every_formula_gives_its_stored_value(case, recalculate):
    content = live_sheets(case)
    stored = formula_values(content, BytesIO(content))
    assert recalculate(content) == {
        cell: value if isinstance(value, str) else pytest.approx(value, rel=1e-9, abs=1e-9)
        for cell, value in stored.items()
    }
    assert not any(str(each).startswith(("✗", "No")) for each in stored.values())


@pytest.mark.parametrize(
    "edit", [{"D4": 1_000_004}, {"I5": 0.5}, {"G4": "03"}, {"C5": "03"}, {"F4": 0.300001}], ids=str
)
def test_altering_a_calculated_figure_its_operand_or_one_in_text_fails_the_proofs(edit, recalculate):
    found = recalculate(live_sheets(awkward_case()), **edit)
    assert found["Proof (weights)", "A2"].startswith("✗ A proof FAILS")


def test_only_what_no_spreadsheet_can_work_out_goes_unconfirmed():
    listing = proof_sections(allocate(awkward_case()))[-1].listings[0]
    names = [each.text for each in listing.headings[1::3]]
    for row in listing.rows:
        unconfirmed = {name: cell for name, cell in zip(names, row[3::3], strict=True) if cell != "✓ Holds"}
        assert list(unconfirmed) == ["Long", "Unsteady"]
        assert "too long" in unconfirmed["Long"] and "15 digits" in unconfirmed["Unsteady"]


@pytest.mark.parametrize("text", ["Day_x000D_", "😀" * 200, "Day\x01"], ids=["escape", "long", "control"])
def test_text_that_a_spreadsheet_would_misread_stays_out_of_formulas(text):
    case = with_column(make_case({"A": (3, 9), "B": (4, 2)}, 1), "Kind", (text, "Night"))
    texts = [f"Points = if([Kind] = '{text}', 5, 2)", f"Other = if([X1] > 0, 1, '{text}')"]
    table = with_calculations(case.table, parse_calculations(texts))
    sheet = openpyxl.load_workbook(BytesIO(live_sheets(replace(case, table=table))))["Calculations"]
    formulas = [cell.value for row in sheet for cell in row if cell.data_type == "f"]
    assert formulas and not any(text[:3] in each for each in formulas)


def test_a_stored_value_that_its_formula_does_not_give_is_a_fault():
    case = awkward_case()
    stale = replace(case, table=case.table.with_cells({(0, case.table.find("Edge")[0]): 99.0}))
    assert all("FAILS as the program wrote it" in str(each) for each in proof_sections(allocate(stale))[-3:])


def test_the_data_sheet_is_not_live_and_opens_as_the_same_table():
    case = awkward_case()
    content = live_sheets(case)
    assert "Data" not in {sheet for sheet, _ in formula_values(content, BytesIO(content))}
    table = read(content).table
    assert [(c.name, c.role) for c in table.columns] == [(c.name, c.role) for c in case.table.columns]
    for found, column in zip(table.columns, case.table.columns, strict=True):
        assert not column.formula or found.cells == column.cells


def widest_case():
    data = np.random.default_rng(0).integers(50, 60, (70, MAX_COLUMNS_IN_USE))
    data[:10, 0] *= 2
    return make_case(named(data), 1, ["share([Y1]) <= 70%"])


@pytest.mark.parametrize("case", [awkward_case, pytest.param(widest_case, marks=pytest.mark.slow)])
def test_every_formula_is_within_excels_limits(case):
    book = openpyxl.load_workbook(BytesIO(live_sheets(case())))
    texts = [cell.value for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    for text in {re.sub(r"\d", "1", each) for each in texts}:
        assert len(text) <= 8_192
        arguments = []  # of each function that is open
        for token in Tokenizer(text).items:
            if token.type == token.FUNC and token.subtype == token.OPEN:
                arguments.append(1)
            elif token.type == token.FUNC:
                assert len(arguments) <= 64 and arguments.pop() <= 255
            elif token.type == token.SEP:
                arguments[-1] += 1

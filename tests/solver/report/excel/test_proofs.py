"""The proofs' formulas, as LibreOffice calculates them."""

from dataclasses import replace
from io import BytesIO

import openpyxl
import pytest

from solver.allocation.result import allocate
from solver.case.options import ModelOptions, Orientation, Returns, Scaling
from solver.case.rules import Cut
from solver.report.content import Section
from solver.report.excel.workbook import proof_workbook, sections_as_workbook
from solver.report.topics.data import table_section
from solver.report.topics.masthead import masthead
from solver.report.topics.proof.sheets import proof_sections
from solver.storage.examples import faculty_example, tie_example
from tests.builders import make_case, office_allocations, with_rules
from tests.solver.dea.stress import stress_case

EVERY_KIND = make_case(
    {
        "A": (3, 2, 9, 1, 4),
        "B": (4, 1, 2, 8, 3),
        "C": (5, 3, 6, 6, 1),
        "D": (6, 0, 3, 2, 2),
        "E": (2, 2, 0, 0, 0),
    },
    4,
    [
        "0.2 <= [Y1] / [Y2] <= 5",
        "[Y1] + [Y2] >= [Y3]",
        "[Y3] >= 0.05",
        "share([Y2]) <= 60%",
        "[X1] >= 0.3 * [Y1]",
    ],
    inputs=2,
    cut=Cut(posts=2),
    maximum=2,
)
OTHER_MODEL = ModelOptions(Scaling.MEAN, Returns.VARIABLE, Orientation.OUTPUT)


def proofs_book(allocation):
    sections = [Section("First"), table_section(allocation), *proof_sections(allocation)]
    return openpyxl.load_workbook(BytesIO(sections_as_workbook(sections, masthead(allocation))))


@pytest.fixture
def marks(libreoffice, tmp_path):
    def calculate(book):
        book.save(path := tmp_path / "proof.xlsx")  # which drops the stored values
        return {
            sheet.title: [cell[0] for row in sheet.values for cell in row if str(cell)[0] in "✓✗#"]
            for sheet in openpyxl.load_workbook(libreoffice(path, "xlsx"), data_only=True)
        }

    return calculate


def test_the_stored_check_of_every_proof_holds():
    for allocation in office_allocations(range(40)):
        assert all(each.paragraphs[0].startswith("✓") for each in proof_sections(allocation)[:-1])


@pytest.mark.parametrize("case", [EVERY_KIND, with_rules(EVERY_KIND, options=OTHER_MODEL), tie_example()])
def test_every_proof_holds_when_it_is_recalculated(case, marks):
    found = marks(proofs_book(allocate(case)))
    assert all(
        len(found[name]) > 4 and set(found[name]) == {"✓"} for name in ("Proof", "Proof (weights)", "Figures")
    )


def test_an_altered_figure_turns_to_a_failure(marks):
    book = proofs_book(allocate(faculty_example()))
    book["Data"]["C7"] = book["Data"]["C7"].value - 1
    found = marks(book)
    assert found["Proof"][0] == found["Proof (weights)"][0] == "✗" and found["Figures"].count("✗") == 1


def test_an_altered_factor_or_weight_fails_its_own_proof(marks):
    allocation = allocate(faculty_example())
    book = openpyxl.load_workbook(BytesIO(proof_workbook(allocation, allocation.units.index("Civil"))))
    book["Proof"]["I6"], book["Proof (weights)"]["I6"] = book["Proof"]["I6"].value * 0.9, 7
    found = marks(book)
    assert (found["Proof"], found["Proof (weights)"]) == (["✗", "✗", "✓"], ["✗", "✗"])


@pytest.mark.parametrize("seed", [13, 116, 119, 132])
def test_a_proof_beyond_a_spreadsheets_digits_says_so_and_accuses_no_one(seed):
    sections = proof_sections(allocate(stress_case(seed)))[:-1]
    assert any("cannot be confirmed by formulas" in each.paragraphs[0] for each in sections)
    assert "✗" not in str(sections)


@pytest.mark.parametrize(
    ("sheet", "spoil"),
    [
        (0, lambda found: {"score": found.score * 0.999}),
        (0, lambda found: {"mix": {peer: 0.999 * factor for peer, factor in found.mix.items()}}),
        (0, lambda found: {"multiples": 0 * found.multiples}),
        (1, lambda found: {"weights": found.weights * [1, 1.001, 1, 1, 1]}),
        (1, lambda found: {"weights": 0 * found.weights}),
    ],
)
def test_a_wrong_proof_shows_as_a_fault_and_is_not_blamed_on_the_digits(sheet, spoil, monkeypatch):
    monkeypatch.setattr(
        "solver.evidence.proofs.preferred_certificate", lambda *given: replace(given[-1], **spoil(given[-1]))
    )
    rows = list(proofs_book(allocate(faculty_example()))[("Proof", "Proof (weights)")[sheet]].values)
    assert "✗ Proofs that FAIL as the program wrote them" in rows[1][0]
    assert "✗ FAILS as the program wrote it" in [row[5] for row in rows] and "15 digits" not in str(rows)

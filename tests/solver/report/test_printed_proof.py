"""A proof is redone from its printed text alone."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from solver.allocation.result import allocate
from solver.case.options import ModelOptions, Scaling
from solver.case.rules import Cut
from solver.evidence.proofs import proofs_of, proofs_of_all, rounds_scoring
from solver.evidence.reasons import Reasons
from solver.report.console import sections_as_text
from solver.report.topics.proof.section import proof_section, round_working
from solver.storage.examples import faculty_example
from tests.builders import make_case, named, office_allocations, with_rules
from tests.claims.calculator import PrintedMix
from tests.claims.printed import redo


def section_for(case, name):
    allocation = allocate(case)
    return proof_section(allocation, Reasons(allocation), allocation.units.index(name))


def test_computing_reads_one_table_and_a_line_for_each_other_round():
    section = section_for(faculty_example(), "Computing")
    table, others = section.listings
    assert [[each.text for each in table.headings], *map(list, table.rows)] == [
        ["Round 3", "Telecommunications", "× 1.254", "By the rule", "Makes", "Computing"],
        ["Student hours", "37,680", "47,240", "", "47,240", "47,240"],
        ["Courses", "34", "42.6", "−3.4", "39.2", "32"],
        ["Research", "186", "233.2", "+19.8", "253", "253"],
        ["Staff", "28", "35.1", "", "35.1", "38"],
    ]
    assert "35.1 ÷ 38 = 92.4%" in section.paragraphs[0]
    assert "1 of Courses stand for 5.87 of Research (446 ÷ 76, the largest of each)" in section.paragraphs[1]
    assert "factor 1.25372." in table.note and "Telecommunications 26 → 28" in table.note
    assert [row[:3] for row in others.rows] == [("Round 1", 38, "85.78%"), ("Round 2", 38, "89.08%")]


@pytest.mark.parametrize("cell", [1, 2, 3, 4])
def test_the_calculator_notices_a_wrong_figure(cell):
    section = section_for(faculty_example(), "Computing")
    rows = [list(row) for row in section.listings[0].rows]
    rows[1][cell] = rows[1][cell].replace("3", "4").replace("2", "3")
    with pytest.raises(AssertionError):
        PrintedMix(replace(section, listings=[replace(section.listings[0], rows=rows)]))


def test_proofs_add_up_under_every_model_and_rule():
    kinds = Counter()
    for allocation in office_allocations(range(25)):
        proofs = proofs_of_all(allocation)
        assert rounds_scoring(allocation, 0) == [each.round for each in proofs if each.unit == 0]
        kinds.update(redo(allocation, each) for each in proofs[:: 1 + len(proofs) // 4])
    assert min(kinds["printed mix"], kinds["printed weights"]) > 10


@pytest.mark.parametrize("size", [1e-20, 1e-7, 1 / 3, 1e9, 1e13 / 7, 1e20])
def test_figures_of_any_size_add_up(size):
    data = np.random.default_rng(1).integers(5, 99, (5, 4)) * [1, size, 1, 1 / size]
    options = ModelOptions(Scaling.MEAN)
    allocation = allocate(make_case(named(data), 1, ["[Y1] >= [Y2]", "[Y2] >= 2 * [Y3]"], options=options))
    assert {redo(allocation, each) for each in proofs_of_all(allocation)} == {
        "printed mix",
        "printed weights",
    }


def test_many_peers_and_columns_are_cut_into_tables_that_fit_a_page():
    data = np.column_stack(
        [np.full(13, 10), np.vstack([np.tile(np.eye(12), 5) * 900 + 7, np.full(60, 70)])[:, 1:]]
    )
    allocation = allocate(make_case(named(data)))
    (proof,) = proofs_of(allocation, 12)
    section = round_working(allocation, proof)
    assert redo(allocation, proof) == "printed mix" and len(PrintedMix(section).peers) == 12
    assert max(len(each.headings) for each in section.listings) <= 8


@pytest.mark.parametrize(
    ("workload", "shown"), [(99_996, "99.996%"), (99_999.9, "99.9999%"), (99_950, "99.95%")]
)
def test_a_load_under_100_percent_never_reads_as_100(workload, shown):
    section = section_for(make_case({"A": (7, 100_000), "B": (7, workload)}), "B")
    assert f"÷ 7 = {shown}." in section.paragraphs[0] and PrintedMix(section).load < 1


def test_a_load_is_stated_without_a_table_where_none_would_add_up():
    allocation = allocate(make_case({"A": (5, 100), "B": (5, 10)}))
    (proof,) = proofs_of(allocation, 1)
    too_little = replace(proof, certificate=replace(proof.certificate, mix={0: 0.09}))
    section = round_working(allocation, too_little)
    assert not section.listings and "Your load is 10.0%" in section.paragraphs[0]


def test_a_long_run_gets_ten_lines_and_says_so():
    section = section_for(make_case({"A": (5, 10_000), "B": (5, 1)}, 1200), "B")
    others = section.listings[-1]
    assert section.paragraphs[0].startswith("Round 1200.")
    assert (len(others.rows), others.rows[0][0], others.rows[-1][0]) == (10, "Round 1", "Round 1199")
    assert "listed: 10 of 1,199." in others.note


def test_a_unit_that_gave_five_reads_one_proof():
    case = with_rules(make_case({"A": (9, 100), "B": (20, 50)}, 0), cut=Cut(posts=5))
    text = sections_as_text([section_for(case, "B")])
    assert (text.count("÷"), text.count("Gave.")) == (1, 4) and "Withdrawal 5. " in text

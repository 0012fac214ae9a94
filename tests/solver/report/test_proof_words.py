"""What a proof says in words is tried on the figures."""

import pytest

from solver.allocation.result import allocate
from solver.case.rules import Cut
from solver.evidence.proofs import proofs_of, proofs_of_all
from solver.report.topics.proof.words import proof_words
from solver.report.topics.weights import weights_section
from tests.builders import TWIN_CLINICS, make_case, office_allocations, with_rules, with_ties_decided


def words(case, unit):
    allocation = with_ties_decided(allocate(case))
    return [proof_words(each) for each in proofs_of(allocation, allocation.units.index(unit))]


def named_in(text, allocation, played):
    """The units that a reader of the text takes to have been compared."""
    setup = allocation.run.setup
    assert ("All units that take part were compared." in text) != ("Only the units" in text)
    named = setup.members(next((each for each in setup.groups if f"units of {each} " in text), None))
    if "below their maximum" in text:
        return named & (allocation.run.posts_before(played.number) < setup.maximum)
    return named


def test_no_unit_that_is_said_to_be_compared_passes_100_percent():
    others_pass = 0
    for allocation in office_allocations(range(60)):
        model, split = allocation.model, allocation.model.input_count
        for proof in proofs_of_all(allocation):
            if not proof.is_by_mix:
                data = model.data.copy()
                data[:, 0] = proof.programme.resource
                terms = data / model.divisors * list(proof.named_weights.values())
                passes = terms[:, split:].sum(axis=1) + proof.free_term > terms[:, :split].sum(axis=1) + 1e-6
                named = named_in(proof_words(proof), allocation, proof.round)
                assert (named == proof.programme.compared).all() and not passes[named].any()
                others_pass += passes.any()
    assert others_pass > 10


def test_the_weights_sheet_says_who_was_compared():
    section = weights_section(with_ties_decided(allocate(TWIN_CLINICS)))
    assert "Only the units of East were compared." in section.paragraphs
    assert section.listings[0].headings[-1].text == "No compared unit exceeds 100%"


def test_a_candidate_below_100_percent_is_told_why_that_was_enough():
    case = make_case({"A": (2, 10, 1), "B": (2, 1, 10)}, 2, ["[Y1] <= 0.2", "[Y2] <= 0.3"])
    assert "None of them could reach 100% or pass your load" in words(case, "B")[0]


@pytest.mark.parametrize(("workload", "shown"), [(99_996, "99.996%"), (99_999.9, "99.9999%")])
def test_a_near_miss_is_not_told_a_cap_below_its_load(workload, shown):
    (text,) = words(make_case({"A": (5, 100_000), "B": (5, workload)}), "B")
    assert f"at most {shown}, where 100% was needed" in text and "scaled 1 times" not in text


def test_what_the_mix_needs_is_never_rounded_past_what_the_unit_has():
    (text,) = words(make_case({"A": (37.96, 100), "B": (37.97, 100)}), "B")
    assert "with 37.96 X1; you have 37.97." in text


def test_a_tiny_part_of_a_vast_unit_is_named():
    (text,) = words(make_case({"Vast": (1e11, 1e12), "B": (2, 10)}), "B")
    assert text.startswith("Vast (scaled")


def test_a_giver_is_the_lowest_only_of_those_that_could_give():
    case = make_case({"Idle": (1, 1), "Busy": (3, 90)}, 0)
    (text,) = words(with_rules(case, cut=Cut(posts=1)), "Busy")
    assert text.startswith("No load can pass 100%.") and "lowest among the units that could give" in text


def test_figures_that_are_no_longer_the_tables_are_said_to_have_changed():
    first, second = words(make_case({"A": (5, 100), "B": (5, 10)}, 2), "B")
    assert "changes so far" not in first and "changes so far" in second

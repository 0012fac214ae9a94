import json
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.allocation.result import allocate
from solver.case.alternatives import Alternative, Method
from solver.case.case import Case
from solver.case.decisions import Decision, Tie, TieBasis
from solver.case.nouns import Noun
from solver.case.options import ModelOptions
from solver.case.rules import Cut, Eligibility, Grouping, Reserve
from solver.case.table import Column, Doubt, Role, Table, Unread
from solver.errors import Refusal
from solver.evidence.fingerprint import fingerprint
from solver.storage.casefile import FORMAT_VERSION, case_from_bytes, case_to_bytes
from tests.solver.case.test_restriction_text import RESTRICTIONS

SAMPLES = Path(__file__).parent / "samples"
SAMPLE = (SAMPLES / "version-1.deacase").read_bytes()
TEXTS, COUNTS = st.text(max_size=8), st.integers(0, 10**6)
CELLS = (
    st.none()
    | TEXTS
    | st.floats(allow_nan=False, allow_infinity=False)
    | st.builds(Unread, TEXTS, st.sampled_from(Doubt))
)


@st.composite
def cases(draw):
    origins = tuple(draw(st.lists(st.none() | COUNTS, max_size=4)))
    cells = st.tuples(*[CELLS] * len(origins))
    columns = st.lists(st.builds(Column, TEXTS, st.sampled_from(Role), cells, st.none() | COUNTS), max_size=4)
    posts = st.lists(st.tuples(TEXTS, COUNTS), max_size=2).map(tuple)
    alternatives = st.builds(
        Alternative, st.sampled_from(Method), TEXTS, posts, st.none() | posts, st.tuples(TEXTS)
    )
    tie, limits = (
        st.builds(Tie, st.just(("a", "b", "c")), st.just(1), COUNTS, st.booleans()),
        st.none() | TEXTS | COUNTS,
    )
    return Case(
        Table(tuple(draw(columns)), origins, draw(TEXTS), draw(TEXTS), draw(st.none() | COUNTS)),
        draw(COUNTS),
        tuple(
            replace(each, enabled=draw(st.booleans())) for each in draw(st.lists(RESTRICTIONS, max_size=3))
        ),
        draw(st.builds(ModelOptions, scaling=..., returns=..., orientation=...)),
        draw(st.sampled_from(TieBasis)),
        draw(limits),
        draw(limits),
        tuple(
            draw(
                st.lists(
                    st.builds(Decision, tie, st.just(("b",)), TEXTS, TEXTS, st.none() | COUNTS, st.dates()),
                    max_size=2,
                )
            )
        ),
        tuple(draw(st.lists(alternatives, max_size=2))),
        draw(TEXTS),
        draw(st.builds(Noun, TEXTS, TEXTS)),
        eligibility=draw(st.none() | st.builds(Eligibility, TEXTS, st.booleans())),
        grouping=draw(st.none() | st.builds(Grouping, TEXTS, st.booleans())),
        reserves=tuple(draw(st.lists(st.builds(Reserve, TEXTS, TEXTS, COUNTS, st.booleans()), max_size=2))),
        cut=draw(st.none() | st.builds(Cut, COUNTS, limits, st.booleans())),
    )


@given(cases())
def test_what_is_saved_comes_back_equal(case):
    assert case_from_bytes(case_to_bytes(case), "case") == case


def test_there_is_a_sample_of_each_version():
    assert {path.stem for path in SAMPLES.iterdir()} == {f"version-{n + 1}" for n in range(FORMAT_VERSION)}


def test_version_1_opens_whole_and_replays():
    case = case_from_bytes(SAMPLE, "sample")
    assert (case.title, case.noun.many, case.minimum, case.maximum) == ("Invented clinics", "beds", 0, "Most")
    assert [each.enabled for each in case.restrictions] == [True, True, False]
    assert [each.method for each in case.alternatives] == [Method.DHONDT, Method.PINNED]
    assert case.alternatives[1].withdrawn is None
    assert case.table.columns[-1].cells[0] == Unread("1.234", Doubt.AMBIGUOUS)
    allocation = allocate(case)
    assert allocation.decisions[0].day == date(2026, 12, 20)
    assert allocation.posts == (1, 2, 0, 1)
    assert fingerprint(allocation) == "540B-304B-659A-C25B-35DE-0501"


def test_a_newer_version_is_refused():
    with pytest.raises(Refusal, match="newer version"):
        case_from_bytes(
            json.dumps({"format": "dea-allocator-case", "version": FORMAT_VERSION + 1}).encode(), "case"
        )


@given(st.integers(0, len(SAMPLE) - 3))
def test_a_file_cut_short_is_refused(length):
    with pytest.raises(Refusal, match="damaged"):
        case_from_bytes(SAMPLE[:length], "case")


def places(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places(value[key])


@pytest.mark.parametrize("wrong", [None, True, -1, 1.5, 1e400, 10**400, "x", [], [[]], {}], ids=range(10))
def test_any_wrong_value_gives_a_case_or_a_refusal(wrong):
    document, outcomes = json.loads(SAMPLE), set()
    for container, key in list(places(document)):
        right, container[key] = container[key], wrong
        try:
            outcomes.add(allocate(case_from_bytes(json.dumps(document).encode(), "case")).status)
        except Refusal:
            outcomes.add("refused")
        container[key] = right
    assert "refused" in outcomes


def test_version_2_opens_whole_and_replays():
    content = (SAMPLES / "version-2.deacase").read_bytes()
    case = case_from_bytes(content, "sample")
    assert case_from_bytes(case_to_bytes(case), "again") == case
    assert case.raw and case.steps.joins and case.reserves and case.cut and case.table.columns[-1].formula
    assert [each.event for each in case.log] == ["decided", "decided", "revised", "revised"]
    assert fingerprint(allocate(case)) == "FED4-9469-4573-EDFB-7EC3-6769"


def test_version_3_is_written_as_it_is_read():
    content = (SAMPLES / "version-3.deacase").read_bytes()
    case = case_from_bytes(content, "sample")
    assert case_to_bytes(case) == content
    assert case.steps.names_within and case.steps.uncombined and case.table.left_out_totals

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
from solver.case.rules import Cut, Eligibility, Grouping, Maximum, Minimum, Reserve, Rules
from solver.case.table import Column, Doubt, InvalidCell, Role, Table
from solver.errors import Refusal
from solver.evidence.fingerprint import fingerprint
from solver.reading.preparing.join import Join
from solver.reading.preparing.namesakes import NamesWithin
from solver.storage.casefile import FORMAT_VERSION, case_from_bytes, case_to_bytes
from tests.solver.case.test_restriction_text import RESTRICTIONS

SAMPLES = Path(__file__).parent / "samples"
SAMPLE = (SAMPLES / "version-1.deacase").read_bytes()
TEXTS, COUNTS = st.text(max_size=8), st.integers(0, 10**6)
CELLS = (
    st.none()
    | TEXTS
    | st.floats(allow_nan=False, allow_infinity=False)
    | st.builds(InvalidCell, TEXTS, st.sampled_from(Doubt))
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
    on, given = {"enabled": st.booleans()}, TEXTS | COUNTS
    singles = [
        st.builds(Minimum, given, **on),
        st.builds(Maximum, given, **on),
        st.builds(Eligibility, TEXTS, **on),
        st.builds(Grouping, TEXTS, **on),
        st.builds(Cut, posts=COUNTS, limit=limits, **on),
    ]
    repeating = st.builds(Reserve, TEXTS, TEXTS, COUNTS, **on) | st.builds(replace, RESTRICTIONS, **on)
    items = [*draw(st.lists(st.one_of(singles), unique_by=type)), *draw(st.lists(repeating, max_size=4))]
    options = st.builds(ModelOptions, scaling=..., returns=..., orientation=...)
    decisions = st.builds(Decision, tie, st.just(("b",)), TEXTS, TEXTS, st.none() | COUNTS, st.dates())
    return Case(
        Table(tuple(draw(columns)), origins, draw(TEXTS), draw(TEXTS), draw(st.none() | COUNTS)),
        Rules(
            tuple(draw(st.permutations(items))), draw(COUNTS), draw(options), draw(st.sampled_from(TieBasis))
        ),
        tuple(draw(st.lists(decisions, max_size=2))),
        alternatives=tuple(draw(st.lists(alternatives, max_size=2))),
        title=draw(TEXTS),
        noun=draw(st.builds(Noun, TEXTS, TEXTS)),
    )


@given(cases())
def test_what_is_saved_comes_back_equal(case):
    assert case_from_bytes(case_to_bytes(case), "case") == case


def test_there_is_a_sample_of_each_version():
    assert {path.stem for path in SAMPLES.iterdir()} == {f"version-{n + 1}" for n in range(FORMAT_VERSION)}


def test_version_1_opens_whole_and_replays():
    case = case_from_bytes(SAMPLE, "sample")
    assert (case.title, case.noun.many, case.rules.limit(Minimum), case.rules.limit(Maximum)) == (
        "Invented clinics",
        "beds",
        0,
        "Most",
    )
    assert [each.enabled for each in case.rules.restrictions] == [True, True, False]
    assert [each.method for each in case.alternatives] == [Method.DHONDT, Method.PINNED]
    assert case.alternatives[1].withdrawn is None
    assert case.table.columns[-1].cells[0] == InvalidCell("1.234", Doubt.AMBIGUOUS)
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


def test_a_missing_key_is_refused_and_never_given_a_default():
    document = json.loads((SAMPLES / "version-3.deacase").read_bytes())
    for container, key in list(places(document)):
        if isinstance(container, dict) and "role" not in container:  # a column lists only what applies
            value = container.pop(key)
            with pytest.raises(Refusal, match="damaged"):
                case_from_bytes(json.dumps(document).encode(), "case")
            container[key] = value


def test_version_2_opens_whole_and_replays():
    content = (SAMPLES / "version-2.deacase").read_bytes()
    case = case_from_bytes(content, "sample")
    assert case_from_bytes(case_to_bytes(case), "again") == case
    assert (
        case.raw
        and case.steps.of(Join)
        and case.rules.of(Reserve)
        and case.rules.one(Cut)
        and case.table.columns[-1].formula
    )
    assert [each.event for each in case.log] == ["decided", "decided", "revised", "revised"]
    assert fingerprint(allocate(case)) == "FED4-9469-4573-EDFB-7EC3-6769"


def test_version_3_is_written_as_it_is_read():
    content = (SAMPLES / "version-3.deacase").read_bytes()
    case = case_from_bytes(content, "sample")
    assert case_to_bytes(case) == content
    assert case.steps.one(NamesWithin) and case.steps.uncombined and case.table.left_out_totals

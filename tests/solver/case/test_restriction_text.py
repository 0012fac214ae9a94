import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.case.restriction_text import parse_restrictions
from solver.case.restrictions import Linear, RatioRange, Relation, Share, Term
from solver.errors import Refusal

NAMES, RELATIONS = st.text("ab []\\+é\n", min_size=1, max_size=5), st.sampled_from(Relation)
FACTORS = st.floats(0, 1e20)
TERMS = st.builds(Term, NAMES, st.just(1.0) | FACTORS)
RESTRICTIONS = st.one_of(
    st.builds(
        Linear,
        st.lists(TERMS, min_size=1, max_size=2).map(tuple),
        RELATIONS,
        st.lists(TERMS, max_size=2).map(tuple),
        st.floats(-9, 9),
    ),
    st.builds(RatioRange, NAMES, NAMES, FACTORS, FACTORS),
    st.builds(Share, st.lists(NAMES, min_size=1, max_size=3).map(tuple), RELATIONS, st.floats(0, 100)),
)


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("[A]>=[B]", ["A counts at least as much as B"]),
        ("[A] ≥ 2,5 × [B]", ["A counts at least 2.5 times as much as B"]),
        ("[A] - [B] = 0", ["A counts exactly as much as B"]),
        ("0.2 <= [A] / [B] <= 5", ["A counts between 0.2 and 5 times as much as B"]),
        ("3 >= [A] / [B]", ["A counts at most 3 times as much as B"]),
        ("[A] + [B] >= [C]", ["A + B counts at least as much as C"]),
        ("0.02 <= [A]", ["A has a weight of at least 0.02"]),
        ("share([A] + [B]) >= 60%", ["A + B makes up at least 60% of a unit's weighted total"]),
        (
            "[A] >= [B] >= [Area [m2]]",
            ["A counts at least as much as B", "B counts at least as much as Area [m2]"],
        ),
    ],
)
def test_each_kind_reads_as_a_sentence(text, sentences):
    assert [each.sentence for each in parse_restrictions(text)] == sentences


@pytest.mark.parametrize(
    "text",
    [
        "",
        "A >= B",
        "[A] > [B]",
        "[A]",
        "1 >= 2",
        "[A] * [B] >= 1",
        "share([A]) >= 60",
        "[A] >= 1,000 * [B]",
        "[A] >= 1e999",
    ],
)
def test_nonsense_is_refused_with_examples(text):
    with pytest.raises(Refusal, match="square brackets"):
        parse_restrictions(text)


@given(RESTRICTIONS)
def test_a_restriction_reads_back_from_its_text(restriction):
    assert parse_restrictions(str(restriction)) == (restriction,)


PIECES = st.sampled_from(
    ["[A]", "[B]", ">=", "<=", "=", "+", "-", "*", "/", "2", "0.5", "%", "share(", ")", " ", "["]
)


@given(st.text(max_size=12) | st.lists(PIECES, max_size=9).map("".join))
def test_any_text_gives_restrictions_or_a_refusal(text):
    try:
        assert all(each.columns for each in parse_restrictions(text))
    except Refusal as refusal:
        assert refusal.faults[0].restrictions == (text,)

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.text.numbers import AmbiguousNumber, DecimalMark, NotANumber, plain_text, read_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("12", 12),
        ("1,5", 1.5),
        ("0.500", 0.5),
        ("1.234.567", 1234567),
        ("1'234.5", 1234.5),
        ("€ 3", 3),
        ("(4)", -4),
        ("1,5E+3", 1500),
        ("7%", 0.07),
        ("NÃO", 0),
    ],
)
def test_text_with_one_meaning_needs_no_mark(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize("text", ["1.234", "12,000", "R$ 999.999"])
def test_text_with_two_meanings_is_never_guessed(text):
    with pytest.raises(AmbiguousNumber):
        read_number(text)


@pytest.mark.parametrize(
    "text", ["", "-", "nan", "inf", "1e999", "1.2.3", "12 34", "1_000", "10²", "1/2", "3 staff"]
)
def test_other_text_is_no_number(text):
    with pytest.raises(NotANumber):
        read_number(text)


@given(
    st.text(max_size=10) | st.text("0123456789.,e-+%$ '()", max_size=12),
    st.none() | st.sampled_from(DecimalMark),
)
def test_any_text_gives_a_finite_value_or_a_typed_refusal(text, mark):
    try:
        assert math.isfinite(read_number(text, mark))
    except NotANumber as refusal:
        assert refusal.args == (text,)


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_plain_text_reads_back(value):
    assert read_number(plain_text(value), DecimalMark.POINT) == value


@given(st.integers(0, 10**13))
def test_grouped_text_reads_back_under_either_mark(cents):
    text = f"{cents // 100:,}.{cents % 100:02}"
    assert read_number(text) == read_number(text.translate(str.maketrans(",.", ".,"))) == cents / 100

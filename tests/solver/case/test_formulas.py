import math
from collections import defaultdict

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.case.formulas.evaluation import evaluate
from solver.case.formulas.parsing import PORTUGUESE, parse_formula
from solver.case.formulas.tree import Text, columns_of, gives_text, with_columns_renamed
from solver.case.formulas.writing import Notation, formula_text
from solver.errors import Refusal
from solver.limits import MAX_FORMULA_DEPTH, MAX_FORMULA_LENGTH
from solver.reading.operands import RowOperands
from solver.text.numbers import DecimalMark

ROW = {"A": 6.0, "B": 0.0, "Hours [h]": 0.1}
PIECES = st.sampled_from(
    [*"+-*/()<>=,;. %]['", "[A]", "[B]", "1", "2.5", "1e308", "if(", "mean(", "OU(", "x", "'a'", *'"“”‘’']
)
FORMULAS = st.recursive(
    st.sampled_from(
        ["[A]", "[B]", r"[Hours \[h\]]", "2", "0.25", "1e-9", "([A] = 'it''s')", "(“a, [b]” <> [B])"]
    ),
    lambda inner: (
        st.tuples(inner, st.sampled_from(["+", "-", "*", "/", "<", ">=", "=", "<>"]), inner).map(
            lambda p: "({} {} {})".format(*p)
        )
        | inner.map("-{}".format)
        | st.tuples(
            st.sampled_from(["if", "min", "max", "sum", "mean", "and", "or"]), inner, inner, inner
        ).map(lambda p: "{}({}, {}, {})".format(*p))
    ),
    max_leaves=8,
)


def value(text, mark=DecimalMark.POINT):
    return evaluate(parse_formula(text, mark), ROW.__getitem__)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("=32-3", 29),
        ("2 + 3 * [A] / 2", 11),
        ("10 - 4 - 3", 3),
        ("-[A] * -2", 12),
        ("50% × [A] − 1", 2),
        ("[A] > 5", 1),
        ("[Hours [h]] * 3 = 0.3", 1),
        ("0.3 - 0.1 - 0.2", 0),
        ("30 * [Hours [h]]", 3),
        ("MEAN([A], 2, 1) + min(1; 2) + max(1, 2) + sum(1, 2)", 9),
        ("and([A], [B]) + 2 * or([A], [B])", 2),
        ("if([B] = 0, 7, [A] / [B])", 7),
        ("if([A], 1, [Absent])", 1),
        ("média(1; 3) + SE(OU([B]; 1); Maximo(1; 4); 0)", 6),
    ],
)
def test_values(text, expected):
    assert value(text) == expected


def test_a_decimal_comma_goes_with_semicolons():
    assert value("MÁXIMO(1,5; 2,25)", DecimalMark.COMMA) == 2.25
    with pytest.raises(Refusal, match="as in 2,5"):
        value("1.500 * [A]", DecimalMark.COMMA)
    with pytest.raises(Refusal, match=r"as in 2\.5"):
        value("1,5 * [A]")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("len('abc')", "no function “len”"),
        ("__import__('os')", "no function “__import__”"),
        ("Staff * 2", r"as in \[Staff\]"),
        ("2 *", "ends too soon"),
        ("(2 + 3", "closing bracket"),
        ("2 [A]", "character 3"),
        ("2 ** 3", "character 4"),
        ("if(1, 2)", "three parts"),
        ("1 < [A] < 5", "two comparisons"),
        ("1e999", "too large"),
        ("[A] + 'x'", "Text stands where a number"),
        ("-'1'", "Text stands where a number"),
        ("[A] < 'x'", "Text stands where a number"),
        ("sum(if([A], 'x', 1))", "Text stands where a number"),
        ("if('x', 1, 2)", "Text stands where a number"),
        ("[A] = Active", "as in 'Active'"),
        ("[A] = 'Active", "between two quotes"),
        ("[A] = 'King's'", "twice"),
        ("[A] = 'x' and [B] = 'y'", r"inside and\(…\)"),
        ("1+" * MAX_FORMULA_LENGTH + "1", "4,000 characters"),
        ("(" * MAX_FORMULA_DEPTH + "1" + ")" * MAX_FORMULA_DEPTH, "20 deep"),
    ],
    ids=lambda each: each[:20],
)
def test_a_refusal_says_what_is_wrong(text, message):
    with pytest.raises(Refusal, match=message):
        parse_formula(text)


@pytest.mark.parametrize("text", ["'King''s'", '"King\'s"', "“King's”", "‘King's’", "„King's“"])
def test_text_stands_in_any_quotes(text):
    assert parse_formula(text) == Text("King's")


def test_a_curled_apostrophe_does_not_end_text():
    assert parse_formula("‘King’s’") == Text("King’s")


@given(st.text())
def test_any_text_is_written_so_that_it_reads_back(text):
    assert parse_formula(formula_text(Text(text))) == Text(text)


def test_where_only_numbers_can_be_read_text_is_refused():
    with pytest.raises(Refusal, match="only in a calculated column"):
        value("[A] = 'x'")


def test_the_longest_and_the_deepest_formula_are_worked_out():
    assert value("+".join("1" * (MAX_FORMULA_LENGTH // 2))) == MAX_FORMULA_LENGTH // 2
    assert value("max(0," * (MAX_FORMULA_DEPTH - 1) + "1" + ")" * (MAX_FORMULA_DEPTH - 1)) == 1


@settings(max_examples=1500)
@given(st.text(max_size=12) | st.lists(PIECES, max_size=10).map("".join), st.sampled_from(DecimalMark))
def test_any_text_gives_a_value_or_a_refusal(text, mark):
    try:
        formula = parse_formula(text, mark)
        assert parse_formula(formula_text(formula)) == formula
        row = RowOperands(dict.fromkeys(columns_of(formula), 1.0) | ROW, defaultdict(lambda: None))
        result = evaluate(formula, row.number, row)
        assert gives_text(formula) or math.isfinite(result)
    except Refusal as refusal:
        assert refusal.faults[0].remedy
    except (ZeroDivisionError, OverflowError):
        assert "/" in text or "e308" in text


@given(FORMULAS, st.sampled_from(DecimalMark))
def test_what_is_written_reads_back(text, mark):
    formula = parse_formula(text)
    assert parse_formula(Notation(mark, PORTUGUESE).write(formula), mark) == formula


def test_columns_are_found_and_renamed():
    formula = parse_formula("if([B] > 0, [A] / [B], -[A])")
    assert columns_of(formula) == ["B", "A"]
    assert (
        formula_text(with_columns_renamed(formula, {"A": "x]", "B": "y"}.get))
        == r"if([y] > 0, [x\]] / [y], -[x\]])"
    )

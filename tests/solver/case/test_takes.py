import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.case.formulas.conditions import condition_of, criteria_of
from solver.case.formulas.parsing import parse_formula
from solver.case.takes import Aggregate, Key, Reconciliation, Take, parse_key, parse_take
from solver.errors import Refusal
from solver.text.language import using_language
from solver.text.numbers import DecimalMark

STARTS = st.sampled_from(["", "A =", "A = count()", "A = sum(", "[a=b] = value(", "A = distinct([B]) where"])
PIECES = st.sampled_from([*"()=,;'[] -1", "[B]", "'x'", " where ", "count(", "if(", "and(", "0,5"])


def test_a_take_is_read():
    take = parse_take("Staff = SUM(if([Contract] = 'Half', 0.5, 1)) where [Status] = 'where'")
    formula, condition = parse_formula("if([Contract] = 'Half', 0.5, 1)"), parse_formula("[Status] = 'where'")
    assert take == Take("Staff", Aggregate.SUM, formula, condition)
    assert take.columns == ("Contract", "Status")


def test_a_take_is_read_and_written_in_portuguese():
    text = "Horas = MÉDIA(0,5 * [H]) onde E([Ano] = 2026; [Tipo] = 'Aula')"
    with using_language("pt_BR"):
        assert parse_take(text, DecimalMark.COMMA).local_text(DecimalMark.COMMA) == text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("count()", "NAME = HOW"),
        (" = count()", "NAME = HOW"),
        ("A = [B]", r"count\(…\), sum"),
        ("A = median([B])", r"“median”, character 5"),
        ("A = count([B])", "empty brackets"),
        ("A = sum()", "is needed there"),
        ("A = sum('x')", "Text stands"),
        ("A = sum([B]) / 2", "Only a condition"),
        ("A = count() where", "ends too soon"),
        ("A = count() where 'x'", "Text stands"),
        ("A = count() where [B] = 1 or [B] = 2", r"inside or\(…\)"),
    ],
)
def test_a_refusal_says_what_is_wrong(text, message):
    with pytest.raises(Refusal, match=message):
        parse_take(text)


@settings(max_examples=600)
@given(STARTS, st.text(max_size=8) | st.lists(PIECES, max_size=6).map("".join), st.sampled_from(DecimalMark))
def test_any_text_gives_a_take_that_reads_back_or_a_refusal(start, rest, mark):
    try:
        take = parse_take(start + rest, mark)
    except Refusal as refusal:
        assert refusal.faults[0].remedy
    else:
        assert parse_take(str(take)) == parse_take(take.local_text(mark), mark) == take


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        ("count() where [Status] = 'Active'", "the count of rows in P.xlsx, by Dept, where Status is Active"),
        ("sum([A] * [B])", "the sum of [A] * [B] in P.xlsx, by Dept"),
        (
            "max([A]) where and([Y] >= 2026, or([K] = 'a', [K] = 'b'), [Z] <> '')",
            "the largest value of A in P.xlsx, by Dept, "
            "where Y is at least 2026, K is a or b and Z is not (blank)",
        ),
        ("value([A]) where [A] > [B]", "the value of A in P.xlsx, by Dept, where [A] > [B]"),
    ],
)
def test_a_take_is_said_in_a_sentence(text, sentence):
    assert parse_take(f"Staff = {text}").sentence("P.xlsx", [Key("Dept")]) == f"Staff is {sentence}."


@pytest.mark.parametrize("criteria", [[], [("A", ("x",))], [("A", ("x", "")), ("Year", ("2026",))]])
def test_criteria_make_a_condition_that_gives_them_back(criteria):
    assert criteria_of(condition_of(criteria)) == criteria


@pytest.mark.parametrize("text", ["[A] > 1", "or([A] = 1, [B] = 1)", "and([A] = 1, [B] <> 1)", "[A] = [B]"])
def test_other_conditions_have_no_criteria(text):
    assert criteria_of(parse_formula(text)) is None


def test_a_value_is_replaced_only_in_its_column():
    take = parse_take("A = sum(2026 = [Year]) where and([year] = '2026', [Room] = 2026, [Year] = 2025)")
    assert (
        str(take.with_values_replaced(lambda c, v: "2027" if (c.lower(), v) == ("year", "2026") else v))
        == "A = sum([Year] = 2027) where and([year] = '2027', [Room] = 2026, [Year] = 2025)"
    )


@pytest.mark.parametrize("key", [Key("Place"), Key("Place", "Town"), Key("a=b", "[c]")])
def test_a_key_reads_back(key):
    assert parse_key(str(key)) == key


def test_a_reconciliation_must_add_up():
    assert "Rows read: 1,200. Used: 1,103." in Reconciliation(1200, 94, 3, 1103).sentence()
    with pytest.raises(ValueError, match="rows read"):
        Reconciliation(200, 94, 3, 100)

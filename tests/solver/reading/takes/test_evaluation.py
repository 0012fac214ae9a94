import itertools
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.case.formulas.evaluation import RowEvaluator
from solver.case.formulas.parsing import parse_formula
from solver.case.table import Doubt, InvalidCell, cell_text
from solver.reading.operands import RowOperands, UnusableCell, is_illegible
from solver.reading.takes.evaluation import ListEvaluator
from tests.solver.reading.takes.lists import records_of, table

CELLS = [0, 0.1, 0.3, -3, 1e308, None, "<5", "Sé", "se", "007", InvalidCell("1.234", Doubt.AMBIGUOUS)]
CELLS += [InvalidCell("se", Doubt.SHIFTED)]
ROWS = [(a, b, (0, 1, None)[n % 3]) for n, (a, b) in enumerate(itertools.product(CELLS, CELLS))]
TABLE = table("A B Y", *ROWS, words={"Y": ("N", "S")})
COLUMNS = st.sampled_from(["[A]", "[B]", "[Y]"])
TEXTS = st.sampled_from(["'SE'", "''", "'0,1'", "'007'", "'7'", "'s'", "'1'", "'1.234'"])
NUMBERS = st.recursive(
    COLUMNS
    | st.sampled_from(["0", "3", "0.1", "0.2"])
    | st.builds("({} {} {})".format, COLUMNS | TEXTS, st.sampled_from(["=", "<>"]), COLUMNS | TEXTS),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from([*"+-*/<>=", "<=", ">=", "<>"]), inner)
        | inner.map("-{}".format)
        | st.builds(
            "{}({}, {}, {})".format,
            st.sampled_from(["if", "min", "max", "sum", "mean", "and", "or"]),
            *[inner] * 3,
        )
    ),
    max_leaves=7,
)
LABELS = st.recursive(
    TEXTS | NUMBERS, lambda inner: st.builds("if({}, {}, {})".format, NUMBERS, inner, inner), max_leaves=3
)


def shown(cell):
    """A sum of huge terms may differ in its last bit, which fifteen digits would still show."""
    return f"{cell + 0.0:.13g}" if isinstance(cell, float) else cell_text(cell)


def row_by_row(work_out, formula):
    for row in range(len(TABLE)):
        cells = {column.name: column.cells[row] for column in TABLE.columns}
        operands = RowOperands(cells, {column.name: column.words for column in TABLE.columns})
        try:
            yield work_out(RowEvaluator(operands.number, operands), formula)
        except (UnusableCell, ArithmeticError):
            yield "fails"


@settings(max_examples=150, deadline=None, derandomize=True)
@given(NUMBERS)
def test_all_rows_at_once_give_the_numbers_of_each_row_alone(text):
    formula = parse_formula(text)
    found = ListEvaluator(records_of(TABLE)).numbers(formula).tolist()
    expected = [shown(each) for each in row_by_row(RowEvaluator.number, formula)]
    assert ["fails" if math.isnan(each) else shown(each) for each in found] == expected


@settings(max_examples=100, deadline=None, derandomize=True)
@given(LABELS)
def test_all_rows_at_once_give_the_labels_of_each_row_alone(text):
    formula = parse_formula(text)
    found = ListEvaluator(records_of(TABLE)).labels(formula).as_column().cells
    expected = [shown(each) for each in row_by_row(RowEvaluator.label, formula)]
    assert ["fails" if is_illegible(cell) else shown(cell) for cell in found] == expected


@pytest.mark.parametrize(("function", "expected"), [("and", [0, math.nan]), ("or", [math.nan, 1])])
def test_a_bad_cell_leaves_a_choice_open_only_where_it_would_decide(function, expected):
    evaluator = ListEvaluator(records_of(table("A B", (0, "*"), (1, "*"))))
    found = evaluator.choice(parse_formula(f"{function}([B] > 0, [A])"))
    assert found.tolist() == pytest.approx(expected, nan_ok=True)

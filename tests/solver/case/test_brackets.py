import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.case.formulas.brackets import bracketed
from solver.case.formulas.parsing import parse_formula
from solver.case.restriction_text import parse_restrictions


def names_read(text):
    (restriction,) = parse_restrictions(f"{text} >= 0.1")
    return {*restriction.columns, parse_formula(text).column}


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (r"[Grad\Post]", r"Grad\Post"),
        (r"[Grad\\Post]", r"Grad\Post"),  # as every release has stored it
        ("[Load [h]]", "Load [h]"),
        (r"[Load \[h\]]", "Load [h]"),
        (r"[Age \]18]", "Age ]18"),
        (r"[End\\]", "End\\"),
    ],
)
def test_a_formula_and_a_restriction_mean_the_same_column(text, name):
    assert names_read(text) == {name}


@given(st.text("[]\\a=\n ", min_size=1, max_size=8))
def test_any_name_is_read_as_it_was_written(name):
    assert names_read(bracketed(name)) == {name}


def test_the_spelling_that_fingerprints_rest_on():
    assert bracketed(r"Grad\Post [h]") == r"[Grad\\Post \[h\]]"

import pytest

from solver.text.figures import format_figure
from solver.text.language import using_language


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (112_615 / 3, "37,538.33"),
        (1 / 3, "0.3333"),
        (1234.5678, "1,234.5678"),
        (8.03 - 2, "6.03"),
        (0.000_012, "0.000012"),
        (1_234_567_890_123.0, "1,234,567,890,123"),
        (2.5e-30, "2.5e-30"),
        (-0.0, "0"),
    ],
)
def test_a_typed_figure_is_shown_whole_and_a_mean_is_rounded(value, text):
    assert format_figure(value) == text


def test_the_marks_follow_the_language():
    with using_language("pt_BR"):
        assert format_figure(112_615 / 3) == "37.538,33"

import pytest

from solver.report.appearance.spelling import formula_tokens, header_parts, number_format


@pytest.mark.parametrize(
    ("spell", "ours", "same", "other"),
    [
        (number_format, "+#,##0;-#,##0;0", r"\+#,##0;\-#,##0;0", '+#,##0;-#,##0;"0"'),
        (formula_tokens, "'Data'!A1 * 1E-07", "Data!A1*0.0000001", "Data!A2*0.0000001"),
        (formula_tokens, 'IF(A1,"a b",TRUE)', 'IF(A1, "a b", TRUE())', 'IF(A1,"ab",TRUE)'),
        (header_parts, "&LCode&RPage &P", '&L&"Calibri,Regular"&11Code&RPage &P', "&L&KFFFFFFCode&RPage &P"),
    ],
)
def test_two_spellings_are_one_only_if_they_show_the_same(spell, ours, same, other):
    assert spell(ours) == spell(same) != spell(other)

"""Says what text a workbook can hold, in a cell and in a formula."""

import re

from solver.case.table import tidy

# Excel's limits. Past one, it calls the whole workbook damaged.
LONGEST_TEXT, LONGEST_LITERAL = 32_767, 255
# Excel reads _x0041_ as a letter.
READ_AS_A_LETTER = re.compile("(?=_x[0-9A-Fa-f]{4}_)")


def cut_to(text: str, most: int) -> str:
    """Counts as Excel does, to which an emoji is two characters. The text must be tidy, and stays so."""
    if 2 * len(text) <= most:
        return text
    return text.encode("utf-16-le")[: 2 * most].decode("utf-16-le", "ignore").rstrip()


def fits_a_formula(text: str) -> bool:
    """A formula holds only short text, nothing invisible, and nothing that spreadsheets read differently."""
    return text == cut_to(tidy(text), LONGEST_LITERAL) and not READ_AS_A_LETTER.search(text)

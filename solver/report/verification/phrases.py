"""Parts a text into its wording, which a version may change, and its names and figures, which none may."""

import re
from functools import lru_cache
from typing import NamedTuple

from solver.case.case import Case
from solver.case.table import cell_text, tidy

_CODE_OR_FIGURE = r"\b[0-9A-F]{4}(?:-[0-9A-F]{4}){5}\b|(?<!\w)[-−+]?\w*\d(?:[\w.,/:-]*\w)?"
_GAP = "\0"
_PLURAL = re.compile(r"s\b")  # it follows from a figure
_GAPS_IN_A_LIST = re.compile(f"{_GAP}(?:(?:[,;]| and| e) {_GAP})+")


class Phrase(NamedTuple):
    wording: str
    facts: tuple[str, ...]


class PhraseReader:
    def __init__(self, case: Case) -> None:
        table, decisions = case.table, (*case.decisions, *(each.decision for each in case.log))
        names = {
            *table.unit_names,
            *(column.name for column in table.columns),
            *map(str, case.rules.restrictions),
        }
        names |= {text for each in decisions for text in (each.decided_by, each.reason)}
        names |= {case.title, case.institution, case.process_number}
        names = set(map(tidy, names)) - {""}
        self._verbatim = names | {tidy(cell_text(cell)) for column in table.columns for cell in column.cells}
        longest_first = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
        self._fact = re.compile(rf"(?<!\w)(?:{longest_first})(?![.,]?\w)|{_CODE_OR_FIGURE}")
        self.read = lru_cache(None)(self._read)

    def is_the_users(self, text: str) -> bool:
        """A text that comes whole from the case has no wording of ours."""
        return text in self._verbatim or self.read(text).wording == _GAP

    def _read(self, text: str) -> Phrase:
        wording = _GAPS_IN_A_LIST.sub(_GAP, self._fact.sub(_GAP, text))
        wording = _PLURAL.sub("", wording)
        return Phrase(wording, tuple(self._fact.findall(text)))

"""Figures that are taken from a list of records, as COUNTIFS and SUMIFS take them in a spreadsheet."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Self

from solver.case.formulas.brackets import BRACKETED_NAME, bracketed, unbracketed
from solver.case.formulas.conditions import condition_in_words, equality, formula_in_words
from solver.case.formulas.parsing import FormulaParser, function_names, numeric, plain_word
from solver.case.formulas.tree import Chain, Formula, Number, Reference, Text, columns_of, rewritten
from solver.case.formulas.writing import Notation
from solver.case.table import cell_text, tidy
from solver.errors import Refusal, refusal
from solver.text.language import current_language, format_list, format_number, marked, quoted, tr
from solver.text.numbers import DecimalMark


class Aggregate(StrEnum):
    COUNT = "count"
    SUM = "sum"
    MEAN = "mean"
    MIN = "min"
    MAX = "max"
    DISTINCT = "distinct"
    VALUE = "value"

    @property
    def allows_text(self) -> bool:
        return self in (Aggregate.DISTINCT, Aggregate.VALUE)

    @property
    def adds_rows(self) -> bool:
        return self in (Aggregate.COUNT, Aggregate.SUM)

    @property
    def of_no_rows(self) -> float | None:
        return 0.0 if self.adds_rows or self is Aggregate.DISTINCT else None

    def phrase(self, figure: str) -> str:
        """Says what is taken, as in "the sum of Hours"."""
        return tr(_PHRASES[self], figure=figure)


_PHRASES = {
    Aggregate.COUNT: marked("the count of rows"),
    Aggregate.SUM: marked("the sum of {figure}"),
    Aggregate.MEAN: marked("the mean of {figure}"),
    Aggregate.MIN: marked("the smallest value of {figure}"),
    Aggregate.MAX: marked("the largest value of {figure}"),
    Aggregate.DISTINCT: marked("the number of different values of {figure}"),
    Aggregate.VALUE: marked("the value of {figure}"),
}
_PORTUGUESE = {
    Aggregate.COUNT: "CONTAR",
    Aggregate.SUM: "SOMA",
    Aggregate.MEAN: "MÉDIA",
    Aggregate.MIN: "MÍNIMO",
    Aggregate.MAX: "MÁXIMO",
    Aggregate.DISTINCT: "DISTINTOS",
    Aggregate.VALUE: "VALOR",
}
_AGGREGATES = {"average": Aggregate.MEAN} | {
    plain_word(name): how for how in Aggregate for name in (how.value, _PORTUGUESE[how])
}
_WHERE, _WHERE_IN_PORTUGUESE = "where", "onde"
_NAME = re.compile(rf"\s*(?:({BRACKETED_NAME})\s*|([^=]+))=")


@dataclass(frozen=True)
class Take:
    """One column of the table, worked out from each unit's rows."""

    name: str
    how: Aggregate
    formula: Formula | None = None
    condition: Formula | None = None

    def __post_init__(self) -> None:
        if (self.formula is None) != (self.how is Aggregate.COUNT):
            raise ValueError("a count has no formula, and every other take has one")

    def __str__(self) -> str:
        """The text is the same on every computer, and `parse_take` reads it back."""
        return self._written(Notation(), self.how.value, _WHERE)

    def local_text(self, mark: DecimalMark) -> str:
        """Writes the take with the words of the current language."""
        notation = Notation(mark, function_names())
        if current_language() == "pt_BR":
            return self._written(notation, _PORTUGUESE[self.how], _WHERE_IN_PORTUGUESE)
        return self._written(notation, self.how.value, _WHERE)

    def _written(self, notation: Notation, how: str, where: str) -> str:
        name = bracketed(self.name) if re.search(r"[][=]", self.name) else self.name
        text = f"{name} = {how}({notation.write(self.formula) if self.formula else ''})"
        return f"{text} {where} {notation.write(self.condition)}" if self.condition else text

    @property
    def formulas(self) -> list[Formula]:
        return [each for each in (self.formula, self.condition) if each]

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for formula in self.formulas for name in columns_of(formula)))

    @property
    def what(self) -> str:
        return self.how.phrase(formula_in_words(self.formula) if self.formula else "")

    def sentence(self, source: str, keys: Sequence["Key"] = ()) -> str:
        clauses = [tr("{name} is {what} in {source}", name=self.name, what=self.what, source=source)]
        if keys:
            clauses.append(tr("by {columns}", columns=format_list(key.theirs for key in keys)))
        if self.condition:
            clauses.append(tr("where {condition}", condition=condition_in_words(self.condition)))
        return ", ".join(clauses) + "."

    def with_values_replaced(self, moved: Callable[[str, str], str]) -> Self:
        """Where a column was to equal a value, `moved(column, value)` gives the one to seek instead."""

        def replaced(part: Formula) -> Formula:
            if not (found := equality(part)):
                return part
            column, old = found
            if (new := moved(column, cell_text(old.value))) == cell_text(old.value):
                return part
            stays_a_number = isinstance(old, Number) and re.fullmatch("0|[1-9][0-9]{0,14}", new)
            return Chain(Reference(column), (("=", Number(float(new)) if stays_a_number else Text(new)),))

        return replace(
            self,
            formula=self.formula and rewritten(self.formula, replaced),
            condition=self.condition and rewritten(self.condition, replaced),
        )


@dataclass(frozen=True)
class Key:
    """A source's column that tells which unit a row belongs to."""

    theirs: str
    ours: str | None = None  # the table's column that it is matched with; the units' names by default

    def __str__(self) -> str:
        names = (name for name in (self.theirs, self.ours) if name is not None)
        return "=".join(bracketed(name) if re.search(r"[][=]", name) else name for name in names)


class Missing(StrEnum):
    """What becomes of a unit that has no row at all in a source."""

    ZERO = "zero"
    OUT = "out"


@dataclass(frozen=True)
class Reconciliation:
    """Accounts for every row of a source."""

    read: int
    not_chosen: int
    unmatched: int
    used: int

    def __post_init__(self) -> None:
        parts = self.not_chosen, self.unmatched, self.used
        if min(parts) < 0 or sum(parts) != self.read:
            raise ValueError("the rows read must be those not chosen, those unmatched and those used")

    def sentence(self) -> str:
        return tr(
            "Rows read: {read}. Used: {used}. Not chosen: {not_chosen}. Matching no unit: {unmatched}.",
            read=format_number(self.read),
            used=format_number(self.used),
            not_chosen=format_number(self.not_chosen),
            unmatched=format_number(self.unmatched),
        )


def parse_take(text: str, mark: DecimalMark = DecimalMark.POINT) -> Take:
    """Reads NAME = HOW(FORMULA) where CONDITION. Any text gives a take or a `Refusal`."""
    start = _NAME.match(text)
    if not start or not (name := _name(start[1], start[2])):
        remedy = tr("Write it as NAME = HOW(FORMULA), such as Hours = sum([Hours]) where [Year] = 2026.")
        raise refusal(tr("{text} cannot be read.", text=quoted(text[:80])), remedy)
    try:
        return _parse_definition(name, FormulaParser(text, mark, start.end()))
    except Refusal as refused:
        raise Refusal(*(replace(fault, column=name) for fault in refused.faults)) from None


def parse_key(text: str) -> Key:
    """Reads THEIRS or THEIRS=OURS. A name that holds = goes in square brackets."""
    side = rf"(?:\s*({BRACKETED_NAME})\s*|([^=]+))"
    if sides := re.fullmatch(rf"{side}(?:={side})?", text):
        theirs, ours = _name(sides[1], sides[2]), _name(sides[3], sides[4])
        if theirs:
            return Key(theirs, ours or None)
    remedy = tr("Write it as THEIR COLUMN, or THEIR COLUMN=OUR COLUMN, such as Place=Town.")
    raise refusal(tr("{text} cannot be read.", text=quoted(text[:80])), remedy)


def _name(in_brackets: str | None, bare: str | None) -> str:
    return tidy(unbracketed(in_brackets) if in_brackets else bare or "")


def _parse_definition(name: str, parser: FormulaParser) -> Take:
    word = parser.accept_word(_AGGREGATES)
    if not word or not parser.accept("("):
        words = _PORTUGUESE.values() if current_language() == "pt_BR" else Aggregate
        names = ", ".join(f"{each}(…)" for each in words)
        raise parser.syntax_error(tr("Begin with one of {names}.", names=names))
    how, formula, condition = _AGGREGATES[word], None, None
    if how is not Aggregate.COUNT:
        formula = parser.expression() if how.allows_text else numeric(parser.expression())
        parser.expect_closing_bracket()
    elif not parser.accept(")"):
        raise parser.syntax_error(
            tr("Rows are counted with empty brackets, as in count() where [Year] = 2026.")
        )
    if parser.accept_word((_WHERE, _WHERE_IN_PORTUGUESE)):
        condition = numeric(parser.expression())
        parser.expect_end()
    elif not parser.is_at_end:
        raise parser.syntax_error(tr("Only a condition may follow, as in count() where [Year] = 2026."))
    return Take(name, how, formula, condition)

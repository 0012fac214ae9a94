"""Reads a formula from text. With a decimal comma, semicolons part the arguments, as in Excel."""

import math
import re
from collections.abc import Collection
from typing import NamedTuple

from solver.case.formulas.brackets import BRACKETED_NAME, unbracketed
from solver.case.formulas.tree import (
    RANKS,
    Call,
    Chain,
    Formula,
    Function,
    Negation,
    Number,
    Reference,
    Text,
    compared_terms,
    gives_text,
)
from solver.errors import Refusal, refusal
from solver.limits import MAX_FORMULA_DEPTH, MAX_FORMULA_LENGTH
from solver.text.accents import without_accents
from solver.text.language import current_language, format_list, format_number, quoted, tr
from solver.text.numbers import DecimalMark

PORTUGUESE = {
    Function.MIN: "MÍNIMO",
    Function.MAX: "MÁXIMO",
    Function.MEAN: "MÉDIA",
    Function.SUM: "SOMA",
    Function.IF: "SE",
    Function.AND: "E",
    Function.OR: "OU",
}
_SPELLINGS = {"==": "=", "!=": "<>", "≠": "<>", "≤": "<=", "≥": ">=", "×": "*", "÷": "/", "−": "-", "–": "-"}
# Word and Outlook curl the quotes as they are typed. A curled apostrophe, as in King’s, ends nothing.
_QUOTED = r"""'(?:[^']|'')*+'|"(?:[^"]|"")*+"|[‘’](?:[^’]|’(?=\w))*+’|[“”„][^“”]*[“”]"""
_QUOTES = frozenset("'\"‘’“”„")
_TOKENS = {
    mark: re.compile(
        rf"\s*(?:(?P<number>(?:[0-9]+(?:{point}[0-9]+)?|{bare_fraction})(?:[eE][-+]?[0-9]+)?%?)"
        rf"|(?P<column>{BRACKETED_NAME})|(?P<text>{_QUOTED})"
        r"|(?P<word>[^\W\d]\w*)|(?P<sign><=|>=|<>|==|!=|\S)|$)",
    )
    for mark, point, bare_fraction in (
        (DecimalMark.POINT, r"\.", r"\.[0-9]+"),
        (DecimalMark.COMMA, ",", "(?!)"),
    )
}


class _FormulaToken(NamedTuple):
    kind: str  # empty at the end
    text: str
    place: int


def parse_formula(text: str, mark: DecimalMark = DecimalMark.POINT) -> Formula:
    """Any text gives a formula or a `Refusal`."""
    parser = FormulaParser(text, mark)
    parser.accept("=")
    formula = parser.expression()
    parser.expect_end()
    return formula


def function_names() -> dict[Function, str]:
    """Gives the functions' names in the current language."""
    return PORTUGUESE if current_language() == "pt_BR" else {each: each.value for each in Function}


def plain_word(word: str) -> str:
    """Drops case and accents, which do not count in the words of the language."""
    return without_accents(word.casefold())


_FUNCTIONS = {"average": Function.MEAN} | {
    plain_word(name): function for function in Function for name in (function.value, PORTUGUESE[function])
}


def numeric(formula: Formula) -> Formula:
    """Gives the formula back, or refuses it if its result may be text."""
    if gives_text(formula):
        raise refusal(
            tr("Text stands where a number is needed."),
            tr("Text can only be compared with a column, by = or <>, as in [Status] = 'Active'."),
        )
    return formula


def _checked_chain(chain: Chain) -> Chain:
    if not compared_terms(chain):
        for operand in (chain.first, *(each for _, each in chain.rest)):
            numeric(operand)
    return chain


def _unquoted(text: str) -> str:
    quote, inner = text[0], text[1:-1]
    return inner.replace(2 * quote, quote) if quote in "'\"" else inner


class FormulaParser:
    """Reads formulas, and the words and signs around them, from `start` onwards."""

    def __init__(self, text: str, mark: DecimalMark, start: int = 0) -> None:
        if len(text) > MAX_FORMULA_LENGTH:
            limit = format_number(MAX_FORMULA_LENGTH)
            problem = tr("The formula has more than {limit} characters.", limit=limit)
            raise refusal(problem, tr("Split it into several columns."))
        self._text, self._mark, self._end, self._depth = text, mark, start, 0
        self._separators = ";" if mark is DecimalMark.COMMA else ";,"
        self._token = _FormulaToken("", "", 0)
        self._advance()

    def expression(self) -> Formula:
        return self._chain(1)

    def accept_word(self, words: Collection[str]) -> str | None:
        """Passes over the next token if it is one of these plain words, and gives it."""
        is_there = self._token.kind == "word" and plain_word(self._token.text) in words
        return plain_word(self._advance().text) if is_there else None

    @property
    def is_at_end(self) -> bool:
        return not self._token.kind

    def expect_end(self) -> None:
        if not self.is_at_end:
            raise self.syntax_error(tr("An operator, such as + or *, is missing before it."))

    def _advance(self) -> _FormulaToken:
        found = _TOKENS[self._mark].match(self._text, self._end)
        assert found
        taken, kind, self._end = self._token, found.lastgroup or "", found.end()
        text = found[kind] if kind else ""
        self._token = _FormulaToken(
            kind, _SPELLINGS.get(text, text) if kind == "sign" else text, found.start(kind or 0)
        )
        return taken

    def accept(self, signs: str) -> bool:
        """Passes over the next token if it is one of these characters."""
        is_there = self._token.kind == "sign" and self._token.text in list(signs)
        return is_there and bool(self._advance())

    def _chain(self, rank: int) -> Formula:
        if rank > max(RANKS.values()):
            return self._operand()
        first, rest = self._chain(rank + 1), list[tuple[str, Formula]]()
        while self._token.kind == "sign" and RANKS.get(self._token.text) == rank:
            if rank == 1 and rest:  # 1 < [A] < 5 would compare a yes or no with 5
                raise self.syntax_error(
                    tr("Write two comparisons inside {name}(…).", name=function_names()[Function.AND])
                )
            rest.append((self._advance().text, self._chain(rank + 1)))
        return _checked_chain(Chain(first, tuple(rest))) if rest else first

    def _operand(self) -> Formula:
        self._depth += 1
        if self._depth > MAX_FORMULA_DEPTH:
            problem = tr("The formula is nested more than {limit} deep.", limit=MAX_FORMULA_DEPTH)
            raise refusal(problem, tr("Split it into several columns."))
        formula = self._bare_operand()
        self._depth -= 1
        return formula

    def _bare_operand(self) -> Formula:
        if self.accept("-"):
            return Negation(numeric(self._operand()))
        if self.accept("+"):
            return numeric(self._operand())
        if self.accept("("):
            inner = self.expression()
            self.expect_closing_bracket()
            return inner
        match self._token.kind:
            case "number":
                return self._number()
            case "column":
                return Reference(unbracketed(self._advance().text))
            case "text":
                return Text(_unquoted(self._advance().text))
            case "word":
                return self._call()
        raise self.syntax_error(tr("A number, a [column] or a function is needed there."))

    def _number(self) -> Number:
        text = self._token.text.replace(",", ".")
        if not math.isfinite(value := float(text.removesuffix("%"))):
            raise self.syntax_error(tr("The number is too large."))
        self._advance()
        return Number(value / 100 if text.endswith("%") else value)

    def _call(self) -> Call:
        word = self._advance().text
        function, is_called = _FUNCTIONS.get(plain_word(word)), self.accept("(")
        if not is_called:
            problem = tr("{word} is not understood.", word=quoted(word))
            remedy = tr(
                "Put a column's name in square brackets, as in [{word}], and text in quotes, as in '{word}'.",
                word=word,
            )
            raise refusal(problem, remedy)
        if not function:
            names = format_list(function_names().values())
            raise refusal(
                tr("There is no function {word}.", word=quoted(word)),
                tr("The functions are {names}.", names=names),
            )
        arguments = [self.expression()]
        while self.accept(self._separators):
            arguments.append(self.expression())
        self.expect_closing_bracket()
        if function is Function.IF and len(arguments) != 3:
            problem = tr("{word} takes three parts.", word=quoted(word))
            raise refusal(
                problem, tr("Give the condition, the value if it holds, and the value if it does not.")
            )
        for argument in arguments[:1] if function is Function.IF else arguments:
            numeric(argument)
        return Call(function, tuple(arguments))

    def expect_closing_bracket(self) -> None:
        if not self.accept(")"):
            raise self.syntax_error(tr("A closing bracket or an operator is missing."))

    def syntax_error(self, remedy: str) -> Refusal:
        kind, text, place = self._token
        if not kind:
            return refusal(tr("The formula ends too soon."), remedy)
        if text[0] in ".," and self._text[place - 1 : place].isdigit():
            is_comma = self._mark is DecimalMark.COMMA
            remedy = tr(
                "Write decimals as in {example}, with no thousands mark.",
                example="2,5" if is_comma else "2.5",
            )
        elif kind == "word" and _FUNCTIONS.get(plain_word(text)) in (Function.AND, Function.OR):
            remedy = tr("Write two comparisons inside {name}(…).", name=text)
        elif text in _QUOTES or (kind == "word" and self._text[place - 1 : place] in _QUOTES):
            remedy = tr("Put text between two quotes. Write a quote within it twice, as in 'King''s'.")
        problem = tr(
            "The formula cannot be read at {text}, character {number}.",
            text=quoted(text[:20]),
            number=place + 1,
        )
        return refusal(problem, remedy)

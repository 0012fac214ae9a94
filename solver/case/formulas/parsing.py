"""Reads a formula from text. With a decimal comma, semicolons part the arguments, as in Excel."""

import math
import re
import unicodedata
from typing import NamedTuple

from solver.case.formulas.brackets import BRACKETED_NAME, unbracketed
from solver.case.formulas.tree import RANKS, Call, Chain, Formula, Function, Negation, Number, Reference
from solver.errors import Refusal, refusal
from solver.limits import MAX_FORMULA_DEPTH, MAX_FORMULA_LENGTH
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
_TOKENS = {
    mark: re.compile(
        rf"\s*(?:(?P<number>(?:[0-9]+(?:{point}[0-9]+)?|{bare_fraction})(?:[eE][-+]?[0-9]+)?%?)"
        rf"|(?P<column>{BRACKETED_NAME})"
        r"|(?P<word>[^\W\d]\w*)|(?P<sign><=|>=|<>|==|!=|\S)|$)",
    )
    for mark, point, bare_fraction in (
        (DecimalMark.POINT, r"\.", r"\.[0-9]+"),
        (DecimalMark.COMMA, ",", "(?!)"),
    )
}


class _Token(NamedTuple):
    kind: str  # empty at the end
    text: str
    place: int


def parse_formula(text: str, mark: DecimalMark = DecimalMark.POINT) -> Formula:
    """Any text gives a formula or a `Refusal`."""
    if len(text) > MAX_FORMULA_LENGTH:
        problem = tr("The formula has more than {limit} characters.", limit=format_number(MAX_FORMULA_LENGTH))
        raise refusal(problem, tr("Split it into several columns."))
    return _Parser(text, mark).whole()


def function_names() -> dict[Function, str]:
    """In the current language."""
    return PORTUGUESE if current_language() == "pt_BR" else {each: each.value for each in Function}


def _plain(word: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", word.casefold()) if not unicodedata.combining(c))


_FUNCTIONS = {"average": Function.MEAN} | {
    _plain(name): function for function in Function for name in (function.value, PORTUGUESE[function])
}


class _Parser:
    def __init__(self, text: str, mark: DecimalMark) -> None:
        self._text, self._mark, self._end, self._depth = text, mark, 0, 0
        self._separators = ";" if mark is DecimalMark.COMMA else ";,"
        self._token = _Token("", "", 0)
        self._advance()

    def whole(self) -> Formula:
        self._takes("=")
        formula = self._chain(1)
        if self._token.kind:
            raise self._stumble(tr("An operator, such as + or *, is missing before it."))
        return formula

    def _advance(self) -> _Token:
        found = _TOKENS[self._mark].match(self._text, self._end)
        assert found
        taken, kind, self._end = self._token, found.lastgroup or "", found.end()
        text = found[kind] if kind else ""
        self._token = _Token(
            kind, _SPELLINGS.get(text, text) if kind == "sign" else text, found.start(kind or 0)
        )
        return taken

    def _takes(self, signs: str) -> bool:
        """Passes over the next token if it is one of these characters."""
        is_there = self._token.kind == "sign" and self._token.text in list(signs)
        return is_there and bool(self._advance())

    def _chain(self, rank: int) -> Formula:
        if rank > max(RANKS.values()):
            return self._operand()
        first, rest = self._chain(rank + 1), list[tuple[str, Formula]]()
        while self._token.kind == "sign" and RANKS.get(self._token.text) == rank:
            if rank == 1 and rest:  # 1 < [A] < 5 would compare a yes or no with 5
                raise self._stumble(
                    tr("Write two comparisons inside {name}(…).", name=function_names()[Function.AND])
                )
            rest.append((self._advance().text, self._chain(rank + 1)))
        return Chain(first, tuple(rest)) if rest else first

    def _operand(self) -> Formula:
        self._depth += 1
        if self._depth > MAX_FORMULA_DEPTH:
            problem = tr("The formula is nested more than {limit} deep.", limit=MAX_FORMULA_DEPTH)
            raise refusal(problem, tr("Split it into several columns."))
        formula = self._bare_operand()
        self._depth -= 1
        return formula

    def _bare_operand(self) -> Formula:
        if self._takes("-"):
            return Negation(self._operand())
        if self._takes("+"):
            return self._operand()
        if self._takes("("):
            inner = self._chain(1)
            self._close()
            return inner
        match self._token.kind:
            case "number":
                return self._number()
            case "column":
                return Reference(unbracketed(self._advance().text))
            case "word":
                return self._call()
        raise self._stumble(tr("A number, a [column] or a function is needed there."))

    def _number(self) -> Number:
        text = self._token.text.replace(",", ".")
        if not math.isfinite(value := float(text.removesuffix("%"))):
            raise self._stumble(tr("The number is too large."))
        self._advance()
        return Number(value / 100 if text.endswith("%") else value)

    def _call(self) -> Call:
        word = self._advance().text
        function, is_called = _FUNCTIONS.get(_plain(word)), self._takes("(")
        if not is_called:
            problem = tr("{word} is not understood.", word=quoted(word))
            raise refusal(problem, tr("Put a column's name in square brackets, as in [{word}].", word=word))
        if not function:
            names = format_list(function_names().values())
            raise refusal(
                tr("There is no function {word}.", word=quoted(word)),
                tr("The functions are {names}.", names=names),
            )
        arguments = [self._chain(1)]
        while self._takes(self._separators):
            arguments.append(self._chain(1))
        self._close()
        if function is Function.IF and len(arguments) != 3:
            problem = tr("{word} takes three parts.", word=quoted(word))
            raise refusal(
                problem, tr("Give the condition, the value if it holds, and the value if it does not.")
            )
        return Call(function, tuple(arguments))

    def _close(self) -> None:
        if not self._takes(")"):
            raise self._stumble(tr("A closing bracket or an operator is missing."))

    def _stumble(self, remedy: str) -> Refusal:
        kind, text, place = self._token
        if not kind:
            return refusal(tr("The formula ends too soon."), remedy)
        if text[0] in ".," and self._text[place - 1 : place].isdigit():
            is_comma = self._mark is DecimalMark.COMMA
            remedy = tr(
                "Write decimals as in {example}, with no thousands mark.",
                example="2,5" if is_comma else "2.5",
            )
        problem = tr(
            "The formula cannot be read at {text}, character {number}.",
            text=quoted(text[:20]),
            number=place + 1,
        )
        return refusal(problem, remedy)

"""Writes a formula as text: for people, or for the case file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from solver.case.formulas.brackets import bracketed
from solver.case.formulas.tree import Call, Chain, Formula, Function, Negation, Number, Reference, Text
from solver.text.numbers import DecimalMark, plain_text

_TIGHTEST = 4


@dataclass(frozen=True)
class Notation:
    mark: DecimalMark = DecimalMark.POINT
    names: Mapping[Function, str] = field(default_factory=dict)  # the English ones by default
    reference: Callable[[str], str] = bracketed

    def write(self, formula: Formula, outer_rank: int = 0) -> str:
        match formula:
            case Number(value):
                return plain_text(value).replace(".", "," if self.mark is DecimalMark.COMMA else ".")
            case Text(value):
                return "'" + value.replace("'", "''") + "'"
            case Reference(column):
                return self.reference(column)
            case Negation(operand):
                return "-" + self.write(operand, _TIGHTEST)
            case Chain(first, rest):
                parts = (f" {sign} {self.write(each, formula.rank)}" for sign, each in rest)
                text = self.write(first, formula.rank) + "".join(parts)
                return f"({text})" if formula.rank <= outer_rank else text
            case Call(function, arguments):
                separator = "; " if self.mark is DecimalMark.COMMA else ", "
                name = self.names.get(function, function.value)
                return f"{name}({separator.join(map(self.write, arguments))})"


def formula_text(formula: Formula) -> str:
    """Writes the formula in the same way on every computer."""
    return Notation().write(formula)

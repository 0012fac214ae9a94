"""Steps and reserves as the command line and the Python interface write them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from solver.case.formulas.parsing import parse_formula
from solver.case.formulas.tree import Formula, columns_of
from solver.case.rules import Reserve
from solver.case.steps import Only
from solver.case.table import Table, header_key, name_key, tidy
from solver.errors import Refusal, refusal
from solver.reading.preparing.calculate import with_calculated_column
from solver.text.language import quoted, tr

Calculation = tuple[str, Formula]


def parse_only(texts: Iterable[str]) -> tuple[Only, ...]:
    """From texts such as Year=2026."""
    found: dict[str, Only] = {}
    for text in texts:
        column, value = _sides(text, tr("Write it as COLUMN=VALUE, such as Year=2026."))
        earlier = found.get(name_key(column))
        found[name_key(column)] = Only(column, (*(earlier.values if earlier else ()), value))
    return tuple(found.values())


def parse_calculations(texts: Iterable[str]) -> list[Calculation]:
    """From texts such as Points = 2 * [Books]."""
    sides = (
        _sides(text, tr("Write it as NAME = FORMULA, such as Staying = [Staff] - [Retiring]."))
        for text in texts
    )
    return [(name, _parsed(name, formula)) for name, formula in sides]


def parse_reserves(texts: Iterable[str], column: str | None) -> tuple[Reserve, ...]:
    """From texts such as Arts=5."""
    reserves = []
    for text in texts:
        if not (parts := re.fullmatch(r"\s*(?:\[(.+)\]|(.+?))\s*=\s*([0-9]{1,9})\s*", text)):
            raise refusal(
                tr("{text} cannot be read.", text=quoted(text[:80])),
                tr("Write it as GROUP=NUMBER, such as Arts=5."),
            )
        if column is None:
            raise refusal(tr("A reserve needs a column of groups."), tr("Name it with --group."))
        reserves.append(Reserve(column, tidy(parts[1] or parts[2]), int(parts[3])))
    return tuple(reserves)


def operands_of(in_use: Sequence[str], calculations: Sequence[Calculation]) -> tuple[str, ...]:
    """The headers that a file must have for these columns to be used."""
    calculated = {header_key(name) for name, _ in calculations}
    names = (*in_use, *(name for _, formula in calculations for name in columns_of(formula)))
    return tuple(name for name in dict.fromkeys(names) if header_key(name) not in calculated)


def with_calculations(table: Table, calculations: Sequence[Calculation]) -> Table:
    """Each is added in turn, or replaces the formula of the calculated column of its name."""
    for name, formula in calculations:
        known = next((index for index in table.find(name) if table.columns[index].formula), None)
        table = with_calculated_column(table, name, formula, known)
    return table


def _sides(text: str, remedy: str) -> tuple[str, str]:
    if not (sides := re.fullmatch(r"\s*(?:\[([^]]+)\]|([^=]+?))\s*=(.*)", text, re.DOTALL)) or not tidy(
        sides[3]
    ):
        raise refusal(tr("{text} cannot be read.", text=quoted(text[:80])), remedy)
    return tidy(sides[1] or sides[2]), sides[3].strip()


def _parsed(name: str, text: str) -> Formula:
    try:
        return parse_formula(text)
    except Refusal as refused:
        raise Refusal(*(replace(fault, column=name) for fault in refused.faults)) from None

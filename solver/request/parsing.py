"""Reads the texts and values that both the command line and the Python interface put in a request."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from solver.case.alternatives import Alternative, Method
from solver.case.formulas.brackets import BRACKETED_NAME, unbracketed
from solver.case.formulas.parsing import parse_formula
from solver.case.formulas.tree import columns_of
from solver.case.letterhead import Signatory
from solver.case.table import Table, header_key, name_key, tidy
from solver.errors import Refusal, refusal
from solver.reading.preparing.calculate import with_calculated_column
from solver.reading.preparing.choose import ChooseRows
from solver.request.model import NamedFormula, Pairings, PostsByGroup, Request
from solver.text.language import quoted, tr


def parse_only(texts: Iterable[str]) -> tuple[ChooseRows, ...]:
    """Each text is written like Year=2026."""
    found: dict[str, ChooseRows] = {}
    for text in texts:
        column, value = _sides(text, tr("Write it as COLUMN=VALUE, such as Year=2026."))
        earlier = found.get(name_key(column))
        found[name_key(column)] = ChooseRows(column, (*(earlier.values if earlier else ()), value))
    return tuple(found.values())


def parse_calculations(texts: Iterable[str]) -> list[NamedFormula]:
    """Each text is written like Points = 2 * [Books]."""
    sides = (
        _sides(text, tr("Write it as NAME = FORMULA, such as Staying = [Staff] - [Retiring]."))
        for text in texts
    )
    return [calculation(name, formula) for name, formula in sides]


def parse_pairings(texts: Iterable[str]) -> Pairings:
    return tuple(
        _sides(text, tr("Write it as THEIR NAME=OUR UNIT, such as Old Town=Centre.")) for text in texts
    )


def parse_signatories(texts: Iterable[str]) -> tuple[Signatory, ...]:
    """Each text is a name, perhaps with a comma and a role. An empty one names no one."""
    parts = (text.partition(",") for text in texts)
    return signatories_of((name, role) for name, _, role in parts)


def signatories_of(pairs: Iterable[tuple[str, str]]) -> tuple[Signatory, ...]:
    return tuple(Signatory(tidy(name), tidy(role)) for name, role in pairs if tidy(name + role))


def parse_reserves(texts: Iterable[str]) -> PostsByGroup:
    """Each text is written like Arts=5."""
    pairs = []
    for text in texts:
        parts = re.fullmatch(rf"\s*(?:({BRACKETED_NAME})|(.+?))\s*=\s*([0-9]+)\s*", text)
        if not parts:
            raise _unreadable_reserve(text)
        pairs.append((_name(parts), parts[3]))
    return reserves_of(pairs)


def reserves_of(pairs: Sequence[tuple[str, str]]) -> PostsByGroup:
    for group, posts in pairs:
        if not re.fullmatch("[0-9]{1,9}", posts):
            raise _unreadable_reserve(f"{group}={posts}")
    return tuple((group, int(posts)) for group, posts in pairs)


def _unreadable_reserve(text: str) -> Refusal:
    problem = tr("{text} cannot be read.", text=quoted(text[:80]))
    return refusal(problem, tr("Write it as GROUP=NUMBER, such as Arts=5."))


def parse_alternative(text: str) -> Alternative | Path:
    method, _, detail = text.partition(":")
    if method == Method.PINNED and detail:
        return Path(detail)
    if method == Method.QUOTAS and re.fullmatch(r"([^=]+=[0-9]{1,9}(,|$))+", detail):
        quotas = re.findall(r"([^=]+)=([0-9]+)(?:,|$)", detail)
        return Alternative(Method.QUOTAS, posts=tuple((tidy(name), int(count)) for name, count in quotas))
    others = (Method.COLUMN,) if detail else (Method.EQUAL, Method.ZERO_SUM)
    if method in (Method.DHONDT, Method.REMAINDERS, *others):
        return Alternative(Method(method), detail)
    problem = tr("{text} is no method to compare with.", text=quoted(text))
    raise refusal(problem, tr("See --help for the methods."))


def headers_wanted(request: Request, *others: str) -> tuple[str, ...]:
    """The table's own file must have these headers, as no step gives their columns."""
    formulas = request.calculations
    made = set(map(header_key, (*(name for name, _ in formulas), *request.taken_columns)))
    names = (*request.scored_columns, *others, *(name for _, each in formulas for name in columns_of(each)))
    return tuple(name for name in dict.fromkeys(names) if header_key(name) not in made)


def with_calculations(table: Table, calculations: Sequence[NamedFormula]) -> Table:
    """Each calculation adds a column, or replaces the formula of the calculated column of its name."""
    for name, formula in calculations:
        known = next((index for index in table.find(name) if table.columns[index].formula), None)
        table = with_calculated_column(table, name, formula, known)
    return table


def _sides(text: str, remedy: str) -> tuple[str, str]:
    sides = re.fullmatch(rf"\s*(?:({BRACKETED_NAME})|([^=]+?))\s*=(.*)", text, re.DOTALL)
    if not sides or not tidy(sides[3]):
        raise refusal(tr("{text} cannot be read.", text=quoted(text[:80])), remedy)
    return _name(sides), sides[3].strip()


def _name(sides: re.Match[str]) -> str:
    return tidy(unbracketed(sides[1]) if sides[1] else sides[2])


def calculation(name: str, text: str) -> NamedFormula:
    try:
        return name, parse_formula(text)
    except Refusal as refused:
        raise Refusal(*(replace(fault, column=name) for fault in refused.faults)) from None

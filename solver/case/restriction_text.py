"""Reads restrictions from text, as the command line and the case file write them."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from solver.case.formulas.brackets import BRACKETED_NAME, unbracketed
from solver.case.restrictions import Linear, RatioRange, Relation, Restriction, Share, Term
from solver.errors import Fault, Refusal
from solver.text.language import tr
from solver.text.numbers import DecimalMark, read_number

_RELATIONS = {
    **dict.fromkeys((">=", "=>", "≥"), Relation.AT_LEAST),
    **dict.fromkeys(("<=", "=<", "≤"), Relation.AT_MOST),
    **dict.fromkeys(("==", "="), Relation.EQUAL),
}
_RELATION = "|".join(_RELATIONS)
_NUMBER = r"(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:e[-+]?[0-9]+)?"


def parse_restrictions(text: str) -> tuple[Restriction, ...]:
    """A chain such as `[A] >= [B] >= [C]` gives several restrictions."""
    try:
        return _RestrictionParser(text).restrictions()
    except ValueError:
        remedy = tr(
            "Put column names in square brackets, as in [A] >= 2 * [B], 0.2 <= [A] / [B] <= 5, "
            "[A] >= 0.02 or share([A] + [B]) >= 60%."
        )
        raise Refusal(Fault(tr("This rule cannot be read:"), remedy, restrictions=(text,))) from None


@dataclass
class _Side:
    """What stands between two relations: a linear expression, a ratio or a share."""

    terms: list[Term] = field(default_factory=list)
    constant: float = 0.0
    is_percent: bool = False
    ratio: tuple[str, str] | None = None
    share: tuple[str, ...] = ()

    @property
    def is_number(self) -> bool:
        return not (self.terms or self.ratio or self.share)


class _RestrictionParser:
    def __init__(self, text: str) -> None:
        self._rest = text

    def restrictions(self) -> tuple[Restriction, ...]:
        sides, relations = [self._side()], list[Relation]()
        while self._rest.strip() or not relations:
            relations.append(_RELATIONS[self._need(_RELATION)])
            sides.append(self._side())
        if ratio_range := _ratio_range(sides, relations):
            return (ratio_range,)
        pairs = zip(pairwise(sides), relations, strict=True)
        return tuple(_compare(left, relation, right) for (left, right), relation in pairs)

    def _take(self, pattern: str) -> str:
        match = re.match(rf"\s*({pattern})", self._rest, re.IGNORECASE)
        if not match:
            return ""
        self._rest = self._rest[match.end() :]
        return match[1]

    def _need(self, pattern: str) -> str:
        if token := self._take(pattern):
            return token
        raise ValueError(self._rest)

    def _column(self) -> str:
        return unbracketed(self._need(BRACKETED_NAME))

    def _number(self) -> float | None:
        token = self._take(_NUMBER)
        # A point is always decimal here; a comma only where it cannot mark thousands.
        return read_number(token, None if "," in token else DecimalMark.POINT) if token else None

    def _side(self) -> _Side:
        if self._take(r"share\s*\("):
            columns = [self._column()]
            while self._take(r"\+"):
                columns.append(self._column())
            self._need(r"\)")
            return _Side(share=tuple(columns))
        side = _Side()
        self._add_term(side)
        if len(side.terms) == 1 and side.terms[0].factor == 1 and self._take("/"):
            return _Side(ratio=(side.terms[0].column, self._column()))
        while self._take(r"\+") or self._rest.lstrip().startswith(("-", "−")):
            self._add_term(side)
        return side

    def _add_term(self, side: _Side) -> None:
        sign = -1.0 if self._take("[-−]") else 1.0
        factor = self._number()
        if factor is None:
            column = self._column()
            factor = self._number() if self._take("[*×]") else 1.0
            if factor is None:
                raise ValueError(self._rest)
            side.terms.append(Term(column, sign * factor))
        elif self._take("[*×]") or self._rest.lstrip().startswith("["):
            side.terms.append(Term(self._column(), sign * factor))
        else:
            side.constant += sign * factor
            side.is_percent |= bool(self._take("%"))


def _ratio_range(sides: list[_Side], relations: list[Relation]) -> RatioRange | None:
    if len(sides) != 3 or not sides[1].ratio or set(relations) not in ({"<="}, {">="}):
        return None
    low, high = sides[::2] if relations[0] is Relation.AT_MOST else sides[::-2]
    return RatioRange(*sides[1].ratio, _plain_number(low), _plain_number(high))


def _plain_number(side: _Side) -> float:
    if not side.is_number:
        raise ValueError("a number is needed")
    return side.constant / 100 if side.is_percent else side.constant


def _compare(left: _Side, relation: Relation, right: _Side) -> Restriction:
    if left.is_number:
        left, relation, right = right, relation.mirrored, left
    if left.share:
        fraction = _plain_number(right)
        return Share(left.share, relation, right.constant if right.is_percent else round(fraction * 100, 12))
    if left.ratio:
        return Linear((Term(left.ratio[0]),), relation, (Term(left.ratio[1], _plain_number(right)),))
    if right.share or right.ratio or left.is_percent or right.is_percent:
        raise ValueError("the sides are of different kinds")
    # A subtracted term crosses over, so that both sides read as sums.
    near, far = (
        (*(t for t in own.terms if t.factor >= 0), *(Term(c, -f) for c, f in other.terms if f < 0))
        for own, other in ((left, right), (right, left))
    )
    constant = right.constant - left.constant
    return Linear(near, relation, far, constant) if near else Linear(far, relation.mirrored, (), -constant)

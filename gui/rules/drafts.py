"""A restriction in the shape that the editor's drop-downs give it."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Self

from solver.case.restrictions import Linear, RatioRange, Relation, Restriction, Share, Term
from solver.text.language import tr


class Form(Enum):
    ORDER = auto()
    MULTIPLE = auto()
    RANGE = auto()
    SHARE = auto()
    BOUND = auto()

    @property
    def has_right_side(self) -> bool:
        return self not in (Form.SHARE, Form.BOUND)


Verb = tuple[Form, Relation]

_FIRST_NUMBER = {Form.ORDER: 1.0, Form.MULTIPLE: 2.0, Form.RANGE: 0.5, Form.SHARE: 30.0, Form.BOUND: 0.01}


def verbs() -> list[tuple[str, Verb]]:
    return [
        *((tr("counts {relation} as much as", relation=each.words), (Form.ORDER, each)) for each in Relation),
        *((tr("counts {relation} … times", relation=each.words), (Form.MULTIPLE, each)) for each in Relation),
        (tr("counts between … times"), (Form.RANGE, Relation.AT_LEAST)),
        *((tr("makes up {relation} … %", relation=each.words), (Form.SHARE, each)) for each in Relation),
        *((tr("has a weight of {relation}", relation=each.words), (Form.BOUND, each)) for each in Relation),
    ]


@dataclass(frozen=True)
class Draft:
    form: Form
    relation: Relation
    left: tuple[str, ...]
    right: tuple[str, ...] = ()
    number: float = 1.0
    high: float = 2.0
    enabled: bool = True

    def with_verb(self, verb: Verb, columns: list[str]) -> Self:
        form, relation = verb
        if form is self.form:
            return replace(self, relation=relation)
        right = self.right or tuple([name for name in columns if name not in self.left] or self.left)[:1]
        left, right = (self.left[:1], right[:1]) if form is Form.RANGE else (self.left, right)
        return replace(self, form=form, relation=relation, left=left, right=right, number=_FIRST_NUMBER[form])

    @property
    def restriction(self) -> Restriction:
        left = tuple(map(Term, self.left))
        match self.form:
            case Form.RANGE:
                return RatioRange(self.left[0], self.right[0], self.number, self.high, self.enabled)
            case Form.SHARE:
                return Share(self.left, self.relation, self.number, self.enabled)
            case Form.BOUND:
                return Linear(left, self.relation, (), self.number, self.enabled)
        right = tuple(Term(column, self.number) for column in self.right)
        return Linear(left, self.relation, right, enabled=self.enabled)


def draft_of(restriction: Restriction) -> Draft | None:
    """None for what only the command line can write, such as a sum with several different factors."""
    match restriction:
        case RatioRange(numerator, denominator, low, high):
            draft = Draft(Form.RANGE, Relation.AT_LEAST, (numerator,), (denominator,), low, high)
        case Share(columns, relation, percent):
            draft = Draft(Form.SHARE, relation, columns, number=percent)
        case Linear(left, relation, right, constant):
            form = Form.BOUND if not right else Form.ORDER if right[0].factor == 1 else Form.MULTIPLE
            sides = (tuple(term.column for term in side) for side in (left, right))
            draft = Draft(form, relation, next(sides), next(sides), right[0].factor if right else constant)
    draft = replace(draft, enabled=restriction.enabled)
    return draft if draft.restriction == restriction else None

"""Works a formula out for all the rows of a list at once, as `RowEvaluator` does for one.

Where a row cannot be worked out, its result is NaN. So a failure counts only if its result is used.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from solver.arrays import Floats, Indexes
from solver.case.formulas.evaluation import ARITHMETIC, COMPARISONS, NEGLIGIBLE, as_typed
from solver.case.formulas.tree import (
    Call,
    Chain,
    Formula,
    Function,
    Negation,
    Number,
    Reference,
    Term,
    Text,
    compared_terms,
)
from solver.case.table import Cell, Doubt, InvalidCell, cell_text
from solver.progress import checkpoint
from solver.reading.lists.records import Field, Records
from solver.reading.matching import exact_key
from solver.reading.operands import is_illegible, is_wording
from solver.reading.takes.fields import rows_called, rows_where

# Numbers that are further apart than this, as a share of their size, differ within fifteen digits.
_CLOSE = 1e-13
_FAILURE = InvalidCell("", Doubt.BAD_OPERAND)


class ListEvaluator:
    def __init__(self, records: Records) -> None:
        self._records = records

    def numbers(self, formula: Formula) -> Floats:
        """The results are not yet rounded to fifteen digits."""
        checkpoint()
        match formula:
            case Reference(column):
                return self._records.field(column).numbers
            case Number(value):
                return np.full(len(self._records), value)
            case Negation(operand):
                return -self.numbers(operand)
            case Chain():
                return self._chain(formula)
            case Call(Function.IF, (condition, if_so, if_not)):
                test = self.numbers(condition)
                result = np.where(test != 0, self.numbers(if_so), self.numbers(if_not))
                return np.where(np.isnan(test), np.nan, result)
        assert isinstance(formula, Call), "the parser refuses text where a number is needed"
        return _function(formula.function, [self.numbers(each) for each in formula.arguments])

    def choice(self, condition: Formula) -> Floats:
        """Gives 1 for a chosen row and 0 for another. A bad cell is passed over where it decides nothing."""
        match condition:
            case Call(Function.AND | Function.OR as function, arguments):
                parts = np.array([self.choice(each) for each in arguments])
                decisive = 1.0 if function is Function.OR else 0.0
                undecided = np.where(np.isnan(parts).any(axis=0), np.nan, 1 - decisive)
                return np.where((parts == decisive).any(axis=0), decisive, undecided)
        return np.asarray(np.abs(np.sign(self.numbers(condition))))

    def labels(self, formula: Formula) -> Field:
        """Works out a formula whose result may be text. A failure is a cell that `is_illegible`."""
        match formula:
            case Text(value):
                return _constant(value or None, len(self._records))
            case Reference(column):
                return _in_words(self._records.field(column))
            case Call(Function.IF, (condition, if_so, if_not)):
                test = self.numbers(condition)
                branches = self.labels(if_not), self.labels(if_so), _constant(_FAILURE, len(test))
                return _picked(branches, np.select([np.isnan(test), test != 0], [2, 1], 0))
        return replace(_constant(_FAILURE, len(self._records)), floats=all_as_typed(self.numbers(formula)))

    def _chain(self, chain: Chain) -> Floats:
        if terms := compared_terms(chain):
            left, sign, right = terms
            are_same = self._are_same(left, right)
            return are_same if sign == "=" else 1 - are_same
        value = self.numbers(chain.first)
        for sign, operand in chain.rest:
            value = _operation(sign, value, self.numbers(operand))
        return value

    def _are_same(self, left: Term, right: Term) -> Floats:
        first = self.labels(left) if isinstance(left, Text) else self._records.field(left.column)
        if isinstance(right, Text):
            return np.where(rows_where(first, is_illegible), np.nan, rows_called(first, right.value))
        second, places = self._records.field(right.column), dict[str, int]()

        def codes(field: Field) -> Indexes:
            found = [places.setdefault(exact_key(cell_text(cell)), len(places)) for cell in field.others]
            return np.array([*found, 0]).take(field.other_codes, mode="clip")

        are_words = rows_where(first, is_wording) & rows_where(second, is_wording)
        return np.where(
            are_words, codes(first) == codes(second), _operation("=", first.numbers, second.numbers)
        )


def all_as_typed(values: Floats) -> Floats:
    """Rounds to fifteen digits. It is slow for many different fractions."""
    different, places = np.unique(values, return_inverse=True)
    return np.array(list(map(as_typed, different.tolist())))[places]


@np.errstate(all="ignore")
def _operation(sign: str, left: Floats, right: Floats) -> Floats:
    if sign in COMPARISONS:
        result = np.where(np.isnan(left) | np.isnan(right), np.nan, COMPARISONS[sign](left, right))
        close = (left != right) & (np.abs(left - right) <= _CLOSE * np.abs(left))
        result[close] = COMPARISONS[sign](all_as_typed(left[close]), all_as_typed(right[close]))
        return result
    value: Floats = ARITHMETIC[sign](left, right)
    if sign in "+-":
        value[np.abs(value) < NEGLIGIBLE * np.abs(left)] = 0
    return _finite(value)


@np.errstate(all="ignore")
def _function(function: Function, arguments: Sequence[Floats]) -> Floats:
    match function:
        case Function.MIN:
            return reduce(np.minimum, arguments)
        case Function.MAX:
            return reduce(np.maximum, arguments)
        case Function.SUM:
            return _finite(_compensated_sum(arguments))
        case Function.MEAN:
            return _finite(_compensated_sum(arguments) / len(arguments))
    truths = [np.abs(np.sign(each)) for each in arguments]
    return _function(Function.MIN if function is Function.AND else Function.MAX, truths)


def _compensated_sum(terms: Sequence[Floats]) -> Floats:
    """Carries what each addition rounds away, and so agrees with `math.fsum` but for the last bit."""
    total, lost = terms[0], np.zeros_like(terms[0])
    for term in terms[1:]:
        before, total = total, total + term
        added = total - before
        lost += (before - (total - added)) + (term - added)
    return total + lost


def _finite(values: Floats) -> Floats:
    return np.where(np.isinf(values), np.nan, values)


def _constant(cell: Cell, rows: int) -> Field:
    return Field("", None, np.full(rows, np.nan), (cell,), np.zeros(rows, np.intp))


def _in_words(field: Field) -> Field:
    if not field.words:
        return field
    no, yes = (_constant(word, len(field.floats)) for word in field.words)
    return _picked((field, no, yes), np.select([field.floats == 0, field.floats == 1], [1, 2], 0))


def _picked(fields: Sequence[Field], which: Indexes) -> Field:
    """Takes each row's cell from the field that `which` gives for it."""
    starts = np.cumsum([0, *(len(field.others) for field in fields[:-1])])
    floats = np.choose(which, [field.floats for field in fields])
    codes = np.choose(which, [field.other_codes for field in fields]) + starts[which]
    others = tuple(cell for field in fields for cell in field.others)
    return Field("", None, floats, others, np.where(np.isnan(floats), codes, 0))

"""Things that do not stop a run but deserve a second look before anyone relies on it."""

from collections.abc import Iterator
from typing import Self

import numpy as np

from solver.arrays import Floats
from solver.case.case import Case
from solver.case.formulas.tree import Chain, Formula, columns_of
from solver.case.nouns import Noun
from solver.case.options import Returns
from solver.case.table import Role
from solver.checks.pace import pace_warning
from solver.dea.efficiency import EFFICIENT, TOLERANCE
from solver.dea.model import Model
from solver.dea.shortcuts.scores import Scores
from solver.reading.preparing.labels import combined_operand_notices
from solver.reading.preparing.summed_periods import summed_periods_question
from solver.text.language import format_list, format_number, quoted, tr

# The usual rule of thumb in the DEA literature.
_UNITS_PER_COLUMN = 3
_NEARLY_ALL = 0.8
# A slipped decimal mark or an extra zero moves a value this far; real sizes seldom jump so.
_OUTLIER_FACTOR = 8
_FEWEST_TO_COMPARE = 5
# A post then means this many times more to one unit than to the other.
_FAR_LARGER = 5


class AdviceOnCell(str):
    """This advice is about one unit's figure in one column."""

    unit: str
    column: str

    @classmethod
    def of(cls, text: str, model: Model, unit: int, column: int) -> Self:
        made = cls(text)
        made.unit, made.column = model.units[unit], model.columns[column]
        return made


def advice_on_data(model: Model) -> Iterator[str]:
    if model.has_variable_returns:
        yield variable_returns_warning()
    if len(model.units) < (wanted := _UNITS_PER_COLUMN * len(model.columns)):
        yield tr(
            "With {columns} columns in use, {wanted} units or more are advised, and there are "
            "{units}. Many may reach 100%; rules on what counts more, or fewer columns, help to tell "
            "them apart.",
            columns=len(model.columns),
            wanted=wanted,
            units=len(model.units),
        )
    for index, name in enumerate(model.columns):
        if not model.largest[index]:
            yield tr(
                "The column {name} holds only zeros. It tells no unit apart, and its divisor is taken as 1.",
                name=quoted(name),
            )
        for unit in _outliers(model, index):
            text = tr(
                "{unit} has {value} in {column}, far out of line with the other units. Check it.",
                unit=quoted(model.units[unit]),
                value=format_number(model.data[unit, index]),
                column=quoted(name),
            )
            yield AdviceOnCell.of(text, model, unit, index)


def advice_on_columns(case: Case) -> Iterator[str]:
    if question := summed_periods_question(case):
        yield str(question)
    yield from combined_operand_notices(case)
    for column in case.table.having(Role.OUTPUT):
        if column.formula and is_ratio(column.formula) and case.rules.options.returns is Returns.CONSTANT:
            yield ratio_warning(column.name)


def is_ratio(formula: Formula) -> bool:
    return isinstance(formula, Chain) and any(sign == "/" and columns_of(each) for sign, each in formula.rest)


def ratio_warning(column: str) -> str:
    return tr(
        "{column} is a ratio. As workload it favours small units, since the program divides by the resource "
        "once more. Use the amount itself.",
        column=quoted(column),
    )


def variable_returns_warning() -> str:
    return tr("With variable returns, the smallest and the largest units reach 100% whatever their workload.")


def advice_on_scores(model: Model, scores: Scores, added: Floats | None = None) -> Iterator[str]:
    """The scores are those of the first round, which begins with this much `added` to each resource."""
    if warning := pace_warning(model, scores, added):
        yield warning
    compared, efficient = int((~np.isnan(scores.values)).sum()), int((scores.values >= EFFICIENT).sum())
    if compared > 2 and efficient >= _NEARLY_ALL * compared:
        yield tr(
            "{efficient} of {units} units reach 100% in the first round, so the load hardly tells "
            "them apart. Add rules on what counts more, or use fewer columns.",
            efficient=format_number(efficient),
            units=format_number(compared),
        )
    if warning := zero_score_warning(model, scores):
        yield warning
    if len(negative := np.flatnonzero(scores.values < -TOLERANCE)):
        yield tr(
            "The load is below 0 for {units}. With variable returns, a rule that sets a resource against "
            "workload can do that, and such a load tells only the order. Check the rules on the weights.",
            units=format_list((quoted(model.units[unit]) for unit in negative), most=3),
        )


def advice_on_sizes(model: Model, won: Floats, noun: Noun) -> str:
    """Warns where units of very different sizes won the same number in the rounds."""
    sizes = {
        posts: model.resource[(won == posts) & (model.resource > 0)] for posts in set(won[won > 0].tolist())
    }
    spreads = [(each.max() / each.min(), posts) for posts, each in sizes.items() if len(each)]
    spread, posts = max(spreads, default=(1, 0))
    if spread < _FAR_LARGER:
        return ""
    return tr(
        "Units with {small} and with {large} in {resource} each won {posts}. The method gives a candidate "
        "one "
        "at a time, whatever its size. If size should count, compare the result with a proportional one.",
        small=format_number(sizes[posts].min()),
        large=format_number(sizes[posts].max()),
        resource=quoted(model.columns[0]),
        posts=noun.count(posts),
    )


def zero_score_warning(model: Model, scores: Scores) -> str:
    zeroed = np.flatnonzero(model.has_output & (np.abs(scores.values) < TOLERANCE))
    if not len(zeroed) or not len(model.rows.shares):
        return ""
    return tr(
        "A rule on shares leaves a load of 0 to {units}: with that mix of workload, no weights "
        "that the rules allow can give the share. Check the shares.",
        units=format_list((quoted(model.units[unit]) for unit in zeroed), most=3),
    )


def _outliers(model: Model, index: int) -> list[int]:
    """Finds the units at either end of a column that a wide gap sets apart from all the rest."""
    values = model.data[:, index]
    positive = np.flatnonzero(values > 0)
    if len(positive) < _FEWEST_TO_COMPARE:
        return []
    order = positive[np.argsort(values[positive], kind="stable")]
    gaps = values[order[1:]] / values[order[:-1]]
    few = 1 if len(order) < 4 * _FEWEST_TO_COMPARE else 3
    low = [int(unit) for end in range(1, few + 1) if gaps[end - 1] >= _OUTLIER_FACTOR for unit in order[:end]]
    high = [int(unit) for end in range(1, few + 1) if gaps[-end] >= _OUTLIER_FACTOR for unit in order[-end:]]
    return sorted({*low, *high})

"""Sets an allocation beside other ways of handing out the same posts."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from solver.allocation.outcomes import Outcome
from solver.allocation.result import Allocation
from solver.case.alternatives import Alternative, Method
from solver.case.columns import sole_column
from solver.case.table import name_key
from solver.checks.cells import Use, cell_faults, number_in
from solver.dea.efficiency import EFFICIENT, TOLERANCE
from solver.dea.model import Floats
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import score_all
from solver.errors import Refusal, refusal
from solver.evidence.apportionment import Shares, dhondt, largest_remainders, one_each
from solver.text.language import format_list, format_number, quoted, tr
from solver.text.numbers import exact

# A computed score is taken as the simplest fraction this near, so that 2/3 is exactly twice 1/3.
_SCORE_NOISE = 1e-11
_FAULTS_SHOWN = 3


@dataclass(frozen=True)
class Distribution:
    """`posts` is empty where the method does not apply; `notes` then says why."""

    label: str = ""
    posts: tuple[float, ...] = ()
    tied: frozenset[int] = frozenset()
    notes: tuple[str, ...] = ()
    lowest_score: float | None = None
    mean_score: float | None = None
    is_earlier: bool = False  # a pinned result


def compare(allocation: Allocation) -> list[Distribution]:
    """The allocation itself, then each of its case's alternatives."""
    tied = frozenset(unit for unit, outcome in allocation.tie_outcomes.items() if outcome is Outcome.TIED)
    note = tr("Only what is handed out is compared. Every method is taken to follow the same withdrawals.")
    own = Distribution(tr("This allocation"), allocation.posts, tied, (note,) * bool(allocation.withdrawals))
    others = (_alternative(allocation, alternative) for alternative in allocation.case.alternatives)
    return [_with_scores(allocation, each) for each in (own, *others)]


def pin(allocation: Allocation, label: str) -> Alternative:
    return Alternative(Method.PINNED, label, tuple(zip(allocation.units, allocation.posts, strict=True)))


def _alternative(allocation: Allocation, alternative: Alternative) -> Distribution:
    try:
        found = _METHODS[alternative.method](allocation, alternative)
    except Refusal as refused:
        return Distribution(alternative.label, notes=(refused.summary(_FAULTS_SHOWN),))
    return replace(found, label=alternative.label, notes=(*found.notes, *_differences(allocation, found)))


def _differences(allocation: Allocation, other: Distribution) -> Iterator[str]:
    setup, posts = allocation.run.setup, np.array(other.posts)
    if not other.tied and abs(posts.sum() - setup.amount) > 1e-6:
        total, amount = format_number(posts.sum()), format_number(setup.amount)
        yield tr("It hands out {total}, not {amount}.", total=total, amount=amount)
    if (posts > setup.maximum).any() or (setup.minimum > np.maximum(posts, 0)).any():
        yield tr("It does not keep to the minimums and maximums.")
    own = np.array(allocation.posts)
    if any(
        posts[members := setup.members(group)].sum() < min(kept, own[members].sum())
        for group, kept in setup.reserves
    ):
        yield tr("It does not keep to the reserves.")


def _with_scores(allocation: Allocation, distribution: Distribution) -> Distribution:
    """Adds the scores that would be left, with all units compared."""
    if not distribution.posts:
        return distribution
    model, posts = allocation.model, np.array(distribution.posts, dtype=float) - allocation.run.withdrawn
    notes, compared = distribution.notes, model.has_input(posts)
    if not compared.all():
        units = format_list(quoted(model.units[unit]) for unit in np.flatnonzero(~compared))
        notes += (tr("Left with no resources, and so with no load: {units}.", units=units),)
    try:
        scores = score_all(Programme(model, posts, compared)).values[compared]
    except Refusal as refused:
        return replace(distribution, notes=(*notes, refused.summary(_FAULTS_SHOWN)))
    if not len(scores):
        return replace(distribution, notes=notes)
    return replace(
        distribution, notes=notes, lowest_score=float(scores.min()), mean_score=float(scores.mean())
    )


def _column(allocation: Allocation, alternative: Alternative) -> Distribution:
    table = allocation.table
    index = sole_column(table, alternative.name)
    if faults := list(cell_faults(table, index, Use.NUMBER_OR_BLANK)):
        raise Refusal(*faults)
    cells = table.columns[index].cells
    notes = (tr("Blank cells count as 0."),) if None in cells else ()
    return Distribution(posts=tuple(number_in(cell, blank=0.0) for cell in cells), notes=notes)


def _pinned(allocation: Allocation, alternative: Alternative) -> Distribution:
    pinned = {name_key(name): posts for name, posts in alternative.posts}
    new = [quoted(name) for name in allocation.units if name_key(name) not in pinned]
    notes = (tr("Not in the pinned result: {units}.", units=format_list(new)),) if new else ()
    return Distribution(
        posts=tuple(pinned.get(name_key(name), 0) for name in allocation.units), notes=notes, is_earlier=True
    )


def _proportional(allocation: Allocation, alternative: Alternative) -> Distribution:
    if alternative.name:
        column = _column(allocation, alternative)
        claims, notes = [exact(value) for value in column.posts], column.notes
    else:
        claims, notes = [_simplest_fraction(score) for score in _first_scores(allocation).tolist()], ()
    if not any(claims):
        raise refusal(tr("It does not apply: every value is 0."))
    method = dhondt if alternative.method is Method.DHONDT else largest_remainders
    return _combined(allocation, [method(claims, allocation.case.amount)], notes)


def _quotas(allocation: Allocation, alternative: Alternative) -> Distribution:
    model = allocation.model
    outputs = [name_key(name) for name in model.output_names]
    resources = [exact(value) for value in model.resource.tolist()]
    shares, split = [], []
    for name, count in alternative.posts:
        if name_key(name) not in outputs:
            raise refusal(tr("It does not apply: {name} is not workload.", name=quoted(name)))
        values = map(exact, model.outputs[:, outputs.index(name_key(name))].tolist())
        pairs = list(zip(values, resources, strict=True))
        # Workload with no resource at all ranks above every ratio.
        above_all = 1 + max((value / resource for value, resource in pairs if resource), default=Fraction(0))
        ratios = [value / resource if resource else above_all * bool(value) for value, resource in pairs]
        if any(ratios):
            shares.append(one_each(ratios, count))
        split.append(f"{name} {format_number(count)}")
    return _combined(allocation, shares, (tr("Quotas: {split}.", split=format_list(split, most=None)),))


def _equal_shares(allocation: Allocation, _: Alternative) -> Distribution:
    claims = [Fraction(score >= EFFICIENT) for score in _first_scores(allocation).tolist()]
    if not any(claims):
        raise refusal(tr("It does not apply: no unit reaches 100% in the first round."))
    return _combined(allocation, [one_each(claims, allocation.case.amount)])


def _zero_sum(allocation: Allocation, _: Alternative) -> Distribution:
    model = allocation.model
    if allocation.withdrawals:
        raise refusal(tr("It does not apply where posts are taken away."))
    has_only_ratios = model.shares_weights and model.is_always_feasible
    if model.input_count > 1 or model.has_variable_returns or not has_only_ratios or not model.resource.all():
        raise refusal(
            tr(
                "It does not apply: it needs a single resource with no zeros, units compared in "
                "proportion to size, and only rules that compare kinds of workload."
            )
        )
    deserved = score_all(Programme(model)).values * model.resource
    target = deserved / deserved.sum() * (model.resource.sum() + allocation.case.amount)
    note = tr("The fractional change that would bring every unit to 100%. It may take from some units.")
    return Distribution(posts=tuple((target - model.resource).tolist()), notes=(note,))


def _first_scores(allocation: Allocation) -> Floats:
    return np.nan_to_num(allocation.run.first_scores.values)


def _simplest_fraction(score: float) -> Fraction:
    if score >= EFFICIENT or score < TOLERANCE:
        return Fraction(round(score))
    simple = Fraction(score).limit_denominator(10_000)
    return simple if abs(simple - score) < _SCORE_NOISE else Fraction(f"{score:.9f}")


def _combined(allocation: Allocation, shares: list[Shares], notes: tuple[str, ...] = ()) -> Distribution:
    posts = tuple(sum(each.posts[unit] for each in shares) for unit in range(len(allocation.units)))
    ties = tuple(
        tr(
            "Tie for {posts} among {units}; not counted in the column.",
            posts=allocation.case.noun.count(each.places),
            units=format_list(allocation.units[unit] for unit in each.tied),
        )
        for each in shares
        if each.tied
    )
    return Distribution("", posts, frozenset(unit for each in shares for unit in each.tied), notes + ties)


_METHODS: dict[Method, Callable[[Allocation, Alternative], Distribution]] = {
    Method.COLUMN: _column,
    Method.PINNED: _pinned,
    Method.DHONDT: _proportional,
    Method.REMAINDERS: _proportional,
    Method.QUOTAS: _quotas,
    Method.EQUAL: _equal_shares,
    Method.ZERO_SUM: _zero_sum,
}

"""Sets an allocation beside other ways of handing out the same posts."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from solver.allocation.outcomes import RoundOutcome
from solver.allocation.result import Allocation
from solver.arrays import Floats
from solver.case.alternatives import Alternative, Method
from solver.case.columns import sole_column
from solver.case.rules import Cut
from solver.case.table import ColumnUse, name_key
from solver.checks.cells import cell_faults, number_in
from solver.dea.efficiency import EFFICIENT, TOLERANCE
from solver.dea.programme import Programme
from solver.dea.shortcuts.scores import score_all
from solver.errors import Refusal, refusal
from solver.evidence.apportionment import Shares, dhondt, largest_remainders, one_each
from solver.evidence.needed import needs_of
from solver.text.figures import format_figure
from solver.text.language import format_list, format_number, quoted, tr
from solver.text.numbers import exact

# A computed score is taken as the simplest fraction this near, so that 2/3 is exactly twice 1/3.
_SCORE_NOISE = 1e-11
# Figures this near, in proportion, differ only by the rounding of a post's size.
_SIZE_NOISE = 1e-12
_FAULTS_SHOWN = 3


class Movement(NamedTuple):
    posts: float = 0
    withdrawn: int = 0

    @property
    def net(self) -> float:
        return self.posts - self.withdrawn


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
    withdrawn: tuple[int, ...] | None = None  # None where it is taken to follow the case's withdrawals
    former: dict[str, Movement] = field(default_factory=dict)  # pinned units that no longer take part

    def movements(self, allocation: Allocation) -> dict[str, Movement]:
        """The units that take part come first, then the former ones."""
        withdrawn = allocation.withdrawn if self.withdrawn is None else self.withdrawn
        return dict(zip(allocation.units, map(Movement, self.posts, withdrawn), strict=True)) | self.former


def compare(allocation: Allocation, alternatives: Sequence[Alternative] = ()) -> list[Distribution]:
    """The allocation itself comes first, then each alternative: by default, those of its case."""
    alternatives = alternatives or allocation.case.alternatives
    tied = frozenset(
        unit for unit, outcome in allocation.tie_outcomes.items() if outcome is RoundOutcome.TIED
    )
    own = Distribution(
        tr("This allocation"), allocation.posts, tied, tuple(_own_notes(allocation, alternatives))
    )
    others = (_alternative(allocation, alternative) for alternative in alternatives)
    return [_with_scores(allocation, each) for each in (own, *others)]


def pin(allocation: Allocation, label: str) -> Alternative:
    units, tie = allocation.units, allocation.pending_tie
    return Alternative(
        Method.PINNED,
        label,
        tuple(zip(units, allocation.posts, strict=True)),
        tuple((unit, count) for unit, count in zip(units, allocation.withdrawn, strict=True) if count),
        tie.units if tie else (),
    )


def counts_withdrawals(allocation: Allocation, distribution: Distribution) -> bool:
    """A pinned result and the zero-sum target do not follow the case's withdrawals."""
    if distribution.withdrawn is None:
        return False
    movements = distribution.movements(allocation).values()
    return bool(allocation.withdrawals) or any(each.withdrawn for each in movements)


def _own_notes(allocation: Allocation, alternatives: Sequence[Alternative]) -> Iterator[str]:
    methods = {each.method for each in alternatives}
    if allocation.withdrawals and methods - {Method.PINNED, Method.ZERO_SUM}:
        yield tr("Other methods only hand out posts. Each is taken to follow the same withdrawals.")
    if allocation.run.setup.budget and methods & {Method.DHONDT, Method.REMAINDERS, Method.EQUAL}:
        yield tr(
            "The budget is known to pay for {posts} here, so other methods have as many to hand out.",
            posts=allocation.case.noun.count(allocation.amount),
        )
    if allocation.pending_tie:
        yield tr("A tie awaits a decision. The posts that depend on it are not counted.")


def _alternative(allocation: Allocation, alternative: Alternative) -> Distribution:
    try:
        found = _METHODS[alternative.method](allocation, alternative)
    except Refusal as refused:
        return Distribution(alternative.label, notes=(refused.summary(_FAULTS_SHOWN),))
    notes = list(found.notes)
    if alternative.method is not Method.ZERO_SUM:  # whose total is the allocation's own
        notes += _other_totals(allocation, found)
    return replace(found, label=alternative.label, notes=(*notes, *_broken_rules(allocation, found)))


def _other_totals(allocation: Allocation, other: Distribution) -> Iterator[str]:
    setup, posts = allocation.run.setup, np.array(other.posts)
    to_former = sum(each.posts for each in other.former.values())
    if (other.is_earlier or not other.tied) and abs(posts.sum() + to_former - setup.amount) > 1e-6:
        total, amount = format_number(posts.sum() + to_former), format_number(setup.amount)
        yield tr("It hands out {total}, not {amount}.", total=total, amount=amount)
    if setup.budget:
        # A unit that has left has no size of its own any more, so the smallest stands in.
        cost, budget = setup.added(posts).sum() + to_former * setup.sizes.min(), float(setup.budget.total)
        if cost > budget * (1 + _SIZE_NOISE):
            figures = {"cost": format_figure(float(cost)), "budget": format_figure(budget)}
            yield tr("It passes the budget of {budget}: it would spend at least {cost}.", **figures)


def _broken_rules(allocation: Allocation, other: Distribution) -> Iterator[str]:
    setup, posts = allocation.run.setup, np.array(other.posts)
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
    model, movements = allocation.model, distribution.movements(allocation)
    added = allocation.run.setup.added(np.array([movements[unit].net for unit in model.units], dtype=float))
    added = np.where(np.isclose(added, -model.resource, rtol=_SIZE_NOISE, atol=0), -model.resource, added)
    notes, compared = distribution.notes, model.has_input(added)
    if distribution.is_earlier and (short := np.flatnonzero(model.resource + added < 0)).size:
        units = format_list(quoted(model.units[unit]) for unit in short)
        note = tr("No load can be found, as it takes away more than there is now: {units}.", units=units)
        return replace(distribution, notes=(*notes, note))
    if not compared.all():
        units = format_list(quoted(model.units[unit]) for unit in np.flatnonzero(~compared))
        notes += (tr("Left with no resources, and so with no load: {units}.", units=units),)
    try:
        scores = score_all(Programme(model, added, compared)).values[compared]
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
    if faults := list(cell_faults(table, index, ColumnUse.NUMBER_OR_BLANK)):
        raise Refusal(*faults)
    cells = table.columns[index].cells
    notes = (tr("Blank cells count as 0."),) if None in cells else ()
    return Distribution(posts=tuple(number_in(cell, blank=0.0) for cell in cells), notes=notes)


def _pinned(allocation: Allocation, alternative: Alternative) -> Distribution:
    keys, tied = list(map(name_key, allocation.units)), set(map(name_key, alternative.tied))
    posts = {name_key(name): count for name, count in alternative.posts}
    withdrawn = {name_key(name): count for name, count in alternative.withdrawn or ()}
    spellings, gone = {name_key(name): name for name in allocation.absent}, posts.keys() - keys
    former = {
        spellings.get(key, name): Movement(count, withdrawn.get(key, 0))
        for name, count in alternative.posts
        if (key := name_key(name)) in gone and (count or key in withdrawn)
    }
    new = [name for name, key in zip(allocation.units, keys, strict=True) if key not in posts]
    return Distribution(
        posts=tuple(posts.get(key, 0) for key in keys),
        tied=frozenset(unit for unit, key in enumerate(keys) if key in tied),
        notes=tuple(_pinned_notes(allocation, alternative, new, list(former))),
        is_earlier=True,
        withdrawn=None if alternative.withdrawn is None else tuple(withdrawn.get(key, 0) for key in keys),
        former=former,
    )


def _pinned_notes(
    allocation: Allocation, alternative: Alternative, new: list[str], former: list[str]
) -> Iterator[str]:
    if new:
        yield tr("Not in the pinned result: {units}.", units=format_list(map(quoted, new)))
    if former:
        yield tr("No longer taking part: {units}.", units=format_list(map(quoted, former)))
    if alternative.tied:
        yield tr(
            "It was pinned while {units} were tied. The posts that depended on that are not counted.",
            units=format_list(map(quoted, alternative.tied)),
        )
    if alternative.withdrawn is None and allocation.case.rules.of(Cut):
        yield tr(
            "The version that pinned it kept only what was handed out, so it is taken to follow the same "
            "withdrawals."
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
    return _combined(allocation, [method(claims, allocation.amount)], notes)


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
        ratios = [
            value / resource if resource else above_all if value else Fraction(0) for value, resource in pairs
        ]
        if any(ratios):
            shares.append(one_each(ratios, count))
        split.append(f"{name} {format_number(count)}")
    return _combined(allocation, shares, (tr("Quotas: {split}.", split=format_list(split, most=None)),))


def _equal_shares(allocation: Allocation, _: Alternative) -> Distribution:
    claims = [Fraction(score >= EFFICIENT) for score in _first_scores(allocation).tolist()]
    if not any(claims):
        raise refusal(tr("It does not apply: no unit reaches 100% in the first round."))
    return _combined(allocation, [one_each(claims, allocation.amount)])


def _zero_sum(allocation: Allocation, _: Alternative) -> Distribution:
    """Its posts are the net change from the starting resource, so no withdrawal is set against them."""
    needs = needs_of(allocation)
    posts = (needs.needed - allocation.model.resource) / allocation.run.setup.sizes
    note = tr("The fractional change that would give each unit what it needs. It may take from some units.")
    return Distribution(posts=tuple(posts.tolist()), notes=(note, *needs.notes), withdrawn=(0,) * len(posts))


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

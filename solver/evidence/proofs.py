"""For a unit and a round, what shows that it was, or was not, a candidate."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import repeat

import numpy as np

from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.allocation.run import Run
from solver.arrays import Floats
from solver.dea.certificates import Certificate, figures_of
from solver.dea.programme import Programme
from solver.dea.shortcuts.certifying import certify_each
from solver.dea.shortcuts.row_generation import RowGenerationSolver
from solver.evidence.optima import preferred_certificate, without_optima
from solver.evidence.reasons import Reasons
from solver.progress import checkpoint

# Units times rounds. Up to this many, a workbook proves every one.
MOST_PROOFS = 3_000


@dataclass(frozen=True)
class ComparedUnits:
    """Which of the units that take part set the frontier in a round. Any other may pass 100%."""

    group: str | None  # in a reserve round
    omits_some_at_maximum: bool


@dataclass(frozen=True)
class Proof:
    unit: int
    round: Round
    programme: Programme
    certificate: Certificate
    compared: ComparedUnits

    @property
    def is_candidate(self) -> bool:
        return self.unit in self.round.outcomes

    @property
    def is_by_mix(self) -> bool:
        return is_by_mix(self.round, self.unit) or not self.programme.scored[self.unit]

    @cached_property
    def figures(self) -> Floats:
        return np.asarray(figures_of(self.programme, [self.unit])[0])

    @property
    def named_mix(self) -> dict[str, float]:
        names = self.programme.model.units
        return dict(sorted((names[peer], factor) for peer, factor in self.certificate.mix.items()))

    @property
    def named_weights(self) -> dict[str, float]:
        return dict(zip(self.programme.model.columns, self.certificate.weights.tolist(), strict=False))

    @property
    def free_term(self) -> float:
        return float(self.certificate.weights[self.programme.column_count :].sum())


def is_by_mix(round_: Round, unit: int) -> bool:
    """A mix shows that a load was low; weights show that it was high."""
    return (unit in round_.outcomes) == round_.is_withdrawal


def compared_units(run: Run, round_: Round) -> ComparedUnits:
    if round_.is_withdrawal:
        return ComparedUnits(None, omits_some_at_maximum=False)
    omitted = run.setup.members(round_.group) & ~run.compared_in(round_.number)
    return ComparedUnits(round_.group, omits_some_at_maximum=bool(omitted.any()))


def proofs_of(allocation: Allocation, unit: int) -> list[Proof]:
    """Proves each of the rounds in which the unit was scored."""
    return list(proofs_by_round(allocation, {unit: rounds_scoring(allocation, unit)}))


def telling_proof(allocation: Allocation, reasons: Reasons, unit: int) -> Proof | None:
    """It is made alone, as its working shows digits that the units proved beside it could sway."""
    round_ = telling_round(allocation, reasons, unit)
    return next(proofs_by_round(allocation, {unit: [round_]}, are_in_reasons=True)) if round_ else None


def proves_every_round(allocation: Allocation) -> bool:
    return len(allocation.units) * len(allocation.run.all_rounds) <= MOST_PROOFS


def proofs_of_all(allocation: Allocation) -> list[Proof]:
    """In a large case, only each unit's decisive rounds are proved. The proofs come in order of unit."""
    rounds_of = (
        partial(rounds_scoring, allocation)
        if proves_every_round(allocation)
        else partial(decisive_rounds, allocation, Reasons(allocation))
    )
    wanted = {unit: rounds_of(unit) for unit in range(len(allocation.units))}
    return sorted(proofs_by_round(allocation, wanted, are_in_reasons=True), key=lambda proof: proof.unit)


def proofs_by_round(
    allocation: Allocation, rounds: Mapping[int, Sequence[Round]], are_in_reasons: bool = False
) -> Iterator[Proof]:
    """Proves each unit's `rounds`. It goes round by round, as the units of one share most of the work.

    Proofs from a round's scores name the peers that the reasons do. But in a large case, scoring a round
    takes too long for any but those that `are_in_reasons`.
    """
    from_scores = are_in_reasons or proves_every_round(allocation)
    run, wanted = allocation.run, defaultdict(list)
    for unit, own in rounds.items():
        for round_ in own:
            wanted[id(round_)].append(unit)
    done, total = 0, sum(map(len, rounds.values()))
    for round_ in run.all_rounds:
        if not (units := wanted.get(id(round_))):
            continue
        compared, certified = compared_units(run, round_), _certified(run, round_, units, from_scores)
        for unit, (programme, ours) in zip(units, certified, strict=True):
            checkpoint((done := done + 1) / total)
            yield Proof(unit, round_, programme, preferred_certificate(run, round_, unit, ours), compared)


def decisive_rounds(allocation: Allocation, reasons: Reasons, unit: int) -> list[Round]:
    """Picks the last withdrawal in which it gave, and its closest round; or else the last withdrawal."""
    found = [*allocation.rounds_lost.get(unit, [])[-1:], *filter(None, [reasons.closest_round(unit)])]
    return found or [each for each in allocation.withdrawals[-1:] if allocation.run.setup.spare[unit]]


def rounds_scoring(allocation: Allocation, unit: int) -> list[Round]:
    """Lists the rounds in which the unit was compared, or could give."""
    setup = allocation.run.setup

    def until_full(rounds: Sequence[Round], own: list[Round], is_full: bool) -> Sequence[Round]:
        return rounds[: own[-1].number if own else 0] if is_full else rounds

    lost, won = allocation.rounds_lost.get(unit, []), allocation.rounds_won.get(unit, [])
    withdrawals = until_full(allocation.withdrawals, lost, len(lost) >= setup.spare[unit])
    rounds = until_full(allocation.rounds, won, allocation.posts[unit] >= setup.maximum[unit])
    return [
        *withdrawals,
        *(each for each in rounds if each.group is None or each.group == setup.groups[unit]),
    ]


def telling_round(allocation: Allocation, reasons: Reasons, unit: int) -> Round | None:
    """Picks the round that answers the unit's own question: why it gave, or why it got no more."""
    if not (rounds := rounds_scoring(allocation, unit)):
        return None
    if (lost := allocation.rounds_lost.get(unit)) and allocation.net[unit] <= 0:
        return lost[-1]
    played = [each for each in rounds if not each.is_withdrawal]
    missed = [each for each in played if unit in each.outcomes and not each.outcomes[unit].is_award]
    if unit not in allocation.rounds_won:
        return missed[-1] if missed else reasons.closest_round(unit) or rounds[-1]
    is_at_maximum = allocation.posts[unit] >= allocation.run.setup.maximum[unit]
    return missed[-1] if missed and not is_at_maximum else played[-1]


def _certified(
    run: Run, round_: Round, units: list[int], from_scores: bool
) -> Iterator[tuple[Programme, Certificate]]:
    if from_scores and not round_.is_withdrawal:
        programme, scores = run.programme(round_.number), without_optima(run).scores(round_.number)
        yield from zip(repeat(programme), certify_each(programme, scores, units))
        return
    for unit in units:
        programme = run.programme_for(round_, unit)
        yield programme, RowGenerationSolver(programme).certify(unit)

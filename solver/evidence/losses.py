"""Why a unit gave up a post, or did not."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.allocation.run import Run
from solver.checks.rules import spare_posts
from solver.dea.efficiency import format_score
from solver.dea.programme import PRECISION
from solver.dea.shortcuts.row_generation import RowGenerationSolver
from solver.evidence.optima import preferred_certificate
from solver.text.figures import format_figure
from solver.text.language import format_list, quoted, tr, trn


def lowered_score(run: Run, round_: Round, unit: int) -> tuple[float, list[float], list[int]]:
    """Returns the unit's score, weights and peers in a withdrawal, where it has one post fewer."""
    ours = RowGenerationSolver(run.programme_for(round_, unit)).certify(unit)
    found = preferred_certificate(run, round_, unit, ours)
    peers = sorted(peer for peer, factor in found.mix.items() if factor > PRECISION and peer != unit)
    return found.score, found.weights.tolist(), peers


def peers_sentence(allocation: Allocation, peers: Iterable[int]) -> str:
    names = sorted(allocation.units[peer] for peer in peers)
    return tr("It was measured against {units}.", units=format_list(names))


def loss_sentences(allocation: Allocation, unit: int) -> Iterator[str]:
    if not allocation.withdrawals:
        return
    run, post, last = allocation.run, allocation.case.noun.count(1), allocation.withdrawals[-1]
    lost = allocation.rounds_lost.get(unit, [])
    for outcome, rounds in groupby(lost, key=lambda each: each.outcomes[unit]):
        numbers = [str(each.number) for each in rounds]
        yield trn(
            "It gave in withdrawal {rounds}. Rule: {rule}.",
            "It gave in withdrawals {rounds}. Rule: {rule}.",
            len(numbers),
            rounds=format_list(numbers, most=40),
            rule=allocation.describe(outcome),
        )
    if lost:
        score, _, peers = lowered_score(run, lost[-1], unit)
        yield tr(
            "In withdrawal {number}, with {post} fewer, its load was {score}: the lowest of all that could "
            "give.",
            number=lost[-1].number,
            post=post,
            score=format_score(score),
        )
        if peers:
            yield peers_sentence(allocation, peers)
    if (passed := last.outcomes.get(unit)) and not passed.is_loss:
        yield tr(
            "It was a candidate in withdrawal {number}. {rule}.",
            number=last.number,
            rule=allocation.describe(passed),
        )
    elif not lost and not run.setup.spare[unit]:
        yield _why_it_cannot_give(allocation, unit)
    elif not lost:
        yield tr(
            "It gives none: with {post} fewer its load would be {score}, where the last to give had "
            "{lowest}.",
            post=post,
            score=format_score(lowered_score(run, last, unit)[0]),
            lowest=format_score(last.top_score),
        )


def _why_it_cannot_give(allocation: Allocation, unit: int) -> str:
    model, size = allocation.model, float(allocation.run.setup.sizes[unit])
    if spare_posts(float(model.resource[unit]), size):
        return tr("It cannot give any: its limit is 0.")
    return tr(
        "It cannot give any: it must keep at least {least} in {resource}.",
        least=format_figure(size),
        resource=quoted(model.columns[0]),
    )

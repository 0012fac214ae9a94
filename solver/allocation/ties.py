"""Makes the decision on a tie, from names or by lot."""

import hashlib
import secrets
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from solver.allocation.result import Allocation, allocate
from solver.case.case import Case
from solver.case.decisions import Decision, Tie
from solver.case.log import Event, LogEntry, with_decided
from solver.case.table import name_key
from solver.errors import Fault, Refusal, refusal
from solver.text.language import format_list, quoted, tr

# Short enough to read aloud and write in the minutes.
LARGEST_SEED = 999_999


def decide(
    tie: Tie | None, chosen: Sequence[str], decided_by: str = "", reason: str = "", seed: int | None = None
) -> Decision:
    """The tie goes to the `chosen` names or, with a `seed` and no names, to those drawn by lot."""
    if tie is None:
        problem = tr("There is no tie to decide, so no unit can be chosen.")
        raise Refusal(*(Fault(problem, unit=name) for name in chosen or [""]))
    if seed is not None and not chosen:
        chosen = draw_lots(tie, seed)
    tied = {name_key(name): name for name in tie.units}
    remedy = tr(
        "Choose {places} among {units}.", places=tie.places, units=format_list(map(quoted, tie.units))
    )
    if outsiders := [name for name in chosen if name_key(name) not in tied]:
        raise Refusal(*(Fault(tr("It is not in the tie."), remedy, unit=name) for name in outsiders))
    winners = {tied[name_key(name)] for name in chosen}
    if not len(winners) == len(chosen) == tie.places:
        raise refusal(tr("As many different units must be chosen as there are places."), remedy)
    if seed is not None and winners != set(draw_lots(tie, seed)):
        raise refusal(
            tr("The units chosen are not those that this draw picks."), tr("Give one or the other.")
        )
    return Decision(tie, tuple(winners), decided_by, reason, seed, date.today())


def with_decision(case: Case, decision: Decision) -> Case:
    """Any earlier decision on the same tie is replaced."""
    others = tuple(each for each in case.decisions if each.tie != decision.tie)
    return replace(case, decisions=(*others, decision), log=with_decided(case.log, decision))


def without_decision(case: Case, decision: Decision) -> Case:
    """The tie is open again. `decision` says who withdrew it, and why."""
    others = tuple(each for each in case.decisions if each.tie != decision.tie)
    return replace(case, decisions=others, log=(*case.log, LogEntry(Event.WITHDRAWN, decision)))


def decide_in_order(
    allocation: Allocation,
    chosen: Sequence[str],
    decided_by: str = "",
    reason: str = "",
    seed: int | None = None,
) -> Allocation:
    """Uses up the names, tie after tie; with a `seed` and no names, draws lots for each.

    They are for the pending tie if they fit it. Otherwise they replace the decisions from the first on.
    """
    pending, start = allocation.pending_tie, allocation
    fits = pending and set(map(name_key, chosen[: pending.places])) <= set(map(name_key, pending.units))
    if not fits and allocation.decisions:
        start = allocate(allocation.case.undecided(), allocation)
    names = list(chosen)
    while names or (seed is not None and start.pending_tie):
        tie = start.pending_tie
        places = tie.places if tie else len(names)
        if not tie and len(names) < len(chosen):
            problem = tr("More units were chosen than the ties have places.")
            raise Refusal(
                *(Fault(problem, tr("Choose as many as there are places."), unit=name) for name in names)
            )
        decision, names = decide(tie, names[:places], decided_by, reason, seed), names[places:]
        start = allocate(with_decision(replace(start.case, decisions=start.decisions), decision), start)
    return start


def new_seed() -> int:
    return 1 + secrets.randbelow(LARGEST_SEED)


def draw_lots(tie: Tie, seed: int) -> list[str]:
    """The names whose SHA-256 of 'seed:name' comes first win. Anyone can repeat this, on any machine."""
    order = sorted(tie.units, key=lambda name: hashlib.sha256(f"{seed}:{name}".encode()).digest())
    return order[: tie.places]

"""Makes the decision on a tie, from names or by lot."""

import hashlib
import secrets
from collections.abc import Sequence
from datetime import date

from solver.case.decisions import Decision, Tie
from solver.case.table import name_key
from solver.errors import Fault, Refusal, refusal
from solver.text.language import format_list, quoted, tr

# Short enough to read aloud and write in the minutes.
LARGEST_SEED = 999_999


def decide(
    tie: Tie | None, chosen: Sequence[str], decided_by: str = "", reason: str = "", seed: int | None = None
) -> Decision:
    """A decision for the `chosen` names or, with a `seed` and no names, for those drawn by lot."""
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


def new_seed() -> int:
    return 1 + secrets.randbelow(LARGEST_SEED)


def draw_lots(tie: Tie, seed: int) -> list[str]:
    """The names whose SHA-256 of 'seed:name' comes first. Anyone can repeat this, on any machine."""
    return sorted(tie.units, key=lambda name: hashlib.sha256(f"{seed}:{name}".encode()).digest())[
        : tie.places
    ]

"""What became of a candidate in a round, and by which rule."""

from enum import StrEnum

from solver.text.language import marked, tr


class Outcome(StrEnum):
    MINIMUM = "minimum"
    ENOUGH_FOR_ALL = "enough for all"
    NOTHING_YET = "nothing yet"
    SMALLER_RESOURCE = "smaller resource"
    WON_TIE = "won tie"
    TIED = "tied"
    LOST_TIE = "lost tie"
    ALREADY_RECEIVED = "already received"
    LARGER_RESOURCE = "larger resource"

    @property
    def is_award(self) -> bool:
        return self not in (Outcome.TIED, Outcome.LOST_TIE, Outcome.ALREADY_RECEIVED, Outcome.LARGER_RESOURCE)

    @property
    def is_from_tie(self) -> bool:
        return self in (Outcome.WON_TIE, Outcome.TIED, Outcome.LOST_TIE)

    def words(self, resource: str) -> str:
        return tr(_WORDS[self], resource=resource)


_WORDS = {
    Outcome.MINIMUM: marked("Guaranteed minimum"),
    Outcome.ENOUGH_FOR_ALL: marked("Enough for every candidate"),
    Outcome.NOTHING_YET: marked("Had received nothing so far"),
    Outcome.SMALLER_RESOURCE: marked("Smaller in {resource}"),
    Outcome.WON_TIE: marked("Won the tie"),
    Outcome.TIED: marked("Tied, awaiting a decision"),
    Outcome.LOST_TIE: marked("Lost the tie"),
    Outcome.ALREADY_RECEIVED: marked("None left: had already received"),
    Outcome.LARGER_RESOURCE: marked("None left: larger in {resource}"),
}

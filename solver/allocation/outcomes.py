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
    # In a withdrawal.
    ALL_GIVE = "all give"
    GIVEN_NOTHING_YET = "given nothing yet"
    LARGER_GIVES = "larger gives"
    CHOSEN_TO_GIVE = "chosen to give"
    SPARED_IN_TIE = "spared in tie"
    ALREADY_GAVE = "already gave"
    SMALLER_SPARED = "smaller spared"

    @property
    def is_award(self) -> bool:
        return self in _AWARDS

    @property
    def is_loss(self) -> bool:
        return self in _LOSSES

    @property
    def is_from_tie(self) -> bool:
        return self in _FROM_A_TIE

    @property
    def in_a_withdrawal(self) -> "Outcome":
        """The same rule, where a post is taken rather than given."""
        return _IN_A_WITHDRAWAL.get(self, self)

    def words(self, resource: str) -> str:
        return tr(_WORDS[self], resource=resource)


_IN_A_WITHDRAWAL = {
    Outcome.ENOUGH_FOR_ALL: Outcome.ALL_GIVE,
    Outcome.NOTHING_YET: Outcome.GIVEN_NOTHING_YET,
    Outcome.SMALLER_RESOURCE: Outcome.LARGER_GIVES,
    Outcome.WON_TIE: Outcome.CHOSEN_TO_GIVE,
    Outcome.LOST_TIE: Outcome.SPARED_IN_TIE,
    Outcome.ALREADY_RECEIVED: Outcome.ALREADY_GAVE,
    Outcome.LARGER_RESOURCE: Outcome.SMALLER_SPARED,
}
_AWARDS = {
    Outcome.MINIMUM,
    Outcome.ENOUGH_FOR_ALL,
    Outcome.NOTHING_YET,
    Outcome.SMALLER_RESOURCE,
    Outcome.WON_TIE,
}
_LOSSES = {_IN_A_WITHDRAWAL[each] for each in _AWARDS - {Outcome.MINIMUM}}
_FROM_A_TIE = {Outcome.WON_TIE, Outcome.TIED, Outcome.LOST_TIE, Outcome.CHOSEN_TO_GIVE, Outcome.SPARED_IN_TIE}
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
    Outcome.ALL_GIVE: marked("The lowest load"),
    Outcome.GIVEN_NOTHING_YET: marked("Had given nothing so far"),
    Outcome.LARGER_GIVES: marked("Larger in {resource}"),
    Outcome.CHOSEN_TO_GIVE: marked("Chosen in the tie to give"),
    Outcome.SPARED_IN_TIE: marked("Spared in the tie"),
    Outcome.ALREADY_GAVE: marked("Spared: had already given"),
    Outcome.SMALLER_SPARED: marked("Spared: smaller in {resource}"),
}

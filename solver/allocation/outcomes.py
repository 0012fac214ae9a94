"""Names what became of a candidate in a round, and by which rule."""

from enum import StrEnum

from solver.text.language import marked, tr


class RoundOutcome(StrEnum):
    MINIMUM = "minimum"
    ENOUGH_FOR_ALL = "enough for all"
    NOTHING_YET = "nothing yet"
    SMALLER_RESOURCE = "smaller resource"
    WON_TIE = "won tie"
    TIED = "tied"
    LOST_TIE = "lost tie"
    ALREADY_RECEIVED = "already received"
    WON_EARLIER = "won earlier"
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
        return self in _FROM_TIE

    @property
    def for_withdrawal(self) -> "RoundOutcome":
        """Each rule has a counterpart where a post is taken rather than given."""
        return _FOR_WITHDRAWAL.get(self, self)

    def describe(self, resource: str) -> str:
        return tr(_DESCRIPTIONS[self], resource=resource)


_FOR_WITHDRAWAL = {
    RoundOutcome.ENOUGH_FOR_ALL: RoundOutcome.ALL_GIVE,
    RoundOutcome.NOTHING_YET: RoundOutcome.GIVEN_NOTHING_YET,
    RoundOutcome.SMALLER_RESOURCE: RoundOutcome.LARGER_GIVES,
    RoundOutcome.WON_TIE: RoundOutcome.CHOSEN_TO_GIVE,
    RoundOutcome.LOST_TIE: RoundOutcome.SPARED_IN_TIE,
    RoundOutcome.ALREADY_RECEIVED: RoundOutcome.ALREADY_GAVE,
    RoundOutcome.LARGER_RESOURCE: RoundOutcome.SMALLER_SPARED,
}
_AWARDS = {
    RoundOutcome.MINIMUM,
    RoundOutcome.ENOUGH_FOR_ALL,
    RoundOutcome.NOTHING_YET,
    RoundOutcome.SMALLER_RESOURCE,
    RoundOutcome.WON_TIE,
}
_LOSSES = {_FOR_WITHDRAWAL[each] for each in _AWARDS - {RoundOutcome.MINIMUM}}
_FROM_TIE = {
    RoundOutcome.WON_TIE,
    RoundOutcome.TIED,
    RoundOutcome.LOST_TIE,
    RoundOutcome.CHOSEN_TO_GIVE,
    RoundOutcome.SPARED_IN_TIE,
}
_DESCRIPTIONS = {
    RoundOutcome.MINIMUM: marked("Guaranteed minimum"),
    RoundOutcome.ENOUGH_FOR_ALL: marked("Enough for every candidate"),
    RoundOutcome.NOTHING_YET: marked("Had received nothing so far"),
    RoundOutcome.SMALLER_RESOURCE: marked("Smaller in {resource}"),
    RoundOutcome.WON_TIE: marked("Won the tie"),
    RoundOutcome.TIED: marked("Tied, awaiting a decision"),
    RoundOutcome.LOST_TIE: marked("Lost the tie"),
    RoundOutcome.ALREADY_RECEIVED: marked("None left: had already received"),
    RoundOutcome.WON_EARLIER: marked("None left: had won in an earlier year"),
    RoundOutcome.LARGER_RESOURCE: marked("None left: larger in {resource}"),
    RoundOutcome.ALL_GIVE: marked("The lowest load"),
    RoundOutcome.GIVEN_NOTHING_YET: marked("Had given nothing so far"),
    RoundOutcome.LARGER_GIVES: marked("Larger in {resource}"),
    RoundOutcome.CHOSEN_TO_GIVE: marked("Chosen in the tie to give"),
    RoundOutcome.SPARED_IN_TIE: marked("Spared in the tie"),
    RoundOutcome.ALREADY_GAVE: marked("Spared: had already given"),
    RoundOutcome.SMALLER_SPARED: marked("Spared: smaller in {resource}"),
}

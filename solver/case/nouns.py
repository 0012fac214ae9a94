"""The user's own words for things."""

from dataclasses import dataclass

from solver.text.language import capitalised, format_number, tr


@dataclass(frozen=True)
class Noun:
    """What the user calls the thing handed out. Left empty, it is a post in the current language."""

    singular: str = ""
    plural: str = ""

    @property
    def one(self) -> str:
        return self.singular or self.plural or tr("post")

    @property
    def many(self) -> str:
        return self.plural or self.singular or tr("posts")

    @property
    def heading(self) -> str:
        return capitalised(self.many)

    def count(self, amount: float) -> str:
        return f"{format_number(amount)} {self.one if amount == 1 else self.many}"

"""The user's own words for the things handed out, and for the units."""

from dataclasses import dataclass

from solver.text.language import capitalised, format_number, tr

# Headers that name a kind of unit. Any other, such as Name or Code, would make a poor sentence.
_KINDS_OF_UNIT = (
    "agency/agencies branch/branches campus/campuses center centre city/cities clinic college "
    "county/counties court department district division faculty/faculties institute library/libraries "
    "municipality/municipalities office region school sector service station team university/universities "
    "ward agência biblioteca centro clínica comarca curso delegacia departamento distrito equipe escola "
    "faculdade instituto município região/regiões secretaria serviço setor/setores tribunal/tribunais "
    "universidade vara"
)


@dataclass(frozen=True)
class Noun:
    """Left empty, it is a post in the current language."""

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


def noun_in_header(header: str) -> Noun:
    """Finds what to call the units in the header over their names."""
    words = set(header.casefold().split())
    if "hospital" in words:  # the same in both languages, but for its plural
        return Noun("hospital", tr("hospitals"))
    for kind in _KINDS_OF_UNIT.split():
        singular, _, plural = kind.partition("/")
        plural = plural or f"{singular}s"
        if {singular, plural} & words:
            return Noun(singular, plural)
    return Noun(tr("unit"), tr("units"))

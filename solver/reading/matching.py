"""Matches the names in another file with ours. Likeness only ever suggests."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

from solver.case.table import loose_key, tidy
from solver.progress import checkpoint
from solver.text.language import format_list, quoted, tr

# One text for each column of a key, such as a town and its state.
Name = tuple[str, ...]

# Each suggestion looks at every spare name, so with thousands unmatched only the first get one.
_MOST_COMPARISONS = 200_000
# Shares of the letters that two names have in common. Any lower, and Compton would suggest Lompoc.
ALIKE, VERY_ALIKE = 0.8, 0.9

_FOOTNOTE_MARK = re.compile(
    r"[⁰¹²³⁴-⁹⁽⁾ᵃᵇᶜᵈᵉ]+|\\[0-9, ]+\\|[(\[](?:foot)?not[ae]s? [\w, ]+[)\]]", re.IGNORECASE
)
# Between digits it tells 1.1 from 11. The signs in C#, C++ and R&D are part of the name.
_PUNCTUATION = re.compile(r"(?P<kept>(?<=[0-9])[-.,/:](?=[0-9]))|[^\w#+&%@<>=$€£]|_")
# These may as well number a unit, as in Ward2 or Ward (2). A code such as RJ1 has too few letters.
_POSSIBLE_FOOTNOTE = re.compile(
    r"(?:(?:(?<=[a-zà-ÿ]{2})|(?<=[^\W\d_]{4})|(?<=[^\W\d_][.)]))[0-9]{1,2}(?:, ?[0-9]{1,2})*"
    r"|(?: ?[(\[](?:[0-9]{1,2}|[a-z])[)\]])+)[ .…]*$"
)
_LEADING_ZEROS = re.compile("^0+(?=[0-9]+$)")


@dataclass
class NameMatches:
    """Names are given by their places in the two lists."""

    # For each of their names, ours. More than one is a clash, for the caller to refuse.
    found: list[tuple[int, ...]]
    inexact: list[int] = field(default_factory=list)  # theirs that matched once something was passed over


def match_names(
    theirs: Sequence[Name],
    ours: Sequence[Name],
    pairings: Mapping[int, int | None] | None = None,
    *,
    one_each: bool = False,
) -> NameMatches:
    """An exact match comes before a pairing, and a pairing before any match that passes something over.

    A pairing with None leaves their name unmatched. With `one_each`, as when each name is a row to be
    joined, nothing is passed over to reach a name of ours that already has a match.
    """
    exact, pairings = _places_by(exact_key, ours), pairings or {}
    matches = NameMatches([exact.get(_keyed(exact_key, name), ()) for name in theirs])
    for place, partner in pairings.items():
        if not matches.found[place] and partner is not None:
            matches.found[place] = (partner,)

    def spare() -> Iterator[int]:
        return (place for place, found in enumerate(matches.found) if not found and place not in pairings)

    if next(spare(), None) is None:
        return matches
    checkpoint()
    plain, bare = _places_by(_without_marks, ours), _places_by(_without_footnote, ours)
    codes = _places_by(_without_zeros, ours)
    sure = {place: set(plain.get(_keyed(_without_marks, theirs[place]), ())) for place in spare()}
    _accept(matches, sure, needs_free_name=one_each)
    # A number is dropped from one side only, since Ward1 is not Ward2.
    likely = {
        place: {
            *plain.get(_keyed(_without_footnote, theirs[place]), ()),
            *bare.get(_keyed(_without_marks, theirs[place]), ()),
            *codes.get(_keyed(_without_zeros, theirs[place]), ()),
        }
        for place in spare()
    }
    _accept(matches, likely, needs_free_name=True)
    return matches


def _accept(matches: NameMatches, candidates: Mapping[int, set[int]], needs_free_name: bool) -> None:
    claims = Counter(each for found in (*matches.found, *candidates.values()) for each in found)
    for place, found in candidates.items():
        if len(found) == 1 and (not needs_free_name or claims[min(found)] == 1):
            matches.found[place] = tuple(found)
            matches.inexact.append(place)


def exact_key(text: str) -> str:
    """Equals `loose_key`, and is quicker for the plain names of which a list may have a million."""
    return _plain_key(text) or loose_key(text)


def _plain_key(text: str) -> str | None:
    key = text.replace(" ", "").lower()
    return key if text.isascii() and key.isalnum() else None


def _without_marks(text: str) -> str:
    if key := _plain_key(text):
        return key
    # Folding the text first would turn a raised digit into a plain one.
    unmarked = unicodedata.normalize("NFKC", _FOOTNOTE_MARK.sub("", tidy(text)))
    return loose_key(_PUNCTUATION.sub(lambda found: "." if found["kept"] else "", unmarked))


def _without_footnote(text: str) -> str:
    return _without_marks(_POSSIBLE_FOOTNOTE.sub("", text))


def _without_zeros(text: str) -> str:
    return _LEADING_ZEROS.sub("", _without_marks(text))


def _keyed(key: Callable[[str], str], name: Name) -> Name:
    return tuple(map(key, name))


def _places_by(key: Callable[[str], str], names: Sequence[Name]) -> dict[Name, tuple[int, ...]]:
    """A blank name matches nothing."""
    places = defaultdict(list)
    for place, name in enumerate(names):
        if (keyed := _keyed(key, name))[0]:
            places[keyed].append(place)
    return {keyed: tuple(found) for keyed, found in places.items()}


def name_text(name: Name) -> str:
    """Writes a name of several parts as namesakes are written: Springfield (Illinois)."""
    within = ", ".join(filter(None, name[1:]))
    return f"{name[0]} ({within})" if name[0] and within else name[0]


def inexact_notice(pairs: Iterable[tuple[str, str]]) -> str:
    """Each pair is their name and ours."""
    return tr(
        "Matched by passing over punctuation, footnote marks or leading zeros: {pairs}.",
        pairs=format_list(f"{quoted(theirs)} = {quoted(ours)}" for theirs, ours in pairs),
    )


def nearest_names(names: Sequence[str], candidates: Iterable[str], likeness: float = 0) -> dict[str, str]:
    """Gives, for each of `names`, the candidate that is most like it, if any has that much likeness."""
    spellings, found = {exact_key(each): each for each in candidates if each}, {}
    for name in names[: max(1, _MOST_COMPARISONS // len(spellings))] if spellings else ():
        checkpoint()
        # A high bar is the quicker, and is mostly enough.
        for bar in sorted({likeness, max(likeness, ALIKE)}, reverse=True):
            if closest := get_close_matches(exact_key(name), spellings, 1, bar):
                found[name] = spellings[closest[0]]
                break
    return found

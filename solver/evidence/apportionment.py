"""Classic ways to share whole posts, in exact arithmetic. A tie is reported, never broken."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Shares:
    """`posts` leaves out the `places` for which the `tied` units are equal."""

    posts: tuple[int, ...]
    tied: tuple[int, ...] = ()
    places: int = 0


def dhondt(claims: Sequence[Fraction], amount: int) -> Shares:
    """Posts go to the largest quotients claim / 1, claim / 2, and so on."""
    total = sum(claims)
    # D'Hondt never gives less than the lower quota. Nor can it reach past the quota of amount + n.
    posts = [int(claim * amount / total) for claim in claims]
    quotients = (
        (claim / divisor, unit)
        for unit, claim in enumerate(claims)
        for divisor in range(posts[unit] + 1, int(claim * (amount + len(claims)) / total) + 1)
    )
    return _to_the_largest(quotients, amount - sum(posts), posts)


def largest_remainders(claims: Sequence[Fraction], amount: int) -> Shares:
    """Each unit gets the whole part of its quota; the rest go to the largest fractions."""
    total = sum(claims)
    quotas = [claim * amount / total for claim in claims]
    posts = [int(quota) for quota in quotas]
    return _to_the_largest(
        ((quota % 1, unit) for unit, quota in enumerate(quotas)), amount - sum(posts), posts
    )


def one_each(claims: Sequence[Fraction], amount: int) -> Shares:
    """Gives one post each, from the largest claim down and round again. A claim of 0 gets none."""
    claimants = [(claim, unit) for unit, claim in enumerate(claims) if claim]
    turns, rest = divmod(amount, len(claimants))
    return _to_the_largest(claimants, rest, [turns if claim else 0 for claim in claims])


def _to_the_largest(bids: Iterable[tuple[Fraction, int]], left: int, posts: list[int]) -> Shares:
    equals = defaultdict(list)
    for value, unit in bids:
        equals[value].append(unit)
    for value in sorted(equals, reverse=True):
        if not left:
            break
        if len(equals[value]) > left:
            return Shares(tuple(posts), tuple(equals[value]), left)
        for unit in equals[value]:
            posts[unit] += 1
        left -= len(equals[value])
    return Shares(tuple(posts))

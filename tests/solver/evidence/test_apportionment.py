import random
from fractions import Fraction

from solver.evidence.apportionment import Shares, dhondt, largest_remainders


def fractions(*values):
    return list(map(Fraction, values))


def test_dhondt_worked_example():
    # The eight largest quotients, in thousands: 100, 80, 50, 40, 33.3, 30, 26.7 and 25.
    assert dhondt(fractions(100_000, 80_000, 30_000, 20_000), 8) == Shares((4, 3, 1, 0))


def test_largest_remainders_worked_example():
    # Quotas 4.7, 1.6, 1.58, 1.2, 0.61 and 0.31: the three posts left go to .7, .61 and .6.
    claims = fractions(47_000, 16_000, 15_800, 12_000, 6_100, 3_100)
    assert largest_remainders(claims, 10) == Shares((5, 2, 1, 1, 1, 0))


def test_dhondt_agrees_with_the_full_table_of_quotients():
    generator = random.Random(1)
    for _ in range(300):
        claims, amount = fractions(1, *generator.choices(range(12), k=4)), generator.randrange(1, 20)
        table = [[claim / divisor for divisor in range(1, amount + 2)] for claim in claims]
        first_loser = sorted((q for row in table for q in row), reverse=True)[amount]
        posts = tuple(sum(q > first_loser for q in row) for row in table)
        tied = tuple(unit for unit, row in enumerate(table) if first_loser in row and sum(posts) < amount)
        assert dhondt(claims, amount) == Shares(posts, tied, amount - sum(posts))

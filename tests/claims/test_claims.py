from tests.claims.checks import examine


def test_every_claim_of_a_report_holds_when_it_is_acted_on():
    found = examine(range(12), every_check=True)
    assert not found.false_claims, "\n".join(found.false_claims)
    assert found.held.keys() >= {
        *("rise to win", "printed figures", "not even a thousandfold", "extra posts"),
        *("waiting list", "one more post", "order of posts"),
        *("tried figure", "chances", "variation", "comparison", "loads that a method leaves"),
        *("proof by a mix", "proof by weights", "published result", "published evidence"),
        *("before and after", "spent", "cost of the next post", "budget for its turn"),
        *("printed mix", "printed weights"),
        *("staff needed", "benchmarks", "slack", "targets", "other methods under a budget"),
    }


def test_a_rise_that_wins_only_short_of_moving_the_cut_and_a_budget_that_fills_every_unit():
    assert not examine([1606, 4896]).false_claims

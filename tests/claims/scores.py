"""Proofs and comparisons, against the second solver and the units that were really compared."""

from dataclasses import replace

import numpy as np
from pytest import approx

from solver.allocation.result import allocate
from solver.case.alternatives import Alternative, Method
from solver.case.columns import group_names
from solver.case.rules import Cut, Maximum, Minimum
from solver.errors import Refusal
from solver.evidence.comparison import pin
from solver.evidence.proofs import proofs_of
from solver.report.topics.comparison import comparison_section
from tests.builders import with_rules
from tests.claims.reading import columns_of
from tests.reference import Infeasible, Reference
from tests.solver.evidence.test_proofs import best_beside_the_mix, score_by_weights


def proof(allocation, random):
    unit = random.randrange(len(allocation.units))
    reference, proofs = reference_for(allocation), proofs_of(allocation, unit)
    states = {id(played): state for played, *state in scored_rounds(allocation, reference, unit)}
    assert [id(each.round) for each in proofs] == list(states)
    if not proofs:
        return
    found = random.choice(proofs)
    posts, compared = states[id(found.round)]
    assert found.programme.resource.tolist() == approx(reference.data[:, 0] + posts)
    assert np.flatnonzero(found.programme.compared).tolist() == compared
    score = found.certificate.score
    assert score == approx(reference.score(unit, posts, compared), abs=1e-6)
    assert found.is_candidate == (abs(score - found.round.top_score) <= 1e-7)
    # Only a mix shows that a load was low, and only weights that it was high.
    assert found.is_by_mix == (found.is_candidate == found.round.is_withdrawal) or score < 1e-7
    if found.is_by_mix:
        peers = [allocation.units.index(name) for name in found.named_mix]
        assert set(peers) <= set(compared)
        assert score < 1e-7 or best_beside_the_mix(reference, found) == approx(score, abs=1e-6)
        yield "proof by a mix"
    else:
        assert score_by_weights(reference, found) == approx(score, abs=1e-6)
        yield "proof by weights"


def scored_rounds(allocation, reference, unit):
    """Each round that scored the unit, with the change in each resource and the units compared."""
    case, everyone = reference.case, range(len(allocation.units))
    given, received = np.zeros(len(everyone)), reference.limits(case.rules.limit(Minimum), 0)
    sizes = reference.limits(case.rules.post_size, 1)
    spare = np.minimum(
        np.floor(reference.data[:, 0] / sizes - 1 + 1e-9), reference.limits(case.rules.limit(Cut), np.inf)
    )
    for played in allocation.withdrawals:
        if given[unit] < spare[unit]:
            yield played, -(given + np.eye(len(everyone))[unit]) * sizes, list(everyone)
        given[played.withdrawn] += 1
    for played in allocation.rounds:
        is_compared = received < reference.limits(case.rules.limit(Maximum), np.inf)
        if played.group is not None:
            is_compared &= np.array(group_names(case.table, case.rules.group_column)) == played.group
        if is_compared[unit]:
            yield played, (received - given) * sizes, np.flatnonzero(is_compared).tolist()
        received[played.awarded] += 1


def comparison(allocation, random):
    """Beside a column, and the pinned result of a case with another cut in which everyone took part."""
    case = allocation.case
    try:
        then = allocate(with_rules(case.undecided(), eligibility=None, cut=Cut(posts=random.randint(0, 2))))
    except Refusal:
        return
    alternatives = (pin(then, "Then"), Alternative(Method.COLUMN, "Books"))
    table, loads = comparison_section(allocate(replace(case, alternatives=alternatives), allocation)).listings
    columns, books = columns_of(table), allocation.table.columns[case.table.find("Books")[0]].cells

    def figures(heading):
        cells = dict(columns.get(heading, {"Total": 0}))
        assert cells.pop("Total") == sum(cells.values()), heading
        return [cells.get(name, 0) for name in allocation.names]

    def of_all(result, counts):
        return list(result.by_name(counts).values())

    assert figures("This allocation") == of_all(allocation, allocation.posts)
    assert figures("Then") == of_all(then, then.posts)
    assert figures("Then: taken away") == of_all(then, then.withdrawn)
    nets = of_all(allocation, allocation.net), of_all(then, then.net)
    assert figures("Now minus then") == np.subtract(*nets).tolist()
    assert figures("Difference") == of_all(allocation, np.subtract(books, allocation.posts).tolist())
    yield "comparison"

    moved = [allocation.net, [then.by_name(then.net)[name] for name in allocation.units]]
    moved.append(np.subtract(books, allocation.withdrawn))
    (_, lowest, mean, _), posts = random.choice(list(zip(loads.rows, moved, strict=True)))
    reference = reference_for(allocation)
    try:
        added = np.array(posts) * reference.limits(case.rules.post_size, 1)
        scores = [reference.score(unit, added) for unit in range(len(posts))]
    except Infeasible:
        assert lowest is None
    else:
        assert (lowest, mean) == approx((min(scores), np.mean(scores)), abs=1e-6)
        yield "loads that a method leaves"


def reference_for(allocation):
    return Reference(replace(allocation.case, table=allocation.table))

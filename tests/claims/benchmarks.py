"""What a unit is said to need, and its benchmarks and targets, against the second solver."""

import re
from dataclasses import replace

import numpy as np
from pytest import approx

from solver.allocation.result import allocate
from solver.case.alternatives import NEEDED
from solver.report.topics.needed import needed_section
from solver.report.topics.targets import targets_section
from tests.builders import with_ties_decided
from tests.claims import user
from tests.claims.reading import columns_of
from tests.claims.scores import reference_for
from tests.reference_targets import least_part

_FIGURE = r"(\d+(?:,\d{3})*(?:\.\d+)?)"
# Sentences round their figures, and tables do not.
_AS_PRINTED = {"rel": 1e-3, "abs": 1e-3}


def staff_needed(allocation, _):
    """Each unit is given what it is said to need."""
    section = needed_section(allocate(replace(allocation.case, alternatives=(NEEDED,)), allocation))
    text, reference = " ".join(section.paragraphs), reference_for(allocation)
    if not section.listings:
        assert "does not apply" in text and allocation.case.rules.restrictions, text
        return
    columns = columns_of(section.listings[0])
    needed, in_post, gaps = (
        np.array([columns[heading][unit] for unit in allocation.units])
        for heading in ("Staff needed", "In post", "Gap")
    )
    sizes = np.array(list(user.sizes(allocation).values()), dtype=float)
    assert in_post == approx(reference.data[:, 0] + sizes * allocation.net)
    assert gaps == approx(needed - in_post, abs=1e-6)
    in_posts = columns.get("Gap in posts", columns["Gap"])
    assert [in_posts[unit] for unit in allocation.units] == approx(gaps / sizes, abs=1e-5)
    assert _number(re.search(f"divides the {_FIGURE}", text)[1]) == approx(needed.sum(), **_AS_PRINTED)
    assert ("take no part" in text) == bool(allocation.absent), text
    if "The total counts what awaits" not in text:
        assert needed.sum() == approx(in_post.sum())
    else:
        assert needed.sum() == approx(sum(with_ties_decided(allocation).resource_after))
        yield "total that awaits a tie"

    reference.data[:, 0] = needed
    staffed = np.flatnonzero(needed)
    assert [least_part(reference, unit) for unit in staffed] == approx([1] * len(staffed), abs=1e-5)
    yield "staff needed"


def targets(allocation, random):
    """One unit is given its targets. The divisors stay, as they do between rounds."""
    unit, reference = random.randrange(len(allocation.units)), reference_for(allocation)
    section = targets_section(allocation, unit)
    text = " ".join([*section.paragraphs, *(each.note for each in section.listings)])
    if "do not apply" in text:
        assert allocation.case.rules.restrictions, text
        return
    score = reference.score(unit)
    if not section.listings:
        assert score == approx(1 if "its own benchmark" in text else 0, abs=1e-6), text
        return
    assert _number(re.search(f"at the start is {_FIGURE}%", text)[1]) == approx(100 * score, abs=0.01)
    columns = columns_of(section.listings[0])
    own, target = (
        np.array([columns[each][name] for name in reference.names]) for each in ("Its own", "Target")
    )
    assert own == approx(reference.data[unit])
    mix = {
        allocation.units.index(name): _number(times)
        for name, times in re.findall(f"(\\w+) × {_FIGURE}", text)
    }
    assert target == approx(list(mix.values()) @ reference.data[list(mix)], **_AS_PRINTED), text
    assert [reference.score(peer) for peer in mix] == approx([1] * len(mix), abs=1e-6)
    yield "benchmarks"

    if "after that exchange" not in text:
        assert target == approx(_after_slack(reference, own, score, text), **_AS_PRINTED), text
        yield "slack"
    reference.data[unit] = target
    assert reference.score(unit) == approx(1, abs=1e-6)
    yield "targets"


def _after_slack(reference, own, score, text):
    """Applies the load to a unit's figures, then each slack that the text names."""
    figures = own * np.where(reference.is_input, score, 1)
    if reference.case.rules.options.orientation == "output":
        figures /= score
    for amount, way, column in re.findall(f"{_FIGURE} (more|less) of “(\\w+)”", text):
        figures[reference.names.index(column)] += _number(amount) if way == "more" else -_number(amount)
    return figures


def _number(text):
    return float(text.replace(",", ""))

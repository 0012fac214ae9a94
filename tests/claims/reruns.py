"""What is said of other figures and other choices: a tried figure, chances and variations."""

import hashlib
import json
import re
from collections import Counter
from dataclasses import replace

from solver.case.options import Scaling
from solver.case.table import Role
from solver.errors import Refusal
from solver.evidence.corrections import Correction, correctable_columns, corrected
from solver.evidence.firmness import firmness
from solver.report.topics.firmness import firmness_section
from solver.report.topics.rise import correction_section
from tests.builders import with_rules
from tests.claims import user
from tests.claims.reading import names_in


def tried_figure(allocation, random):
    case = allocation.case
    unit, column = random.choice(allocation.names), random.choice(correctable_columns(case))
    # Another unit's figure makes new ties.
    value = (user.figure(case, random.choice(allocation.names), column) or 0) * random.choice([1, 1, 2])
    after = user.played(user.typed(case, {(unit, column): value}), allocation)
    try:
        section = correction_section(allocation, corrected(allocation, [Correction(unit, column, value)]))
    except Refusal:
        assert not after, (unit, column, value)
        return
    before = user.played(case, allocation)
    _check_moves(section.paragraphs[0], allocation, before, after)
    rows = {row[0]: row[1:3] for listing in section.listings for row in listing.rows}
    nets = {name: (before.net(name), after.net(name)) for name in allocation.names}
    assert rows == {name: (old, new) for name, (old, new) in nets.items() if old != new}
    yield "tried figure"


def chances_and_variations(allocation, random):
    section = firmness_section(allocation, firmness(allocation))
    chances, variations = section.listings
    _check_chances(allocation, section.paragraphs, chances.rows)
    yield "chances"
    choice, text = random.choice(variations.rows)
    if after := user.played(_chosen_otherwise(allocation.case, choice), allocation):
        _check_moves(text, allocation, user.played(allocation.case, allocation), after)
        yield "variation"
    else:
        assert not re.search(r"No post moves|[+−]\d", text), text


def _check_chances(allocation, paragraphs, rows):
    case, times, refused = allocation.case, Counter(), 0
    cells = [(unit, column) for unit in allocation.names for column in user.workload_columns(case)]
    for trial in range(1, case.trials.count + 1):
        figures = {
            cell: user.figure(case, *cell) * _factor(cell, trial, case.trials.percent) for cell in cells
        }
        if after := user.played(user.typed(case, figures), allocation):
            times.update(_each_post(after.won, after.given))
        else:
            refused += 1
    stated = {(unit, which): chance for unit, which, chance, _ in rows if chance}
    assert stated == {post: count / case.trials.count for post, count in times.items()}
    assert bool(refused) == ("could not be met" in paragraphs[-1])

    own = _each_post(allocation.by_name(allocation.posts), allocation.by_name(allocation.withdrawn))
    firm = {post for post in own if times[post] >= 0.95 * case.trials.count}
    assert {(unit, which) for unit, which, _, verdict in rows if verdict == "Firm"} == firm
    verdict = paragraphs[0].removeprefix(f"Only {case.trials.count} trials, too few to rely on. ")
    if counts := re.search(r"(\d+) of (\d+) posts would very likely stand", verdict):
        assert tuple(map(int, counts.groups())) == (len(firm), len(own))
    elif verdict.startswith("Not firm"):
        assert own and not firm, verdict
    else:
        assert firm == own, verdict
        assert verdict.startswith("Firm") == bool(own and not allocation.pending_tie), verdict


def _each_post(won, given):
    return {
        (unit, f"{words} {number + 1}")
        for counts, words in ((won, "no."), (given, "gives no."))
        for unit, count in counts.items()
        for number in range(count)
    }


def _factor(cell, trial, percent):
    """Follows the description under Firmness in docs/method.md."""
    seed = int.from_bytes(hashlib.sha256(json.dumps(cell).encode()).digest()[:8])
    mixed = (seed + trial * 0x9E3779B97F4A7C15) % 2**64
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9 % 2**64
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB % 2**64
    return 1 + percent / 100 * (((mixed ^ mixed >> 31) >> 11) / 2**52 - 1)


def _chosen_otherwise(case, choice):
    if column := re.fullmatch("Without the column “(.*)”", choice):
        kept = tuple(each for each in case.rules.restrictions if column[1] not in each.columns)
        table = case.table.with_role(case.table.find(column[1])[0], Role.IGNORED)
        return with_rules(replace(case, table=table), restrictions=kept)
    if choice.startswith("Without the rule"):
        switched = (replace(each, enabled=each.sentence not in choice) for each in case.rules.restrictions)
        return with_rules(case, restrictions=tuple(switched))
    scaling = Scaling.MAX if "largest" in choice.lower() else Scaling.MEAN
    return with_rules(case, options=replace(case.rules.options, scaling=scaling))


def _check_moves(text, allocation, before, after):
    stated = {name: int(change.replace("−", "-")) for name, change in re.findall(r"(\w+) ([+−]\d+)", text)}
    moves = {name: after.net(name) - before.net(name) for name in allocation.names}
    assert stated == {name: change for name, change in moves.items() if change}, text
    ties = [names_in(each, allocation) for each in re.findall(r"([^.]*) would tie", text)]
    assert ties == [list(tie.units) for tie in after.open_ties if tie != allocation.pending_tie], text
    assert ("Lots were drawn" in text) == bool(before.drawn or after.drawn), text

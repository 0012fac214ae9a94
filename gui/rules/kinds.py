"""Every kind of rule, and how a list of rules keeps in step with a case."""

from collections.abc import Sequence

from gui.rules.limits import MaximumRule, MinimumRule
from gui.rules.office import CutRule, EligibilityRule, GroupingRule, ReserveRule
from gui.rules.rule import Rule
from gui.rules.weights import BoundRule, MultipleRule, OrderRule, RangeRule, ShareRule, WrittenRule
from solver.case.case import Case
from solver.errors import Fault

# In the order of Add rule. A stored rule is shown as the first kind that can say it.
KINDS: list[type[Rule]] = [
    OrderRule,
    ShareRule,
    MaximumRule,
    MinimumRule,
    EligibilityRule,
    ReserveRule,
    CutRule,
    GroupingRule,
    MultipleRule,
    RangeRule,
    BoundRule,
    WrittenRule,
]


def with_rules(case: Case, rules: Sequence[Rule]) -> Case:
    """The case with the complete ones among `rules`, and no others."""
    for kind in KINDS:
        case = kind.cleared_from(case)
    for rule in rules:
        case = rule.added_to(case) if rule.is_complete else case
    return case


def in_step(rules: Sequence[Rule], case: Case) -> list[Rule]:
    """The case's rules, in the places and words that they had in `rules`, among its unfinished ones."""
    stored, result = _stored(case), list[Rule]()
    for rule in rules:
        waiting = stored[rule.family]
        if waiting and (rule.is_complete or rule.is_single):
            found = waiting.pop(0)
            result.append(rule if with_rules(Case(), [rule]) == with_rules(Case(), [found]) else found)
        elif not rule.is_complete:
            result.append(rule)
    for family, waiting in stored.items():
        kin = [place for place, rule in enumerate(result) if rule.family == family and rule.is_complete]
        end = kin[-1] + 1 if kin else len(result)
        result[end:end] = waiting
    return result


def faults_by_place(rules: Sequence[Rule], case: Case) -> dict[int, Fault]:
    faults: dict[int, Fault] = {}
    for family, kind in {rule.family: type(rule) for rule in rules}.items():
        places = [place for place, rule in enumerate(rules) if rule.family == family and rule.is_complete]
        faults |= {places[position]: fault for position, fault in kind.faults(case).items()}
    return faults


def _stored(case: Case) -> dict[str, list[Rule]]:
    found: dict[str, dict[int, Rule]] = {}
    for kind in KINDS:
        found[kind.family] = {**kind.found_in(case), **found.get(kind.family, {})}
    return {family: [rules[position] for position in sorted(rules)] for family, rules in found.items()}

"""Every form of rule, and how a list of forms is kept in agreement with a case."""

from collections.abc import Sequence
from dataclasses import replace

from gui.rules.form import RuleForm
from gui.rules.office import OFFICE_FORMS
from gui.rules.weights import BoundForm, MultipleForm, OrderForm, RangeForm, ShareForm, WrittenForm
from solver.case.case import Case
from solver.case.rules import Rule
from solver.checks.rules import rule_faults
from solver.errors import Fault
from solver.limits import MAX_POSTS

# In the order of Add rule. A stored rule is shown in the first form that can say it.
FORMS: list[type[RuleForm]] = [
    OrderForm,
    ShareForm,
    *OFFICE_FORMS,
    MultipleForm,
    RangeForm,
    BoundForm,
    WrittenForm,
]


def with_rules_from(case: Case, forms: Sequence[RuleForm]) -> Case:
    """The case gets the rules of the finished forms, and no others."""
    items = tuple(replace(rule, enabled=form.enabled) for form in forms if (rule := form.rule))
    return replace(case, rules=replace(case.rules, items=items))


def sync_rules(forms: Sequence[RuleForm], case: Case) -> list[RuleForm]:
    """The case's rules keep the words that they had in `forms`, and unfinished forms keep their places."""
    unused, shown = list(forms), list[RuleForm]()
    for rule in case.rules.items:
        meant = replace(rule.renamed(case.table.spelling_of), enabled=True)
        if known := next((form for form in unused if form.rule == meant), None):
            unused.remove(known)
        shown.append(replace(known or _form_for(meant), enabled=rule.enabled))
    for place, form in enumerate(forms):
        if not form.rule and not (form.is_single and type(form) in map(type, shown)):
            finished_after = sum(1 for later in forms[place:] if later.rule)
            shown.insert(max(0, len(shown) - finished_after), form)
    return shown


def faults_by_place(forms: Sequence[RuleForm], case: Case) -> dict[int, Fault]:
    """Each form gets its first fault. No rule is blamed for an amount that has yet to be typed."""
    places, faults = [place for place, form in enumerate(forms) if form.rule], dict[int, Fault]()
    for position, fault in rule_faults(case if case.rules.moves_posts else case.with_amount(MAX_POSTS)):
        faults.setdefault(places[position], fault)
    return faults


def _form_for(rule: Rule) -> RuleForm:
    return next(form for kind in FORMS if (form := kind.showing(rule)) and form.rule == rule)

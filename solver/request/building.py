"""Builds the case that a request describes."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from solver.allocation.levels import with_reserves_from
from solver.allocation.result import Allocation, allocate
from solver.case.case import Case
from solver.case.columns import as_headed, with_roles
from solver.case.letterhead import Letterhead
from solver.case.restrictions import Restriction
from solver.case.rules import Cut, Grouping, PostSize, Reserve, Rule, RuleWithLimit
from solver.case.table import Role, Table
from solver.errors import Refusal, refusal
from solver.evidence.comparison import pin
from solver.reading.preparing.replay import with_labels_uncombined
from solver.reading.source import read_file
from solver.report.logo import logo_from, printed_logo
from solver.request.files import FileLoader
from solver.request.model import COUNT, ColumnOrNumber, FrameInput, Notify, Request, RuleChanges, figure_in
from solver.storage.casefile import SUFFIX, case_from_bytes, is_case_file
from solver.text.language import quoted, tr

_Dataclass = TypeVar("_Dataclass", bound=Any)
_DIGITS_AND_MARKS = re.compile("-?[0-9.,]+")


def build_case(request: Request, notify: Notify) -> Case:
    loaded = _with_table(request, notify)
    case = _with_rules(loaded, request.rules)
    published = as_headed(case.table, request.published)
    alternatives = tuple(
        pin(_result_of(each), each.stem) if isinstance(each, Path) else each for each in request.alternatives
    )
    case = _updated(
        case,
        **vars(request.titles),
        letterhead=_letterhead(case.letterhead, request, notify),
        published=published or None,
        alternatives=alternatives or None,
        trials=_updated(case.trials, percent=request.trial_percent, count=request.trial_count),
    )
    return with_labels_uncombined(loaded, case)


def _letterhead(held: Letterhead, request: Request, notify: Notify) -> Letterhead:
    if path := request.logo:
        held = replace(held, logo=logo_from(read_file(path), path.name), logo_name=path.name)
    elif held.logo and not request.only_scores and not printed_logo(held.logo):
        notify([tr("The case's logo is damaged, and is left out of the reports. Give it again with --logo.")])
    return _updated(held, signatories=request.signatories)


def _with_table(request: Request, notify: Notify) -> Case:
    if isinstance(data := request.data, FrameInput):
        from solver.request.frames import case_from_frame  # pandas loads slowly

        case = case_from_frame(data, request, notify)
    elif request.takes and data.path.suffix.lower() != SUFFIX:  # a list may be too large to read whole
        case = FileLoader(data, request, notify).from_list()
    elif is_case_file(content := read_file(data.path), data.path.name):
        case = FileLoader(data, request, notify).from_case(case_from_bytes(content, data.path.name))
        return _with_other_roles(case, request)
    else:
        case = FileLoader(data, request, notify).from_spreadsheet(content)
    inputs = [*request.roles.get(Role.RESOURCE, ()), *request.roles.get(Role.INPUT, ())]
    return replace(case, table=with_roles(case.table, inputs, request.roles[Role.OUTPUT]))


def _with_other_roles(case: Case, request: Request) -> Case:
    held = {role: [column.name for column in case.table.having(role)] for role in Role}
    roles = {**held, **request.roles}
    inputs = [*roles[Role.RESOURCE], *roles[Role.INPUT]]
    if inputs == held[Role.RESOURCE] + held[Role.INPUT] and Role.OUTPUT not in request.roles:
        return case
    return replace(case, table=with_roles(case.table, inputs, roles[Role.OUTPUT]))


def _with_rules(case: Case, given: RuleChanges) -> Case:
    model = _updated(
        case.rules.options, scaling=given.scaling, returns=given.returns, orientation=given.orientation
    )
    rules = _updated(case.rules, options=model, amount=given.amount, tie_basis=given.tie_basis)
    for kind in dict.fromkeys(Restriction if isinstance(r, Restriction) else type(r) for r in given.items):
        rules = rules.replacing(kind, [_resolved(r, case.table) for r in given.items if isinstance(r, kind)])
    if given.amount == 0 and rules.budget:
        raise refusal(
            tr("An amount of 0 leaves nothing for the budget to pay for."), tr("Leave one of them out.")
        )
    return _with_cut(_with_reserves(replace(case, rules=rules), given), given)


def _with_reserves(case: Case, given: RuleChanges) -> Case:
    for grouping in (each for each in given.items if isinstance(each, Grouping)):
        case = case.with_rules(Reserve, [replace(r, column=grouping.column) for r in case.rules.of(Reserve)])
    if given.reserves_from:
        case = with_reserves_from(case, _result_of(given.reserves_from))
    if not given.reserves:
        return case
    if (column := case.rules.group_column) is None:
        raise refusal(tr("A reserve needs a column of groups."), tr("Name it with --group."))
    return case.with_rules(Reserve, [Reserve(column, group, posts) for group, posts in given.reserves])


def _with_cut(case: Case, given: RuleChanges) -> Case:
    cut = case.rules.one(Cut)
    if given.withdraw is not None:
        cut = Cut(posts=given.withdraw, limit=cut.limit if cut else None)
    if cut:
        return case.with_rules(Cut, [_resolved(_updated(cut, limit=given.withdraw_limit), case.table)])
    if given.withdraw_limit is not None:
        raise refusal(tr("--withdraw-limit needs --withdraw."))
    return case


def _resolved(rule: Rule, table: Table) -> Rule:
    if isinstance(rule, RuleWithLimit) and isinstance(text := rule.limit, ColumnOrNumber):
        return replace(rule, limit=_count(text) if _is_meant_as_number(text, table) else str(text))
    if isinstance(rule, PostSize) and isinstance(size := rule.size, ColumnOrNumber):
        return replace(rule, size=_figure(size) if _is_meant_as_number(size, table) else str(size))
    return rule


def _is_meant_as_number(text: str, table: Table) -> bool:
    return bool(_DIGITS_AND_MARKS.fullmatch(text)) and not table.find(text)


def _count(text: str) -> int:
    if not COUNT.fullmatch(text):
        raise _unclear_number(
            text, tr("Write a whole number of 0 or more with no thousands mark, such as 2000.")
        )
    return int(text)


def _figure(text: str) -> float:
    if (figure := figure_in(text)) is None:
        raise _unclear_number(
            text, tr("Write a number above 0 with no thousands mark, such as 2000 or 16.5.")
        )
    return figure


def _unclear_number(text: str, remedy: str) -> Refusal:
    return refusal(
        tr("{text} is neither a column nor a clear number for this rule.", text=quoted(text)), remedy
    )


def _result_of(case_file: Path) -> Allocation:
    return allocate(case_from_bytes(read_file(case_file), case_file.name))


def _updated(value: _Dataclass, **changes: object) -> _Dataclass:
    """A change that is None leaves its field as it was."""
    return replace(value, **{name: each for name, each in changes.items() if each is not None})

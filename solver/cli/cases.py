"""Builds the case that a command describes. Flags given with a case file replace what it holds."""

import re
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from solver.allocation.levels import with_reserves_from
from solver.allocation.result import allocate
from solver.case.alternatives import Alternative, Method
from solver.case.case import Case
from solver.case.columns import as_headed, with_roles
from solver.case.decisions import TieBasis
from solver.case.nouns import Noun
from solver.case.options import ModelOptions, Orientation, Returns, Scaling, Trials
from solver.case.restriction_text import parse_restrictions
from solver.case.restrictions import Restriction
from solver.case.rules import Cut, Eligibility, Grouping, Maximum, Minimum, Reserve
from solver.case.table import Role, tidy
from solver.cli.arguments import limit_from
from solver.cli.tables import from_case, from_spreadsheet
from solver.errors import refusal
from solver.evidence.comparison import pin
from solver.reading.preparing.replay import with_labels_uncombined
from solver.reading.requests import parse_reserves
from solver.reading.source import read_file
from solver.storage.casefile import case_from_bytes, is_case_file
from solver.text.language import format_list, quoted, tr


def load_case(flags: Namespace) -> tuple[Case, tuple[str, ...]]:
    """The case, and what the user should know about how the file was read."""
    content = read_file(flags.file)
    is_allocating = flags.verb == "allocate"
    inputs = [*filter(None, [is_allocating and flags.resource]), *flags.input]
    if is_case_file(content, flags.file.name):
        case, notices = from_case(case_from_bytes(content, flags.file.name), flags, [*inputs, *flags.output])
        case = _with_other_roles(case, flags)
    else:
        _require_flags(flags)
        case, notices = from_spreadsheet(content, flags, [*inputs, *flags.output])
        case = replace(case, table=with_roles(case.table, inputs, flags.output))

    loaded = case
    options = ModelOptions(
        Scaling(flags.scaling or case.rules.options.scaling),
        Returns(flags.returns or case.rules.options.returns),
        Orientation(flags.orientation or case.rules.options.orientation),
    )
    restrictions = tuple(each for text in flags.restrict for each in parse_restrictions(text))
    case = replace(case, rules=replace(case.rules, options=options))
    case = case.with_rules(Restriction, restrictions or case.rules.restrictions)
    if flags.eligible is not None:
        case = case.with_rules(Eligibility, [Eligibility(flags.eligible)])
    if is_allocating:
        case = _with_office_rules(_with_policy(case, flags), flags)
    return with_labels_uncombined(loaded, case), notices


def _require_flags(flags: Namespace) -> None:
    needed: tuple[str, ...] = (
        ("resource", "amount", "output") if flags.verb == "allocate" else ("input", "output")
    )
    if flags.verb == "allocate" and (flags.withdraw or flags.reserves_from):
        needed = ("resource", "output")
    if missing := [f"--{name}" for name in needed if getattr(flags, name) in (None, [], "")]:
        raise refusal(tr("For a spreadsheet, also give {flags}.", flags=format_list(missing)))


def _with_other_roles(case: Case, flags: Namespace) -> Case:
    def kept(*roles: Role) -> list[str]:
        return [column.name for column in case.table.having(*roles)]

    if flags.verb == "allocate":
        inputs = [
            *([flags.resource] if flags.resource else kept(Role.RESOURCE)),
            *(flags.input or kept(Role.INPUT)),
        ]
    else:
        inputs = flags.input or kept(Role.RESOURCE, Role.INPUT)
    if inputs == kept(Role.RESOURCE, Role.INPUT) and not flags.output:
        return case
    return replace(case, table=with_roles(case.table, inputs, flags.output or kept(Role.OUTPUT)))


def _with_policy(case: Case, flags: Namespace) -> Case:
    for kind, text in ((Maximum, flags.maximum), (Minimum, flags.minimum)):
        if text is not None:
            case = case.with_rules(kind, [kind(limit_from(text, is_column=bool(case.table.find(text))))])
    if flags.amount is not None:
        case = case.with_amount(flags.amount)
    return replace(
        case,
        rules=replace(case.rules, tie_basis=TieBasis(flags.tie_basis or case.rules.tie_basis)),
        title=case.title if flags.title is None else tidy(flags.title),
        institution=case.institution if flags.institution is None else tidy(flags.institution),
        process_number=case.process_number if flags.process_number is None else tidy(flags.process_number),
        published=as_headed(case.table, flags.publish) or case.published,
        trials=Trials(
            case.trials.percent if flags.firmness is None else flags.firmness,
            flags.trials or case.trials.count,
        ),
        noun=case.noun if flags.noun is None else _noun(flags.noun),
        unit_noun=case.unit_noun if flags.unit_noun is None else _noun(flags.unit_noun),
        alternatives=tuple(map(_alternative, flags.compare)) or case.alternatives,
    )


def _with_office_rules(case: Case, flags: Namespace) -> Case:
    if flags.group is not None:
        reserves = tuple(replace(each, column=flags.group) for each in case.rules.of(Reserve))
        case = case.with_rules(Grouping, [Grouping(flags.group)]).with_rules(Reserve, reserves)
    if path := flags.reserves_from:
        case = with_reserves_from(case, allocate(case_from_bytes(read_file(path), path.name)))
    cut, text = case.rules.one(Cut), flags.withdraw_limit
    if flags.withdraw is not None:
        cut = Cut(posts=flags.withdraw, limit=cut.limit if cut else None)
    if text is not None:
        if not cut:
            raise refusal(tr("--withdraw-limit needs --withdraw."))
        cut = replace(cut, limit=limit_from(text, is_column=bool(case.table.find(text))))
    if reserves := parse_reserves(flags.reserve, case.rules.group_column):
        case = case.with_rules(Reserve, reserves)
    return case.with_rules(Cut, [cut] if cut else [])


def _noun(text: str) -> Noun:
    return Noun(*map(tidy, text.split(",", 1)))


def _alternative(text: str) -> Alternative:
    method, _, detail = text.partition(":")
    if method == Method.PINNED and detail:
        path = Path(detail)
        return pin(allocate(case_from_bytes(read_file(path), path.name)), path.stem)
    if method == Method.QUOTAS and re.fullmatch(r"([^=]+=[0-9]{1,9}(,|$))+", detail):
        quotas = re.findall(r"([^=]+)=([0-9]+)(?:,|$)", detail)
        return Alternative(Method.QUOTAS, posts=tuple((tidy(name), int(count)) for name, count in quotas))
    takes_column = (Method.COLUMN, Method.DHONDT, Method.REMAINDERS)
    if method in (
        takes_column if detail else (Method.DHONDT, Method.REMAINDERS, Method.EQUAL, Method.ZERO_SUM)
    ):
        return Alternative(Method(method), detail)
    raise refusal(
        tr("{text} is no method to compare with.", text=quoted(text)), tr("See --help for the methods.")
    )

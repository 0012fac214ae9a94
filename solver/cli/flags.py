"""Turns the flags into a typed command. No other module reads them."""

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from solver.case.decisions import TieBasis
from solver.case.options import Orientation, Returns, Scaling
from solver.case.restriction_text import parse_restrictions
from solver.case.steps import Steps
from solver.case.table import Role
from solver.case.takes import Missing, parse_key, parse_take
from solver.cli.appeals import Explanations
from solver.cli.arguments import build_parser
from solver.cli.outputs import OutputFiles
from solver.errors import refusal
from solver.reading.choices import Dashes
from solver.request import parsing
from solver.request.model import FileInput, ReadOptions, Request, RuleChanges, SourceInput, Titles
from solver.text.language import tr
from solver.text.numbers import DecimalMark


class TieAnswer(NamedTuple):
    chosen: Sequence[str]
    decided_by: str
    reason: str
    seed: int | None


class AllocateCommand(NamedTuple):
    request: Request
    ties: TieAnswer
    explanations: Explanations
    outputs: OutputFiles
    prints_json: bool


class ScoreCommand(NamedTuple):
    request: Request
    with_ranges: bool
    with_targets: bool
    with_inverted: bool
    prints_json: bool


class VerifyCommand(NamedTuple):
    workbook: Path
    prints_json: bool


def parse_command(arguments: Sequence[str]) -> AllocateCommand | ScoreCommand | VerifyCommand | None:
    """The self-test takes no flags, and gives None."""
    flags = build_parser().parse_args(arguments)
    if flags.verb == "self-test":
        return None
    if flags.verb == "verify":
        return VerifyCommand(flags.file, flags.json)
    if flags.verb == "score":
        roles = {Role.RESOURCE: flags.input[:1], Role.INPUT: flags.input[1:]} if flags.input else {}
        request = _request_to_score(flags, roles)
        return ScoreCommand(request, flags.ranges, flags.targets, flags.inverted, flags.json)
    with_firmness = flags.firmness is not None or flags.trials is not None
    return AllocateCommand(
        _request_to_allocate(flags),
        TieAnswer(flags.choose, flags.decided_by or "", flags.reason or "", flags.draw),
        Explanations(flags.why, flags.order, with_firmness, flags.tried or (), _read_options(flags).decimal),
        OutputFiles(flags.save, flags.report, flags.proof, flags.statements, flags.template),
        flags.json,
    )


def _read_options(flags: Namespace) -> ReadOptions:
    return ReadOptions(
        sheet=flags.sheet,
        names=flags.names,
        header_row=flags.header_row,
        decimal=flags.decimal and DecimalMark(flags.decimal),
        encoding=flags.encoding,
        keep=tuple(flags.keep),
        leave_out=tuple(flags.leave_out),
        dashes=flags.dashes and Dashes(flags.dashes),
        units_in=flags.units_in,
    )


def _source(flags: Namespace) -> SourceInput:
    return SourceInput(
        flags.file,
        flags.file.name,
        _read_options(flags),
        tuple(map(parse_take, flags.take)),
        tuple(map(parse_key, flags.key)),
        flags.via and (Path(flags.via[0]), *flags.via[1:]),
        flags.missing and Missing(flags.missing),
        parsing.parse_pairings(flags.pair),
    )


def _request_to_score(flags: Namespace, inputs: dict[Role, list[str]]) -> Request:
    if flags.key or flags.via or flags.missing or (flags.pair and not flags.join + flags.join_sheet):
        raise refusal(tr("--key, --via, --missing and --pair go after the --source that they are about."))
    restrictions = [each for text in flags.restrict for each in parse_restrictions(text)]
    return Request(
        FileInput(flags.file, _read_options(flags), tuple(flags.join), tuple(flags.join_sheet), flags.data),
        Steps((*parsing.parse_only(flags.only), *flags.steps.values())),
        parsing.parse_calculations(flags.derive),
        inputs | ({Role.OUTPUT: flags.output} if flags.output else {}),
        RuleChanges(
            (*restrictions, *flags.rules.values()),
            flags.scaling and Scaling(flags.scaling),
            flags.returns and Returns(flags.returns),
            flags.orientation and Orientation(flags.orientation),
        ),
        tuple(map(parse_take, flags.take)),
        list(map(_source, flags.sources)),
        parsing.parse_pairings(flags.pair),
    )


def _request_to_allocate(flags: Namespace) -> Request:
    inputs = {Role.RESOURCE: [flags.resource] if flags.resource else [], Role.INPUT: flags.input}
    request = _request_to_score(flags, {role: names for role, names in inputs.items() if names})
    rules = replace(
        request.rules,
        amount=flags.amount,
        tie_basis=flags.tie_basis and TieBasis(flags.tie_basis),
        reserves=parsing.parse_reserves(flags.reserve),
        reserves_from=flags.reserves_from,
        withdraw=flags.withdraw,
        withdraw_limit=flags.withdraw_limit,
    )
    return replace(
        request,
        rules=rules,
        only_scores=False,
        titles=Titles(flags.title, flags.institution, flags.process_number, flags.noun, flags.unit_noun),
        logo=flags.logo,
        signatories=parsing.parse_signatories(flags.signatory) if flags.signatory else None,
        published=flags.publish,
        alternatives=[parsing.parse_alternative(text) for text in flags.compare],
        trial_percent=flags.firmness,
        trial_count=flags.trials,
    )

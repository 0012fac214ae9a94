"""Runs a command and gives its exit code."""

import io
import json
import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence

from solver.allocation.result import allocate
from solver.allocation.ties import decide_in_order
from solver.case.case import Case
from solver.cli.arguments import build_parser
from solver.cli.cases import load_case
from solver.cli.results import as_json, as_text, find_units
from solver.cli.self_test import self_test
from solver.errors import Refusal, refusal
from solver.evidence.scoring import starting_scores
from solver.report.console import listing_as_text
from solver.report.content import Heading, Listing, Style
from solver.report.export import report_bytes, report_kind
from solver.report.topics.decisions import lapse_notice
from solver.storage.casefile import SUFFIX, case_to_bytes
from solver.storage.writing import is_same_file, write_file
from solver.text.language import quoted, tr

DONE, FAILED, REFUSED, TIE = 0, 1, 2, 3


def run(arguments: Sequence[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows code page cannot hold every name
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    flags = build_parser().parse_args(arguments)
    try:
        return {"allocate": _allocate, "score": _score, "self-test": _self_test}[flags.verb](flags)
    except Refusal as refused:
        print(refused, file=sys.stderr)
        return REFUSED


def _allocate(flags: Namespace) -> int:
    _check_targets(flags)
    case, notices = load_case(flags)
    _tell(notices)
    allocation = allocate(case)
    if flags.choose or flags.draw is not None:
        allocation = decide_in_order(allocation, flags.choose, flags.decided_by, flags.reason, flags.draw)
    warnings = [*filter(None, [lapse_notice(allocation)]), *allocation.advice]
    _tell(warnings)

    explained = find_units(allocation, flags.why)
    if flags.json:
        output = _json(as_json(allocation, explained, flags.order) | _about(case, [*notices, *warnings]))
    else:
        output = _source_line(case) + as_text(allocation, explained, flags.order)
    if flags.save:
        write_file(flags.save, case_to_bytes(allocation.case))
    for path in flags.report:
        write_file(path, report_bytes(allocation, report_kind(path)))
    print(output)
    if allocation.pending_tie:
        _tell([tr("Name each winner of the tie with --choose, or draw lots with --draw.")])
    return TIE if allocation.pending_tie else DONE


def _check_targets(flags: Namespace) -> None:
    if flags.save and flags.save.suffix.lower() != SUFFIX:
        problem = tr("A case cannot be saved as {name}.", name=quoted(flags.save.name))
        raise refusal(problem, tr("End the name with .deacase."))
    for path in flags.report:
        report_kind(path)
        if any(is_same_file(path, source) for source in filter(None, [flags.file, flags.data, *flags.join])):
            problem = tr("The report would overwrite the source {name}.", name=quoted(path.name))
            raise refusal(problem, tr("Choose another name."))


def _score(flags: Namespace) -> int:
    case, notices = load_case(flags)
    _tell(notices)
    scores, advice = starting_scores(case)
    _tell(advice)
    listing = Listing([Heading(tr("Unit")), Heading(tr("Load"), Style.SCORE)], list(scores.items()))
    print(
        _json({"scores": scores} | _about(case, [*notices, *advice]))
        if flags.json
        else _source_line(case) + listing_as_text(listing)
    )
    return DONE


def _self_test(_: Namespace) -> int:
    has_passed, lines = self_test()
    print(*lines, sep="\n")
    return DONE if has_passed else FAILED


def _about(case: Case, notices: list[str]) -> dict[str, object]:
    return {"source": {"file": case.table.file, "sheet": case.table.sheet}, "notices": notices}


def _source_line(case: Case) -> str:
    return tr("Data: {source}", source=case.table.source) + "\n" if case.table.source else ""


def _tell(notices: Iterable[str]) -> None:
    for notice in notices:
        print(notice, file=sys.stderr)


def _json(result: object) -> str:
    return json.dumps(result, ensure_ascii=False, allow_nan=False)

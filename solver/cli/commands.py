"""Runs a command and gives its exit code."""

import json
from collections.abc import Sequence
from pathlib import Path

from solver.allocation.result import allocate
from solver.allocation.ties import decide_in_order
from solver.case.case import Case
from solver.case.log import Event, is_new_reason
from solver.cli.appeals import tried_json, with_tried_figures
from solver.cli.flags import AllocateCommand, ScoreCommand, VerifyCommand, parse_command
from solver.cli.outputs import check_outputs, write_outputs
from solver.cli.results import as_json, as_text, sources_json, table_json
from solver.cli.scores import score_printout
from solver.cli.streams import print_notices, print_result, use_utf8
from solver.errors import Refusal
from solver.evidence.firmness import firmness
from solver.reading.source import open_source, read_file
from solver.report.console import listing_as_text, sections_as_text
from solver.report.topics.decisions import lapse_notice
from solver.report.topics.reasons import find_units
from solver.report.topics.rise import correction_section
from solver.request.building import build_case
from solver.request.model import Request
from solver.text.language import tr

DONE, FAILED, REFUSED, TIE = 0, 1, 2, 3
_MOST_DIFFERENCES = 200


def run(arguments: Sequence[str]) -> int:
    use_utf8()
    try:
        match parse_command(arguments):
            case AllocateCommand() as command:
                return _allocate(command)
            case ScoreCommand() as command:
                return _score(command)
            case VerifyCommand(workbook, prints_json):
                return _verify(workbook, prints_json)
            case _:
                return _self_test()
    except Refusal as refused:
        print_notices([str(refused)])
        return REFUSED


def _load(request: Request) -> tuple[Case, list[str]]:
    notices: list[str] = []
    case = build_case(request, notices.extend)
    print_notices(notices)
    return case, notices


def _allocate(command: AllocateCommand) -> int:
    request, ties, asked, files, prints_json = command
    check_outputs(files, request, asked.units)
    case, notices = _load(request)
    allocation = allocate(case)
    if ties.chosen or ties.seed is not None:
        allocation = decide_in_order(allocation, ties.chosen, ties.decided_by, ties.reason, ties.seed)
    on_decisions = filter(None, [lapse_notice(allocation), _revision_notice(case, allocation.case)])
    warnings = [*on_decisions, *allocation.advice]
    print_notices(warnings)

    explained = find_units(allocation, asked.units)
    other = with_tried_figures(allocation, asked) if asked.tried_figures else None
    study = firmness(allocation) if asked.with_firmness else None
    if prints_json:
        result = as_json(allocation, explained, asked.with_order, study)
        tried = {"tried": tried_json(allocation, other)} if other else {}
        output = _json(result | tried | _about(case, [*notices, *warnings]))
    else:
        output = _source_line(case) + as_text(allocation, explained, asked.with_order, study)
        output += "\n\n" + sections_as_text([correction_section(allocation, other)]) if other else ""
    write_outputs(files, request, allocation, explained, study)
    print_result(output)
    if allocation.pending_tie:
        print_notices([tr("Name each winner of the tie with --choose, or draw lots with --draw.")])
    return TIE if allocation.pending_tie else DONE


def _revision_notice(before: Case, after: Case) -> str:
    """This is no refusal, as programs that revise with --choose alone must keep working."""
    revisions = (each.decision for each in after.log[len(before.log) :] if each.event is Event.REVISED)
    if all(is_new_reason(before.log, each.tie, each.reason) for each in revisions):
        return ""
    return tr(
        "A revision needs a reason of its own: give it with --reason. The log shows that this one has none."
    )


def _score(command: ScoreCommand) -> int:
    case, notices = _load(command.request)
    result, listings, advice = score_printout(case, command)
    print_notices(advice)
    if command.prints_json:
        print_result(_json(result | _about(case, [*notices, *advice])))
    else:
        print_result(_source_line(case) + "\n\n".join(map(listing_as_text, listings)))
    return DONE


def _verify(workbook: Path, prints_json: bool) -> int:
    from solver.report.verification import verify  # it loads the Excel writer, which is slow

    content = read_file(workbook)
    found = verify(open_source(content, workbook.name), content)
    result = {"agrees": found.agrees, "fingerprint": found.fingerprint, "complete": found.is_complete}
    places = {
        key: [{"sheet": each.sheet, "cell": each.cell, "problem": each.problem} for each in faults]
        for key, faults in (("differences", found.differences), ("not_checked", found.not_checked))
    }
    print_result(_json(result | places) if prints_json else found.summary(_MOST_DIFFERENCES))
    if prints_json:
        print_notices(map(str, (*found.differences[:_MOST_DIFFERENCES], *found.not_checked)))
    return DONE if found.agrees else FAILED


def _self_test() -> int:
    from solver.cli.self_test import self_test  # it loads the examples, which no other command needs

    has_passed, lines = self_test()
    print_result("\n".join(lines))
    return DONE if has_passed else FAILED


def _about(case: Case, notices: list[str]) -> dict[str, object]:
    source = {"file": case.table.file, "sheet": case.table.sheet}
    about: dict[str, object] = {"source": source, "table": table_json(case.participants), "notices": notices}
    return about | ({"sources": sources} if (sources := sources_json(case)) else {})


def _source_line(case: Case) -> str:
    return tr("Data: {source}", source=case.table.source) + "\n" if case.table.source else ""


def _json(result: object) -> str:
    return json.dumps(result, ensure_ascii=False, allow_nan=False)

"""Runs a command and gives its exit code."""

import json
from argparse import Namespace
from collections.abc import Sequence

from solver.allocation.result import allocate
from solver.allocation.ties import decide_in_order
from solver.case.case import Case
from solver.case.log import Event, is_new_reason
from solver.cli.appeals import tried, tried_json
from solver.cli.arguments import build_parser
from solver.cli.cases import load_case
from solver.cli.outputs import check_outputs, write_outputs
from solver.cli.results import as_json, as_text, table_json
from solver.cli.self_test import self_test
from solver.cli.streams import print_notices, print_result, use_utf8
from solver.errors import Refusal
from solver.evidence.firmness import firmness
from solver.evidence.ranges import ranges, why_no_ranges
from solver.evidence.scoring import starting_model, starting_scores
from solver.reading.source import open_source, read_file
from solver.report.console import listing_as_text, sections_as_text
from solver.report.content import Heading, Listing, Style
from solver.report.topics.decisions import lapse_notice
from solver.report.topics.firmness import ranges_listing
from solver.report.topics.reasons import find_units
from solver.report.topics.rise import correction_section
from solver.text.language import tr

DONE, FAILED, REFUSED, TIE = 0, 1, 2, 3
_MOST_DIFFERENCES = 200


def run(arguments: Sequence[str]) -> int:
    use_utf8()
    flags = build_parser().parse_args(arguments)
    try:
        return {"allocate": _allocate, "score": _score, "verify": _verify, "self-test": _self_test}[
            flags.verb
        ](flags)
    except Refusal as refused:
        print_notices([str(refused)])
        return REFUSED


def _allocate(flags: Namespace) -> int:
    check_outputs(flags)
    case, notices = load_case(flags)
    print_notices(notices)
    allocation = allocate(case)
    if flags.choose or flags.draw is not None:
        allocation = decide_in_order(allocation, flags.choose, flags.decided_by, flags.reason, flags.draw)
    warnings = [
        *filter(None, [lapse_notice(allocation), _revision_notice(case, allocation.case)]),
        *allocation.advice,
    ]
    print_notices(warnings)

    explained = find_units(allocation, flags.why)
    other = tried(allocation, flags) if flags.tried else None
    study = firmness(allocation) if flags.firmness is not None or flags.trials else None
    if flags.json:
        trial = {"tried": tried_json(allocation, other)} if other else {}
        output = _json(
            as_json(allocation, explained, flags.order, study) | trial | _about(case, [*notices, *warnings])
        )
    else:
        output = _source_line(case) + as_text(allocation, explained, flags.order, study)
        output += "\n\n" + sections_as_text([correction_section(allocation, other)]) if other else ""
    write_outputs(allocation, explained, flags, study)
    print_result(output)
    if allocation.pending_tie:
        print_notices([tr("Name each winner of the tie with --choose, or draw lots with --draw.")])
    return TIE if allocation.pending_tie else DONE


def _revision_notice(before: Case, after: Case) -> str:
    """No refusal: programs that revise with --choose alone must keep working."""
    revisions = (each.decision for each in after.log[len(before.log) :] if each.event is Event.REVISED)
    if all(is_new_reason(before.log, each.tie, each.reason) for each in revisions):
        return ""
    return tr(
        "A revision needs a reason of its own: give it with --reason. The log shows that this one has none."
    )


def _score(flags: Namespace) -> int:
    case, notices = load_case(flags)
    print_notices(notices)
    scores, advice = starting_scores(case)
    listing = Listing([Heading(tr("Unit")), Heading(tr("Load"), Style.SCORE)], list(scores.items()))
    result: dict[str, object] = {"scores": scores}
    if flags.ranges:
        model = starting_model(case)
        if reason := why_no_ranges(model):
            result["ranges"], advice = None, [*advice, reason]
        else:
            found = ranges(model)
            result["ranges"] = {name: vars(each) for name, each in found.items()}
            listing = ranges_listing(listing.headings[0], found)
    print_notices(advice)
    print_result(
        _json(result | _about(case, [*notices, *advice]))
        if flags.json
        else _source_line(case) + listing_as_text(listing)
    )
    return DONE


def _verify(flags: Namespace) -> int:
    from solver.report.verification import verify  # it loads the Excel writer, which is slow

    content = read_file(flags.file)
    found = verify(open_source(content, flags.file.name), content)
    result = {"agrees": found.agrees, "fingerprint": found.fingerprint, "complete": found.is_complete}
    places = {
        key: [{"sheet": each.sheet, "cell": each.cell, "problem": each.problem} for each in faults]
        for key, faults in (("differences", found.differences), ("not_checked", found.not_checked))
    }
    print_result(_json(result | places) if flags.json else found.summary(_MOST_DIFFERENCES))
    if flags.json:
        print_notices(map(str, (*found.differences[:_MOST_DIFFERENCES], *found.not_checked)))
    return DONE if found.agrees else FAILED


def _self_test(_: Namespace) -> int:
    has_passed, lines = self_test()
    print_result("\n".join(lines))
    return DONE if has_passed else FAILED


def _about(case: Case, notices: list[str]) -> dict[str, object]:
    source = {"file": case.table.file, "sheet": case.table.sheet}
    return {"source": source, "table": table_json(case.participants), "notices": notices}


def _source_line(case: Case) -> str:
    return tr("Data: {source}", source=case.table.source) + "\n" if case.table.source else ""


def _json(result: object) -> str:
    return json.dumps(result, ensure_ascii=False, allow_nan=False)

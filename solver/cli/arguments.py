"""The command line's verbs and flags."""

import argparse
import re
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path

from solver.case.decisions import TieBasis
from solver.case.options import Orientation, Returns, Scaling
from solver.case.steps import Repeated
from solver.limits import MAX_TRIALS
from solver.text.language import LANGUAGES, marked, tr
from solver.text.numbers import DecimalMark
from solver.version import PROGRAM, VERSION

VERBS = ("allocate", "score", "verify", "self-test")
_COUNT = re.compile("[0-9]{1,18}")
# argparse's own words, which it looks up through gettext.
_ARGPARSE_WORDS = (
    marked("usage: "),
    marked("positional arguments"),
    marked("options"),
    marked("show this help message and exit"),
    marked("%(prog)s: error: %(message)s\n"),
    marked("argument %(argument_name)s: %(message)s"),
    marked("the following arguments are required: %s"),
    marked("unrecognized arguments: %s"),
    marked("expected one argument"),
    marked("invalid choice: %(value)r (choose from %(choices)s)"),
)


def split_language(arguments: Sequence[str]) -> tuple[str | None, list[str]]:
    """The language comes first, as every message about the other arguments is written in it."""
    parser = ArgumentParser("dea-allocator", add_help=False, allow_abbrev=False)
    parser.add_argument("--language", choices=list(LANGUAGES))
    known, rest = parser.parse_known_args(arguments)
    return known.language, rest


def build_parser() -> ArgumentParser:
    vars(argparse)["_"] = lambda text: tr(text) if text in _ARGPARSE_WORDS else text
    parser = ArgumentParser(
        "dea-allocator",
        description=tr("With no arguments, or with a file alone, the window opens."),
        epilog=tr("Exit codes: 0 done, 1 a check failed, 2 refused, 3 a tie awaits a decision."),
        allow_abbrev=False,
    )
    parser.add_argument(
        "--version", action="version", version=f"{PROGRAM} {VERSION}", help=tr("show the version")
    )
    verbs = parser.add_subparsers(dest="verb", required=True)
    allocate = verbs.add_parser("allocate", help=tr("hand out the posts"), allow_abbrev=False)
    score = verbs.add_parser("score", help=tr("score the units once"), allow_abbrev=False)
    verify = verbs.add_parser(
        "verify", help=tr("check an exported workbook against the case that it carries")
    )
    verify.add_argument("file", metavar="FILE", type=Path, help=tr("an exported workbook"))
    verify.add_argument("--json", action="store_true", help=tr("print JSON instead of tables"))
    self_test = verbs.add_parser("self-test", help=tr("check that the program works on this computer"))
    allocate.add_argument("--resource", metavar="COL", help=tr("the column of what each unit already has"))
    allocate.add_argument("--amount", metavar="N", type=_count, help=tr("how many to hand out"))
    for verb in (allocate, score):
        _add_model_flags(verb)
        _add_file_flags(verb)
        _add_step_flags(verb)
    _add_policy_flags(allocate)
    _add_office_flags(allocate)
    _add_report_flags(allocate)
    _add_appeal_flags(allocate)
    score.add_argument(
        "--ranges", action="store_true", help=tr("also give each unit's lowest and highest load")
    )
    for each in (parser, allocate, score, verify, self_test):
        each.add_argument(
            "--language", choices=list(LANGUAGES), help=tr("the language of messages and reports")
        )
    return parser


def _add_repeated(parser: ArgumentParser, flag: str, metavar: str, explanation: str) -> None:
    text = tr("{explanation}; repeat the flag for each", explanation=explanation)
    parser.add_argument(flag, metavar=metavar, action="append", default=[], help=text)


def _add_model_flags(parser: ArgumentParser) -> None:
    _add_repeated(parser, "--output", "COL", tr("a column of workload"))
    _add_repeated(parser, "--input", "COL", tr("a column of resources"))
    _add_repeated(parser, "--restrict", "TEXT", tr("a restriction, such as “[A] >= 2 * [B]”"))
    parser.add_argument("--eligible", metavar="COL", help=tr("the column that says who takes part"))
    parser.add_argument("--scaling", choices=_values(Scaling), help=tr("what each column is divided by"))
    parser.add_argument("--returns", choices=_values(Returns), help=tr("returns to scale: CCR or BCC"))
    parser.add_argument("--orientation", choices=_values(Orientation), help=tr("the model's orientation"))


def _add_file_flags(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help=tr("a spreadsheet or a case file"))
    parser.add_argument("--sheet", metavar="NAME", help=tr("the sheet that holds the table"))
    parser.add_argument("--names", metavar="COL", help=tr("the column that names the units"))
    parser.add_argument("--names-within", metavar="COL", help=tr("the column that tells namesakes apart"))
    parser.add_argument(
        "--header-row", metavar="N", type=_count, help=tr("the last row of headers; 0 for none")
    )
    parser.add_argument(
        "--decimal", choices=_values(DecimalMark), help=tr("the decimal mark of numbers in text")
    )
    parser.add_argument("--encoding", metavar="NAME", help=tr("a text file's encoding, such as cp1250"))
    _add_repeated(parser, "--keep", "NAME", tr("a row that is a unit, whatever it looks like"))
    _add_repeated(parser, "--leave-out", "NAME", tr("a row that is no unit"))
    parser.add_argument("--dashes", choices=["zero"], help=tr("read every lone dash as 0"))
    parser.add_argument("--json", action="store_true", help=tr("print JSON instead of tables"))


def _add_step_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--data", metavar="FILE", type=Path, help=tr("new data for a case file, to go through its steps")
    )
    parser.add_argument("--units-in", choices=["rows", "columns"], help=tr("where the sheet has its units"))
    _add_repeated(parser, "--only", "COL=VALUE", tr("use only the rows with this value"))
    parser.add_argument("--repeated", choices=_values(Repeated), help=tr("combine the rows of one name"))
    explanation = tr("a file whose columns are added by unit name")
    parser.add_argument("--join", metavar="FILE", type=Path, action="append", default=[], help=explanation)
    _add_repeated(parser, "--join-sheet", "NAME", tr("a sheet to join, of that file or else of the main one"))
    _add_repeated(parser, "--derive", "TEXT", tr("a calculated column, such as “C = 2 * [A] + [B]”"))


def _add_policy_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--tie-basis", choices=_values(TieBasis), help=tr("which resource orders equal candidates")
    )
    parser.add_argument("--minimum", metavar="COL|N", help=tr("the least that a unit receives"))
    parser.add_argument("--maximum", metavar="COL|N", help=tr("the most that a unit receives"))
    _add_repeated(parser, "--choose", "UNIT", tr("a winner of the tie"))
    parser.add_argument(
        "--draw", metavar="SEED", type=_count, help=tr("decide the tie by lot, with this draw number")
    )
    parser.add_argument("--decided-by", metavar="TEXT", default="", help=tr("who decided the tie"))
    parser.add_argument("--reason", metavar="TEXT", default="", help=tr("why it was decided so"))


def _add_office_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--group", metavar="COL", help=tr("the column of each unit's group"))
    _add_repeated(parser, "--reserve", "GROUP=N", tr("posts kept for one group"))
    parser.add_argument(
        "--reserves-from",
        metavar="FILE",
        type=Path,
        help=tr("a case among the groups, whose result gives the reserves"),
    )
    parser.add_argument("--withdraw", metavar="N", type=_count, help=tr("how many to take away first"))
    parser.add_argument("--withdraw-limit", metavar="COL|N", help=tr("the most that a unit gives"))


def _add_report_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--title", metavar="TEXT", help=tr("the reports' title"))
    parser.add_argument("--noun", metavar="ONE,MANY", help=tr("what is handed out, such as bed,beds"))
    parser.add_argument("--unit-noun", metavar="ONE,MANY", help=tr("what the units are, such as ward,wards"))
    parser.add_argument("--order", action="store_true", help=tr("also print the order of posts"))
    _add_repeated(parser, "--why", "UNIT", tr("a unit whose result is to be explained"))
    methods = (
        "column:COL, dhondt[:COL], remainders[:COL], quotas:COL=N,COL=N, equal, zero-sum, pinned:FILE.deacase"
    )
    _add_repeated(parser, "--compare", "METHOD", tr("a method to compare with ({methods})", methods=methods))
    _add_repeated(
        parser, "--publish", "COL", tr("a column to publish though the result does not depend on it")
    )
    explanation = tr("write a report, .xlsx or .pdf")
    parser.add_argument("--report", metavar="FILE", type=Path, action="append", default=[], help=explanation)
    parser.add_argument("--save", metavar="FILE", type=Path, help=tr("save the case as a .deacase file"))


def _add_appeal_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--institution", metavar="TEXT", help=tr("the name at the head of the reports"))
    parser.add_argument("--process-number", metavar="TEXT", help=tr("the number of the office's file"))
    explanation = tr("study how firm the result is, with workload up to this far off")
    parser.add_argument("--firmness", metavar="PERCENT", type=_percent, help=explanation)
    parser.add_argument("--trials", metavar="N", type=_trials, help=tr("how many runs that study makes"))
    parser.add_argument(
        "--try",
        dest="tried",
        nargs=3,
        metavar=("UNIT", "COL", "VALUE"),
        action="append",
        default=[],
        help=tr("say who would gain and lose with this figure"),
    )
    explanation = tr("write the units' statements, or those of --why: in one .pdf, or one each in a folder")
    parser.add_argument("--statements", metavar="PATH", type=Path, help=explanation)
    explanation = tr("write the proof of the --why unit for every round, as .xlsx")
    parser.add_argument("--proof", metavar="FILE", type=Path, help=explanation)


def _percent(text: str) -> float:
    if (
        not re.fullmatch("[0-9]+([.,][0-9]+)?%?", text)
        or (value := float(text.rstrip("%").replace(",", "."))) > 100
    ):
        raise ArgumentTypeError(tr("a percentage from 0 to 100 is needed"))
    return value


def _trials(text: str) -> int:
    if not 1 <= _count(text) <= MAX_TRIALS:
        raise ArgumentTypeError(tr("a whole number from 1 to {most} is needed", most=MAX_TRIALS))
    return int(text)


def _values(choices: type[StrEnum]) -> list[str]:
    return [choice.value for choice in choices]


def _count(text: str) -> int:
    if not _COUNT.fullmatch(text):
        raise ArgumentTypeError(tr("a whole number of 0 or more is needed"))
    return int(text)


def limit_from(text: str, is_column: bool) -> str | int:
    return text if is_column or not _COUNT.fullmatch(text) else int(text)

"""Declares the command line's verbs and flags."""

import argparse
import re
from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from solver.case.decisions import TieBasis
from solver.case.nouns import Noun
from solver.case.options import Orientation, Returns, Scaling
from solver.case.rules import Budget, EarlierYears, Eligibility, Grouping, Maximum, Minimum, PostSize, Rule
from solver.case.steps import Repeated, Step
from solver.case.table import tidy
from solver.case.takes import Missing
from solver.limits import MAX_TRIALS
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.namesakes import NamesWithin
from solver.request.model import COUNT, ColumnOrNumber, figure_in
from solver.text.language import LANGUAGES, marked, tr
from solver.text.numbers import DecimalMark
from solver.version import PROGRAM, VERSION

VERBS = ("allocate", "score", "verify", "self-test")
_Reader = Callable[[str], object]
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
    explanation = tr("check an exported workbook against the case that it carries")
    verify = verbs.add_parser("verify", help=explanation)
    _value(verify, "file", "FILE", tr("an exported workbook"), Path)
    _switch(verify, "--json", tr("print JSON instead of tables"))
    self_test = verbs.add_parser("self-test", help=tr("check that the program works on this computer"))
    _value(allocate, "--resource", "COL", tr("the column of what each unit already has"))
    _value(allocate, "--amount", "N", tr("how many to hand out"), _count)
    for verb in (allocate, score):
        _add_model_flags(verb)
        _add_file_flags(verb)
        _add_step_flags(verb)
        _add_source_flags(verb)
    _add_policy_flags(allocate)
    _add_office_flags(allocate)
    _add_report_flags(allocate)
    _add_appeal_flags(allocate)
    _switch(score, "--ranges", tr("also give each unit's lowest and highest load"))
    _switch(score, "--targets", tr("also give each unit's benchmarks, slacks and targets"))
    _switch(score, "--inverted", tr("also score on the inverted frontier, and give the composite"))
    for each in (parser, allocate, score, verify, self_test):
        _choice(each, "--language", LANGUAGES, tr("the language of messages and reports"))
    return parser


def _add_model_flags(parser: ArgumentParser) -> None:
    _repeated(parser, "--output", "COL", tr("a column of workload"))
    _repeated(parser, "--input", "COL", tr("a column of resources"))
    _repeated(parser, "--restrict", "TEXT", tr("a restriction, such as “[A] >= 2 * [B]”"))
    _rule(parser, "--eligible", "COL", tr("the column that says who takes part"), Eligibility)
    _choice(parser, "--scaling", Scaling, tr("what each column is divided by"))
    _choice(parser, "--returns", Returns, tr("returns to scale: CCR or BCC"))
    _choice(parser, "--orientation", Orientation, tr("the model's orientation"))


def _add_file_flags(parser: ArgumentParser) -> None:
    _value(parser, "file", "FILE", tr("a spreadsheet or a case file"), Path)
    _value(parser, "--names", "COL", tr("the column that names the units"))
    _step(parser, "--names-within", tr("the column that tells namesakes apart"), NamesWithin, metavar="COL")
    _repeated(parser, "--keep", "NAME", tr("a row that is a unit, whatever it looks like"))
    _repeated(parser, "--leave-out", "NAME", tr("a row that is no unit"))
    _switch(parser, "--json", tr("print JSON instead of tables"))


def _add_step_flags(parser: ArgumentParser) -> None:
    _value(parser, "--data", "FILE", tr("new data for a case file, to go through its steps"), Path)
    _repeated(parser, "--only", "COL=VALUE", tr("use only the rows with this value"))
    explanation, ways = tr("combine the rows of one name"), list(map(str, Repeated))
    _step(parser, "--repeated", explanation, lambda how: Combine(Repeated(how)), choices=ways)
    _files(parser, "--join", tr("a file whose columns are added by unit name"))
    _repeated(parser, "--join-sheet", "NAME", tr("a sheet to join, of that file or else of the main one"))
    _repeated(parser, "--derive", "TEXT", tr("a calculated column, such as “C = 2 * [A] + [B]”"))


def _add_source_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group(tr("about the last --source, or before any about the main file"))
    group.add_argument(
        "--source",
        dest="sources",
        metavar="FILE",
        type=Path,
        action=_NewSource,
        default=[],
        help=tr("a list of records to take figures from"),
    )
    add = partial(group.add_argument, action=_OfLastSource)
    add("--sheet", metavar="NAME", help=tr("the sheet that holds the table"))
    add("--header-row", metavar="N", type=_count, help=tr("the last row of headers; 0 for none"))
    add("--decimal", choices=list(map(str, DecimalMark)), help=tr("the decimal mark of numbers in text"))
    add("--encoding", metavar="NAME", help=tr("a text file's encoding, such as cp1250"))
    add("--dashes", choices=["zero"], help=tr("read every lone dash as 0"))
    add("--units-in", choices=["rows", "columns"], help=tr("where the sheet has its units"))
    add("--take", metavar="TEXT", default=[], help=tr("a figure, such as “A = sum([B]) where [Year] = 2026”"))
    add("--key", metavar="THEIRS[=OURS]", default=[], help=tr("the column that tells each row's unit"))
    add(
        "--via",
        nargs=3,
        metavar=("FILE", "FROM", "TO"),
        help=tr("a list in which the key is first looked up"),
    )
    add("--missing", choices=list(map(str, Missing)), help=tr("what becomes of a unit that has no row"))
    add("--pair", metavar="THEIRS=OURS", default=[], help=tr("a name, and the unit that it means"))


class _NewSource(Action):
    def __call__(self, parser: ArgumentParser, flags: Namespace, value: object, _: str | None = None) -> None:
        defaults = {name: parser.get_default(name) for name in vars(flags)}
        flags.sources = [*flags.sources, Namespace(**defaults | {"file": value})]


class _OfLastSource(Action):
    """A flag whose default is a list may be repeated."""

    def __call__(self, _: ArgumentParser, flags: Namespace, value: object, __: str | None = None) -> None:
        owner = flags.sources[-1] if flags.sources else flags
        setattr(owner, self.dest, value if self.default is None else [*getattr(owner, self.dest), value])


class _Makes(Action):
    """Makes a rule or a step of the flag's value, in place of any that the same flag made before."""

    def __call__(self, _: ArgumentParser, flags: Namespace, value: object, flag: str | None = None) -> None:
        setattr(flags, self.dest, getattr(flags, self.dest) | {flag: self.const(value)})


def _add_policy_flags(parser: ArgumentParser) -> None:
    _choice(parser, "--tie-basis", TieBasis, tr("which resource orders equal candidates"))
    _rule(parser, "--minimum", "COL|N", tr("the least that a unit receives"), Minimum, ColumnOrNumber)
    _rule(parser, "--maximum", "COL|N", tr("the most that a unit receives"), Maximum, ColumnOrNumber)
    _repeated(parser, "--choose", "UNIT", tr("a winner of the tie"))
    _value(parser, "--draw", "SEED", tr("decide the tie by lot, with this draw number"), _count)
    _value(parser, "--decided-by", "TEXT", tr("who decided the tie"))
    _value(parser, "--reason", "TEXT", tr("why it was decided so"))


def _add_office_flags(parser: ArgumentParser) -> None:
    _rule(parser, "--group", "COL", tr("the column of each unit's group"), Grouping)
    _repeated(parser, "--reserve", "GROUP=N", tr("posts kept for one group"))
    explanation = tr("a case among the groups, whose result gives the reserves")
    _value(parser, "--reserves-from", "FILE", explanation, Path)
    _value(parser, "--withdraw", "N", tr("how many to take away first"), _count)
    _value(parser, "--withdraw-limit", "COL|N", tr("the most that a unit gives"), ColumnOrNumber)

    _rule(parser, "--post-size", "COL|N", tr("what one post adds to the resource"), PostSize, ColumnOrNumber)
    _rule(parser, "--budget", "X", tr("the most that the posts may add up to"), Budget, _figure)
    _rule(parser, "--earlier", "COL", tr("the column of what each won in earlier years"), EarlierYears)


def _add_report_flags(parser: ArgumentParser) -> None:
    _value(parser, "--title", "TEXT", tr("the reports' title"), tidy)
    _value(parser, "--noun", "ONE,MANY", tr("what is handed out, such as bed,beds"), _noun)
    _value(parser, "--unit-noun", "ONE,MANY", tr("what the units are, such as ward,wards"), _noun)
    _switch(parser, "--order", tr("also print the order of posts"))
    _repeated(parser, "--why", "UNIT", tr("a unit whose result is to be explained"))
    methods = (
        "column:COL, dhondt[:COL], remainders[:COL], quotas:COL=N,COL=N, equal, zero-sum, pinned:FILE.deacase"
    )
    _repeated(parser, "--compare", "METHOD", tr("a method to compare with ({methods})", methods=methods))
    _repeated(parser, "--publish", "COL", tr("a column to publish though the result does not depend on it"))
    _files(parser, "--report", tr("write a report, .xlsx, .pdf or .docx"))
    _value(parser, "--template", "FILE", tr("the office's own form for a .docx report"), Path)
    _value(parser, "--logo", "FILE", tr("a picture for the head of the reports"), Path)
    _repeated(parser, "--signatory", "TEXT", tr("one who signs, as “NAME, ROLE”"))
    _value(parser, "--save", "FILE", tr("save the case as a .deacase file"), Path)


def _add_appeal_flags(parser: ArgumentParser) -> None:
    _value(parser, "--institution", "TEXT", tr("the name at the head of the reports"), tidy)
    _value(parser, "--process-number", "TEXT", tr("the number of the office's file"), tidy)
    explanation = tr("study how firm the result is, with workload up to this far off")
    _value(parser, "--firmness", "PERCENT", explanation, _percent)
    _value(parser, "--trials", "N", tr("how many runs that study makes"), _trials)
    explanation, parts = tr("say who would gain and lose with this figure"), ("UNIT", "COL", "VALUE")
    parser.add_argument("--try", dest="tried", nargs=3, metavar=parts, action="append", help=explanation)
    explanation = tr("write the units' statements, or those of --why: in one .pdf, or one each in a folder")
    _value(parser, "--statements", "PATH", explanation, Path)
    _value(parser, "--proof", "FILE", tr("write the proof of the --why unit for every round, as .xlsx"), Path)


def _value(parser: ArgumentParser, flag: str, metavar: str, text: str, read: _Reader = str) -> None:
    parser.add_argument(flag, metavar=metavar, type=read, help=text)


def _rule(
    parser: ArgumentParser,
    flag: str,
    metavar: str,
    text: str,
    make: Callable[[Any], Rule],
    read: _Reader = str,
) -> None:
    parser.add_argument(
        flag, dest="rules", action=_Makes, const=make, default={}, metavar=metavar, type=read, help=text
    )


def _step(parser: ArgumentParser, flag: str, text: str, make: Callable[[str], Step], **value: Any) -> None:
    parser.add_argument(flag, dest="steps", action=_Makes, const=make, default={}, help=text, **value)


def _repeated(parser: ArgumentParser, flag: str, metavar: str, text: str) -> None:
    text = tr("{explanation}; repeat the flag for each", explanation=text)
    parser.add_argument(flag, metavar=metavar, action="append", default=[], help=text)


def _files(parser: ArgumentParser, flag: str, text: str) -> None:
    parser.add_argument(flag, metavar="FILE", type=Path, action="append", default=[], help=text)


def _choice(parser: ArgumentParser, flag: str, choices: Iterable[str], text: str) -> None:
    parser.add_argument(flag, choices=list(map(str, choices)), help=text)


def _switch(parser: ArgumentParser, flag: str, text: str) -> None:
    parser.add_argument(flag, action="store_true", help=text)


def _noun(text: str) -> Noun:
    return Noun(*map(tidy, text.split(",", 1)))


def _percent(text: str) -> float:
    is_number = re.fullmatch("[0-9]+([.,][0-9]+)?%?", text)
    if not is_number or (value := float(text.rstrip("%").replace(",", "."))) > 100:
        raise ArgumentTypeError(tr("a percentage from 0 to 100 is needed"))
    return value


def _figure(text: str) -> float:
    if (value := figure_in(text)) is None:
        raise ArgumentTypeError(tr("a number with no thousands mark is needed, such as 2000 or 16.5"))
    return value


def _trials(text: str) -> int:
    if not 1 <= _count(text) <= MAX_TRIALS:
        raise ArgumentTypeError(tr("a whole number from 1 to {most} is needed", most=MAX_TRIALS))
    return int(text)


def _count(text: str) -> int:
    if not COUNT.fullmatch(text):
        raise ArgumentTypeError(tr("a whole number of 0 or more is needed"))
    return int(text)

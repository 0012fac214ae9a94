"""The manual's links lead somewhere, and its lists are as long as the program's."""

import re

import pytest

from solver.case.rules import OFFICE_RULES
from solver.cli.arguments import VERBS, build_parser
from solver.report.outline import AUDITORS_SHEETS, COUNCILS_SHEETS
from solver.report.word.values import FIELDS, written
from solver.storage.conversion import STEPS, converter
from solver.storage.examples import faculty_example
from tests.processes import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def text_of(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def anchors(page):
    titles = re.findall("^#+ (.+)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists() and (not anchor or anchor in anchors(target)), (file, anchor)


def test_the_flags_are_those_of_the_program(capsys):
    for arguments in ([], *([verb] for verb in VERBS)):
        with pytest.raises(SystemExit):
            build_parser().parse_args([*arguments, "--help"])
    flag = re.compile(r"--[a-z]+(?:-[a-z]+)*")
    assert set(flag.findall(text_of("command-line.md"))) == set(flag.findall(capsys.readouterr().out))


def test_every_sheet_field_key_and_kind_has_a_row():
    cells = re.findall(r"^\| (?:Rules? |Steps? )?(.+?) \|", text_of("files.md"), re.MULTILINE)
    listed = {name.strip("`") for cell in cells for name in cell.split(", ")}
    keys = converter.unstructure(faculty_example())
    assert {*COUNCILS_SHEETS, *AUDITORS_SHEETS, *map(written, FIELDS), *keys, *OFFICE_RULES, *STEPS} <= listed

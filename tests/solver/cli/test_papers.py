from dataclasses import replace

import pytest

from solver.case.letterhead import Letterhead, Signatory
from solver.reading.source import open_source
from solver.storage.casefile import case_from_bytes, case_to_bytes
from solver.storage.embedded_case import embedded_case_in
from tests.papers import lines_of, picture, template
from tests.solver.cli.test_outputs import COMMAND, files_in

LETTERHEAD = ["--logo", "crest.jpg", "--signatory", "Ann Example, Dean, Arts", "--signatory", "Bo Example"]


@pytest.fixture(autouse=True)
def _files(tmp_path):
    (tmp_path / "crest.jpg").write_bytes(picture("JPEG"))
    (tmp_path / "crest.pdf").write_bytes(picture())
    (tmp_path / "form.docx").write_bytes(template("On {{title}}", "{{signatures}}"))
    (tmp_path / "wrong.docx").write_bytes(template("{{titel}}"))


def case_in(path):
    return case_from_bytes(path.read_bytes(), path.name)


def test_a_template_is_filled(run, tmp_path):
    code, *_ = run(*COMMAND, *LETTERHEAD, "--title", "Posts", "--report", "x.docx", "--template", "form.docx")
    lines = lines_of((tmp_path / "x.docx").read_bytes())
    assert (code, lines[0]) == (0, "On Posts") and {"Ann Example", "Dean, Arts", "Bo Example"} <= set(lines)


def test_the_letterhead_is_saved_changes_no_fingerprint_and_lasts_to_next_year(run, tmp_path):
    _, plain, _ = run(*COMMAND, "--json")
    _, headed, _ = run(*COMMAND, *LETTERHEAD, "--save", "a.deacase", "--json")
    run("allocate", "a.deacase", "--data", "data.xlsx", "--save", "b.deacase")
    run("allocate", "a.deacase", "--signatory", "", "--save", "c.deacase")
    first, later, unsigned = (case_in(tmp_path / f"{name}.deacase").letterhead for name in "abc")
    assert first.signatories == (Signatory("Ann Example", "Dean, Arts"), Signatory("Bo Example"))
    assert plain["fingerprint"] == headed["fingerprint"] and first.logo.startswith(b"\x89PNG")
    assert later == first and unsigned == Letterhead(first.logo, "crest.jpg")


def test_the_workbook_hides_no_letterhead_and_passes_its_check(run, tmp_path):
    run(*COMMAND, "--trials", "2", *LETTERHEAD, "--report", "x.xlsx")
    embedded = embedded_case_in(open_source((tmp_path / "x.xlsx").read_bytes(), "x.xlsx"))
    assert embedded.case.letterhead == Letterhead()
    assert run("verify", "x.xlsx")[0] == 0


def test_a_damaged_logo_is_named_and_stops_no_report(run, tmp_path):
    run(*COMMAND, "--trials", "2", "--save", "a.deacase")
    path = tmp_path / "a.deacase"
    path.write_bytes(case_to_bytes(replace(case_in(path), letterhead=Letterhead(picture()[:50]))))
    code, _, err = run(
        "allocate", "a.deacase", "--report", "x.pdf", "--report", "x.docx", "--statements", "y.pdf"
    )
    assert code == 0 and "logo is damaged" in err


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--report", "./form.docx", "--template", "form.docx"], "overwrite the source “form.docx”"),
        (["--report", "crest.pdf", "--logo", "crest.pdf"], "overwrite the source “crest.pdf”"),
        (["--report", "x.pdf", "--report", "x.docx", "--template", "wrong.docx"], "{{titel}}"),
        (["--report", "x.docx", "--template", "none.docx"], "not found"),
        (["--report", "x.pdf", "--template", "form.docx"], "--template needs"),
        (["--logo", "form.docx"], "PNG or JPEG"),
    ],
)
def test_a_refusal_writes_nothing(run, tmp_path, flags, words):
    before = files_in(tmp_path)
    code, _, err = run(*COMMAND, "--save", "x.deacase", *flags)
    assert (code, files_in(tmp_path)) == (2, before) and words in err

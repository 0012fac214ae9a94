import pytest

from tests.solver.cli.roles import ROLES

COMMAND = ["allocate", "data.xlsx", *ROLES, "--amount", "1"]


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (
            ["--report", "x.pdf", "--statements", "x.pdf"],
            "--report and --statements would both write “x.pdf”",
        ),
        (["--report", "x.pdf", "--statements", "out/../x.pdf"], "would both write"),
        (["--report", "x.xlsx", "--proof", "./x.xlsx", "--why", "Física"], "--report and --proof"),
        (["--save", "x.deacase", "--statements", "x.deacase"], "--save and --statements"),
        (["--report", "out/Statement for Física.pdf", "--statements", "out"], "would both write"),
        (["--statements", "data.xlsx"], "--statements would overwrite the source “data.xlsx”"),
        (["--join", "other.pdf", "--statements", "other.pdf"], "overwrite the source"),
        (["--compare", "pinned:old.deacase", "--save", "old.deacase"], "--save would overwrite the source"),
        (["--reserves-from", "old.deacase", "--save", "out/../old.deacase"], "overwrite the source"),
    ],
)
def test_no_file_is_written_over_another_of_the_command(run, tmp_path, flags, words):
    (tmp_path / "out").mkdir()
    run(*COMMAND, "--save", "old.deacase")
    before = files_in(tmp_path)
    code, _, err = run(*COMMAND, *flags)
    assert (code, files_in(tmp_path)) == (2, before) and words in err


def test_a_report_may_be_named_twice_and_share_the_folder_of_statements(run, tmp_path):
    code, *_ = run(*COMMAND, *["--report", "x.xlsx"] * 2, "--statements", ".", "--why", "Física")
    assert code == 0 and {"x.xlsx", "Statement for Física.pdf"} <= {path.name for path in tmp_path.iterdir()}

import errno
import io
import os
import subprocess
import sys

import pytest

from tests.processes import ROOT
from tests.solver.cli.roles import ROLES
from tests.spreadsheets import CLEAN, TOTALS, text

SCORE = ["score", "data.xlsx", "--input", "Staff", "--output", "Hours"]


def failing(code):
    class Stream(io.StringIO):
        def write(self, _):
            raise OSError(code, os.strerror(code))

    return Stream()


@pytest.mark.slow
@pytest.mark.parametrize("closed", ["stdout", "stderr"])
@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["allocate", "data.csv", *ROLES, "--amount", "1", "--save", "a.deacase"], 0),
        (["verify", "data.csv"], 2),
        (["allocate", "--help"], 0),
        (["--language", "xx"], 2),
    ],
)
def test_a_closed_pipe_changes_neither_the_exit_code_nor_the_files(tmp_path, closed, arguments, code):
    (tmp_path / "data.csv").write_bytes(text([*CLEAN, ["Total", *TOTALS]]))
    reading, writing = os.pipe()
    os.close(reading)
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, closed: writing}
    buffered = os.environ | {"PYTHONUNBUFFERED": ""}
    done = subprocess.run(
        [sys.executable, ROOT / "main.py", *arguments], cwd=tmp_path, env=buffered, **streams
    )
    os.close(writing)
    assert done.returncode == code and b"Error" not in (done.stderr or b"")
    assert (tmp_path / "a.deacase").exists() == ("--save" in arguments)


def test_windows_calls_a_closed_pipe_an_invalid_argument(run, monkeypatch):
    run(*SCORE)  # loads the libraries, which must not be told that this is Windows
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        patch.setattr(sys, "stdout", failing(errno.EINVAL))
        assert run(*SCORE, "--language", "en")[0] == 0


def test_a_result_lost_to_a_full_disk_is_no_success(run, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", failing(errno.ENOSPC))
        code, _, err = run(*SCORE)
    assert code == 2 and "could not be printed" in err


def test_notices_with_nowhere_to_go_stay_out_of_the_json(run, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", None)
        code, result, _ = run(*SCORE, "--json")
    assert code == 0 and result["notices"]

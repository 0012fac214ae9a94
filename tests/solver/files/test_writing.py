import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from solver.errors import Refusal
from solver.files.writing import write_file
from tests.processes import ROOT


@pytest.fixture
def target(tmp_path):
    (path := tmp_path / "case.deacase").write_bytes(b"old")
    return path


def test_a_write_replaces_the_file_and_leaves_nothing_behind(target):
    write_file(target, b"new")
    assert {path: path.read_bytes() for path in target.parent.iterdir()} == {target: b"new"}


@pytest.mark.parametrize(
    ("owner", "step", "error", "words"),
    [
        (os, "fsync", OSError(errno.ENOSPC, "full"), "disk is full"),
        (Path, "replace", PermissionError(errno.EACCES, "in use"), "open in Excel"),
        (Path, "open", OSError(errno.EROFS, "read-only"), "read-only"),
    ],
)
def test_a_failed_write_leaves_the_old_file_whole(target, monkeypatch, owner, step, error, words):
    def fail(*_):
        raise error

    with monkeypatch.context() as patch, pytest.raises(Refusal, match=words):
        patch.setattr(owner, step, fail)
        write_file(target, b"new")
    assert {path: path.read_bytes() for path in target.parent.iterdir()} == {target: b"old"}


def test_a_missing_folder_is_refused(tmp_path):
    with pytest.raises(Refusal, match="folder does not exist"):
        write_file(tmp_path / "nowhere" / "file", b"new")


def test_a_process_killed_while_saving_leaves_the_saved_file_whole(target):
    script = """if True:
        import os, pathlib, sys
        from solver.files.writing import write_file
        os.fsync = lambda _: (print("writing", flush=True), sys.stdin.read())
        write_file(pathlib.Path(sys.argv[1]), b"new")
    """
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, target], cwd=ROOT, **pipes) as process:
        assert process.stdout.readline().strip() == b"writing"
        process.kill()
        process.wait()
    assert target.read_bytes() == b"old"

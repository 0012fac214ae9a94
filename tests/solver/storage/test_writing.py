import errno
import ntpath
import os
import subprocess
import sys
from pathlib import Path

import pytest

from solver.errors import Refusal
from solver.progress import Cancelled, watched_by
from solver.storage import replacing
from solver.storage.writing import is_same_file, write_file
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

    monkeypatch.setattr(replacing, "_SECONDS_OF_RETRYING", 0.1)
    with monkeypatch.context() as patch, pytest.raises(Refusal, match=words):
        patch.setattr(owner, step, fail)
        write_file(target, b"new")
    assert {path: path.read_bytes() for path in target.parent.iterdir()} == {target: b"old"}


def contents(folder):
    return {path: path.read_bytes() for path in folder.iterdir()}


def hold(monkeypatch, step, times):
    """The next calls of a Path method fail as they do on a file that an antivirus is reading."""
    real, failures = getattr(Path, step), iter(range(times))

    def held(*arguments):
        if next(failures, None) is not None:
            raise PermissionError(errno.EACCES, "in use")
        return real(*arguments)

    monkeypatch.setattr(Path, step, held)


def test_a_brief_lock_is_waited_out_and_the_permissions_stay(target, monkeypatch):
    target.chmod(0o640)
    hold(monkeypatch, "replace", 3)
    write_file(target, b"new")
    assert contents(target.parent) == {target: b"new"} and target.stat().st_mode & 0o777 == 0o640


def test_the_wait_can_be_cancelled(target, monkeypatch):
    def cancel(_):
        raise Cancelled

    hold(monkeypatch, "replace", 1)
    hold(monkeypatch, "unlink", 1)
    with pytest.raises(Cancelled), watched_by(cancel):
        write_file(target, b"new")
    assert contents(target.parent) == {target: b"old"}


def windows_fails(monkeypatch, code):
    """Stands in for ReplaceFileW, leaving the files as its documentation says for each code."""

    def replace_file(target, new, backup):
        if code == 1177:
            os.replace(target, backup)  # noqa: PTH105 (Path's own methods may be held)
        error = OSError(errno.EINVAL, "failed")
        error.winerror = code
        raise error

    monkeypatch.setattr(replacing, "_replace_file", replace_file)
    monkeypatch.setattr(replacing, "_SECONDS_OF_RETRYING", 0.1)


@pytest.mark.parametrize("code", [1175, 1176, 1177])
def test_a_replacement_that_windows_leaves_unfinished_is_undone(target, monkeypatch, code):
    windows_fails(monkeypatch, code)
    with pytest.raises(Refusal, match=r"(?s)nothing was changed.*another program"):
        write_file(target, b"new")
    assert contents(target.parent) == {target: b"old"}


def test_an_old_file_that_cannot_be_moved_back_is_kept_and_named(target, monkeypatch):
    windows_fails(monkeypatch, 1177)
    hold(monkeypatch, "rename", 1000)
    with pytest.raises(Refusal, match="earlier contents") as refused:
        write_file(target, b"new")
    ((kept, content),) = contents(target.parent).items()
    assert content == b"old" and kept.name in str(refused.value)


def test_a_drive_that_cannot_replace_in_place_is_still_written(target, monkeypatch):
    windows_fails(monkeypatch, 50)
    write_file(target, b"new")
    assert contents(target.parent) == {target: b"new"}


@pytest.mark.parametrize("code", [errno.EACCES, errno.ENOENT])
def test_controlled_folder_access_is_named_when_windows_refuses_a_new_file(target, monkeypatch, code):
    def refuse(path, *_):
        raise OSError(code, "refused", str(path))

    with monkeypatch.context() as patch, pytest.raises(Refusal, match="Controlled Folder Access"):
        patch.setattr(sys, "platform", "win32")
        patch.setattr(Path, "open", refuse)
        write_file(target, b"new")


def test_a_missing_folder_is_refused(tmp_path):
    with pytest.raises(Refusal, match="folder does not exist"):
        write_file(tmp_path / "nowhere" / "file", b"new")


@pytest.mark.slow
def test_a_process_killed_while_saving_leaves_the_saved_file_whole(target):
    script = """if True:
        import os, pathlib, sys
        from solver.storage.writing import write_file
        os.fsync = lambda _: (print("writing", flush=True), sys.stdin.read())
        write_file(pathlib.Path(sys.argv[1]), b"new")
    """
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, target], cwd=ROOT, **pipes) as process:
        assert process.stdout.readline().strip() == b"writing"
        process.kill()
        process.wait()
    assert target.read_bytes() == b"old"


@pytest.mark.parametrize(
    ("folder_length", "name", "words"),
    [(245, "a.pdf", "path of its folder is too long"), (200, "a" * 60 + ".pdf", "shorter name")],
)
def test_a_path_too_long_for_windows_is_called_so(tmp_path, monkeypatch, folder_length, name, words):
    def limited(real):
        def call(*arguments):
            if path := next((str(each) for each in arguments if len(str(each)) >= 260), None):
                raise FileNotFoundError(errno.ENOENT, "not found", path)
            return real(*arguments)

        return call

    (folder := tmp_path / ("f" * (folder_length - len(str(tmp_path)) - 1))).mkdir()
    with monkeypatch.context() as patch, pytest.raises(Refusal, match=words):
        patch.setattr(sys, "platform", "win32")
        patch.setattr(Path, "open", limited(Path.open))
        patch.setattr(Path, "replace", limited(Path.replace))
        write_file(folder / name, b"new")
    assert not contents(folder)


def test_a_name_too_long_for_the_drive_is_called_so(tmp_path):
    with pytest.raises(Refusal, match="shorter name"):
        write_file(tmp_path / ("a" * 300), b"new")


def test_paths_to_a_file_that_is_not_there_yet_are_compared_as_the_system_would(tmp_path, monkeypatch):
    path = tmp_path / "new" / "report.pdf"
    assert is_same_file(path, tmp_path / "new" / ".." / "new" / "report.pdf")
    assert not is_same_file(path, tmp_path / "report.pdf")
    monkeypatch.setattr(os.path, "normcase", ntpath.normcase)
    assert is_same_file(path, tmp_path / "NEW" / "Report.PDF")

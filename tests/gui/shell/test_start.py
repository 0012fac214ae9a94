import sys

import pytest

import main
from gui.state.home import user_folder
from solver.storage.casefile import case_to_bytes
from solver.storage.examples import faculty_example
from tests.processes import python


@pytest.mark.parametrize("library", ["polib", "PySide6"])
def test_a_library_that_fails_to_load_is_logged(library):
    done = python("-c", f"import sys; sys.modules[{library!r}] = None; import main; main.main()")
    log = user_folder() / "errors.log"
    assert done.returncode == 1 and str(log) in done.stderr
    assert "Traceback" in log.read_text("utf-8") and library in log.read_text("utf-8")


def test_of_two_files_the_window_opens_the_first_and_names_the_other(clerk, tmp_path, monkeypatch):
    files = [tmp_path / "first.deacase", tmp_path / "second.deacase"]
    for file in files:
        file.write_bytes(case_to_bytes(faculty_example()))
    monkeypatch.setattr(sys, "argv", ["dea-allocator", *map(str, files)])
    monkeypatch.setattr("gui.shell.application.run_application", lambda files, _: clerk.window.begin(files))
    main.main()
    clerk.settle()
    assert clerk.document.path == files[0] and "second.deacase" in clerk.window.news.label.text()


def test_a_mistyped_verb_still_gets_the_usage():
    done = python("main.py", "alocate", "README.md")
    assert done.returncode == 2 and "usage" in done.stderr

import sys

import pytest

import main
from gui.shell import system_libraries
from gui.state.home import user_folder
from solver.storage.casefile import case_to_bytes
from solver.storage.examples import faculty_example
from tests.processes import python


@pytest.mark.slow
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
    monkeypatch.setattr("gui.window.MainWindow", lambda: clerk.window)
    monkeypatch.setattr("gui.shell.application.prepare_application", lambda _: None)
    monkeypatch.setattr("gui.shell.application.run_application", lambda _, begin: begin())
    main.main()
    clerk.settle()
    assert clerk.document.path == files[0] and "second.deacase" in clerk.window.news.label.text()


@pytest.mark.slow
def test_a_mistyped_verb_still_gets_the_usage():
    done = python("main.py", "alocate", "README.md")
    assert done.returncode == 2 and "usage" in done.stderr


@pytest.mark.slow
def test_the_program_starts_on_a_file_without_the_slow_libraries(tmp_path):
    script = """if True:
        import sys, main, gui.window
        from PySide6.QtWidgets import QApplication
        def report(window):
            if window.document.is_open:
                slow = {"pandas", "openpyxl", "matplotlib"} & sys.modules.keys()
                print(len(window.document.case.table), slow)
                QApplication.exit(0)
        gui.window.MainWindow._show_document = report
        sys.exit(main.main())
    """
    (path := tmp_path / "data.csv").write_text("Unit,Staff,Hours\nA,1,2\nB,2,3\n")
    done = python("-c", script, path, timeout=60)
    assert (done.returncode, done.stdout.splitlines()[0]) == (0, "2 set()")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux may lack these libraries")
def test_a_missing_library_is_named_with_its_package(monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr(system_libraries, "_can_load", lambda library: "cursor" not in library)
    assert system_libraries.why_qt_cannot_start().endswith("sudo apt install libxcb-cursor0")

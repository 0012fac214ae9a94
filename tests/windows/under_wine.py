"""Checks what is in dist/ under Wine: xvfb-run python -m pytest tests/windows/under_wine.py

The file's name keeps it out of the ordinary test run, as it needs a build.
"""

import json
import os
import shutil
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import docx
import openpyxl
import pytest

from solver.report.export import word_form_bytes
from solver.storage.casefile import case_to_bytes
from solver.storage.examples import faculty_example
from tests.builders import country_case
from tests.papers import picture
from tests.processes import ROOT, python
from tests.spreadsheets import HEADER, rows_of, text, workbook

pytestmark = pytest.mark.timeout(900)
ALLOCATE = ["--resource", "Staff", "--amount", "1", "--output", "Hours", "--output", "Courses"]
SHARED = ROOT.parent / "shared"
SHARED_CASES = {
    "people are counted",
    "the paper's shape",
    "twins tie",
    "contradiction",
    "office.xlsx",
    "brazil.csv",
    "legacy.xls",
    "limits",
}


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


def wine(*command, **options):
    return subprocess.run(
        ["wine", *command], capture_output=True, encoding="utf-8", errors="replace", **options
    )


@pytest.fixture(scope="module", autouse=True)
def drive_c(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("wine")
    with pytest.MonkeyPatch.context() as patch:
        # Wine's own C++ runtime is switched off, as a clean PC has none.
        overrides = (
            "mscoree,mshtml,winedbg.exe,winemenubuilder.exe=;"
            "msvcp140,msvcp140_1,msvcp140_2,vcruntime140,vcruntime140_1=n"
        )
        for name, value in {
            "WINEPREFIX": str(prefix),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": overrides,
            "LC_ALL": "C.UTF-8",
        }.items():
            patch.setenv(name, value)
        subprocess.run(["wineserver", "--persistent"], check=True)
        # With pipes, the wait would last as long as Wine's background services.
        subprocess.run(
            ["wine", "wineboot", "--init"], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        yield prefix / "drive_c"
        subprocess.run(["wineserver", "--kill"], check=False)


@pytest.fixture(autouse=True)
def _as_on_a_clerks_pc(_own_folder_and_english, monkeypatch):
    for name in ("DEA_ALLOCATOR_HOME", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name)


@pytest.fixture(autouse=True)
def _nothing_to_recover(drive_c):
    """Work that an earlier test left unsaved would hold the next window at its recovery prompt."""
    for copy in drive_c.glob("users/*/AppData/Local/DEA Allocator/autosave/*.deacase"):
        copy.unlink()


@pytest.fixture(scope="module")
def portable(tmp_path_factory):
    folder = tmp_path_factory.mktemp("portable") / "Área de Trabalho"
    shutil.unpack_archive(max(ROOT.glob("dist/*-portable.zip"), key=os.path.getmtime), folder)
    return folder / "DEA Allocator"


@pytest.fixture
def twins(tmp_path):
    (path := tmp_path / "twins.xlsx").write_bytes(
        workbook([HEADER, ["Łódź", 2, 9, 9], ["数学", 2, 9, 9], ["Física", 9, 9, 9]])
    )
    return path


def command_line(folder, *arguments):
    return wine("cmd", "/c", "dea-allocator.cmd", *arguments, cwd=folder)


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.5)


def end_program():
    """In this module's own Wine prefix."""
    for image in ("DEA Allocator.exe", "pythonw.exe"):
        wine("taskkill", "/f", "/im", image)


@contextmanager
def program_open(drive_c, case, *command):
    """Starts the window by `command`, and waits until `case` is among its recent files."""
    with subprocess.Popen(["wine", *command], stdout=subprocess.PIPE, stderr=subprocess.PIPE):
        try:
            settings = "users/*/AppData/Local/DEA Allocator/settings.ini"
            until(lambda: any(case.name in path.read_text() for path in drive_c.glob(settings)))
            yield
        finally:
            end_program()


def test_the_self_test(portable):
    done = command_line(portable, "self-test")
    assert (done.returncode, done.stdout.count("passed")) == (0, 5), done
    assert (portable / "licences" / "Qt" / "LGPL-3.txt").is_file()
    assert not {path.suffix for path in (portable / "licences").rglob("*")} & {".py", ".pyc"}


def test_names_outside_the_code_page_and_the_exit_code(portable, twins):
    done = command_line(portable, "allocate", windows_path(twins), *ALLOCATE)
    assert done.returncode == 3 and "Łódź and 数学 tie" in done.stdout, done


def test_an_appeal_on_a_table_large_enough_to_limit_threads(portable, tmp_path):
    (table := tmp_path / "table.csv").write_bytes(text(rows_of(country_case(250, 1).table)))
    book, statement = (windows_path(tmp_path / name) for name in ("result.xlsx", "statement.pdf"))
    flags = ["--resource", "X1", "--output", "Y1", "--output", "Y2", "--output", "Y3", "--amount", "500"]
    appeal = ["--why", "U0", "--trials", "2", "--report", book, "--statements", statement]
    done = command_line(portable, "allocate", windows_path(table), *flags, *appeal)
    assert done.returncode in (0, 3) and "What it would have taken" in done.stdout, done
    assert "Warning" not in done.stderr and (tmp_path / "statement.pdf").is_file()
    assert command_line(portable, "verify", book).returncode == 0


def test_a_helper_process_starts_and_works(portable):
    script = """if True:
        import itertools, operator, os
        from solver.parallel import map_with_helpers
        workers = map_with_helpers(operator.call, itertools.repeat(os.getpid), 1)
        print(any(each != os.getpid() for each in workers))
        workers.close()
    """
    done = wine(portable / "runtime" / "python.exe", "-c", script)
    assert (done.returncode, done.stdout.strip()) == (0, "True"), done


def test_a_resolution_from_the_offices_form_with_its_logo(portable, twins):
    form, logo, written = (twins.with_name(name) for name in ("modelo.docx", "brasão.jpg", "resolução.docx"))
    form.write_bytes(word_form_bytes())
    logo.write_bytes(picture("JPEG"))
    files = {"--template": form, "--logo": logo, "--report": written}
    flags = [each for flag, path in files.items() for each in (flag, windows_path(path))]
    done = command_line(portable, "allocate", windows_path(twins), *ALLOCATE, "--choose", "Łódź", *flags)
    assert done.returncode == 0, done
    document = docx.Document(written)
    assert document.tables[0].cell(1, 0).text == "Łódź" and len(document.inline_shapes) == 1


def test_the_launcher_opens_the_first_of_two_dropped_files(portable, drive_c, tmp_path, twins):
    (case := tmp_path / "caso de teste.deacase").write_bytes(case_to_bytes(faculty_example()))
    with program_open(drive_c, case, portable / "DEA Allocator.exe", windows_path(case), windows_path(twins)):
        locks = drive_c.glob("users/*/AppData/Local/DEA Allocator/autosave/*.lock")
        assert any("pythonw" in lock.read_text() for lock in locks)  # the Python that has no console


@pytest.mark.parametrize(
    ("missing", "words"),
    [
        ("Lib/site-packages/PySide6/Qt6Widgets.dll", "ImportError"),
        ("Lib/site-packages/PySide6/plugins/platforms/qwindows.dll", "platform plugin"),
        ("Lib/site-packages/platformdirs", "ModuleNotFoundError"),
        ("python311.zip", "Fatal Python error"),
        ("pythonw.exe", "could not be started"),
    ],
)
def test_a_failed_start_is_logged(portable, tmp_path, monkeypatch, missing, words):
    monkeypatch.setenv("DEA_ALLOCATOR_HOME", windows_path(tmp_path / "início"))
    log, part = tmp_path / "início" / "errors.log", portable / "runtime" / missing
    aside = part.rename(part.with_name("aside"))
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(["wine", portable / "DEA Allocator.exe"], **pipes):
        try:
            until(lambda: log.exists() and words.encode() in log.read_bytes())
        finally:
            aside.rename(part)
            end_program()


def test_some_shared_cases(portable, tmp_path):
    if not SHARED.is_dir():
        pytest.skip("the shared cases are not in ../shared")
    cases = [case for path in SHARED.glob("cases/*.json") for case in json.loads(path.read_text("utf-8"))]
    chosen = [
        case | {"file": str(SHARED / "cases" / case["file"])}
        for case in cases
        if case["name"] in SHARED_CASES
    ]
    (listing := tmp_path / "cases.json").write_text(json.dumps(chosen))
    done = python(
        SHARED / "check_cases.py", listing, "--", "wine", portable / "runtime" / "python.exe", "-m", "main"
    )
    assert done.stdout == f"{len(SHARED_CASES)} passed, 0 failed\n"


def test_the_window_opens_runs_decides_and_exports(portable, twins):
    driver = windows_path(Path(__file__).with_name("drive_window.py"))
    done = wine(portable / "runtime" / "python.exe", driver, windows_path(twins.parent), timeout=300)
    assert (done.returncode, done.stdout.strip()) == (0, "exported"), done
    rows = list(openpyxl.load_workbook(twins.with_name(f"{twins.stem} - resultado.xlsx"))["Alocação"].values)
    assert ("Łódź", 2, 1, 3, "Venceu o desempate") in [row[:5] for row in rows]


def test_a_file_that_another_process_holds_open_stays_whole(portable, twins):
    (target := twins.with_name("held.xlsx")).write_bytes(b"old")
    script = "import sys; file = open(sys.argv[1]); print('held', flush=True); sys.stdin.read()"
    command = ["wine", portable / "runtime" / "python.exe", "-c", script, windows_path(target)]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as holder:
        assert holder.stdout.readline().strip() == b"held"
        done = command_line(
            portable, "allocate", windows_path(twins), *ALLOCATE, "--report", windows_path(target)
        )
    assert done.returncode == 2 and "open in Excel" in done.stderr, done
    assert target.read_bytes() == b"old" and not list(target.parent.glob("*.tmp"))


def test_a_brief_lock_is_waited_out(portable, tmp_path):
    (target := tmp_path / "ação.deacase").write_bytes(b"old")
    script = """if True:
        import pathlib, sys, threading
        from solver.storage.writing import write_file
        threading.Timer(1, open(sys.argv[1]).close).start()
        write_file(pathlib.Path(sys.argv[1]), b"new")
    """
    done = wine(portable / "runtime" / "python.exe", "-c", script, windows_path(target))
    assert done.returncode == 0, done
    assert target.read_bytes() == b"new" and not list(tmp_path.glob("~dea*"))


def test_the_end_of_the_session_keeps_a_cell_being_typed(portable, twins):
    driver = windows_path(Path(__file__).with_name("end_session.py"))
    done = wine(portable / "runtime" / "python.exe", driver, windows_path(twins), timeout=300)
    assert (done.returncode, done.stdout.strip()) == (0, "123"), done


def test_the_installer_installs_upgrades_and_uninstalls(drive_c):
    if not (installers := list(ROOT.glob("dist/*-setup.exe"))):
        pytest.skip("dist/ holds no installer")
    installer = max(installers, key=os.path.getmtime)
    assert wine(installer, "/S").returncode == 0
    (folder,) = drive_c.glob("users/*/AppData/Local/Programs/DEA Allocator")
    (shortcut,) = drive_c.glob(
        "users/*/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/DEA Allocator.lnk"
    )
    assert command_line(folder, "self-test").returncode == 0
    (case := folder / "meu caso.deacase").write_bytes(content := case_to_bytes(faculty_example()))
    (outdated := folder / "runtime" / "outdated.py").touch()

    # Unlike Windows, Wine 8 does not merge the user's file types into those of the machine.
    for key in (".deacase", "DEAAllocator.Case"):
        assert (
            wine("reg", "copy", rf"HKCU\Software\Classes\{key}", rf"HKCR\{key}", "/s", "/f").returncode == 0
        )
    with program_open(drive_c, case, "start", "/wait", windows_path(case)):  # as a double click does
        assert wine(installer, "/S").returncode != 0 and outdated.exists()

    assert wine(installer, "/S").returncode == 0
    assert not outdated.exists() and command_line(folder, "self-test").returncode == 0
    wine(folder / "uninstall.exe", "/S")
    until(lambda: wine("reg", "query", r"HKCU\Software\Classes\DEAAllocator.Case").returncode)
    assert list(folder.iterdir()) == [case] and case.read_bytes() == content and not shortcut.exists()

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from hypothesis import settings

from gui.shell.system_libraries import why_qt_cannot_start
from solver.text.language import set_language

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ["LANGUAGE"] = "en"
os.environ["PYTEST_QT_API"] = "pyside6"
NO_QT = why_qt_cannot_start()
pytest_plugins = [] if NO_QT else ["pytestqt.plugin"]
collect_ignore = ["gui"] if NO_QT else []

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
settings.load_profile("seeded")


def pytest_itemcollected(item):
    if "libreoffice" in item.fixturenames:
        item.add_marker(pytest.mark.slow)


def pytest_terminal_summary(terminalreporter):
    if NO_QT:
        terminalreporter.write_line(f"The window's tests were skipped. {NO_QT}", yellow=True)


@pytest.fixture(autouse=True)
def _own_folder_and_english(tmp_path, monkeypatch):
    monkeypatch.setenv("DEA_ALLOCATOR_HOME", str(tmp_path / "home"))
    set_language("en")


@pytest.fixture
def shared_data():
    folder = Path(__file__).resolve().parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the public data sets are not in ../shared/data")
    return folder


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    """Converts a file, which also calculates its formulas."""
    if not (program := shutil.which("soffice")):
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={tmp_path_factory.mktemp('libreoffice').as_uri()}"

    def convert(path, suffix):
        folder = path.parent / "converted"
        command = [program, profile, "--headless", "--convert-to", suffix, "--outdir", folder, path]
        subprocess.run(command, check=True, capture_output=True)
        return folder / f"{path.stem}.{suffix}"

    return convert

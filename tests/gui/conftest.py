import pytest
from PySide6.QtCore import QEvent, QLocale, QStandardPaths
from PySide6.QtWidgets import QApplication, QFileDialog

from gui.shell.translation import use_language
from gui.widgets.theme import use_theme
from gui.window import MainWindow
from solver.storage.examples import faculty_example
from tests.gui.clerk import Clerk


@pytest.fixture(scope="session")
def theme(qapp):
    use_theme(is_dark=False)


@pytest.fixture
def clerk(qtbot, monkeypatch, theme, tmp_path):
    QLocale.setDefault(QLocale("en_US"))
    window = MainWindow()
    window.resize(1350, 700)
    window.show()
    clerk = Clerk(qtbot, window)
    for name in ("getOpenFileName", "getSaveFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_: (str(clerk.file_names.pop(0)), ""))
    monkeypatch.setattr(QStandardPaths, "writableLocation", lambda _: str(tmp_path / "Documents"))
    clerk.settle()
    yield clerk
    window.document.load(None)
    window.close()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    use_language("en")
    assert not clerk.unexpected_dialogs and not clerk.file_names


@pytest.fixture
def faculty(clerk):
    """A clerk with the faculty example open."""
    clerk.load(faculty_example())
    return clerk

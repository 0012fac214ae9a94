"""Sets up the Qt application and runs its one window."""

import ctypes
import gc
import sys
from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QWidget

from gui.shell.translation import use_language
from gui.shell.unexpected import report_unexpected_errors
from gui.state.preferences import Preferences
from gui.widgets.theme import use_theme
from resources import ICON
from resources.taskbar import APP_USER_MODEL_ID
from solver.text.language import system_language
from solver.version import PROGRAM


def prepare_application(language: str | None) -> None:
    _set_up_for_windows()
    if not QApplication.instance():
        QApplication(sys.argv[:1])
    QApplication.setApplicationName(PROGRAM)
    QApplication.setWindowIcon(QIcon(str(ICON)))
    QApplication.setStyle("Fusion")  # the one style that follows the dark theme on Windows 10 too
    use_theme(Preferences().is_dark)
    QApplication.styleHints().colorSchemeChanged.connect(lambda: use_theme(Preferences().is_dark))
    use_language(language or Preferences().language or system_language())


def run_application(window: QWidget, begin: Callable[[], None]) -> int:
    """`begin` is called once the window is on the screen."""
    report_unexpected_errors()
    window.show()
    gc.freeze()  # a full collection would walk all that is loaded, and stall the window
    gc.enable()
    QTimer.singleShot(0, window, begin)
    return QApplication.exec()


def _set_up_for_windows() -> None:
    if sys.platform == "win32":
        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID(APP_USER_MODEL_ID)
        if hasattr(ctypes.windll.ntdll, "wine_get_version"):
            QApplication.setDesktopSettingsAware(False)  # Qt would ask for a class that Wine lacks, and abort

"""Starts the window, once it is known that Qt can run."""

import gc
import sys
from pathlib import Path

from gui.shell.system_libraries import why_qt_cannot_start


def open_window(files: list[str], language: str | None) -> int:
    if reason := why_qt_cannot_start():
        print(reason, file=sys.stderr)
        return 2
    gc.disable()  # while the program loads, a collection finds nothing and takes long
    from gui.shell.application import prepare_application, run_application
    from gui.window import MainWindow

    prepare_application(language)
    window = MainWindow()
    return run_application(window, lambda: window.begin([Path(file) for file in files]))

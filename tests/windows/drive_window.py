"""Runs inside the Windows build: opens a table, runs it, decides its tie and exports. Argument: a folder."""

import os
import sys
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QImageReader
from PySide6.QtWidgets import QApplication

from gui.publishing.dialog import PublishDialog
from gui.publishing.printing import Pages
from gui.start import open_window
from gui.state.home import user_folder
from gui.state.worker import Worker
from gui.ties.dialog import TieDialog
from gui.widgets.icons import icon
from gui.window import MainWindow
from solver.report.export import PDF, report_bytes

FOLDER = Path(sys.argv[1])
network_calls = []


def note_network_call(event, _):
    # `platform.system()`, which pypdfium2 calls, reads this computer's own name. That sends nothing.
    if event.startswith("socket.") and event != "socket.gethostname":
        network_calls.append(event)


def steps():
    """Each `yield` waits until its condition holds. Commands that open a dialog are queued, not called."""
    (window,) = (each for each in QApplication.topLevelWidgets() if isinstance(each, MainWindow))
    yield lambda: window.document.is_open
    window.amount_bar.amount.setValue(1)
    yield lambda: window.calculation.current
    QTimer.singleShot(0, window.commands.run_all.run)
    yield lambda: isinstance(QApplication.activeModalWidget(), TieDialog)
    dialog = QApplication.activeModalWidget()
    dialog.units.setData(dialog.units.index(0, 0), Qt.CheckState.Checked, Qt.ItemDataRole.CheckStateRole)
    dialog.decided_by.setText("Conselho")
    dialog.reason.setText("Mais antigo")
    dialog.confirm_button.click()
    yield lambda: window.calculation.current and window.calculation.current.decisions
    yield lambda: not any(worker.is_busy for worker in window.findChildren(Worker))
    window.grab().save(str(FOLDER / "window.png"))

    QTimer.singleShot(0, window.commands.publish.run)
    yield lambda: isinstance(QApplication.activeModalWidget(), PublishDialog)
    dialog = QApplication.activeModalWidget()
    dialog.folder_field.setText(str(FOLDER))
    QTimer.singleShot(0, dialog.publish_button.click)
    yield window.news.isVisible
    assert not window.windowIcon().pixmap(32).isNull() and "AppData" in user_folder().parts
    assert QApplication.translate("QPlatformTheme", "Cancel") == "Cancelar"
    assert not icon("open").pixmap(16).isNull() and b"svg" in QImageReader.supportedImageFormats()
    assert Pages(report_bytes(window.calculation.current, PDF)).picture(1, 200).width() == 200
    assert not network_calls, network_calls
    print("exported", flush=True)
    window.document.mark_saved()
    window.close()


class Driver:
    def __init__(self):
        self._steps, self._is_ready = steps(), lambda: True

    def advance(self):
        try:
            if self._is_ready():
                self._is_ready = next(self._steps, lambda: False)
        except Exception as error:
            print(repr(error), flush=True)
            os._exit(1)


if __name__ == "__main__":
    sys.addaudithook(note_network_call)
    QApplication.setDesktopSettingsAware(False)  # Wine lacks a class that Qt asks for otherwise
    application, driver, timer = QApplication([]), Driver(), QTimer(interval=50)
    timer.timeout.connect(driver.advance)
    timer.start()
    sys.exit(open_window([str(FOLDER / "twins.xlsx")], "pt_BR"))

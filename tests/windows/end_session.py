"""Runs inside the Windows build: types in a cell, is told that the session ends, and prints what was kept."""

import ctypes
import sys
from pathlib import Path

from PySide6.QtWidgets import QApplication

from gui.window import MainWindow

WM_QUERYENDSESSION = 0x11

if __name__ == "__main__":
    QApplication.setDesktopSettingsAware(False)  # Wine lacks a class that Qt asks for otherwise
    application, window = QApplication([]), MainWindow()
    window.show()
    window.files.open(Path(sys.argv[1]))
    grid = window.workspace.data.grid
    grid.go_to(0, 1)
    grid.edit(grid.currentIndex())
    editor = grid.indexWidget(grid.currentIndex())
    editor.selectAll()
    editor.insert("123")
    assert ctypes.windll.user32.SendMessageW(int(window.winId()), WM_QUERYENDSESSION, 0, 0)
    own = window.files.autosave._own
    case, _ = own.read()
    print(int(case.table.columns[1].cells[0]))
    window.document.undo_stack.setClean()
    window.close()

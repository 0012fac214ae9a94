"""Writes rules in the real pane."""

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox


def add_rule(clerk, purpose, **blanks):
    QTest.keySequence(clerk.window, "Ctrl+R")
    (entry,) = (each for each in clerk.rules.add_menu.entries.values() if each.text().startswith(purpose))
    clerk.rules.add_menu.close()
    entry.trigger()
    clerk.qtbot.wait(1)
    if popup := QApplication.activePopupWidget():  # of the first blank
        popup.close()
    clerk.settle()
    fill(clerk, -1, **blanks)
    return clerk.rules.rows[-1]


def fill(clerk, place, **blanks):
    for name, text in blanks.items():
        field = clerk.rules.rows[place].fields[name]
        if isinstance(field, QComboBox):
            clerk.choose(field, text)
        else:
            clerk.type(field, text)
            clerk.press("Return")
    clerk.settle()

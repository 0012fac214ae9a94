"""Takes the guide's pictures in both languages; it needs a display: python -m tests.pictures"""

import os
import tempfile

from PIL import Image
from PySide6.QtCore import QLocale, QRect
from PySide6.QtTest import QTest

from gui.shell.application import prepare_application
from gui.ties.dialog import TieDialog
from gui.widgets.theme import use_theme
from gui.window import MainWindow
from resources import GUIDE
from solver.report.topics.decisions import tie_listing
from solver.storage.examples import clinics_example, faculty_example, tie_example
from solver.text.language import LANGUAGES
from tests.benchmarks.window import is_ready, wait

MILLISECONDS_TO_LAY_OUT = 300


def save(widget, name, height=None):
    wait(lambda: is_ready(widget))
    QTest.qWait(MILLISECONDS_TO_LAY_OUT)
    path = GUIDE / "pictures" / f"{name}.png"
    widget.grab(QRect(0, 0, widget.width(), height or widget.height())).save(str(path))
    Image.open(path).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        path
    )


def show_case(window, case):
    window.document.load(case)
    wait(lambda: window.calculation.current and window.workspace.results.study.found)
    return window.calculation.current


def take_pictures(language):
    prepare_application(language)
    use_theme(is_dark=False)
    QLocale.setDefault(QLocale(language))
    window = MainWindow()
    window.resize(1360, 740)
    window.show()
    results = window.workspace.results

    allocation = show_case(window, faculty_example())
    save(window, f"window-{language}")
    results.show_round(len(allocation.rounds))
    save(results, f"round-{language}", height=520)
    results.tabs.setCurrentWidget(results.firmness)
    save(results, f"firmness-{language}")

    show_case(window, clinics_example())
    save(window, f"rules-{language}")

    allocation = show_case(window, tie_example())
    tied = allocation.run.ties[0]
    dialog = TieDialog(allocation, tied, tie_listing(allocation, tied), window)
    dialog.seed.setValue(2026)
    dialog.resize(dialog.width(), 360)
    save(dialog, f"tie-{language}")
    window.hide()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ["DEA_ALLOCATOR_HOME"]:
        for each in LANGUAGES:
            take_pictures(each)

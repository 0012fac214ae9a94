"""Takes the guide's pictures in both languages; it needs a display: python -m tests.pictures"""

import os
import sys
import tempfile

from PIL import Image
from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QApplication

from gui.shell.translation import use_language
from gui.ties.dialog import TieDialog
from gui.window import MainWindow
from resources import GUIDE
from solver.report.topics.decisions import tie_listing
from solver.storage.examples import faculty_example, tie_example
from solver.text.language import LANGUAGES
from tests.benchmarks.window import wait


def save(widget, name):
    path = GUIDE / "pictures" / f"{name}.png"
    widget.grab().save(str(path))
    Image.open(path).convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        path
    )


def take_pictures(language):
    use_language(language)
    QLocale.setDefault(QLocale(language))
    window = MainWindow()
    window.resize(1360, 700)
    window.show()
    results = window.workspace.results
    window.document.load(faculty_example())
    wait(lambda: results.allocation.chart.picture)
    save(window, f"window-{language}")
    results.show_round(3)
    wait(lambda: not results.rounds.worker.is_busy)
    results.resize(results.width(), 480)
    save(results, f"round-{language}")

    window.document.load(tie_example())
    wait(lambda: window.calculation.current)
    allocation = window.calculation.current
    dialog = TieDialog(allocation, tie := allocation.run.ties[0], tie_listing(allocation, tie), window)
    dialog.seed.setValue(2026)
    dialog.resize(820, 320)
    save(dialog, f"tie-{language}")
    window.hide()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ["DEA_ALLOCATOR_HOME"]:
        application = QApplication(sys.argv)
        for each in LANGUAGES:
            take_pictures(each)

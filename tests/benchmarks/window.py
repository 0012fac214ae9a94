"""Times the real window; it needs a display: python -m tests.benchmarks.window"""

import compileall
import gc
import os
import statistics
import tempfile
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

import gui.state.calculation
from gui.publishing.papers import USUAL_PAPERS, Publication
from gui.publishing.writing import write_publication
from gui.shared.chart_view import ChartView
from gui.shared.waiting import WaitingDialog
from gui.shell.application import prepare_application
from gui.state.worker import Worker
from gui.window import MainWindow
from solver.allocation.result import allocate
from solver.case.alternatives import Alternative, Method
from tests.benchmarks.records import write_text
from tests.builders import country_case
from tests.processes import ROOT, python
from tests.spreadsheets import rows_of, workbook

# Prints the time of the window's first painting.
FIRST_PAINT = """if True:
    import os, time, main, gui.shell.application as application
    def run(window, begin, run=application.run_application):
        window.paintEvent = lambda *_: (print(time.time(), flush=True), os._exit(0))
        return run(window, begin)
    application.run_application = run
    main.main()
"""


def wait(condition):
    loop, timer = QEventLoop(), QTimer(interval=2)
    timer.timeout.connect(lambda: condition() and loop.quit())
    timer.start()
    loop.exec()


def is_ready(widget):
    """A chart is drawn only after a pause, in which no worker is busy."""
    is_drawn = all(chart.picture for chart in widget.findChildren(ChartView) if chart.isVisible())
    return is_drawn and not any(worker.is_busy for worker in widget.findChildren(Worker))


class Bench:
    def __init__(self):
        self.window = MainWindow()
        self.window.show()
        gc.freeze()  # as the program does
        self.results, self.grid = self.window.workspace.results, self.window.workspace.data.grid
        self._pulse = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
        self._pulse.timeout.connect(self._beat)
        self._pulse.start()
        self._last, self._longest = time.perf_counter(), 0

    def _beat(self):
        now = time.perf_counter()
        self._last, self._longest = now, max(self._longest, now - self._last)

    def is_idle(self):
        return is_ready(self.window)

    def measure(self, name, action):
        start = self._last = time.perf_counter()
        self._longest = 0
        done = []
        QTimer.singleShot(0, lambda: done.append(action()))  # as an event, to which workers give way
        wait(lambda: done and self.is_idle())
        self._beat()
        print(f"| {name} | {time.perf_counter() - start:.1f} s | {self._longest * 1000:.0f} ms |", flush=True)

    def edit(self, row, text):
        self.grid.model().setData(self.grid.model().index(row, 1), text)

    def follow_edits(self):
        self.window.document.load(country_case(100, 200))
        wait(lambda: self.window.calculation.current and self.is_idle())
        delays = []
        for row in range(30):
            start = time.perf_counter()
            self.edit(row, "200")
            wait(lambda: self.window.calculation.current and not self.results.result.worker.is_busy)
            self.window.repaint()
            delays.append((time.perf_counter() - start) * 1000)
            # Ever longer pauses, so that some edits come while earlier work is still under way.
            wait(lambda start=start, row=row: time.perf_counter() > start + 0.1 + row / 50)
        print(f"Edit to result: median {statistics.median(delays):.0f} ms, worst {max(delays):.0f} ms")

    def scroll_while_running(self):
        self.window.calculation.run()
        bar, timer = self.grid.verticalScrollBar(), QTimer(interval=200)
        timer.timeout.connect(lambda: bar.setValue(bar.value() + 40))
        timer.start()
        wait(lambda: self.window.calculation.current)

    def cancel(self):
        """The time from Cancel until the run's thread has let go."""
        ended = []

        def timed_allocate(*arguments):
            try:
                return allocate(*arguments)
            finally:
                ended.append(time.perf_counter())

        gui.state.calculation.allocate, start = timed_allocate, time.perf_counter()
        self.window.calculation.run()
        wait(lambda: time.perf_counter() > start + 0.2)
        cancelled = time.perf_counter()
        self.window.calculation.cancel()
        wait(lambda: ended)
        print(f"Cancel acts in {(ended[0] - cancelled) * 1000:.0f} ms")

    def country(self, folder):
        case, document = country_case(20_000, 64_632), self.window.document
        (source := folder / "country.xlsx").write_bytes(workbook(rows_of(case.table)))
        document.load(None)
        print("| Step at 20,000 × 64,632 | Takes | Longest freeze |\n|---|--:|--:|")
        self.measure("Open the workbook", lambda: self.window.files.open(source))
        alternatives = (Alternative(Method.DHONDT, "Y1"),)
        self.window.workspace.data.show_table()
        ruled = replace(document.case, rules=case.rules, alternatives=alternatives)
        assert [each.role for each in ruled.table.columns] == [each.role for each in case.table.columns]
        self.measure("Set three rules and the amount", lambda: document.edit(ruled))
        self.measure("Run all, scrolling the grid", self.scroll_while_running)
        for index in range(1, self.results.tabs.count()):
            self.measure(
                f"Page: {self.results.tabs.tabText(index)}",
                lambda index=index: self.results.show_page(index),
            )
        for paper in USUAL_PAPERS:
            publication = Publication(self.window.calculation.current, None, "result", (paper,), None)
            write = partial(write_publication, self.window, publication, folder, lambda _: False)
            self.measure(f"Export {Path(publication.file_names[0]).suffix}", write)
        self.measure("Edit a cell", lambda: self.edit(0, "200"))
        self.measure("Sort", lambda: self.grid.sort(descending=True))
        self.grid.selectRow(5)
        self.measure("Remove a unit", self.grid.remove_units)
        self.measure("Undo", self.window.document.undo_stack.undo)
        find_bar = self.window.workspace.data.find_bar
        find_bar.open_bar(with_replacing=False)
        wait(self.is_idle)
        self.measure("Find", lambda: QTest.keyClicks(find_bar.sought, "1"))
        find_bar.close_bar()
        self.grid.selectAll()
        self.measure("Copy the table", self.grid.copy)
        self.window.document.undo_stack.undo()
        self.measure("Paste it, in another order", self.grid.paste)
        self.cancel()

    def answering(self, action, *answers):
        """Gives the coming dialogs each answer in turn, whenever no work is under way."""
        waiting, timer = list(answers), QTimer(interval=50)

        def answer_next():
            dialog = QApplication.activeModalWidget()
            if waiting and dialog and not isinstance(dialog, WaitingDialog) and self.is_idle():
                waiting.pop(0)(dialog)

        timer.timeout.connect(answer_next)
        timer.start()
        action()
        wait(lambda: not waiting and not QApplication.activeModalWidget())

    def records(self, folder):
        def sum_of_work(dialog):
            choose(dialog.measure.kind, "the sum of the products")
            choose(dialog.measure.column, "Work")
            choose(dialog.measure.factor, "Pay")

        def add_condition(dialog):
            dialog.conditions.add_button.click()
            choose(dialog.conditions.lines[-1].column, "Pay")

        def press_ok(dialog):
            dialog.ok_button.click()

        write_text(path := folder / "records.csv", 1_000_000)
        self.window.document.load(None)
        editor = self.window.workspace.data.step_editor
        print("| Step with a million records | Takes | Longest freeze |\n|---|--:|--:|")
        steps = {
            "Open the list, and count its rows": (
                partial(self.window.files.open, path),
                QDialog.accept,
                press_ok,
            ),
            "Add a sum of products": (editor.add_figure, sum_of_work, press_ok),
            "List a column's values for a condition": (editor.add_figure, add_condition, QDialog.reject),
            "Show the rows behind a figure": (partial(editor.show_rows_behind, 0, 1), QDialog.reject),
        }
        for name, step in steps.items():
            self.measure(name, partial(self.answering, *step))
        assert len(self.window.document.case.table.scored_columns) == 2


def choose(choice, text):
    choice.setCurrentText(text)
    choice.activated.emit(choice.currentIndex())


def main():
    with tempfile.TemporaryDirectory() as folder:
        os.environ["DEA_ALLOCATOR_HOME"] = folder
        for package in ("gui", "solver"):
            compileall.compile_dir(ROOT / package, quiet=1)  # as an installation does
        starts = [-time.time() + float(python("-c", FIRST_PAINT).stdout) for _ in range(5)]
        print(f"Command to window: median {statistics.median(starts):.2f} s, worst {max(starts):.2f} s")
        prepare_application("en")
        bench = Bench()
        bench.follow_edits()
        bench.country(Path(folder))
        bench.records(Path(folder))
        bench.window.document.load(None)
        QApplication.closeAllWindows()


if __name__ == "__main__":
    main()

"""Drives the real window with key presses and clicks. Only the system's file dialogs are stood in for."""

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QMenu

from gui.publishing.papers import Paper
from gui.shared.waiting import WaitingDialog
from gui.state.worker import Worker

PATIENCE = 30_000  # milliseconds


class Clerk:
    def __init__(self, qtbot, window):
        self.qtbot, self.window, self.document = qtbot, window, window.document
        self.file_names = []  # answers for the coming file dialogs
        self.unexpected_dialogs, self._answers, self._answered = [], [], []
        self._timer = QTimer(window, interval=5)
        self._timer.timeout.connect(self._look_for_dialog)
        self._timer.start()

    data = property(lambda self: self.window.workspace.data)
    results = property(lambda self: self.window.workspace.results)
    rules = property(lambda self: self.window.workspace.rules)
    table = property(lambda self: self.document.case.table)
    allocation = property(lambda self: self.window.calculation.current)

    @property
    def grid(self):
        return self.turn_to(self.data.grid)

    def turn_to(self, page):
        """Brings one of the Data pane's pages into view."""
        tabs = self.data.tabs
        if tabs.currentWidget() is not page:
            place = tabs.tabBar().tabRect(tabs.indexOf(page)).center()
            QTest.mouseClick(tabs.tabBar(), Qt.MouseButton.LeftButton, pos=place)
        return page

    def expect(self, *answers):
        """For each coming dialog: a function that fills it in, or the text of the button to press."""
        self._answers += answers

    def _look_for_dialog(self):
        dialog = QApplication.activeModalWidget()
        if dialog and not isinstance(dialog, WaitingDialog) and dialog not in self._answered:
            self._answered.append(dialog)
            QTimer.singleShot(0, dialog, lambda: self._answer(dialog))

    def _answer(self, dialog):
        self.last_message = dialog.text() if hasattr(dialog, "text") else ""
        answer = self._answers.pop(0) if self._answers else None
        try:
            if answer is None:
                self.unexpected_dialogs.append(self.last_message or dialog.windowTitle())
            elif callable(answer):
                answer(dialog)
            else:
                self.click(self.button(dialog, answer))
        finally:
            if dialog.isVisible():
                dialog.reject()

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)

    def speak(self, language):
        self.window.choose_language(language)
        self.qtbot.wait(10)
        self.settle()

    def settle(self):
        self.qtbot.wait(1)
        self.until(lambda: not self._answers and not any(w.is_busy for w in self.window.findChildren(Worker)))
        self.window.activateWindow()
        self.until(self.window.isActiveWindow)

    def button(self, parent, text):
        (found,) = (
            b
            for b in parent.findChildren(QAbstractButton)
            if b.isVisible() and b.text().replace("&", "") == text
        )
        return found

    def click(self, widget):
        assert widget.isVisible() and widget.isEnabled()
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=QPoint(8, widget.height() // 2))

    def press(self, keys):
        QTest.keySequence(QApplication.focusWidget() or self.window, keys)
        self.settle()

    def action(self, text):
        (action,) = {
            a
            for m in self.window.findChildren(QMenu)
            for a in m.actions()
            if a.text().replace("&", "") == text
        }
        return action

    def command(self, text):
        action = self.action(text)
        assert action.isEnabled(), action.statusTip()
        action.trigger()
        self.settle()

    def type(self, field, text):
        field.setFocus()
        field.selectAll()
        QTest.keyClicks(field, text)

    def choose(self, choice, text):
        index = choice.findText(text)
        assert index >= 0, f"{text} is not offered"
        choice.setCurrentIndex(index)

    def type_in_cell(self, row, column, text, finish=True):
        self.grid.go_to(row, column)
        QTest.keyClick(self.grid, Qt.Key.Key_F2)
        self.type(QApplication.focusWidget(), text)
        if finish:
            self.press("Return")

    def tick(self, table, row):
        table.setCurrentIndex(table.model().index(row, 0))
        QTest.keyClick(table, Qt.Key.Key_Space)

    def click_cell(self, table, row, column):
        table.scrollTo(index := table.model().index(row, column))
        QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=table.visualRect(index).center())
        self.settle()

    def give_role(self, column, label):
        header = self.grid.header
        self.grid.scrollTo(self.grid.model().index(0, column))
        point = QPoint(header.sectionViewportPosition(column) + 20, header.height() - 6)
        QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=point)
        (action,) = (each for each in header.role_menu.actions() if each.text() == label)
        QTest.mouseClick(
            header.role_menu, Qt.MouseButton.LeftButton, pos=header.role_menu.actionGeometry(action).center()
        )
        self.settle()

    def row_on_view(self, name):
        return next(row for row in cells(self.results.result.table) if row[0] == name)

    def posts_on_view(self):
        return [
            int(self.row_on_view(name)[1].replace("–", "0").replace("−", "-"))
            for name in self.table.unit_names
        ]

    def set_amount(self, amount):
        self.type(self.window.amount_bar.amount, str(amount))
        self.settle()

    def open(self, path, *answers):
        self.file_names.append(path)
        self.expect(*answers)
        self.press("Ctrl+O")

    def publishing(self, folder, *papers):
        """An answer to the Publish dialog, which writes these papers alone."""

        def answer(dialog):
            for paper, tick in dialog.papers.ticks.items():
                if tick.isChecked() != (paper in papers):
                    self.click(tick)
            dialog.folder_field.setText(str(folder))
            self.click(dialog.publish_button)

        return answer

    def publish(self, folder, paper=Paper.WORKBOOK):
        """Returns the file that was written."""
        before = set(folder.iterdir())
        self.expect(self.publishing(folder, paper))
        self.press("Ctrl+E")
        self.until(self.window.news.isVisible)
        self.settle()
        (path,) = (each for each in set(folder.iterdir()) - before if each.is_file())
        return path

    def load(self, case):
        self.document.load(case)
        self.settle()

    def decide_for(self, row):
        def answer(dialog):
            self.tick(dialog.table, row)
            self.type(dialog.decided_by, "Council")
            self.type(dialog.reason, "Older department")
            self.click(dialog.confirm_button)

        return answer


def cells(table):
    model = table.model()
    return [[model.index(r, c).data() for c in range(model.columnCount())] for r in range(model.rowCount())]


def naming(name):
    def answer(dialog):
        dialog.setTextValue(name)
        dialog.accept()

    return answer

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QLabel,
)

from gui.window import MainWindow
from tests.builders import make_case


def test_a_name_is_never_read_as_markup(clerk):
    clerk.load(make_case({"<b>A": (1, 1), "<b>B": (1, 1)}))
    showing = [label for label in clerk.window.findChildren(QLabel) if "<b>" in label.text()]
    assert showing and all(label.textFormat() == Qt.TextFormat.PlainText for label in showing)
    assert "&lt;b&gt;A" in clerk.results.result.table.model().index(1, 0).data(Qt.ItemDataRole.ToolTipRole)


def test_the_layout_is_remembered(faculty, qtbot):
    faculty.window.resize(780, 560)
    faculty.window.close()
    qtbot.addWidget(later := MainWindow())
    assert later.height() == 560

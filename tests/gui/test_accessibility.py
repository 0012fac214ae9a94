from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QHeaderView,
)


def test_controls_have_accessible_names(faculty):
    for kind in (QComboBox, QAbstractSpinBox, QAbstractItemView, QAbstractButton):
        for control in faculty.window.findChildren(kind):
            is_part_of_another = (
                isinstance(control, QHeaderView) or control.focusPolicy() == Qt.FocusPolicy.NoFocus
            )
            if control.window() is faculty.window and not is_part_of_another:
                assert control.accessibleName() or (kind is QAbstractButton and len(control.text()) > 1), (
                    control
                )


def test_the_keyboard_reaches_every_pane(faculty):
    faculty.window.amount_bar.amount.setFocus()
    for widget in (
        faculty.grid,
        faculty.rules.add_button,
        faculty.results.tabs,
        faculty.window.amount_bar.amount,
    ):
        faculty.press("F6")
        assert widget.hasFocus()
    reached = set()
    for _ in range(70):
        faculty.window.focusNextChild()
        reached.add(QApplication.focusWidget())
    assert {
        faculty.grid,
        faculty.rules.rows[2].fields["relation"],
        faculty.results.result.table,
    } <= reached

"""A table or a chart can be enlarged, and copied into another program."""

from typing import Protocol, runtime_checkable

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QMenu, QWidget

from gui.widgets.icons import icon
from gui.widgets.labels import button
from gui.widgets.layouts import column, row
from gui.widgets.messages import run_dialog
from solver.text.language import tr


@runtime_checkable
class Exhibit(Protocol):
    def copy_whole(self) -> None: ...

    def enlarged_view(self) -> QWidget: ...


def enlarge(exhibit: Exhibit, parent: QWidget) -> None:
    dialog, view = QDialog(parent, Qt.WindowType.Window), exhibit.enlarged_view()
    dialog.setWindowTitle(view.accessibleName())
    dialog.setObjectName("enlarged")
    buttons = row(
        None, button(tr("Copy"), exhibit.copy_whole, icon_name="copy"), button(tr("Close"), dialog.reject)
    )
    dialog.setLayout(column((view, 1), buttons))
    QShortcut(QKeySequence.StandardKey.Copy, dialog, exhibit.copy_whole)
    dialog.resize(dialog.screen().availableSize() * 0.92)
    run_dialog(dialog)


def offer_on_right_click(widget: QWidget) -> None:
    def show_menu(point: QPoint) -> None:
        if isinstance(widget, Exhibit):
            menu = QMenu(widget)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.addAction(icon("copy"), tr("Copy all of it"), widget.copy_whole)
            menu.addAction(icon("enlarge"), tr("Enlarge"), lambda: enlarge(widget, widget.window()))
            menu.popup(widget.mapToGlobal(point))

    widget.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
    widget.customContextMenuRequested.connect(show_menu)

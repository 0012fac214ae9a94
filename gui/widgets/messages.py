"""Message boxes and dialog plumbing. All text is shown as plain text."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QMessageBox, QWidget

from gui.widgets.labels import without_flags
from solver.errors import Refusal
from solver.progress import Cancelled
from solver.text.language import tr
from solver.version import PROGRAM

_FAULTS_SHOWN = 8


def ask(
    parent: QWidget | None,
    text: str,
    details: str,
    answers: Sequence[str],
    icon: QMessageBox.Icon = QMessageBox.Icon.Warning,
    escape: int = -1,
) -> int:
    """Returns the index of the answer. Enter gives the first; Escape and closing the box give `escape`."""
    message = without_flags("\n\n".join(filter(None, [text, details])))
    box = QMessageBox(icon, PROGRAM, message, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
    for each in buttons:  # the style sheet's least width would let the box squeeze their text
        each.ensurePolished()
        each.setMinimumWidth(each.sizeHint().width())
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[escape])
    run_dialog(box)
    return buttons.index(next((each for each in buttons if each is box.clickedButton()), buttons[escape]))


def confirm(parent: QWidget, warning: str, action: str) -> bool:
    """Asks whether to go on with an action that loses something. Enter and Escape both say no."""
    return ask(parent, warning, "", [tr("Cancel"), action], escape=0) == 1


def tell(
    parent: QWidget | None, text: str, details: str = "", icon: QMessageBox.Icon = QMessageBox.Icon.Warning
) -> None:
    ask(parent, text, details, [tr("OK")], icon)


def tell_refusal(parent: QWidget, refusal: Refusal) -> None:
    tell(parent, refusal.summary(_FAULTS_SHOWN))


@contextmanager
def showing_refusals(parent: QWidget) -> Iterator[None]:
    """A refusal ends the block with its message, and cancelling ends it with none."""
    try:
        with suppress(Cancelled):
            yield
    except Refusal as refusal:
        tell_refusal(parent, refusal)


def run_dialog(dialog: QDialog) -> bool:
    """Returns whether it was accepted. It can still be read until control returns to the event loop."""
    is_accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return is_accepted


def ok_and_cancel(dialog: QDialog) -> QDialogButtonBox:
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons

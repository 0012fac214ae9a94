"""Offers the work that a crash or a log-off left behind."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from gui.files.autosave import Copy
from gui.widgets.messages import ask, tell_refusal
from solver.case.case import Case
from solver.errors import Refusal
from solver.text.language import format_date, quoted, tr


def offer_recovery(parent: QWidget, copy: Copy) -> tuple[Case, Path | None] | None:
    """Returns the case and the file that it belongs to, if the user wants it back."""
    try:
        case, path = copy.read()
    except Refusal as refusal:
        tell_refusal(parent, refusal)
        copy.path.rename(copy.path.with_suffix(".unreadable"))  # kept, but not offered at every start
        return None
    details = tr(
        "Unsaved work on {name} was kept on {date} at {time}.",
        name=quoted(path.stem if path else case.title or case.table.file or tr("Untitled")),
        date=format_date(copy.time.date()),
        time=copy.time.strftime("%H:%M"),
    )
    answers = [tr("&Recover it"), tr("&Delete it"), tr("Ask next time")]
    answer = ask(parent, tr("The program was closed before your work was saved."), details, answers)
    if answer == 1:
        copy.delete()
    return (case, path) if answer == 0 else None

"""Puts the example's three lists in a folder, for a reader of the guide to do the job by hand."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from gui.files.choosing import starting_folder
from gui.widgets.messages import confirm
from solver.progress import Cancelled
from solver.storage.lists_example import example_files
from solver.storage.writing import write_file
from solver.text.language import format_list, quoted, tr


def example_lists_saved(parent: QWidget) -> Path:
    """Returns the folder. Raises `Cancelled` if the user backs out."""
    title = tr("The folder for the three lists")
    if not (name := QFileDialog.getExistingDirectory(parent, title, str(starting_folder()))):
        raise Cancelled
    copies = {Path(name, file.name): file.read_bytes() for file in example_files()}
    if existing := [quoted(path.name) for path in copies if path.exists()]:
        warning = tr("The folder already has {names}.", names=format_list(existing))
        if not confirm(parent, warning, tr("&Replace")):
            raise Cancelled
    for path, content in copies.items():
        write_file(path, content)
    return Path(name)

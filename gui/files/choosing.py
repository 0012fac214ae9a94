"""Asks for a file to open or to write."""

import tempfile
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

from gui.files.places import is_temporary
from gui.shared.file_chooser import SPREADSHEETS, existing_file
from gui.state.preferences import Preferences
from gui.widgets.messages import confirm
from solver.report.export import PDF, WORD, WORKBOOK
from solver.storage.casefile import SUFFIX
from solver.storage.writing import file_stem
from solver.text.language import marked, quoted, tr

_KINDS = {
    SUFFIX: marked("Cases"),
    WORKBOOK: marked("Excel workbooks"),
    PDF: marked("PDF documents"),
    WORD: marked("Word documents"),
}


def starting_folder() -> Path:
    """Returns the folder last used, unless it is one that gets emptied."""
    documents = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation))
    folders = (path.parent for path in Preferences().recent_files if not is_temporary(path))
    return next((folder for folder in folders if not folder.is_relative_to(tempfile.gettempdir())), documents)


def file_to_open(parent: QWidget, title: str) -> Path | None:
    kinds = tr("Spreadsheets and cases")
    return existing_file(parent, title, starting_folder(), kinds, f"{SPREADSHEETS} *{SUFFIX}")


def file_to_write(parent: QWidget, title: str, stem: str, suffix: str) -> Path | None:
    suffix = suffix if suffix in _KINDS else SUFFIX  # a case opens under any name, such as a mail program's
    suggestion = starting_folder() / (file_stem(stem) + suffix)
    kind = tr(_KINDS[suffix])
    name, _ = QFileDialog.getSaveFileName(parent, title, str(suggestion), f"{kind} (*{suffix})")
    if not name or name.lower().endswith(suffix):
        return Path(name) if name else None
    path = Path(name + suffix)  # the dialog has not asked about this name
    question = tr("{name} already exists.", name=quoted(path.name))
    return path if not path.exists() or confirm(parent, question, tr("&Replace it")) else None

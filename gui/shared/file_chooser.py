"""The system's dialog for opening a spreadsheet."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from solver.text.language import tr

SPREADSHEETS = "*.xlsx *.xlsm *.xls *.xlsb *.ods *.csv *.tsv *.txt"


def existing_file(parent: QWidget, title: str, start: Path, kinds: str, patterns: str) -> Path | None:
    filters = f"{kinds} ({patterns});;{tr('All files')} (*)"
    name, _ = QFileDialog.getOpenFileName(parent, title, str(start), filters)
    return Path(name) if name else None

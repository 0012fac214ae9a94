"""Finds next year's file for each list that a case's figures were taken from."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog, QLabel, QMessageBox, QWidget

from gui.figures.asking import chosen_list
from gui.files.periods_dialog import ListPeriods, PeriodsDialog
from gui.shared.waiting import wait_for
from gui.widgets.messages import ask, run_dialog, tell_refusal
from solver.case.case import Case
from solver.case.steps import Steps
from solver.case.table import Table
from solver.errors import Refusal
from solver.progress import Cancelled
from solver.reading.lists.length import head_of
from solver.reading.lists.records import Records
from solver.reading.takes.next_year import period_choices, with_periods
from solver.reading.takes.renewing import (
    earlier_figures_notice,
    likely_sheets,
    read_next_list,
    units_of,
    with_earlier_figures,
    with_files,
)
from solver.reading.takes.source import ListFile, RecordSource
from solver.reading.takes.taking import identified
from solver.text.language import format_list, quoted, tr


class NextLists:
    """What is read goes into `lists`, and what the list of changes must say into `notices`."""

    def __init__(self, parent: QWidget, old: Case, main_path: Path) -> None:
        self._parent, self._old = parent, old
        self._paths = {_identity(old.table): main_path}  # by the file that each replaces
        self._renewed: dict[ListFile, ListFile] = {}
        self.lists: dict[ListFile, Records] = {}
        self.notices: list[str] = []

    def renewed(self, raw: Table, steps: Steps) -> Steps:
        """Raises `Cancelled` if the user backs out. `raw` is empty if the main file is a list."""
        if not (olds := steps.of(RecordSource)):
            return steps
        news = {old: self._read_again(old) for old in olds if old.lists_units}
        work = partial(units_of, raw, steps, next(iter(news.values()), None), self.lists)
        units = wait_for(self._parent, tr("Preparing the table…"), work)
        kept = {}
        for old in (each for each in olds if not each.lists_units):
            earlier = None if units is None else with_earlier_figures(old, self._old, units)
            if new := self._new_source(old, may_keep=earlier is not None):
                news[old] = new
            elif earlier:
                kept[old] = earlier
                self.notices.append(earlier_figures_notice(old))
        sources = kept | dict(zip(news, self._with_new_periods(list(news.values())), strict=True))
        items = (sources[each] if isinstance(each, RecordSource) else each for each in steps.items)
        return replace(steps, items=tuple(items))

    def _new_source(self, old: RecordSource, may_keep: bool) -> RecordSource | None:
        """Returns None to keep the earlier figures. A file that does not fit is asked for again."""
        for file in old.files:
            while file not in self._renewed:
                path = self._paths.get(_identity(file)) or self._asked_for(old, file, may_keep)
                if path is None:
                    return None
                try:
                    self._read(old, file, path)
                except Refusal as refusal:
                    tell_refusal(self._parent, refusal)
                    self._paths.pop(_identity(file), None)
        return with_files(old, self._renewed)

    def _read_again(self, main: RecordSource) -> RecordSource:
        self._read(main, main.list_file, self._paths[_identity(self._old.table)])
        return with_files(main, self._renewed)

    def _asked_for(self, source: RecordSource, file: ListFile, may_keep: bool) -> Path | None:
        figures = format_list(take.name for take in source.takes)
        if file == source.list_file:
            question = tr(
                "{figures} came from {source}. Where is the new list?", figures=figures, source=file.name
            )
        else:
            question = tr(
                "For {figures}, units were looked up in {source}. Where is the new list?",
                figures=figures,
                source=file.name,
            )
        answers = [tr("&Choose the file…"), tr("Cancel")]
        if may_keep:
            answers.insert(1, tr("&Keep the earlier figures"))
        details = "" if may_keep else tr("The earlier figures cannot be kept, as the units have changed.")
        answer = ask(self._parent, question, details, answers, QMessageBox.Icon.Question)
        if answer == len(answers) - 1:
            raise Cancelled
        return (
            None if answer else chosen_list(self._parent, tr("The file that replaces {name}", name=file.name))
        )

    def _read(self, source: RecordSource, old: ListFile, path: Path) -> None:
        text = tr("Reading {name}…", name=quoted(path.name))
        head = wait_for(self._parent, text, partial(head_of, path))
        sheets = wait_for(self._parent, text, partial(likely_sheets, source, old, head))
        sheet = sheets[0] if len(sheets) == 1 else self._sheet_chosen(old, sheets)
        file, records = wait_for(self._parent, text, partial(read_next_list, path, head, sheet, source, old))
        self._paths[_identity(old)], self._renewed[old] = path, identified(file, records)
        self.lists[self._renewed[old]] = records
        if (records.sha256, records.sheet) == (old.sha256, old.sheet):
            self.notices.append(tr("{source} is the same file as before.", source=records.source))

    def _sheet_chosen(self, old: ListFile, sheets: list[str]) -> str:
        dialog = QInputDialog(self._parent)
        dialog.setWindowTitle(tr("Replace data"))
        dialog.setLabelText(tr("Which sheet replaces {name}?", name=old.name))
        for label in dialog.findChildren(QLabel):
            label.setTextFormat(Qt.TextFormat.PlainText)
        dialog.setComboBoxItems(sheets)
        if not run_dialog(dialog):
            raise Cancelled
        return dialog.textValue()

    def _with_new_periods(self, sources: list[RecordSource]) -> list[RecordSource]:
        def propose() -> list[ListPeriods]:
            return [
                ListPeriods(each.list_file.name, period_choices(each, self.lists[each.list_file]))
                for each in sources
            ]

        proposals = wait_for(self._parent, tr("Reading…"), propose)
        if not any(each.choices for each in proposals):
            return sources
        if not run_dialog(dialog := PeriodsDialog(proposals, self._parent)):
            raise Cancelled
        return list(map(with_periods, sources, dialog.chosen))


def _identity(file: ListFile | Table) -> tuple[str, str]:
    """All the sheets of a workbook share it, so that the workbook is asked for once."""
    return file.file, file.sha256

"""The open case, with its file and its undo history."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from gui.state.selection import Selection
from solver.case.case import Case
from solver.case.log import Log, LogEntry, with_undone
from solver.case.table import Table
from solver.reading.lists.records import Records
from solver.reading.preparing.calculate import recalculated
from solver.reading.preparing.replay import with_labels_uncombined
from solver.reading.takes.source import ListFile
from solver.reading.takes.taking import Lists, identified
from solver.text.language import tr


class Document(QObject):
    changed = Signal()
    loaded = Signal()  # another case altogether; comes before `changed`

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.case = Case()
        self._saved_log: Log = ()
        self.is_open = False
        self.path: Path | None = None  # the case file
        self.lists: dict[ListFile, Records] = {}  # in memory only: records may be about people
        self.undo_stack, self.selection = QUndoStack(self), Selection(self)

    @property
    def is_modified(self) -> bool:
        return not self.undo_stack.isClean() or self.case.log != self._saved_log

    @property
    def name(self) -> str:
        if self.path:
            return self.path.stem
        return Path(self.case.table.file).stem or self.case.title or tr("Untitled")

    def obstacle(self) -> str:
        """Says why no command can act on the case, or nothing if one can."""
        return "" if self.is_open else tr("Open a spreadsheet first.")

    def load(
        self,
        case: Case | None,
        path: Path | None = None,
        is_modified: bool = False,
        lists: Lists | None = None,
    ) -> None:
        """With no case, the document closes."""
        self.lists = {}
        self.keep_lists(lists or {})
        self.case, self.is_open, self.path = case or Case(), case is not None, path
        self._saved_log = self.case.log
        self.undo_stack.clear()
        self.selection.select("")
        if is_modified:
            self.undo_stack.resetClean()
        else:
            self.undo_stack.setClean()  # clearing a stack that is empty leaves it as it was
        self.loaded.emit()
        self.changed.emit()

    def keep_lists(self, lists: Lists) -> None:
        """Records are kept only for the file that they came from, as undo may bring back an earlier one."""
        for file, records in lists.items():
            self.lists.pop(read := identified(file, records), None)  # the latest stays last
            self.lists[read] = records
            if file.sha256 == records.sha256:  # the same file, perhaps under another name
                self.lists[file] = records

    def edit(self, case: Case, merge_key: int = -1) -> None:
        """Edits in a row that share a `merge_key`, such as the digits of one number, are undone as one."""
        if case.table is not self.case.table:
            case = replace(case, table=recalculated(case.table))
        case = with_labels_uncombined(self.case, case)
        if len(case.log) < len(self.case.log):
            case = replace(case, log=self.case.log)
        if case != self.case:
            self.undo_stack.push(_Edit(self, case, merge_key))

    def replace_data(self, case: Case) -> None:
        """New data may start a new process, which has a log of its own and is saved in a file of its own."""
        self.undo_stack.push(_ReplaceCase(self, case))

    def record(self, entry: LogEntry) -> None:
        """Adds to the log, beyond the reach of undo."""
        self.case = replace(self.case, log=(*self.case.log, entry))
        self.changed.emit()

    def mark_saved(self) -> None:
        self._saved_log, was_clean = self.case.log, self.undo_stack.isClean()
        self.undo_stack.setClean()
        if was_clean:  # only the log had grown
            self.changed.emit()

    def edit_table(self, table: Table) -> None:
        self.edit(replace(self.case, table=table))


class _ReplaceCase(QUndoCommand):
    """Undo and redo swap the two cases whole, so that each keeps its log and its file."""

    def __init__(self, document: Document, case: Case) -> None:
        super().__init__()
        self._document = document
        self._other: tuple[Case, Path | None] = case, None

    def redo(self) -> None:
        document = self._document
        (document.case, document.path), self._other = self._other, (document.case, document.path)
        document.changed.emit()

    def undo(self) -> None:
        self.redo()


class _Edit(QUndoCommand):
    """Cases are frozen and share what they have in common, so keeping both costs little."""

    def __init__(self, document: Document, after: Case, merge_key: int) -> None:
        super().__init__()
        self._document, self._before, self._after, self._merge_key = document, document.case, after, merge_key
        self._is_new = True

    def id(self) -> int:
        return self._merge_key

    def mergeWith(self, other: QUndoCommand) -> bool:
        self._after = self._document.case  # `other` has been applied by now
        return True

    def redo(self) -> None:
        self._show(self._after if self._is_new else self._keeping_the_log(self._after))
        self._is_new = False

    def undo(self) -> None:
        self._show(self._keeping_the_log(self._before))

    def _keeping_the_log(self, case: Case) -> Case:
        now = self._document.case
        # A renamed unit or new data also changes the decisions, but decides nothing.
        is_a_decision = self._before.log != self._after.log
        return replace(
            case, log=with_undone(now.log, now.decisions, case.decisions) if is_a_decision else now.log
        )

    def _show(self, case: Case) -> None:
        self._document.case = case
        self._document.changed.emit()

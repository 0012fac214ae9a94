"""Puts a publication in its folder. No file is touched until the contents of all have been made."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from gui.publishing.papers import Publication
from gui.shared.waiting import wait_for
from gui.widgets.messages import ask, tell
from solver.errors import Fault, Refusal
from solver.progress import Cancelled, checkpoint
from solver.storage.writing import write_file
from solver.text.language import format_list, quoted, tr, trn

_MOST_NAMED = 4


def write_publication(
    parent: QWidget, publication: Publication, folder: Path, is_protected: Callable[[Path], bool]
) -> tuple[list[Path], bool]:
    """Returns the files written, and whether that is all of them. May raise `Cancelled` or `Refusal`."""
    paths = _agreed_paths(parent, [folder / name for name in publication.file_names], is_protected)
    batch = _FilesToWrite(publication, paths)
    while True:
        try:
            faults = wait_for(parent, tr("Writing the files…"), batch.write)
        except Cancelled:
            if batch.has_begun:
                warning = tr("Publishing was cancelled. A file that was under way may still be finished.")
                tell(parent, warning, batch.account())
            return batch.written, False
        if not faults:
            return batch.written, True
        if ask(
            parent, Refusal(*faults).summary(_MOST_NAMED), batch.account(), [tr("&Try again"), tr("Back")]
        ):
            return batch.written, False


def names_of(paths: Sequence[Path]) -> str:
    return format_list((quoted(path.name) for path in paths), most=_MOST_NAMED)


class _FilesToWrite:
    """A second try writes only what the first could not."""

    def __init__(self, publication: Publication, paths: list[Path]) -> None:
        self._publication, self._paths = publication, paths
        self._waiting: dict[Path, bytes] = {}
        self.written: list[Path] = []

    @property
    def has_begun(self) -> bool:
        return bool(self._waiting or self.written)

    def write(self) -> list[Fault]:
        if not self.has_begun:
            self._waiting = dict(zip(self._paths, self._publication.contents(), strict=True))
        with suppress(OSError):  # writing the first file says what is wrong
            self._paths[0].parent.mkdir(exist_ok=True)
        faults = list[Fault]()
        for path, content in list(self._waiting.items()):
            checkpoint()
            try:
                write_file(path, content)
            except Refusal as refused:
                faults += refused.faults
            else:
                self.written.append(path)
                del self._waiting[path]
        return faults

    def account(self) -> str:
        if not self.written:
            return tr("No file was written.")
        return tr(
            "Written: {written}. Not written: {others}.",
            written=names_of(self.written),
            others=names_of(list(self._waiting)),
        )


def _agreed_paths(parent: QWidget, paths: list[Path], is_protected: Callable[[Path], bool]) -> list[Path]:
    if not (existing := [path for path in paths if os.path.lexists(path)]):
        return paths
    details = trn(
        "Keep both, and the new file gets a number after its name.",
        "Keep both, and the new files get a number after their names.",
        len(paths),
    )
    answers = [tr("&Keep both"), tr("&Replace"), tr("Cancel")]
    if protected := list(filter(is_protected, existing)):
        question = tr(
            "The data or the template is in {names}, which is never replaced.", names=names_of(protected)
        )
        del answers[1]
    else:
        question = tr("The folder already has {names}.", names=names_of(existing))
    answer = ask(parent, question, details, answers, QMessageBox.Icon.Question)
    if answer == len(answers) - 1:
        raise Cancelled
    return _numbered(paths) if answer == 0 else paths


def _numbered(paths: list[Path]) -> list[Path]:
    """All get the same number, so that the files of one publication can be told from those of another."""
    tries = ([path.with_stem(f"{path.stem} ({number})") for path in paths] for number in count(2))
    return next(each for each in tries if not any(map(os.path.lexists, each)))

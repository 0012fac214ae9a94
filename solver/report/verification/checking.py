"""Chooses how each sheet is checked.

Every sheet is first compared in full with the sheet written again. What differs is an alteration, unless
the workbook says that it was written otherwise. That cannot be proved, so it always ends in `not_checked`.
"""

import logging
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from difflib import SequenceMatcher
from functools import cached_property
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

from openpyxl.formula.translate import TranslatorError

from solver.case.table import cell_address
from solver.errors import Fault, refusal
from solver.reading.source import Source
from solver.report.appearance.reading import WorkbookView, is_xlsx
from solver.report.appearance.view import SheetView
from solver.report.content import Section
from solver.report.verification import in_full, unrecorded
from solver.report.verification.by_meaning import MeaningCheck
from solver.report.verification.outcome import Verification
from solver.report.verification.phrases import PhraseReader
from solver.report.verification.rewriting import rewritten
from solver.storage.embedded_case import EmbeddedCase, embedded_case_in
from solver.text.language import format_list, quoted, tr
from solver.version import PROGRAM

_MOST_PLACES_NAMED = 5
_LIKENESS_OF_A_RENAMED_SHEET = 0.6


def verify(source: Source, content: bytes = b"") -> Verification:
    """`content` is the file that `source` was read from. Without it, only values can be checked."""
    if not (embedded := embedded_case_in(source)):
        problem = tr("{name} carries no case.", name=quoted(source.file))
        raise refusal(problem, tr("Choose a workbook that this program exported."))
    program = _program(embedded, source)
    if not is_xlsx(content):
        views = {each.name: SheetView.of_values(each) for each in source.sheets}
        values_only = tr("Formulas, formats, charts and pictures are checked only in an .xlsx file.")
        return _WorkbookCheck(embedded, program, list(views), views.__getitem__).run([Fault(values_only)])
    with _refusing_damage(source):
        book = WorkbookView(content)

    def read(name: str) -> SheetView:
        with _refusing_damage(source):
            return book.sheet(name)

    return _WorkbookCheck(embedded, program, book.names, read).run([])


@contextmanager
def _refusing_damage(source: Source) -> Iterator[None]:
    try:
        yield
    except (ParseError, ValueError, LookupError, BadZipFile, zlib.error, TranslatorError) as error:
        logging.getLogger(__name__).info("cannot read %s", source.file, exc_info=True)
        problem = tr("{name} is damaged, or is not a spreadsheet.", name=quoted(source.file))
        raise refusal(problem, tr("Ask for the workbook as it was exported.")) from error


def _program(embedded: EmbeddedCase, source: Source) -> str:
    """Gives the program that the workbook says it was written by."""
    if embedded.record:
        return embedded.record.program
    cells = (row.get(1) for sheet in reversed(source.sheets) for row in sheet.rows.values())
    return next((each for each in cells if isinstance(each, str) and each.startswith(PROGRAM)), PROGRAM)


class _WorkbookCheck:
    def __init__(
        self, embedded: EmbeddedCase, program: str, names: Sequence[str], read: Callable[[str], SheetView]
    ) -> None:
        self._embedded, self._record, self._program = embedded, embedded.record, program
        self._names, self._read = names, read
        self._today = rewritten(embedded, program)
        self._differences: list[Fault] = []
        self._unchecked: list[Fault] = []
        self._compared: list[str] = []

    def run(self, limits: Sequence[Fault]) -> Verification:
        self._check_tabs()
        counterparts = self._counterparts()
        for name in self._names:
            if name in counterparts:
                self._check_sheet(self._today.book.sheet(counterparts[name]), self._read(name))
            elif name in self._exported_names:
                self._check_origin(self._read(name), SheetView(name))
                self._leave_out(name, tr("The whole sheet."))
        if self._unchecked:
            claim = tr(
                "The workbook says that it was written by {program}, and that some sheets were written "
                "otherwise then. That cannot be confirmed, and an alteration in these places would pass:",
                program=self._program,
            )
            self._unchecked.insert(0, Fault(claim))
        return Verification(
            self._today.head.fingerprint,
            tuple(dict.fromkeys(self._differences)),
            tuple(self._compared),
            (*limits, *self._unchecked),
        )

    @cached_property
    def _exported_names(self) -> Sequence[str]:
        if not self._record:
            return [each for each in unrecorded.SHEET_NAMES[self._embedded.language] if each in self._names]
        is_todays = list(self._record.editions) == list(self._today.editions)
        return self._today.book.names if is_todays else list(self._record.editions)

    @cached_property
    def _phrases(self) -> PhraseReader:
        return PhraseReader(self._embedded.case)

    def _differs(self, sheet: str, problem: str) -> None:
        self._differences.append(Fault(problem, sheet=sheet))

    def _leave_out(self, sheet: str, what: str) -> None:
        self._unchecked.append(Fault(what, sheet=sheet))

    def _check_tabs(self) -> None:
        exported = [each for each in self._exported_names if each in self._names]
        kept = [each for each in self._names if each in exported]
        blocks = SequenceMatcher(None, exported, kept).get_matching_blocks()
        in_place = {name for start, _, size in blocks for name in exported[start : start + size]}
        for name in dict.fromkeys([*self._names, *self._exported_names]):
            if name not in self._names:
                self._differs(name, tr("The sheet is missing."))
            elif name not in exported or self._names.count(name) > 1:
                self._differs(name, tr("The sheet was added or renamed."))
            elif name not in in_place:
                self._differs(name, tr("The sheet was moved."))

    def _counterparts(self) -> dict[str, str]:
        """Gives today's name for each sheet that has one. Another version may have called it otherwise."""
        pairs = {name: name for name in self._today.book.names if name in self._names}
        for name, section in self._today.verified.items():
            if name in pairs or name in self._exported_names:
                continue
            unpaired = (each for each in self._exported_names if each in self._names and each not in pairs)
            likenesses = {each: self._likeness(self._read(each), section) for each in unpaired}
            likest = max(likenesses, key=likenesses.__getitem__, default="")
            if likenesses.get(likest, 0) >= _LIKENESS_OF_A_RENAMED_SHEET:
                pairs[likest] = name
            else:
                self._differs(name, tr("The sheet is missing."))
        return pairs

    def _likeness(self, sheet: SheetView, section: Section) -> float:
        check = self._meaning_check(sheet, section.title)
        if not section.listings:
            return float(any(cell.value in section.paragraphs for cell in sheet.cells.values()))
        return check.likeness(section.listings[0])

    def _meaning_check(self, sheet: SheetView, name: str) -> MeaningCheck:
        return MeaningCheck(sheet, self._phrases, name == self._today.data)

    def _check_sheet(self, ours: SheetView, theirs: SheetView) -> None:
        self._compared.append(theirs.name)
        if not (found := in_full.differences(ours, theirs, ours.name == self._today.data)):
            return
        if self._record and self._record.editions.get(theirs.name) == self._today.editions.get(ours.name):
            self._differences += found
            return
        self._check_origin(theirs, ours)
        if section := self._today.verified.get(ours.name):
            self._check_meaning(section, ours, theirs)
        else:
            cells = _named(dict.fromkeys(each.cell for each in found if each.cell))
            self._leave_out(
                theirs.name, tr("The cells {cells}.", cells=cells) if cells else tr("Its appearance.")
            )

    def _check_origin(self, theirs: SheetView, ours: SheetView) -> None:
        """Looks for what the version that it claims would never have written."""
        hidden = in_full.concealments(ours, theirs)
        self._differences += (Fault(problem, sheet=theirs.name, cell=address) for problem, address in hidden)
        if not self._record:
            self._differences += unrecorded.never_written(theirs, ours.name in self._today.verified)

    def _check_meaning(self, section: Section, ours: SheetView, theirs: SheetView) -> None:
        check = self._meaning_check(theirs, ours.name)
        if ours.name != self._today.settings:  # whose rows are sentences, which a version may add to
            is_held = list(map(check.compare_listing, section.listings))
            if is_held and not is_held[0]:
                self._differs(theirs.name, tr("It does not hold the table that the case gives."))
        check.compare_sentences(ours)
        if not self._record:
            check.refuse_stray_figures()
            table = self._embedded.case.table if ours.name == self._today.data else None
            self._differences += unrecorded.foreign_formulas(theirs, table)
        self._differences += check.differences
        sentences = [tr("Its appearance.")]
        if check.unchecked:
            cells = _named(cell_address(*each) for each in sorted(check.unchecked))
            sentences.append(tr("The cells {cells}.", cells=cells))
        if check.absent:
            sentences.append(tr("Whether it ever held {names}.", names=_named(dict.fromkeys(check.absent))))
        self._leave_out(theirs.name, " ".join(sentences))


def _named(places: Iterable[str]) -> str:
    return format_list(places, _MOST_PLACES_NAMED)

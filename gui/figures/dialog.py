"""Adds or changes a figure from a list of records, as one sentence made of drop-downs."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QWidget

from gui.figures.conditions import Conditions
from gui.figures.draft import Draft, FigureTarget, is_same_sheet
from gui.figures.key_picker import KeyPicker
from gui.figures.lines import fields_in
from gui.figures.list_picker import ListPicker
from gui.figures.measure import Measure, MeasureKind
from gui.figures.open_list import OpenList
from gui.figures.preview import FigurePreview, Trial
from gui.figures.sentence_parts import condition_from, row_tests_in
from gui.figures.suggestions import has_a_row_for_each, holds_only_names, suggested_name
from gui.shared.waiting import wait_for
from gui.widgets.fields import Choice
from gui.widgets.labels import Label, named
from gui.widgets.layouts import column, resize_within_screen, row, scrolling
from gui.widgets.messages import ok_and_cancel, run_dialog
from gui.widgets.notices import Tone
from solver.case.case import Case
from solver.case.steps import Steps
from solver.case.table import Role, Table, header_key, tidy
from solver.case.takes import Take
from solver.errors import Refusal
from solver.progress import Cancelled
from solver.reading.lists.records import Records
from solver.reading.preparing.summed_periods import summed_figures_warning
from solver.reading.takes.columns import TakenBy
from solver.reading.takes.source import ListFile, RecordSource
from solver.text.language import tr

_SIZE = QSize(980, 600)
_NAME_WIDTH = 220


@dataclass(frozen=True)
class FigureChoice:
    steps: Steps
    name: str
    role: Role
    # Where the values of several columns were taken at once, these are the names and roles of the rest.
    others: tuple[tuple[str, Role], ...] = ()
    accepted_sums: tuple[str, ...] = ()  # the figures kept despite a warning that they add up periods

    @property
    def roles(self) -> dict[str, Role]:
        return {self.name: self.role, **dict(self.others)}


def figure_chosen(
    parent: QWidget,
    case: Case,
    lists: dict[ListFile, Records],
    path: Path | None = None,
    changing: tuple[RecordSource, Take] | None = None,
    like: TakenBy | None = None,
) -> FigureChoice:
    """Raises `Cancelled` if the user backs out. The lists that the figure needs are added to `lists`."""
    target = FigureTarget(case, *(changing or ()))
    dialog = FigureDialog(parent, target, wait_for(parent, tr("Reading…"), target.units), lists)
    try:
        dialog.begin(path, like)
    except (Cancelled, Refusal):
        dialog.deleteLater()
        raise
    if not run_dialog(dialog):
        raise Cancelled
    assert dialog.preview.trial
    for file, records in dialog.preview.trial.lists.items():
        lists.pop(file, None)  # the last in `lists` is the one that the next figure starts with
        lists[file] = records
    return dialog.choice


class FigureDialog(QDialog):
    def __init__(
        self, parent: QWidget, target: FigureTarget, units: Table, lists: dict[ListFile, Records]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Change the figure") if target.old_take else tr("Add a figure"))
        self._target, self._units, self._lists = target, units, lists
        self._draft: Draft | None = None
        self._first_source = target.old_source
        self._shown: OpenList | None = None
        self._is_name_chosen = self._is_role_chosen = self._is_kind_chosen = target.old_take is not None
        self.name = named(QLineEdit(placeholderText=tr("Name")), tr("Name"))
        self.name.setFixedWidth(_NAME_WIDTH)
        self.measure, self.conditions, self.preview = Measure(self.name), Conditions(), FigurePreview()
        self.source = ListPicker(tr("in"), tr("List"), target, lists, self)
        self.key = KeyPicker(
            units, ListPicker(tr("looked up in"), tr("List to look in"), target, lists, self)
        )
        self.role = Choice(tr("Role"), ((each.label, each) for each in Role if each is not Role.NAME))
        self._meaning = Label(wraps=True, look="muted")
        self._lay_out()
        self.name.textEdited.connect(self._follow_name)
        self.role.chosen.connect(self._follow_role)
        self.measure.kind.chosen.connect(self._follow_kind)
        self.source.changed.connect(self._follow_list)
        for part in (self.measure, self.key, self.conditions):
            part.changed.connect(self._follow)
        self.preview.settled.connect(self._follow_preview)
        self.preview.reading_doubted.connect(self.source.show_options)

    def begin(self, path: Path | None, like: TakenBy | None = None) -> None:
        """Starts with the figure to change or to copy, the file that was given, or the list last used."""
        source, take = self._target.old_source, self._target.old_take
        at_hand = [each for file in self._lists for each in self._target.sources if each.list_file == file]
        if source and take:
            self.source.use_source_file(source.list_file, source)
            self.name.setText(take.name)
            self._show_role(self._role_of(take))
            self._show_sentence(take)
        elif like:
            self._begin_like(like)
        elif path:
            self.source.use_path(path)
        elif at_hand and not holds_only_names(self._lists[at_hand[-1].list_file]):
            self.source.use_source_file(at_hand[-1].list_file, at_hand[-1])
        self._follow()
        if self.source.opened and self.name.isEnabled():
            self.name.setFocus()
            self.name.selectAll()
        else:
            self.source.list.setFocus()

    @property
    def choice(self) -> FigureChoice:
        assert self._draft
        (name, role), *others = self._roles().items()
        steps = self._target.placed(self._draft).steps
        return FigureChoice(steps, name, role, tuple(others), tuple(self._summed_periods()))

    def _lay_out(self) -> None:
        self._sentence = column(self.measure, self.source, self.key, self.conditions, None)
        self._buttons = ok_and_cancel(self)
        self.ok_button = self._buttons.button(QDialogButtonBox.StandardButton.Ok)
        foot = row(Label(tr("Role:")), self.role, (self._meaning, 1), self._buttons)
        self.setLayout(column((scrolling(self._sentence, self.windowTitle()), 1), (self.preview, 1), foot))
        resize_within_screen(self, _SIZE)

    def _begin_like(self, model: TakenBy) -> None:
        """A case has one name column and one resource, and a copy takes neither role from its model."""
        self._first_source, self._is_role_chosen, self._is_kind_chosen = model.source, True, True
        self.source.use_source_file(model.source.list_file, model.source)
        role = self._role_of(model.take)
        self._show_role({Role.RESOURCE: Role.INPUT, Role.NAME: Role.IGNORED}.get(role, role))
        self._show_sentence(model.take)

    def _role_of(self, take: Take) -> Role:
        columns = self._target.case.table.columns
        roles = (each.role for each in columns if header_key(each.header) == header_key(take.name))
        return next(roles, Role.IGNORED)

    def _show_role(self, role: Role) -> None:
        if role is Role.NAME:
            self.role.offer(((each.label, each) for each in Role), role)
        self.role.show_value(role)

    def _show_sentence(self, take: Take) -> None:
        assert self.source.opened
        tests = row_tests_in(take.condition)
        self.conditions.show_tests(self.source.opened.records, tests or [])
        if tests is None or not self.measure.show_take(take):
            self.measure.show_as_formula(take)

    def _follow_name(self) -> None:
        self._is_name_chosen = True
        self._follow()

    def _follow_role(self) -> None:
        self._is_role_chosen = True
        self._follow_preview()

    def _follow_kind(self) -> None:
        self._is_kind_chosen = True

    def _follow_list(self) -> None:
        if opened := self.source.opened:
            is_read_again = self._shown and is_same_sheet(self._shown.file, opened.file)
            if not (is_read_again and self.key.keep_for(opened)):
                sources = (self._first_source, *reversed(self._target.sources))
                alike = (each for each in sources if each and is_same_sheet(each.list_file, opened.file))
                self.key.use_list(opened, next(alike, None))
            self.measure.use_list(opened, None if self._is_kind_chosen else self._likely_kind(opened))
            self.conditions.show_tests(opened.records, self.conditions.tests)
            self._shown = opened
        self._follow()

    def _likely_kind(self, opened: OpenList) -> MeasureKind:
        keys = self.key.keys
        if len(keys) == 1 and not self.key.wants_lookup:
            fields = opened.records.fields_and_beginnings
            if any(
                has_a_row_for_each(fields[place]) for place in opened.records.outline.find(keys[0].theirs)
            ):
                return MeasureKind.VALUE
        return MeasureKind.COUNT

    def _follow(self) -> None:
        opened, self._draft = self.source.opened, None
        self.key.setEnabled(bool(opened))
        self.conditions.setEnabled(bool(opened))
        self.conditions.setVisible(not self.measure.is_typed)
        self.name.setEnabled(not self.measure.gives_several)
        self._suggest_name()
        fields = [*fields_in(self._sentence), self.preview.table, self.role, *self._buttons.buttons()]
        for first, second in pairwise(fields):
            self.setTabOrder(first, second)
        try:
            if missing := self._try():
                self.preview.ask_for(missing)
        except Refusal as refusal:
            self.preview.refuse(refusal)

    def _suggest_name(self) -> None:
        if self.source.opened and not self._is_name_chosen:
            columns, kind = self.measure.chosen_columns, self.measure.kind.value
            if kind is MeasureKind.PRODUCT and columns:
                columns = [" × ".join(columns)]
            elif kind is MeasureKind.POINTS:
                columns = []
            self.name.setText(", ".join(columns) if self.measure.gives_several else self._free_name(columns))
            self.name.setCursorPosition(0)

    def _free_name(self, columns: list[str]) -> str:
        assert self.source.opened
        file = self.source.opened.file.file
        return suggested_name(columns, file, self.conditions.tests, self._target.is_taken)

    def _try(self) -> str:
        """Starts the preview, or says what is still to be chosen."""
        opened, lookup = self.source.opened, self.key.lookup_list
        if refusal := self.source.refusal or (self.key.wants_lookup and lookup.refusal):
            raise refusal
        if not opened:
            return tr("Choose the list that the figure comes from.")
        if self.key.wants_lookup and not self.key.via:
            return tr("Choose the list to look in, and its two columns.")
        if not self.key.keys:
            return tr("Choose the column that tells each row's unit.")
        name, tests = tidy(self.name.text()), [] if self.measure.is_typed else self.conditions.tests
        if not name and not self.measure.gives_several:
            return tr("Type a name for the figure.")
        if not (takes := self.measure.takes(name, condition_from(tests))):
            return self.measure.hint
        if not self.measure.is_typed:
            self.measure.write_formula(takes[0])
            if hint := self.conditions.hint:
                return hint
        if self.measure.gives_several:
            takes = [replace(take, name=self._free_name([take.name])) for take in takes]
        draft = Draft(opened.file, self.key.keys, self.key.via, tuple(takes))
        self._target.check(draft)
        self._draft = draft
        self.preview.start(partial(self._trial, draft, opened, lookup.opened if draft.via else None))
        return ""

    def _trial(self, draft: Draft, opened: OpenList, lookup: OpenList | None) -> Trial:
        """This runs off the window's thread, and so touches no widget."""
        lists = {each.file: each.records for each in (lookup, opened) if each}
        return Trial(self._target.placed(draft).source, self._target.tried(draft, self._units, lists), lists)

    def _follow_preview(self) -> None:
        self.ok_button.setEnabled(self.preview.trial is not None)
        if not self._is_role_chosen and not self.preview.worker.is_busy:
            has_resource = self._target.case.table.having(Role.RESOURCE)
            usual = Role.OUTPUT if has_resource else Role.RESOURCE
            is_all_text = self.preview.trial and not self._numeric_names()
            self.role.show_value(Role.IGNORED if is_all_text else usual)
        self._meaning.setText(self._role_meaning())
        if not self.preview.worker.is_busy:  # or it would blink at each key
            periods = self._summed_periods()
            self.preview.role_warning.say(summed_figures_warning(periods) if periods else "", Tone.WARNING)

    def _summed_periods(self) -> dict[str, tuple[str, ...]]:
        """Work adds up over the years, so only the resource is looked at."""
        if not self.preview.trial:
            return {}
        columns, roles = self.preview.trial.figures.columns, self._roles()
        return {
            each.name: each.summed_over
            for each in columns
            if each.summed_over and roles[each.name] is Role.RESOURCE
        }

    def _role_meaning(self) -> str:
        if self.preview.trial and self.measure.gives_several:
            return "; ".join(f"{name}: {role.label}" for name, role in self._roles().items())
        return self.role.value.meaning if self.role.value else ""

    def _numeric_names(self) -> list[str]:
        columns = self.preview.trial.figures.columns if self.preview.trial else ()
        return [each.name for each in columns if not any(isinstance(cell, str) for cell in each.labels)]

    def _roles(self) -> dict[str, Role]:
        """Of several columns, text is not used, and only the first can be the resource."""
        assert self._draft
        role, names = self.role.value, [take.name for take in self._draft.takes]
        if len(names) == 1:
            return {names[0]: role}
        roles = dict.fromkeys(names, Role.IGNORED)
        for place, name in enumerate(self._numeric_names()):
            roles[name] = Role.OUTPUT if place and role is Role.RESOURCE else role
        return roles

"""One restriction as a sentence of drop-downs."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QToolButton, QWidget

from gui.rules.drafts import Draft, Form, Verb, draft_of, verbs
from gui.widgets.fields import Choice, NumberField
from gui.widgets.labels import Label, named
from gui.widgets.layouts import FlowLayout, column, row, wrapped
from gui.widgets.notices import Banner, Tone
from solver.case.restrictions import Restriction
from solver.errors import Fault
from solver.text.language import quoted, tr

_LARGEST_FACTOR = 1e12


class RestrictionRow(QWidget):
    edited = Signal(object)
    removed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._restriction: Restriction | None = None
        self._draft: Draft | None = None
        self._columns: list[str] = []
        self._shape: object = None
        self.fields: dict[str, Any] = {}  # by object name, such as "left 0", "verb" or "number"
        self.switch = named(QCheckBox(), tr("Use this restriction"))
        self.switch.setToolTip(self.switch.accessibleName())
        self.switch.toggled.connect(self._switch)
        self.remove_button = _small_button("×", tr("Remove this restriction"))
        self.remove_button.clicked.connect(self.removed)
        self.problem, self._sentence = Banner(), QWidget()
        self._line = row(self.switch, (self._sentence, 1), self.remove_button)
        self.switch.setMinimumHeight(self.remove_button.sizeHint().height())
        for widget in (self.switch, self.remove_button):
            self._line.setAlignment(widget, Qt.AlignmentFlag.AlignTop)
        self.setLayout(layout := column(self._line, self.problem))
        layout.setContentsMargins(0, 0, 0, 0)

    def present(self, restriction: Restriction, columns: list[str], fault: Fault | None) -> None:
        # The draft is kept while it fits: "1 times as much" must not turn into another verb under the cursor.
        if not self._draft or self._draft.restriction != restriction:
            self._draft = draft_of(restriction)
        self._restriction, self._columns, draft = restriction, columns, self._draft
        shape = (draft.form, len(draft.left), len(draft.right)) if draft else restriction.sentence
        if shape != self._shape:
            self._shape = shape
            self._rebuild(self._widgets(draft) if draft else [Label(restriction.sentence)])
        if draft:
            self._show_values(draft)
        with QSignalBlocker(self.switch):
            self.switch.setChecked(restriction.enabled)
        self._sentence.setEnabled(restriction.enabled)
        self.setAccessibleName(restriction.sentence)
        self.problem.say(f"{fault.problem.rstrip(':')}. {fault.remedy}" if fault else "", Tone.PROBLEM)

    def _rebuild(self, widgets: list[QWidget]) -> None:
        old, flow = self._sentence, FlowLayout()
        focused = next((name for name, field in self.fields.items() if field.hasFocus()), None)
        self._sentence = wrapped(flow)
        self._line.replaceWidget(old, self._sentence)
        for widget in widgets:
            flow.addWidget(widget)
        self.fields = {widget.objectName(): widget for widget in widgets if widget.objectName()}
        self._sentence.show()
        if focused:
            self.fields.get(focused, self.switch).setFocus()
        old.hide()
        old.deleteLater()  # one of its fields may be the sender of the signal being handled

    @property
    def tab_order(self) -> list[QWidget]:
        return [self.switch, *self.fields.values(), self.remove_button]

    def _widgets(self, draft: Draft) -> list[QWidget]:
        verb = Choice(tr("Kind of restriction"), verbs())
        verb.setObjectName("verb")
        verb.chosen.connect(self._choose_verb)
        middle: list[QWidget] = [] if draft.form is Form.ORDER else [self._number("number", draft)]
        if draft.form is Form.RANGE:
            middle += [Label(tr("and")), self._number("high", draft)]
        if draft.form in (Form.MULTIPLE, Form.RANGE):
            middle.append(Label(tr("times as much as")))
        if draft.form is Form.SHARE:
            middle.append(Label(tr("% of the total")))
        right = self._side("right", draft) if draft.form.has_right_side else []
        return [*self._side("left", draft), verb, *middle, *right]

    def _side(self, side: str, draft: Draft) -> list[QWidget]:
        widgets: list[QWidget] = []
        for place in range(len(getattr(draft, side))):
            choice = Choice(tr("Column"))
            choice.setObjectName(f"{side} {place}")
            choice.chosen.connect(partial(self._choose_column, side, place))
            widgets += [Label("+"), choice] if place else [choice]
        if draft.form is not Form.RANGE:
            more = _small_button("+", tr("Add a column to this side"))
            more.setObjectName(f"{side} +")
            more.clicked.connect(lambda: self._add_column(side))
            widgets.append(more)
        return widgets

    def _number(self, name: str, draft: Draft) -> NumberField:
        field = NumberField(tr("Number"), 100 if draft.form is Form.SHARE else _LARGEST_FACTOR)
        field.setObjectName(name)
        field.entered.connect(lambda value: self._change(**{name: value}))
        field.rejected.connect(self._reject_number)
        return field

    def _show_values(self, draft: Draft) -> None:
        self.fields["verb"].show_value((draft.form, draft.relation))
        for name in self.fields.keys() & {"number", "high"}:
            self.fields[name].show_value(getattr(draft, name))
        for side, names in (
            ("left", draft.left),
            ("right", draft.right if draft.form.has_right_side else ()),
        ):
            for place, name in enumerate(names):
                options: list[tuple[str, str | None]] = [(each, each) for each in self._columns]
                options += [] if name in self._columns else [(tr("{column} (missing)", column=name), name)]
                options += [(tr("(take out)"), None)] if len(names) > 1 else []
                self.fields[f"{side} {place}"].offer(options, name)

    def _change(self, **changes: Any) -> None:
        if self._draft:
            self._use(replace(self._draft, **changes))

    def _use(self, draft: Draft) -> None:
        self._draft = draft
        self.edited.emit(draft.restriction)

    def _switch(self, is_on: bool) -> None:
        if self._restriction:
            self.edited.emit(replace(self._restriction, enabled=is_on))

    def _choose_verb(self, verb: Verb) -> None:
        if self._draft:
            self._use(self._draft.with_verb(verb, self._columns))

    def _choose_column(self, side: str, place: int, name: str | None) -> None:
        names = list(getattr(self._draft, side))
        names[place : place + 1] = [] if name is None else [name]
        self._change(**{side: tuple(names)})

    def _add_column(self, side: str) -> None:
        names = getattr(self._draft, side)
        used = self._restriction.columns if self._restriction else ()
        spare = [name for name in self._columns if name not in used] or [
            n for n in self._columns if n not in names
        ]
        self._change(**{side: (*names, *spare[:1])})

    def _reject_number(self, text: str) -> None:
        problem = tr(
            "{text} was not accepted. Type a number of 0 or more; a share is 100 at most.", text=quoted(text)
        )
        self.problem.say(problem, Tone.WARNING)


def _small_button(sign: str, name: str) -> QToolButton:
    small = named(QToolButton(), name)
    small.setText(sign)
    small.setToolTip(name)
    return small

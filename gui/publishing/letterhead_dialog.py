"""The institution, its logo, those who sign, and the office's own Word template."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QWidget

from gui.files.choosing import starting_folder
from gui.publishing.papers import read_template
from gui.shared.file_chooser import existing_file
from gui.shared.waiting import wait_for
from gui.state.stationery import Stationery
from gui.widgets.labels import Label, ShortLabel, button, icon_button, named
from gui.widgets.layouts import column, resize_within_screen, row, scrolling, wrapped
from gui.widgets.messages import ok_and_cancel, showing_refusals
from solver.case.letterhead import Signatory
from solver.case.table import tidy
from solver.reading.source import read_file
from solver.report.export import WORD, word_form_bytes
from solver.report.logo import logo_from
from solver.text.language import tr

# Asks where to write a file with this stem and suffix, and writes it. Gives None if the user gave up.
Export = Callable[[str, str, Callable[[], bytes]], Path | None]

_PICTURES = "*.png *.jpg *.jpeg *.gif *.bmp *.tif *.tiff *.webp"
_LOGO_SIZE = QSize(120, 32)


class SignatoryLine(QWidget):
    def __init__(self, signatory: Signatory, remove: Callable[["SignatoryLine"], None]) -> None:
        super().__init__()
        self.name = named(QLineEdit(signatory.name, placeholderText=tr("Name")), tr("Name"))
        self.role = named(QLineEdit(signatory.role, placeholderText=tr("Post held")), tr("Post held"))
        self.remove_button = icon_button("remove", tr("Remove this signatory"), partial(remove, self))
        self.setLayout(layout := row(self.name, self.role, self.remove_button))
        layout.setContentsMargins(0, 0, 0, 0)

    @property
    def signatory(self) -> Signatory:
        return Signatory(tidy(self.name.text()), tidy(self.role.text()))


class LetterheadDialog(QDialog):
    def __init__(self, stationery: Stationery, export: Export, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Letterhead"))
        self._letterhead, self._template, self._export = stationery.letterhead, stationery.template, export
        self.institution = QLineEdit(stationery.institution)
        self._picture, self.logo_name, self.template_name = Label(), ShortLabel(), ShortLabel()
        self.logo_button = named(button(tr("Choose…"), self._choose_logo), tr("Choose a logo"))
        self.no_logo_button = icon_button("remove", tr("Remove the logo"), partial(self._use_logo, b"", ""))
        self.template_button = named(button(tr("Choose…"), self._choose_template), tr("Choose a template"))
        self.no_template_button = icon_button(
            "remove", tr("Use the built-in form"), partial(self._use_template, None)
        )
        self.form_button = button(tr("Save the built-in &form, to adapt in Word…"), self._save_form, "link")
        self.add_button = button(tr("&Add a signatory"), self._add_blank_line, "link")
        self.lines: list[SignatoryLine] = []
        self._list = column(row(self.add_button, None), None)
        self._lay_out()
        for each in stationery.letterhead.signatories or [Signatory("")]:
            self._add_line(each)
        self._use_logo(self._letterhead.logo, self._letterhead.logo_name)
        self._use_template(self._template)
        resize_within_screen(self, QSize(620, 380))

    @property
    def stationery(self) -> Stationery:
        signatories = tuple(line.signatory for line in self.lines if line.signatory != Signatory(""))
        letterhead = replace(self._letterhead, signatories=signatories)
        return Stationery(tidy(self.institution.text()), letterhead, self._template)

    def _lay_out(self) -> None:
        self._scroll = scrolling(self._list, tr("Signatories"))
        logo = row(self._picture, (self.logo_name, 1), self.logo_button, self.no_logo_button)
        template = row((self.template_name, 1), self.template_button, self.no_template_button)
        form = QFormLayout()
        form.addRow(tr("&Institution:"), self.institution)
        form.addRow(tr("Logo:"), wrapped(logo))
        form.addRow(tr("Signatories:"), self._scroll)
        form.addRow(tr("Word template:"), wrapped(template))
        form.addRow("", row(self.form_button, None))
        note = Label(tr("These are remembered for your next cases."), look="muted")
        self.setLayout(column(form, row((note, 1), ok_and_cancel(self))))

    def _add_line(self, signatory: Signatory) -> None:
        self.lines.append(line := SignatoryLine(signatory, self._remove_line))
        self._list.insertWidget(len(self.lines) - 1, line)
        fields = [field for each in self.lines for field in (each.name, each.role, each.remove_button)]
        for earlier, later in pairwise([self.no_logo_button, *fields, self.add_button]):
            QWidget.setTabOrder(earlier, later)

    def _add_blank_line(self) -> None:
        self._add_line(Signatory(""))
        self.lines[-1].name.setFocus()
        # The new line has yet to get its place.
        QTimer.singleShot(0, self, lambda: self._scroll.ensureWidgetVisible(self.add_button))

    def _remove_line(self, line: SignatoryLine) -> None:
        self.add_button.setFocus()
        self.lines.remove(line)
        self._list.removeWidget(line)
        line.hide()
        line.deleteLater()

    def _choose_logo(self) -> None:
        if path := existing_file(self, tr("Choose a logo"), starting_folder(), tr("Pictures"), _PICTURES):
            with showing_refusals(self):
                logo = wait_for(self, tr("Reading…"), lambda: logo_from(read_file(path), path.name))
                self._use_logo(logo, path.name)

    def _use_logo(self, logo: bytes, name: str) -> None:
        self._letterhead = replace(self._letterhead, logo=logo, logo_name=name)
        self._picture.setVisible((picture := QPixmap()).loadFromData(logo))
        if not picture.isNull():
            smooth = Qt.TransformationMode.SmoothTransformation
            self._picture.setPixmap(picture.scaled(_LOGO_SIZE, Qt.AspectRatioMode.KeepAspectRatio, smooth))
        self.logo_name.setText(name if logo else tr("No logo"))
        self.no_logo_button.setEnabled(bool(logo))

    def _choose_template(self) -> None:
        title, kind = tr("Choose a template"), tr("Word documents")
        if path := existing_file(self, title, starting_folder(), kind, f"*{WORD}"):
            with showing_refusals(self):
                wait_for(self, tr("Reading…"), partial(read_template, path))
                self._use_template(path)

    def _use_template(self, path: Path | None) -> None:
        self._template = path
        self.template_name.setText(f"{path.name}  ({path.parent})" if path else tr("The built-in form"))
        self.no_template_button.setEnabled(path is not None)

    def _save_form(self) -> None:
        """The copy becomes the template, so that whatever is then changed in it shows."""
        if path := self._export(tr("Resolution template"), WORD, word_form_bytes):
            self._use_template(path)

"""What new data would change, shown before any of it is accepted."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from gui.shared.listing_view import ListingView
from gui.widgets.labels import Label
from gui.widgets.layouts import column, scrolling
from gui.widgets.messages import ok_and_cancel
from solver.case.case import Case
from solver.evidence.changes import Changes
from solver.report.topics.changes import change_sentences, changes_listing
from solver.report.topics.sources import step_sentences
from solver.text.language import tr


class ChangesDialog(QDialog):
    def __init__(self, new: Case, changes: Changes, notices: Sequence[str], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Replace data"))
        units = new.units_called.count(len(new.table))
        title = Label(
            tr("{source} gives {units}.", source=new.table.source, units=units),
            wraps=True,
            is_bold=True,
            scale=1.2,
        )
        found = list(change_sentences(replace(changes, largest=[]))) or [
            tr("The units and the columns are the same.")
        ]
        self.found = Label("\n".join([*found, *notices]), wraps=True)
        steps = Label("\n".join(step_sentences(new)), wraps=True, look="muted")
        listing, buttons = changes_listing(changes, new), ok_and_cancel(self)
        self.table = ListingView(listing.title)
        self.table.show_listing(listing)
        self.ok_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.ok_button.setText(tr("Use the new data"))
        figures = (
            [Label(listing.title, is_bold=True), (self.table, 3)]
            if listing.rows
            else [Label(tr("No figure in use has changed."))]
        )
        self.setLayout(
            column(title, (scrolling(column(self.found, steps, None), tr("Changes")), 2), *figures, buttons)
        )
        self.resize((self.screen().availableSize() * 0.9).boundedTo(QSize(720, 560 if listing.rows else 280)))

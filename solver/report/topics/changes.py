"""What next year's data changes."""

from collections.abc import Iterator

from solver.case.case import Case
from solver.evidence.changes import Changes
from solver.report.content import Heading, Listing, Style
from solver.text.language import capitalised, format_list, format_number, quoted, tr, trn

_MOST_FIGURES_NAMED = 3


def change_sentences(changes: Changes) -> Iterator[str]:
    if changes.missing_columns:
        yield tr("Columns missing: {names}.", names=format_list(map(quoted, changes.missing_columns)))
    if changes.new_columns:
        yield tr(
            "New, and not used for now: {columns}.", columns=format_list(map(quoted, changes.new_columns))
        )
    if changes.gone_units:
        yield tr("No longer in the data: {names}.", names=format_list(map(quoted, changes.gone_units)))
    if changes.new_units:
        yield tr("New units: {names}.", names=format_list(map(quoted, changes.new_units)))
    if changes.largest:
        figures = (
            f"{each.unit}, {each.column}: {format_number(each.before)} → {format_number(each.after)}"
            for each in changes.largest[:_MOST_FIGURES_NAMED]
        )
        yield tr("The largest changes: {figures}.", figures="; ".join(figures))


def changes_listing(changes: Changes, case: Case) -> Listing:
    headings = [
        Heading(capitalised(case.units_called.one)),
        Heading(tr("Column")),
        Heading(tr("Before"), Style.ROUNDED),
        Heading(tr("Now"), Style.ROUNDED),
        Heading(tr("Change"), Style.PERCENT),
    ]
    rows = [(*each, each.after / each.before - 1 if each.before else None) for each in changes.largest]
    title = trn("{n} figure has changed", "{n} figures have changed; these most", changes.changed_count)
    return Listing(headings, rows, title=title)

"""What next year's data changes."""

from collections.abc import Iterator
from itertools import groupby

from solver.case.case import Case
from solver.case.table import cell_text
from solver.evidence.changes import Changes, RuleChange
from solver.report.content import Heading, Listing, Style
from solver.text.language import capitalised, format_list, format_number, quoted, tr, trn

_MOST_FIGURES_NAMED = 3
_MOST_RULE_CHANGES_NAMED = 100
_MOST_EMPTIED_NAMED = 10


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
    for column, in_column in groupby(changes.in_rules, lambda each: each.column):
        listed = format_list(map(_rule_change_words, in_column), _MOST_RULE_CHANGES_NAMED)
        yield tr("Changed in {column}, which a rule reads: {changes}.", column=quoted(column), changes=listed)
    if changes.emptied:
        cells = (f"{unit}, {column}" for unit, column in changes.emptied[:_MOST_EMPTIED_NAMED])
        more = "…" if len(changes.emptied) > _MOST_EMPTIED_NAMED else ""
        yield tr("No longer a number: {cells}.", cells="; ".join(filter(None, [*cells, more])))
    if changes.largest:
        figures = (
            f"{each.unit}, {each.column}: {format_number(each.before)} → {format_number(each.after)}"
            for each in changes.largest[:_MOST_FIGURES_NAMED]
        )
        yield tr("The largest changes: {figures}.", figures="; ".join(figures))


def _rule_change_words(change: RuleChange) -> str:
    before, after = (
        format_number(cell) if isinstance(cell, float) else cell_text(cell) or tr("(blank)")
        for cell in (change.before, change.after)
    )
    return f"{change.unit}: {after}" if change.is_new_unit else f"{change.unit}: {before} → {after}"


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

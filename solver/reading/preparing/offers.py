"""The step that a file calls for, as a question. A clean sheet calls for none."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from solver.case.case import Case
from solver.case.columns import values_in
from solver.case.repeats import distinguishing_columns, has_many_repeats, name_keys
from solver.case.steps import Option, Repeated
from solver.case.table import Role, Table, loose_key
from solver.errors import Refusal
from solver.reading.choices import Choices
from solver.reading.importing import read_table
from solver.reading.layout.kinds import is_period_header
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.combine import Combine
from solver.reading.preparing.join import Join
from solver.reading.preparing.periods import is_period, tell_apart_option
from solver.reading.source import Source
from solver.reading.totals.search import named_totals
from solver.text.language import format_list, format_number, quoted, tr

_MOST_SHEETS_TRIED = 6
_LEAST_OVERLAP = 0.6  # of the units, for another sheet to be about the same ones


@dataclass(frozen=True)
class Offer:
    question: str
    options: tuple[Option, ...]


def offers_for(source: Source, raw: Table, choices: Choices) -> list[Offer]:
    if not raw.having(Role.NAME):
        return []
    raw = raw.without_rows(named_totals(raw))
    return [*_for_repeated_names(raw), *_for_other_sheets(source, raw, choices)]


def _for_repeated_names(raw: Table) -> Iterator[Offer]:
    if not has_many_repeats(raw):
        return
    unit = Case(raw).units_called.one
    mean, total = (
        Option.adding(tr("The mean"), Combine(Repeated.MEAN)),
        Option.adding(tr("The sum"), Combine(Repeated.SUM)),
    )
    later = Option(tr("Let me choose the rows"), None)
    if not (columns_apart := distinguishing_columns(raw)):
        question = tr("A {unit} may have several rows. Use their sum, or their mean?", unit=unit)
        yield Offer(question, (total, mean, later))
        return
    # The year rather than the semester, which has small numbers.
    column = max(
        columns_apart, key=lambda c: (is_period_header(c.name), len(values_in(raw, raw.columns.index(c))[-1]))
    )
    values = values_in(raw, raw.columns.index(column))
    latest = ChooseRows(column.name, (values[-1],))
    options = [Option.adding(tr("Only {value}", value=values[-1]), latest)]
    if len(columns_apart) > 1:
        options = [
            Option.adding(tr("The mean of {value}", value=values[-1]), latest, Combine(Repeated.MEAN)),
            Option.adding(tr("The sum of {value}", value=values[-1]), latest, Combine(Repeated.SUM)),
        ]
    if len(columns_apart) == 1 and not is_period(column):
        options.append(tell_apart_option(column))
    counts, columns = set(Counter(name_keys(raw)).values()), format_list(each.name for each in columns_apart)
    pairs = set(zip(name_keys(raw), *(each.cells for each in columns_apart), strict=True))
    periods = {pair[1:] for pair in pairs}
    if counts == {len(periods)} and len(pairs) == len(raw):
        question = tr(
            "Each {unit} appears {times} times, once for each {columns}. Which rows count?",
            unit=unit,
            times=format_number(len(periods)),
            columns=columns,
        )
    else:
        question = tr(
            "A {unit} may have several rows, told apart by {columns}. Which count?",
            unit=unit,
            columns=columns,
        )
    yield Offer(question, (*options, mean, total, later))


def _for_other_sheets(source: Source, raw: Table, choices: Choices) -> Iterator[Offer]:
    """For a sheet with other columns about the same units."""
    units = set(map(loose_key, set(raw.unit_names)))
    others = [
        each for each in source.sheets if each.name != raw.sheet and not (each.is_empty or each.is_hidden)
    ]
    for sheet in others[:_MOST_SHEETS_TRIED]:
        try:
            reading = read_table(
                source, Choices(sheet.name, is_turned=False, decimal=choices.decimal, dashes=choices.dashes)
            )
        except Refusal:
            continue
        other = reading.table.without_rows(named_totals(reading.table))
        names, columns = (
            list(map(loose_key, other.unit_names)),
            [c.name for c in other.columns if c.role is not Role.NAME],
        )
        is_about_them = len(units.intersection(names)) >= _LEAST_OVERLAP * len(units) and len(
            set(names)
        ) == len(names)
        if is_about_them and other.scored_columns and not any(map(raw.find, columns)):
            question = tr(
                "The sheet {sheet} has {columns} for the same names. Add its columns?",
                sheet=quoted(sheet.name),
                columns=format_list(columns, most=4),
            )
            options = Option.adding(tr("Add them"), Join(other)), Option(tr("No"))
            yield Offer(" ".join([question, *reading.notices]), options)

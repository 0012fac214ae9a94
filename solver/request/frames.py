"""Reads and prepares the table of a request that holds DataFrames."""

from dataclasses import replace
from functools import partial

from solver.case.case import Case
from solver.case.rules import Rules
from solver.case.steps import ImportOverrides, Steps
from solver.case.table import ColumnUse, Table
from solver.reading import frames
from solver.reading.choices import Dashes
from solver.reading.preparing.join import Join
from solver.reading.preparing.namesakes import NamesWithin
from solver.reading.preparing.replay import new_case
from solver.request.model import FrameInput, Notify, Request
from solver.request.parsing import headers_wanted, with_calculations
from solver.request.sources import SourceLoader


def case_from_frame(data: FrameInput, request: Request, notify: Notify) -> Case:
    options, rules, steps = data.options, Rules(request.rules.items), request.steps
    overrides = ImportOverrides(leave_out=options.leave_out, dashes_are_zero=options.dashes is Dashes.ZERO)
    read = partial(
        frames.table_from,
        in_use=headers_wanted(request, *rules.columns(ColumnUse.YES_OR_NO)),
        labels=[*(name for step in steps.items for name in step.columns), *rules.columns(ColumnUse.LABEL)],
        dashes_are_zero=overrides.dashes_are_zero,
    )
    frame, sources = (
        frames.turned(data.frame) if options.units_in == "columns" else data.frame,
        SourceLoader(request, notify),
    )
    if request.takes:
        raw, header, steps = Table(), options.names, Steps((sources.main_list(frame, None),))
    else:
        raw, within = read(frame, options.names), steps.one(NamesWithin)
        header, raw = (
            raw.columns[0].name,
            frames.without_units(raw, options.leave_out, within.column if within else None),
        )
    paired = tuple((unit, row) for row, unit in request.pairings)
    joins = [
        Join(read(each, header if header in each.columns else None), paired) for each in data.joined_frames
    ]
    found = new_case(*sources.taken(raw, replace(steps.adding(*joins), overrides=overrides)))
    notify(found.remarks)
    return replace(found.case, table=with_calculations(found.case.table, request.calculations))

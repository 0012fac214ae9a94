"""Runs a case again with other workload, and says how long many such runs would take."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solver.allocation.result import Allocation
from solver.allocation.run import Run
from solver.case.decisions import Decision
from solver.dea.model import Flags, Floats, Model
from solver.errors import Refusal

# Up to this size a run takes hundredths of a second, so hundreds of runs need no warning.
MOST_UNITS_UNASKED, MOST_POSTS_UNASKED = 100, 200


def is_quick(allocation: Allocation) -> bool:
    setup = allocation.run.setup
    return len(allocation.units) <= MOST_UNITS_UNASKED and setup.amount + setup.withdraw <= MOST_POSTS_UNASKED


def quantities(model: Model) -> Flags:
    """For each output, whether it is anything but a yes/no column."""
    return np.asarray(~np.isin(model.outputs, (0, 1)).all(axis=0))


def rerun(allocation: Allocation, outputs: Floats, decisions: Sequence[Decision]) -> Run | None:
    """None if the rules cannot be met with these outputs."""
    model = allocation.model
    data = np.column_stack([model.data[:, : model.input_count], outputs])
    try:
        return Run(replace(allocation.run.setup, model=replace(model, data=data)), decisions)
    except Refusal:
        return None

"""A short code that changes whenever anything that the result depends on does."""

import hashlib
import json
from dataclasses import astuple

import numpy as np

from solver.allocation.result import Allocation

_GROUPS = 6


def fingerprint(allocation: Allocation) -> str:
    """The order of rows, columns and restrictions plays no part; nor do language, title or unused columns."""
    setup, model = allocation.run.setup, allocation.model
    rows = sorted(range(len(model.units)), key=model.units.__getitem__)
    columns = sorted(range(len(model.columns)), key=model.columns.__getitem__)
    described: list[object] = [
        sorted(model.units),
        [model.columns[0], sorted(model.columns[: model.input_count]), sorted(model.output_names)],
        [setup.amount, setup.tie_basis, *astuple(model.options)],
        sorted(map(str, model.restrictions)),
        allocation.decisions[0].chosen if allocation.decisions else None,
    ]
    if office := setup.office_numbers(rows):  # only then, so that any other case keeps the code that it had
        described.append([*office, [each.chosen for each in allocation.decisions[1:]]])
    numbers = np.column_stack([model.data[:, columns], setup.minimum, setup.maximum])[rows] + 0.0
    digest = hashlib.sha256(json.dumps(described).encode() + numbers.astype("<f8").tobytes()).hexdigest()
    return "-".join(digest[4 * group : 4 * group + 4] for group in range(_GROUPS)).upper()

"""Finds totals in a table that nests its rows, by indentation or by codes, and checks them by their sums."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from solver.arrays import Floats
from solver.case.table import Column, Role, Table, cell_text
from solver.reading.totals.rows import Totals
from solver.reading.totals.sums import NEARLY, add_up

# For a row, those directly under it.
Outline = dict[int, list[int]]

_CODE = re.compile(r"[A-Za-z]{0,4}[-.0-9]*[0-9A-Z]*")
_DIGITS_OF_PROOF = 3.5  # that must agree, over the whole outline, before it is believed
_MOST_COLUMNS_TRIED = 6


def outline_totals(table: Table, rows: Sequence[int], figures: Floats) -> Totals:
    """Any outline that adds up proves its totals. The doubts are those of the one that proves most."""
    values = np.nan_to_num(figures)
    found = [_judged(outline, values, is_drawn) for outline, is_drawn in _outlines(table, rows) if outline]
    best = max(found, key=lambda each: (len(each.certain), len(each.doubtful)), default=Totals())
    certain = {row for each in found for row in each.certain}
    return Totals(sorted(certain), [row for row in best.doubtful if row not in certain])


def _outlines(table: Table, rows: Sequence[int]) -> Iterator[tuple[Outline, bool]]:
    """Each outline comes with whether it was drawn on purpose. Codes may nest by chance: 1 starts 10."""
    for names in table.having(Role.NAME):
        if names.indents:
            yield _by_depth({row: names.indents[row] or 0 for row in rows}), True
        # A group may have its name in a column of its own, to the left.
        yield _by_depth({row: int(bool(table.unit_names[row])) for row in rows}), False
    for column in table.having(Role.NAME, Role.IGNORED)[:_MOST_COLUMNS_TRIED]:
        if codes := _codes(column, rows):
            yield _by_prefix(codes), False
            if len(set(map(len, codes.values()))) == 1:  # 1100 stands over 1101
                yield _by_prefix({row: code.rstrip("0") for row, code in codes.items()}), False


def _by_depth(depths: dict[int, int]) -> Outline:
    outline, above = defaultdict(list), list[int]()
    for row, depth in depths.items():
        while above and depths[above[-1]] >= depth:
            above.pop()
        if above:
            outline[above[-1]].append(row)
        above.append(row)
    return dict(outline)


def _codes(column: Column, rows: Sequence[int]) -> dict[int, str]:
    """Codes stand alone or in front of a name. There are none unless nearly every row has its own."""
    enough = 0.9 * len(rows)
    if len(set(column.cells)) < enough:
        return {}
    starts = {row: cell_text(column.cells[row]).partition(" ")[0] for row in rows}
    codes = {row: code.rstrip(".") for row, code in starts.items() if code and _CODE.fullmatch(code)}
    return codes if len(set(codes.values())) >= enough else {}


def _by_prefix(codes: dict[int, str]) -> Outline:
    outline, rows = defaultdict(list), {code: row for row, code in codes.items()}
    lengths = sorted(set(map(len, rows)), reverse=True)
    for row, code in codes.items():
        for length in lengths:
            if length < len(code) and code[:length] in rows:
                outline[rows[code[:length]]].append(row)
                break
    return dict(outline)


def _judged(outline: Outline, values: Floats, is_drawn: bool) -> Totals:
    parents = list(outline)
    own, sums = values[parents], np.array([values[each].sum(axis=0) for each in outline.values()])
    has_several = np.array([len(each) > 1 for each in outline.values()])
    stated, exact = np.maximum(1, ((own != 0) | (sums != 0)).sum(axis=1)), add_up(own, sums)
    is_exact = 2 * exact.sum(axis=1) >= stated
    is_near = has_several & (2 * add_up(own, sums, NEARLY).sum(axis=1) > stated)
    covers = (own >= sums).all(axis=1)

    is_total = is_exact | is_near
    # Indents are worth a near miss's leading digits too; but stray spaces draw outlines by chance.
    agrees = add_up(own, sums, NEARLY) if is_drawn else exact & is_exact[:, None]
    closeness = np.abs(own) / (1 + 2 * np.abs(own - sums))
    digits = np.where(agrees, np.log10(np.maximum(1, closeness)), 0)[is_total & has_several].sum()
    is_usual = 2 * is_total.sum() >= len(parents)
    if is_usual and (digits >= _DIGITS_OF_PROOF or is_near.sum() > 2):
        doubts = (_doubted(row, outline, values) for row in np.array(parents)[~is_total].tolist())
        return Totals(np.array(parents)[is_total].tolist(), [row for rows in doubts for row in rows])
    # Unproven, a stray space must raise no doubt.
    return Totals([], np.array(parents)[is_near | (covers & has_several)].tolist() if is_drawn else [])


def _doubted(parent: int, outline: Outline, values: Floats) -> list[int]:
    """It does not add up. Among plain units, the rows under it are parts of it; among groups, it is one."""
    siblings = next((rows for rows in outline.values() if parent in rows), [parent])
    is_among_groups = 2 * sum(row in outline for row in siblings) > len(siblings)
    return [parent] if is_among_groups or not values[parent].any() else outline[parent]

"""Totals, groups' rows and averages never become units, and units are neither dropped nor doubted."""

import csv

import numpy as np
import pytest

from solver.errors import Refusal
from tests.spreadsheets import BODY, CLEAN, HEADER, TOTALS, read, rows_of, text


def invented_units(seed, count):
    random = np.random.default_rng(seed)
    staff = np.round(random.lognormal(3.3, 0.5, (count, 1)))
    values = np.hstack([staff, staff * [600, 2] * random.lognormal(0, 0.3, (count, 2))]).round()
    return [[f"Unit {chr(65 + n % 26)}{n}", *map(int, row)] for n, row in enumerate(values)]


def summary(name, rows, of=np.sum):
    return [name, *of([row[1:] for row in rows], axis=0).round(2).tolist()]


def in_groups(units, sizes, is_above, of=np.sum):
    rows = []
    for number, end in enumerate(np.cumsum(sizes)):
        group = units[end - sizes[number] : end]
        own = summary(f"Campus {number}", group, of)
        rows += [own, *group] if is_above else [*group, own]
    return rows


def assert_reads_as(rows, units, header=HEADER):
    reading = read(text([header, *rows]))
    assert list(reading.table.unit_names) == [unit[0] for unit in units]
    assert not reading.questions


@pytest.mark.parametrize("whole", ["none", "first", "last"])
@pytest.mark.parametrize("is_above", [True, False])
@pytest.mark.parametrize("sizes", [(2, 2), (1, 4, 3), (5, 1, 6), (3, 2, 1), (1, 1, 4), (150, 1, 200, 2)])
def test_groups_with_ordinary_names_are_left_out(sizes, is_above, whole):
    units = invented_units(1, sum(sizes))
    rows, total = in_groups(units, sizes, is_above), summary("Lakeside", units)
    assert_reads_as({"none": rows, "first": [total, *rows], "last": [*rows, total]}[whole], units)


def test_three_levels_of_groups():
    units = invented_units(2, 14)
    north, south = units[:8], units[8:]
    rows = [summary("Country", units), summary("North", north), *in_groups(north, (3, 5), True)]
    assert_reads_as([*rows, summary("South", south), *in_groups(south, (5, 1), True)], units)


@pytest.mark.parametrize("is_above", [True, False])
def test_groups_gathered_apart_from_their_units(is_above):
    units = invented_units(3, 12)
    groups = [summary("Country", units), summary("North", units[::2]), summary("South", units[1::2])]
    assert_reads_as([*groups, *units] if is_above else [*units, *groups], units)


def test_a_rate_among_the_columns_does_not_hide_a_group():
    units = invented_units(4, 9)
    rows = [[*row, round(row[2] / row[1], 1)] for row in in_groups(units, (4, 2, 3), True)]
    assert_reads_as(rows, units, [*HEADER, "Hours a head"])


@pytest.mark.parametrize(
    ("name", "of"),
    [("Typical", np.mean), ("Média", np.mean), ("Median", np.median), ("Soma", np.sum), ("Max", np.max)],
)
def test_a_statistic_is_known_by_its_figures(name, of):
    units = invented_units(5, 8)
    assert_reads_as([*units, summary(name, units, of)], units)
    assert_reads_as([summary(name, units, of), *units, summary("Lakeside", units)], units)


def test_an_average_for_each_group():
    units = invented_units(6, 12)
    assert_reads_as(in_groups(units, (3, 5, 4), False, np.mean), units)


@pytest.mark.parametrize("place", [0, 2, 5])
@pytest.mark.parametrize(
    "name", ["Soma", "Median", "Sum", "Media", "Clínica Geral", "Total Quality Management"]
)
def test_a_unit_with_a_summary_s_name_is_neither_dropped_nor_doubted(name, place):
    units = [*BODY[:place], [name, 9, 7100, 23], *BODY[place:]]
    assert_reads_as(units, units)
    assert_reads_as([*units, summary("Lakeside", units)], units)


def test_twins_are_units():
    units = invented_units(7, 6)
    units[2:2] = [["Twin", *units[2][1:]]]
    assert_reads_as(units, units)
    assert_reads_as(in_groups(units, (4, 3), True), units)


@pytest.mark.slow
@pytest.mark.parametrize("count", [4, 12, 60, 400])
def test_ordinary_units_are_not_doubted(count):
    for seed in range(40):
        assert_reads_as(units := invented_units(seed, count), units)


def test_no_unit_of_the_public_tables_is_doubted(shared_data):
    for path in sorted(set(shared_data.glob("*.csv")) - set(shared_data.glob("*.expected.csv"))):
        reading = read(path.read_bytes())
        rows = list(csv.reader(path.read_text("utf-8").splitlines()))
        assert (len(reading.table), reading.questions) == (len(rows) - 1, ()), path.name


def test_rows_that_nearly_add_up_are_named_and_each_answer_holds():
    units = invented_units(8, 12)
    rows = in_groups(units, (4, 4, 4), True)
    for row in rows[::5]:
        row[1] -= 1
    content = text([HEADER, *rows])
    reading = read(content)
    (question,) = reading.questions
    assert all(f"Campus {n}" in question.problem for n in range(3)) and not question.is_binding
    assert len(reading.table) == 15
    for answer, count in zip(question.answers, (12, 15), strict=True):
        again = read(content, **vars(answer.choices))
        assert (len(again.table), again.questions) == (count, ())


def test_a_row_is_kept_or_left_out_by_name():
    content = text([*CLEAN, ["Total", *TOTALS]])
    table = read(content, keep=frozenset({"TOTAL"}), leave_out=frozenset({"física"})).table
    assert rows_of(table) == [HEADER, *BODY[1:], ["Total", *TOTALS]]
    with pytest.raises(Refusal, match=r"Fisca.*No row has this name"):
        read(content, keep=frozenset({"Fisca"}))


@pytest.mark.parametrize("place", [1, 5, 11])
def test_a_whole_that_is_sorted_in_among_its_units(place):
    units = invented_units(9, 12)
    assert_reads_as([*units[:place], summary("Lakeside", units), *units[place:]], units)


def test_a_whole_with_cases_that_belong_to_no_unit_is_named():
    units = invented_units(10, 12)
    whole = ["Lakeside", *(round(1.1 * figure) for figure in summary("", units)[1:])]
    reading = read(text([HEADER, whole, *units]))
    (question,) = reading.questions
    assert "Lakeside" in question.problem and len(reading.table) == 13


def test_a_region_that_nearly_adds_up_too_early_is_tried_again():
    units = invented_units(11, 16)
    north, south = units[:8], units[8:]
    south[0][1:] = (2 * np.array(summary("", south[1:])[1:]) // 4).tolist()
    south[1][1:] = (np.array(summary("", south[2:])[1:]) - south[0][1:] + 1).tolist()
    rows = [summary("North", north), *in_groups(north, (3, 5), True)]
    assert_reads_as([*rows, summary("South", south), *in_groups(south, (2, 3, 3), True)], north + south)


def test_a_footnote_on_a_member_does_not_hide_its_group():
    units = invented_units(12, 9)
    rows = in_groups(units, (4, 2, 3), True)
    units[1][1:] = [f"{figure}(¹)" for figure in units[1][1:]]
    assert_reads_as(rows, units)


def test_stray_spaces_over_a_chance_sum_drop_no_unit():
    rows = [["Alder", 4, 12], ["Birch", 10, 47], [" Cedar", 5, 39], [" Damson", 5, 9]]
    assert len(read(text([HEADER[:3], *rows])).table) == 4

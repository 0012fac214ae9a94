import random

import pandas as pd
import pytest

from solver.case.table import Doubt, InvalidCell
from solver.case.takes import Missing, Reconciliation
from solver.errors import Refusal
from solver.reading.lists.records import records_of_frame
from solver.reading.takes.fields import values_with_counts
from tests.solver.reading.takes.lists import cells, records, taken

CLASSES = records(
    "Unit Year Course Hours",
    ("Alder", 2026, "Law", 30),
    ("Birch", 2025, "Art", "*"),
    ("alder ", 2026, "LAW", 60),
    ("Language Centre", 2026, "Latin", None),
    ("Alder", 2026, "Art", 15),
    ("Cedr", 2025, "Art", 10),
)
THREE = ("Alder", "Birch", "Cedar")


def said(figures):
    return "\n".join(figures.notices)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("count()", (3, 0)),
        ("sum([Hours])", (105, 0)),
        ("distinct([Course])", (2, 0)),
        ("mean([Hours])", (35, None)),
        ("min([Hours])", (15, None)),
        ("max(2 * [Hours])", (120, None)),
        ("value([Year])", (2026, None)),
    ],
)
def test_each_aggregate_with_rows_and_with_none_chosen(text, expected):
    figures = taken(CLASSES, f"X = {text} where [Year] = 2026")
    assert figures.columns[0].cells == expected
    assert "for “Birch”, as no row meets its condition" in said(figures)


def test_every_row_is_accounted_for():
    figures = taken(CLASSES, "X = sum([Hours]) where [Year] = 2026", "Y = count() where [Course] = 'Law'")
    assert figures.reconciliation == Reconciliation(read=6, not_chosen=2, unmatched=1, used=3)
    assert figures.rows_used == (3, 0)
    assert figures.unmatched == (("Language Centre", 1), ("Cedr", 0))
    assert "1 row matches no unit, and was left out: “Language Centre” (1)." in said(figures)
    assert [figures.rows_behind(0, name).tolist() for name in "XY"] == [[0, 2, 4], [0, 2]]


@pytest.mark.parametrize(("missing", "cell"), [(None, None), (Missing.OUT, None), (Missing.ZERO, 0)])
def test_a_unit_with_no_row_is_left_to_the_caller(missing, cell):
    figures = taken(CLASSES, "X = count()", among=THREE, missing=missing)
    assert (figures.columns[0].cells, figures.units_without_rows) == ((3, 1, cell), (2,))
    assert ("for having no row: “Cedar”" in said(figures)) == bool(missing)
    assert figures.suggestions == {"Cedr": "Cedar"}
    (fault,) = figures.missing_faults()
    assert (fault.unit, "“Cedr”" in fault.problem, "--missing" in fault.remedy) == ("Cedar", True, True)


@pytest.mark.parametrize("text", ["sum([Hours])", "value([Hours])", "count() where [Hours] > 0"])
def test_a_bad_cell_that_is_read_is_reported_at_its_address(text):
    with pytest.raises(Refusal) as refused:
        cells(CLASSES, text)
    (fault,) = refused.value.faults
    assert (fault.file, fault.sheet, fault.cell, fault.unit) == ("list.xlsx", "Sheet", "D3", "Birch")
    assert fault.problem.startswith("“*” is not a number.")


@pytest.mark.parametrize(
    "text", ["sum(if([Year] = 2026, [Hours], 0))", "sum([Hours]) where and([Hours] > 0, [Year] = 2026)"]
)
def test_a_bad_cell_that_decides_nothing_is_no_fault(text):
    assert cells(CLASSES, text) == (105, 0)


@pytest.mark.parametrize(
    ("cell", "text", "message"),
    [
        (None, "sum([A])", "B2.*is blank"),
        ("-", "sum([A])", "--dashes zero"),
        (InvalidCell("1.234", Doubt.AMBIGUOUS), "mean([A])", "--decimal"),
        (InvalidCell("", Doubt.FORMULA), "distinct([A])", "no stored value"),
        (0, "sum(1 / [A])", "B2.*divides by 0"),
        (1e308, "sum(10 * [A])", "too large"),
        (1e308, "sum([A])", "too large"),
        ("Active", "count() where [A] = 'Actve'", "No row has “Actve”. The values are “Active”"),
        ("Half", "sum(if([A] = 'Hlaf', 0.5, 1))", "No row has “Hlaf”"),
        (1, "sum([B])", "no column “B”"),
    ],
)
def test_a_refusal_says_what_is_wrong(cell, text, message):
    with pytest.raises(Refusal, match=message):
        cells(records("Unit A", ("Alder", cell), ("Alder", cell)), text)


def test_a_wrong_column_gives_few_faults_and_counts_the_rest():
    with pytest.raises(Refusal, match="in 950 more rows"):
        cells(records("Unit A", *[("Alder", "x")] * 1000), "sum([A])")


def test_two_takes_cannot_share_a_name():
    with pytest.raises(Refusal, match="already a column"):
        taken(CLASSES, "X = count()", "x = count()")


def test_a_value_may_be_text_a_code_or_an_answer():
    rows = ("Alder", "North", "007", 1), ("Alder", "NORTH", "007", 1), ("Birch", None, 120, 0)
    source = records("Unit Zone Code Open", *rows, words={"Open": ("N", "S")})
    zone, code, is_open = taken(source, "A = value([Zone])", "B = value([Code])", "C = value([Open])").columns
    assert (zone.cells, code.cells) == (("North", None), ("007", 120))
    assert (is_open.cells, is_open.labels) == ((1, 0), ("S", "N"))
    assert cells(source, "count() where [Open] = 's'") == (2, 0)


@pytest.mark.parametrize(
    ("values", "message"), [((1, 2), r"1 \(B2\) and 2 \(B3\)"), (("a", "b"), r"a \(B2\)")]
)
def test_rows_that_disagree_on_a_value_are_refused(values, message):
    with pytest.raises(Refusal, match=f"Alder.*{message}"):
        cells(records("Unit A", *(("Alder", value) for value in values)), "value([A])")


def test_rounding_is_no_disagreement_and_leaves_no_trace():
    assert cells(records("Unit A", ("Alder", 0.3), ("Alder", 0.1 + 0.2)), "value([A])")[0] == 0.3
    assert cells(records("Unit A", ("Alder", 0.3), ("Alder", -0.1), ("Alder", -0.2)), "sum([A])")[0] == 0


def test_a_list_with_no_rows_leaves_every_unit_without():
    assert taken(
        records("Unit A"), "X = sum([A])", "Y = distinct([A])", "Z = value([A])"
    ).units_without_rows == (0, 1)


def by_kind(unit_count=2):
    parts = [(f"U{n}", 14 + 7 * n, 107 + 13 * n) for n in range(unit_count)]
    rows = (row for u, a, b in parts for row in ((u, "Theft", a), (u, "Fraud", b), (u, "All", a + b)))
    return records("Unit Kind Cases", *rows), {"among": [unit for unit, *_ in parts]}


@pytest.mark.parametrize("text", ["sum([Cases])", "count()", "sum([Cases]) where [Kind] <> 'Fraud'"])
@pytest.mark.parametrize("unit_count", [2, 8000])
def test_a_total_category_is_never_added_to_its_parts(text, unit_count):
    source, among = by_kind(unit_count)
    with pytest.raises(Refusal, match=r"“All” in “Kind”.*\[Kind\] = 'All'"):
        cells(source, text, **among)


@pytest.mark.parametrize(
    "text",
    [
        "sum([Cases]) where [Kind] = 'All'",
        "sum([Cases]) where [Kind] <> 'All'",
        "sum(if([Kind] = 'All', 0, [Cases]))",
        "max([Cases])",
    ],
)
def test_totals_or_parts_alone_are_taken_without_a_word(text):
    source, among = by_kind()
    figures = taken(source, f"X = {text}", **among)
    assert (figures.columns[0].cells, figures.notices) == ((121, 141), ())


def test_a_subtotal_among_people_is_never_counted_as_one():
    people = [(unit, f"{unit} {n}", 1000 + n) for unit in ("Alder", "Birch") for n in range(400)]
    totals = [(unit, f"Total {unit}", 479_800) for unit in ("Alder", "Birch")]
    with pytest.raises(Refusal, match="“Total Alder” and “Total Birch” in “Person”"):
        cells(records("Unit Person Pay", *people, *totals), "count()")


def test_a_total_that_does_not_add_up_gives_a_notice():
    source = records("Unit Kind", ("Alder", "Theft"), ("Alder", "Fraud"), ("Alder", "Total"))
    assert "seem to be totals" in said(taken(source, "X = count()"))


def test_missing_periods_copies_and_negatives_are_noticed():
    rows = ("Alder", 2025, 5), ("Alder", 2026, -1), ("Birch", 2026, 7), ("Birch", 2026, 7)
    figures = taken(records("Unit Year A", *rows), "X = sum([A])")
    assert figures.columns[0].summed_over == ("Year",)
    assert "Some units have no row for a period: “Birch” (2025)." in said(figures)
    assert "exact copy of an earlier one: row 5." in said(figures)
    assert "Negative figures in “A” were counted: C3." in said(figures)


def test_a_number_that_never_occurs_and_blanks_not_counted_are_noticed():
    assert "No row has 2027 in “Year”" in said(taken(CLASSES, "X = count() where [Year] = 2027"))
    assert "1 blank cell" in said(taken(CLASSES, "X = distinct([Hours])", among=["Language Centre"]))


def test_values_are_offered_with_their_counts():
    source = records("A", ["b"], [10], [None], ["B "], [9], ["9"])
    assert values_with_counts(source, "A") == [("9", 2), ("10", 1), ("b", 2), ("", 1)]


@pytest.mark.parametrize("seed", range(15))
def test_figures_agree_with_pandas_in_any_order_of_rows(seed):
    draw = random.Random(seed)
    rows = [
        (draw.choice([*THREE, "Other"]), draw.choice("abc"), draw.randint(1, 9), draw.uniform(0, 10) ** 9)
        for _ in range(draw.randint(60, 300))
    ]
    frame = pd.DataFrame(rows, columns=["Unit", "Kind", "N", "V"])
    chosen = frame[(frame.Kind != "a") & (frame.N > 2)]
    groups = (chosen.N * chosen.V).groupby(chosen.Unit)
    expected = [
        groups.size(),
        groups.sum(),
        groups.mean(),
        groups.min(),
        groups.max(),
        chosen.groupby("Unit").N.nunique(),
    ]
    hows = ["count()", *(f"{how}([N] * [V])" for how in ("sum", "mean", "min", "max")), "distinct([N])"]
    texts = [f"X{n} = {how} where and([Kind] <> 'A', [N] > 2)" for n, how in enumerate(hows)]
    columns = taken(records_of_frame(frame), *texts, among=THREE).columns
    for column, series in zip(columns, expected, strict=True):
        assert column.cells == pytest.approx(tuple(series[list(THREE)]), rel=1e-13)
    assert (
        taken(records_of_frame(frame.sample(frac=1, random_state=seed)), *texts, among=THREE).columns
        == columns
    )


def test_a_category_without_points_is_named():
    source = records("Unit Kind", ["Alder", "Full"], ["Birch", "Half"], ["Birch", "Visiting"])
    points = "A = sum(if([Kind] = 'Full', 1, 0) + if([Kind] = 'Half', 0.5, 0))"
    assert "“Kind” also has “Visiting”" in said(taken(source, points))
    assert "also has" not in said(taken(source, "A = sum(if([Kind] = 'Half', 0.5, 1))"))

"""Which rows of a list are records. All the data is invented."""

import pytest

HEADER = "Person,Department,Status,Hours\n"
PEOPLE = "".join(f"P{n},{('Alder', 'Birch', 'Elm')[n % 3]},Active,{n + 1}\n" for n in range(30))


@pytest.mark.parametrize(
    "row",
    [
        "Zoe,Alder,Active,465",  # the sum of those above
        "Zoe",
        "\nZoe",
        ",Alder,,",
        ",,,465",
        ",,,0",
        "Zoe,,,n/a",
        "\nZoe,Alder,Retired,unknown",
        "Maria das Dores de Souza e Silva",
        "Total Oil,Alder,Active,3",
        "Total,Alder,Active,3",
        "Zoe,Total,,3",
        "#17,Elm,,",
        "Person,Elm,Active,4",
    ],
)
@pytest.mark.parametrize("after", ["", PEOPLE])
def test_a_record_stays_however_it_looks(read, row, after):
    records = read(f"{HEADER}{PEOPLE}{row}\n{after}")
    assert len(records) == 31 + after.count("\n")
    assert "Left out" not in " ".join(records.notices)


@pytest.mark.parametrize(
    ("ending", "told"),
    [
        ("Total,,,465", "Left out as a total: row 32 (“Total”)."),
        (",Grand total,,1", "Left out as a total: row 32 (“Grand total”)."),
        ("TOTAL,TOTAL,TOTAL,465", "Left out as a total: row 32 (“TOTAL”)."),
        (",Elm Total,,165", "Left out as a total: row 32 (“Elm Total”)."),
        ("Source: payroll", "Left out as a note below the table: row 32 (“Source: payroll”)."),
        ("---Not available.", "note below the table: row 32"),
        ("Total of 30 records", "note below the table: row 32"),
        ("* provisional\nAnn", "note below the table: rows 32 (“* provisional”) and 33 (“Ann”)."),
        ("\nPrepared by the office,Ann\nPrinted:,2026", "note below the table: rows 33"),
        ("\nDepartment,People\nAlder,10\nBirch,10", "rows 33 (“Department”), 34 (“Alder”) and 35 (“Birch”)."),
        (",,,,,,checked", "nothing in the columns of the list: row 32"),
    ],
)
@pytest.mark.parametrize("columns", [[], ["Department"]])
def test_what_is_no_record_is_left_out_with_a_notice(read, ending, told, columns):
    records = read(f"{HEADER}{PEOPLE}{ending}\n", columns)
    assert list(records.origins) == list(range(1, 31))
    assert told in " ".join(records.notices)


def test_a_total_category_stays(read):
    rows = "".join(f"{kind},{school},5\n" for school in (101, 102) for kind in ("Men", "Women", "Total"))
    assert len(read("Kind,School,Staff\n" + rows)) == 6


def test_subtotals_go_wherever_they_stand(read):
    records = read("Town,Staff\n" + "Alder,1\nAlder,2\nSubtotal,3\n" * 200)
    assert records.field("Town").values == ("Alder",)


def test_each_page_may_repeat_the_title_and_the_headers(read):
    page = "Staff of the university\n" + HEADER + "-----,-----,-----,-----\n" + PEOPLE
    records = read(page * 15)
    assert (len(records), records.field("Hours").numbers.sum()) == (450, 15 * 465)
    assert "Left out as a title: row 1" in records.notices[0]
    assert "Left out as a heading: rows 3" in records.notices[1]


def test_a_gap_does_not_end_the_list(read):
    records = read(f"{HEADER}{PEOPLE}\n , ,,\n{PEOPLE}")
    assert (len(records), records.address(30, "Hours")) == (60, "D34")
    assert records.notices == ("The list goes on after a gap, and was read to its end: row 34.",)


def test_a_bare_list_of_names_keeps_them_all(read):
    names = ["Alder", "(unknown)", "Department of applied physics and maths.", "Elm: north"]
    assert list(read("\n".join(["Unit", *names, "", "Source: us"])).field("Unit").values) == names


def test_headers_are_found_though_figures_are_rare(read):
    rows = "".join(f"P{n},Alder,Active,{'2024' if n in (20, 25) else ''}\n" for n in range(30))
    records = read("Person,Department,Status,Left in\n" + rows)
    assert (records.headers, len(records)) == (("Person", "Department", "Status", "Left in"), 30)


@pytest.mark.parametrize("years", [(2026,), (2025, 2026)])
def test_years_do_not_make_headers_of_records(read, years):
    records = read("Year,Remark\n" + "".join(f"{year},\n" for year in years * 10))
    assert (records.headers, len(records)) == (("Year", "Remark"), 10 * len(years))


def test_a_person_may_overrule_the_guess(read):
    records = read(f"{HEADER}{PEOPLE}Total,,,465\n", keep=frozenset({31}), leave_out=frozenset({1}))
    assert list(records.origins) == list(range(2, 32))
    assert len(read(HEADER + PEOPLE, last_row=10)) == 10

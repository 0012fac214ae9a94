import pytest

from solver.reading.choices import Choices
from solver.reading.importing import read_table
from solver.reading.lists import length
from solver.reading.source import open_source
from solver.reading.takes.recognising import is_list_of_records, name_columns_of, suggested_names
from solver.reading.takes.source import ListFile
from solver.reading.takes.taking import read_list
from tests.spreadsheets import workbook


def content(rows):
    return rows.replace("|", "\n").encode()


def seems_a_list(rows):
    return is_list_of_records(read_table(open_source(content(rows), "file.csv"), Choices()).table)


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        ("Town|Alder|Birch|Cedar", "Town"),
        ("Staff number,Name,Ward|4101,Ada,North|4177,Ben,North|4203,Cy,South|4350,Di,South", "Ward"),
        ("Staff no,Who,Site,Age|1,Ada,Hill,30|2,Ben,Hill,41|3,Cy,Bay,52|4,Di,Bay,33", "Site"),
        (
            "Nome,Cargo,Lotação,Idade|Ada,Juiz,Sul,30|Ben,Vigia,Sul,41|Cy,Juiz,Norte,52|Di,Vigia,Norte,33",
            "Lotação",
        ),
        ("Employee,Team,FTE,Age|Ada,Red,1,30|Ben,Red,0.5,41|Cy,Blue,1,52|Di,Blue,1,33", "Team"),
        ("Court,Indicator,Value|Ash,Judges,4|Ash,Cases,90|Elm,Judges,6|Elm,Cases,70", "Court"),
        ("Thesis,Supervisor|Moss,Ada|Ferns,Ada|Lichens,Ben|Algae,Ben", None),
    ],
)
def test_a_list_is_recognised_and_people_are_never_suggested(tmp_path, rows, names):
    assert seems_a_list(rows)
    (path := tmp_path / "file.csv").write_bytes(content(rows))
    records = read_list(path, ListFile(path.name))
    suggested = suggested_names(name_columns_of(records), len(records))
    assert (suggested and suggested.header) == names


@pytest.mark.parametrize(
    "rows",
    [
        "Town,Staff|Alder,4|Birch,6|Cedar,5",
        "Name,Department,Staff,Work|Ash,Arts,4,90|Elm,Arts,6,70|Fir,Law,5,80",
        "Unit,Region,Staff number,Work|Ash,East,14,90|Elm,East,26,70|Fir,West,35,80",
        "Unit,Region,Staff number,Work|Ash,East,140,900|Elm,East,260,700|Fir,West,350,800",
        "Unit,Year,Staff,Work|Ash,2025,4,90|Elm,2025,6,70|Ash,2026,5,95|Elm,2026,6,75",
        "Unit,Staff,Work|Ash,,|Elm,,|Fir,,",
    ],
)
def test_a_table_stays_a_table(rows):
    assert not seems_a_list(rows)


@pytest.mark.parametrize("rows", [29, 30])
@pytest.mark.parametrize("name", ["file.csv", "file.xlsx"])
def test_a_file_is_too_long_only_past_the_limit(monkeypatch, name, rows):
    monkeypatch.setattr(length, "MAX_SHEET_ROWS", 30)
    cells = [["Ward", "Work"], *(["North", str(n)] for n in range(rows))]
    file = workbook(cells) if name.endswith("xlsx") else content("|".join(map(",".join, cells)))
    assert (length.head_if_too_long(file, name) is not None) == (rows == 30)

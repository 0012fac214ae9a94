from datetime import datetime

import pandas as pd
import pytest

from solver.reading.frames import table_from
from tests.spreadsheets import SHEET, binary_workbook, cells_of, with_part_changed, workbook

DAY, NOON = 46266, 46266.5
MOMENTS = ["2026-09-01", "2026-09-01 12:00:00"]
TIMESTAMP = "yyyy-mm-dd hh:mm:ss"
BEYOND_THE_CALENDAR = [-800_000, -1e15, 3_000_000]


def formatted(values, number_format, suffix, request):
    """The row as it is read from a workbook of that kind."""
    if suffix == "xlsb":
        return cells_of(binary_workbook([values], number_format=number_format))[0]

    def edit(sheet):
        for cell in sheet[1]:
            cell.number_format = number_format

    (path := request.getfixturevalue("tmp_path") / "made.xlsx").write_bytes(workbook([values], edit))
    if suffix != "xlsx":
        path = request.getfixturevalue("libreoffice")(path, suffix)
    return cells_of(path.read_bytes())[0]


CONVERTED = [pytest.param(suffix, marks=pytest.mark.slow) for suffix in ("xls", "ods")]


@pytest.mark.parametrize("suffix", ["xlsx", "xlsb", *CONVERTED])
def test_only_a_time_other_than_midnight_is_shown(suffix, request):
    assert formatted([DAY, NOON], TIMESTAMP, suffix, request) == MOMENTS


def test_a_timestamp_in_a_strict_workbook_or_as_text():
    content = workbook([[1, "2026-09-01 00:00:00"]])
    strict = b't="d"><v>2026-09-01T00:00:00Z'
    content = with_part_changed(content, SHEET, lambda xml: xml.replace(b't="n"><v>1', strict))
    assert cells_of(content) == [[MOMENTS[0]] * 2]


@pytest.mark.parametrize("zone", [None, "UTC"])
def test_the_timestamps_of_a_frame_and_of_its_csv(zone):
    day, noon = (pd.Timestamp(datetime(2026, 9, 1, hour), tz=zone) for hour in (0, 12))
    frame = pd.DataFrame({"Unit": ["A", "B"], day: [day, noon]})
    column = table_from(frame, "Unit", [], [], False).columns[1]
    expected = [MOMENTS[0], MOMENTS[0], str(noon)]
    assert [column.name, *column.cells] == expected
    assert [row[1] for row in cells_of(frame.to_csv(index=False).encode())] == expected


@pytest.mark.parametrize("suffix", ["xlsx", "xlsb", CONVERTED[0]])
def test_a_number_that_can_be_no_date_stays_a_number(suffix, request):
    row = formatted([*BEYOND_THE_CALENDAR, -5, 2_958_465], "yyyy-mm-dd", suffix, request)
    assert row == [*BEYOND_THE_CALENDAR, "1899-12-25", "9999-12-31"]


@pytest.mark.parametrize("suffix", ["xlsx", "xlsb", *CONVERTED])
@pytest.mark.parametrize("number_format", [TIMESTAMP, "[h]:mm"])
def test_no_number_in_a_date_format_stops_a_workbook(suffix, number_format, request):
    assert formatted([*BEYOND_THE_CALENDAR, -1e305, "Last"], number_format, suffix, request)[4] == "Last"

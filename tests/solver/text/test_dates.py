import pytest

from solver.text.dates import without_midnight


@pytest.mark.parametrize(
    ("day", "time"),
    [
        *(
            ("2026-09-01", time)
            for time in (" 00:00:00", " 00:00", "T00:00:00.000Z", " 00:00:00.0000000 -03:00")
        ),
        *(("2026-09-01", time) for time in (" 00:00:00+00", " 00:00:00 UTC", "T00:00:00.000000000")),
        ("01/09/2026", " 00:00"),
        ("01.09.2026", " 00:00:00"),
        ("9/1/26", " 0:00"),
        ("9/1/2026", " 12:00:00 AM"),
        ("01-SEP-26", " 12.00.00.000000 AM"),
        ("01SEP2026", ":00:00:00"),
        ("Sep 1 2026", " 12:00AM"),
    ],
)
def test_a_date_loses_its_midnight(day, time):
    assert without_midnight(day + time) == day


@pytest.mark.parametrize(
    "text",
    [
        *("2026-09-01 00:00:01", "2026-09-01 10:00:00", "2026-09-01 12:00:00", "9/1/2026 12:00:00 PM"),
        *("00:00:00", "120:00:00", "Shift 00:00", "2026-09-01 00:00 to 06:00", "1.200.000", "2026-09-01 00"),
        "2026-09-01 00:00-06:00",
        "Ward 12 0.00",
    ],
)
def test_any_other_text_stays(text):
    assert without_midnight(text) == text

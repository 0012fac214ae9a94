"""Release 1.1.0 spelt some dates with their midnight, and so do the calls and cases made with it."""

from tests.spreadsheets import BODY, text

SEPTEMBER, OCTOBER = "2026-09-01 00:00:00", "2026-10-01 00:00:00"
ROWS = [[name, month, *figures] for month in (SEPTEMBER, OCTOBER) for name, *figures in BODY]
FLAGS = [
    *("--resource", "Staff", "--output", SEPTEMBER, "--output", OCTOBER, "--amount", "2"),
    *("--only", f"Month={SEPTEMBER}", "--restrict", f"[{SEPTEMBER}] >= [{OCTOBER}]"),
]


def test_the_old_spelling_still_names_columns_and_values(run, tmp_path, monkeypatch):
    (tmp_path / "months.csv").write_bytes(text([["Unit", "Month", "Staff", SEPTEMBER, OCTOBER], *ROWS]))
    with monkeypatch.context() as as_released:
        as_released.setattr("solver.reading.formats.sheet.without_midnight", str)
        _, old, _ = run("allocate", "months.csv", *FLAGS, "--save", "old.deacase", "--json")
    assert SEPTEMBER in old["table"]["Física"]

    _, new, _ = run("allocate", "months.csv", *FLAGS, "--json")
    _, replayed, _ = run("allocate", "old.deacase", "--data", "months.csv", "--json")
    assert "2026-09-01" in new["table"]["Física"]
    assert new["allocation"] == replayed["allocation"] == old["allocation"]

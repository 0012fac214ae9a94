import json
import sys

import pytest

from main import main
from tests.spreadsheets import BODY, HEADER, TOTALS, text, workbook


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data.xlsx").write_bytes(workbook([HEADER, *BODY, ["Total", *TOTALS]]))
    (tmp_path / "twins.csv").write_bytes(text([HEADER, ["Łódź", 2, 9, 9], ["数学", 2, 9, 9]]))

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["dea-allocator", *arguments])
        try:
            code = main()
        except SystemExit as exit:
            code = exit.code
        out, err = capsys.readouterr()
        return code, json.loads(out) if out and "--json" in arguments else out, err

    return run

import struct
from io import BytesIO
from zipfile import ZipFile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.case.case import Case
from solver.checks.faults import case_faults
from solver.errors import Refusal
from solver.limits import MAX_FILE_BYTES, MAX_UNPACKED_BYTES
from solver.reading.source import read_file
from tests.spreadsheets import (
    SHEET,
    read,
    text,
    workbook,
)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (workbook()[:900], "damaged"),
        (b"%PDF-1.7 ...", "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"<html><p>Please sign in</p></html>", "no table"),
    ],
    ids=range(6),
)
def test_a_file_that_cannot_be_read_says_why(content, words):
    with pytest.raises(Refusal, match=words):
        read(content)


def test_a_file_past_the_size_limit_is_refused(tmp_path):
    with (path := tmp_path / "large.csv").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(Refusal, match="50 MB"):
        read_file(path)


def test_an_archive_that_would_unpack_past_the_limit_is_refused():
    with ZipFile(file := BytesIO(), "w") as archive:
        archive.writestr(SHEET, b"x")
    content = bytearray(file.getvalue())
    struct.pack_into("<I", content, content.index(b"PK\x01\x02") + 24, MAX_UNPACKED_BYTES + 1)
    with pytest.raises(Refusal, match="500 MB"):
        read(bytes(content))


@pytest.mark.slow
def test_the_limit_on_rows_from_both_sides(monkeypatch):
    monkeypatch.setattr("solver.reading.importing.MAX_RAW_ROWS", 1000)
    rows = [["Unit", "Staff", "Hours"], *([f"U{n}", 3, 7] for n in range(1001))]
    assert len(read(text(rows[:-1])).table) == 1000
    with pytest.raises(Refusal, match="1,000 rows"):
        read(text(rows))


CELLS = st.sampled_from(
    [
        None,
        "",
        "Total",
        "Name",
        "Resource",
        "Output",
        "(I)",
        "A",
        "B",
        "?",
        "1",
        "2,5",
        "1.234",
        "2026",
        '"',
        "x:",
    ]
)


@given(
    st.binary(max_size=60)
    | st.lists(st.lists(CELLS, max_size=5), max_size=7).map(lambda rows: text(rows, ";"))
)
def test_any_file_gives_a_table_or_a_refusal(content):
    try:
        table = read(content).table
    except Refusal as refusal:
        assert refusal.faults[0].remedy
    else:
        assert all(str(fault) for fault in case_faults(Case(table)))

"""Random lists give the same cells, at the same addresses, as the reader of tables gives."""

import csv
import os
from datetime import date, datetime, time, timedelta
from io import BytesIO, StringIO
from random import Random

import numpy as np
import pytest
import xlsxwriter

from solver.case.table import cell_number
from solver.reading.choices import Choices, Dashes
from solver.reading.importing import read_table
from solver.reading.lists import opening, reading
from solver.reading.source import open_source
from solver.text.numbers import DecimalMark

TOWNS = ["Alder", "São João", "NA", "Elm, Upper", 'The "Oak"', " Fir  ", "two\nlines", "A & <B>"]
ODD = [
    "",
    " ",
    "*",
    "<5",
    "n/a",
    "1.234",
    "1,234",
    "0,5",
    "2.5",
    "007",
    "1e3",
    "(4)",
    "5%",
    "-0",
    "12 p",
    "no",
]
ODD += ["+3", "1 234", '="08"', ".5", "5.", "1.2.3", "0.125", "１２", "N", "-R$ 0,10", "7 ", "00.5", "0", "1"]


def with_commas(text):
    return text.translate(str.maketrans(",.", ".,"))


KINDS = [
    lambda random: str(random.randint(-50, 5000)),
    lambda random: str(random.randint(0, 1)),
    lambda random: repr(random.uniform(-10, 1e4)),
    lambda random: f"{random.uniform(0, 2000):.3f}",
    lambda random: f"{random.uniform(1, 999):.3f}",
    lambda random: f"{random.randint(0, 3_000_000):,}",
    lambda random: f"{random.uniform(0, 1e4):,.2f}",
    lambda random: with_commas(f"{random.uniform(-1e4, 1e4):,.2f}"),
    lambda random: with_commas(f"R$ {random.uniform(0, 1e4):,.2f}"),
    lambda random: with_commas(f"{random.randint(1000, 9999):,}"),
    lambda random: f"{random.randint(0, 150):03}",
    lambda random: random.choice("SN"),
    lambda random: random.choice(["Yes", "no", "TRUE"]),
    lambda random: f"{random.randint(0, 99)}:{random.randint(0, 59):02}",
    lambda random: f"2026-09-{random.randint(10, 30)} 00:00:00",
    lambda random: random.choice([*TOWNS, "12", "1.5"]),
    lambda random: random.choice(ODD),
]
STORED = [
    lambda random: (random.uniform(-1, 1) * 10 ** random.randint(-9, 20), ""),
    lambda random: (random.randint(0, 3), random.choice(["", "0%", "000", "#,##0.00"])),
    lambda random: (random.random() < 0.5, ""),
    lambda random: (date(2026, 9, random.randint(1, 30)), "dd/mm/yyyy"),
    lambda random: (datetime(2026, 9, 1, random.randint(0, 23)), "yyyy-mm-dd hh:mm"),
    lambda random: (time(random.randint(0, 23), 30), "hh:mm"),
    lambda random: (timedelta(hours=random.randint(0, 99)), "[h]:mm"),
    lambda random: (["=1+1", random.choice([0, 2, 2.5, "", "#N/A", "text"])], ""),
    lambda random: (random.choice(KINDS)(random).lstrip("="), ""),
    lambda random: (None, "0.00"),
]


def random_rows(random, kinds):
    """The first column names the units and the last holds figures, so that a table keeps every row too."""
    columns = [(random.choice(kinds), random.choice([0, 0, 0.05, 0.5])) for _ in range(random.randint(1, 4))]
    return [
        [random.choice(kinds if random.random() < odd else [kind])(random) for kind, odd in columns]
        for _ in range(random.randint(5, 60))
    ]


def headers_for(rows):
    return ["Town", *(f"Figure {letter}" for letter in "ABCD"[: len(rows[0])]), "Staff"]


def random_text(random):
    rows = random_rows(random, KINDS)
    separator, line_end = random.choice(",;\t|"), random.choice(["\n", "\r\n", "\r"])
    file = StringIO(newline="")
    writer = csv.writer(file, delimiter=separator, lineterminator="\r\n", quoting=random.choice([0, 0, 1]))
    file.write(f"sep={separator}\r\n")
    writer.writerow(headers_for(rows))
    towns = random.choice([TOWNS, TOWNS[:3]])
    for row in rows:
        writer.writerow([random.choice(towns), *row, random.randint(1, 99)])
    encoding = random.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    return file.getvalue().replace("\r\n", line_end).encode(encoding, "replace"), headers_for(rows)


def random_workbook(random):
    rows, file = random_rows(random, STORED), BytesIO()
    with xlsxwriter.Workbook(file, {"constant_memory": random.random() < 0.5}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, headers_for(rows))
        for index, row in enumerate(rows, 1):
            cells = [(random.choice(TOWNS), ""), *row, (random.randint(1, 99), "")]
            for column, (value, number_format) in enumerate(cells):
                style = book.add_format({"num_format": number_format}) if number_format else None
                if isinstance(value, list):
                    sheet.write_formula(index, column, value[0], style, value[1])
                else:
                    sheet.write(index, column, value, style)
    return file.getvalue(), headers_for(rows)


@pytest.mark.parametrize("seed", range(int(os.environ.get("LIST_SEEDS", 60))))
@pytest.mark.parametrize("make", [random_text, random_workbook])
def test_a_list_has_the_cells_of_a_table(saved, monkeypatch, make, seed):
    monkeypatch.setattr(opening, "_ROWS_IN_HEAD", 20)
    monkeypatch.delattr(reading, "open_whole")
    random = Random(seed)
    content, headers = make(random)
    decimal = random.choice([None, None, *DecimalMark])
    choices = Choices(
        header_row=0, names="Town", decimal=decimal, dashes=Dashes.ZERO, wanted=tuple(headers[1:])
    )
    table = read_table(open_source(content, "list"), choices).table
    records = reading.read_records(saved(content), choices, None)

    assert tuple(records.origins) == table.origins
    assert records.headers == tuple(column.name for column in table.columns)
    for column in table.columns:
        field = records.field(column.name)
        assert tuple(field.values[code] for code in field.codes) == column.labels
        assert tuple(map(field.cell, range(len(records)))) == column.labels
        np.testing.assert_array_equal(field.numbers, np.array(list(map(cell_number, column.cells)), float))

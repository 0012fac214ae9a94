"""The first guess at roles counts work, and nothing that merely holds numbers. The data is invented."""

import pytest

from solver.case.table import Role
from solver.reading.choices import Choices
from solver.reading.importing import read_table
from solver.reading.source import open_source
from tests.spreadsheets import text

NAMES = ["Alder", "Birch", "Cedar", "Elm", "Fir", "Oak"]
STAFF, WORK = [12, 30, 7, 22, 12, 41], [310, 1250, 96, 720, 455, 88]


def roles(**columns):
    rows = [["Department", *columns], *zip(NAMES, *columns.values(), strict=True)]
    table = read_table(open_source(text(rows), "data.csv"), Choices()).table
    return {column.name: column.role for column in table.columns}


def role_of(header, values):
    return roles(Staff=STAFF, Visits=WORK, **{header: values})[header]


@pytest.mark.parametrize(
    "header",
    [
        *("Phone ext.", "Main phone", "Tel. no.", "Fax", "Postcode", "ZIP", "Cost centre", "Unit ID"),
        *("Rank", "National ranking 2025", "Retiring", "Retirements by 2027", "Vacancies", "Latitude"),
        *("Telefone geral", "Nº do ramal", "CEP da sede", "Cód. SIORG", "Centro de custo", "Posição"),
        *("Classificação", "Aposentadorias previstas", "Afastamentos"),
    ],
)
def test_a_header_shows_that_a_column_is_no_work(header):
    assert role_of(header, WORK) is Role.IGNORED


@pytest.mark.parametrize(
    ("header", "values"),
    [
        ("Founded", [1961, 1975, 2003, 1975, 1988, 2010]),
        ("Criação", [1961, 1975, 2003, 1975, 1988, 2010]),
        ("Place", [3, 1, 6, 2, 5, 4]),
        ("Contact", [4101, 4188, 4130, 4260, 4107, 4222]),
        ("Contato", [26295501, 34110987, 98877001, 21550012, 26295777, 30214455]),
        ("Extension", [210, 305, 415, 520, 118, 777]),
        ("Matrícula", [10422, 88310, 51007, 23999, 70001, 64120]),
        ("Address", ["01310", 24210, 70910, 88040, 50670, 31270]),
        ("Has a lab", ["Yes", "No", "No", "Yes", "No", "No"]),
        ("Tem alunos", ["S", "N", "N", "S", "N", "N"]),
        ("Rural", [1, 0, 0, 1, 0, 0]),
    ],
)
def test_the_values_show_that_a_column_is_no_work(header, values):
    assert role_of(header, values) is Role.IGNORED


@pytest.mark.parametrize(
    ("header", "values"),
    [
        *((header, WORK) for header in ("Phone calls", "Enquiries by phone", "Students per year")),
        *((header, WORK) for header in ("Extension", "Extensão", "Matrículas", "Emergency room", "Orders")),
        *((header, WORK) for header in ("Atendimentos por telefone", "Vagas ofertadas", "Ordem de serviço")),
        ("Students", [1961, 1975, 2003, 1975, 1988, 2010]),
        ("Loans", [20190, 21270, 27760, 47240, 11950, 13410]),
        ("Expansion", [0, 0, 1, 0, 0, 1]),
        ("Expansão", ["Sim", "Não", "Não", "Sim", "Não", "Não"]),
    ],
)
def test_work_that_resembles_a_label_still_counts(header, values):
    assert role_of(header, values) is Role.OUTPUT


def test_the_resource_is_what_a_unit_has():
    found = roles(FTE_DAYS_LOST=WORK, FTE_DAYS_AVAILABLE=STAFF, Visits=WORK)
    assert list(found.values())[1:] == [Role.IGNORED, Role.RESOURCE, Role.OUTPUT]
    assert roles(**{"Staff cost": WORK, "Staff": STAFF})["Staff"] is Role.RESOURCE
    assert roles(**{"Phone ext.": WORK, "People": STAFF, "Visits": WORK})["People"] is Role.RESOURCE

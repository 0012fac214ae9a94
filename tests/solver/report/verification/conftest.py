import pytest

from solver.allocation.result import allocate
from solver.case.alternatives import Alternative, Method
from solver.case.options import Trials
from solver.report.export import WORKBOOK, report_bytes
from tests.builders import make_case


@pytest.fixture(scope="package")
def allocation():
    rows = {"North": (3, 10), "South": (4, 17), "West": (7, 11)}
    return allocate(make_case(rows, trials=Trials(5, 2), alternatives=(Alternative(Method.EQUAL),)))


@pytest.fixture(scope="package")
def exported(allocation):
    return report_bytes(allocation, WORKBOOK)

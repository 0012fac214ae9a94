from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import pytest
from defusedxml.ElementTree import fromstring

from solver.allocation.result import allocate
from solver.case.alternatives import Alternative, Method
from solver.case.nouns import Noun
from solver.report.excel.workbook import workbook_report
from solver.storage.examples import faculty_example
from tests.builders import make_case, with_rules


def chart_of(allocation, number):
    return fromstring(ZipFile(BytesIO(workbook_report(allocation))).read(f"xl/charts/chart{number}.xml"))


def cached(series, *path):
    return [value.text for value in series.iterfind("/".join(f"{{*}}{tag}" for tag in (*path, "pt", "v")))]


@pytest.mark.parametrize("names", [["007", "2024", "1e3"], ["=1+1", "<b>&", "Ação"]])
def test_charts_store_their_numbers_and_their_names_as_text(names):
    case = make_case({name: (1 + n, 9 + 9 * min(n, 1)) for n, name in enumerate(names)})
    allocation = allocate(with_rules(case, amount=6, alternatives=(Alternative(Method.EQUAL),)))
    (posts,), (own, equal) = (chart_of(allocation, number).findall(".//{*}ser") for number in (1, 2))
    for series, values in ((posts, allocation.posts), (own, allocation.posts), (equal, (3, 3, 0))):
        assert cached(series, "cat", "strRef", "strCache") == names
        assert tuple(map(float, cached(series, "val", "numRef", "numCache"))) == values
    assert cached(posts, "tx", "strRef", "strCache") == ["Posts"]


def test_a_chart_title_that_looks_like_a_reference_stays_text():
    title = chart_of(allocate(replace(faculty_example(), noun=Noun("x!A1", "x!A1"))), 1).find(".//{*}title")
    assert "".join(title.itertext()).replace("\u200b", "") == "X!A1 by unit"
    assert title.find(".//{*}strRef") is None

from dataclasses import replace
from io import BytesIO

import pytest
from pypdf import PdfReader

from solver.allocation.result import allocate
from solver.allocation.ties import decide
from solver.case.alternatives import Alternative, Method
from solver.case.options import Trials
from solver.evidence.fingerprint import fingerprint
from solver.report.export import PDF, report_bytes
from solver.storage.examples import faculty_example, tie_example
from tests.builders import country_case, make_case


def pages(case):
    return PdfReader(BytesIO(report_bytes(allocate(replace(case, trials=Trials(count=10))), PDF))).pages


def words(page):
    return " ".join(page.extract_text().split())


def test_the_report_holds_all_that_a_council_signs():
    case = replace(tie_example(), alternatives=(Alternative(Method.ZERO_SUM),))
    assert all("Provisional" in words(page) for page in pages(case))
    case = replace(
        case, decisions=(decide(allocate(case).pending_tie, ["Materials"], "Council", "Older department"),)
    )
    found = pages(case)
    text = " ".join(map(words, found))
    for expected in (
        case.title,
        "17 of 17 posts",
        "Courses counts at least as much as Research",
        "Won the tie",
        "Older department",
        "Zero-sum target",
        "Name and signature",
    ):
        assert expected in text
    assert "Provisional" not in text and found[1].images
    assert all(fingerprint(allocate(case)) in words(page) for page in found)


@pytest.mark.slow
def test_page_one_is_all_that_a_council_votes_on():
    case = replace(faculty_example(), institution="Invented College", process_number="12/2026")
    expected = (
        "Invented College",
        "Process 12/2026",
        "15 posts go to",
        "Materials",
        "Waiting list",
        "2% off",
        "Name and signature",
    )
    assert all(each in words(pages(case)[0]) for each in expected)
    assert "Name and signature" in words(pages(country_case(400, 300))[0])


def test_users_text_stays_text():
    names = ["<b>R&D</b>", "$x^$", "Łódź", "Физика", "数学"]
    text = words(pages(make_case({name: (1 + n, 9) for n, name in enumerate(names)}, title="<i>a"))[1])
    assert all(name in text for name in names)
    assert "<i>a" in words(pages(make_case({"A": (1, 2), "B": (1, 1)}, institution="<i>a"))[0])


def test_a_long_table_repeats_its_header_and_loses_no_row():
    texts = [words(page) for page in pages(country_case(130, 1))]
    assert all("X1 before" in text for text in texts[1:4])
    assert {f"U{unit}" for unit in range(130)} <= set(" ".join(texts).split())


def test_a_very_long_name_fits():
    assert "word word" in " ".join(map(words, pages(make_case({"word " * 2000: (1, 2), "B": (1, 1)}))))

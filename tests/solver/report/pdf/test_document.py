from dataclasses import replace
from io import BytesIO
from pathlib import Path

import matplotlib
import pypdfium2
import pytest
from pypdf import PdfReader
from reportlab.lib.pagesizes import A4

from solver.allocation.result import allocate
from solver.allocation.ties import decide
from solver.case.alternatives import Alternative, Method
from solver.case.letterhead import Letterhead, Signatory
from solver.case.options import ModelOptions, Returns, Trials
from solver.case.rules import Cut
from solver.evidence.fingerprint import fingerprint
from solver.progress import Cancelled
from solver.report.content import Heading, Listing, Section, Strong, Style
from solver.report.export import PDF, report_bytes, statements_bytes
from solver.report.pdf.document import pdf_report
from solver.report.pdf.pages import WIDTH, flowables, pdf_of
from solver.report.pdf.table import tables
from solver.report.pdf.text import matplotlib_data, register_fonts
from solver.report.topics.criteria import criteria
from solver.report.topics.decisions import tie_listing
from solver.report.topics.groups import groups_section
from solver.report.topics.masthead import masthead
from solver.report.topics.result import allocation_listing
from solver.report.topics.statement import statements
from solver.storage.examples import campuses_example, clinics_example, faculty_example, tie_example
from solver.text.language import using_language
from tests.builders import country_case, make_case, with_rules
from tests.papers import letterhead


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
        "Staff needed",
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


def test_the_signed_page_holds_the_criteria_the_rules_and_the_letterhead():
    first, *others = pages(replace(clinics_example(), letterhead=letterhead(3)))
    once = ("Reserved for Hills: 2 posts", "at least as much", "at its maximum:", "Gaining: 5")
    assert all(each in words(first) for each in (*once, "6 posts are taken away", "Role 2", "Place and date"))
    assert all(each.name in words(first) for each in criteria(clinics_example())) and len(first.images) == 1
    before_firmness = " ".join(map(words, others)).partition("Firmness")[0]
    assert not any(each in before_firmness for each in once)


def test_an_unusual_model_is_stated_on_the_signed_page():
    sentence, case = "only with units of a similar size", make_case({"A": (1, 2), "B": (2, 1)})
    assert sentence not in words(pages(case)[0])
    assert sentence in words(pages(with_rules(case, options=ModelOptions(returns=Returns.VARIABLE)))[0])


@pytest.mark.parametrize("count", [20, 26, 32, 38, 59])
def test_a_long_signed_page_runs_on_and_the_signatures_keep_company(count):
    rules = [f"[Y{number}] >= [Y{number + 1}]" for number in range(1, count // 2)]
    case = make_case({"A": [1] + [2] * count, "B": [2] * (count + 1)}, 1, rules, letterhead=letterhead(6))
    texts = list(map(words, PdfReader(BytesIO(pdf_report(allocate(case)))).pages))
    (last,) = (number for number, text in enumerate(texts) if "Signer" in text)
    assert all(each in texts[last] for each in ("How firm?", "Signer 0", "Signer 5"))
    signed = " ".join(texts[: last + 1])
    assert signed.count("Workload") == count and signed.count("at least as much") == len(rules)


def test_every_statement_carries_the_logo():
    allocation = allocate(make_case({"A": (1, 2), "B": (2, 1)}, letterhead=letterhead()))
    found = PdfReader(BytesIO(statements_bytes(allocation, ["A", "B"]))).pages
    assert [len(page.images) for page in found] == [1, 1] and "Signer" not in words(found[0])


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
    long = Letterhead(letterhead().logo, "", (Signatory("<b>word " * 2000, "word " * 2000),) * 40)
    case = make_case({"A": (1, 2), "B": (1, 1)}, letterhead=long, institution="word " * 2000)
    assert "<b>word" in " ".join(map(words, pages(case)))
    assert "word word" in " ".join(map(words, pages(make_case({"word " * 2000: (1, 2), "B": (1, 1)}))))


def pages_of(listing):
    register_fonts()
    head = masthead(allocate(make_case({"A": (1, 2)})))
    return PdfReader(BytesIO(pdf_of(head, list(flowables(Section("Title", listings=[listing])))))).pages


@pytest.mark.parametrize("count", range(44, 50))
def test_a_header_stands_once_on_a_page(count):
    listing = Listing([Heading("Header"), Heading("")], [("Row", "")] * count)
    assert all(words(page).count("Header") == 1 for page in pages_of(listing))


def test_a_strong_cell_is_bold():
    (page,), fonts = pages_of(Listing([Heading("A"), Heading("B")], [("plain", Strong("strong"))])), {}
    page.extract_text(visitor_text=lambda text, _, __, font, ___: fonts.setdefault(text.strip(), font))
    assert ["Bold" in fonts[text]["/BaseFont"] for text in ("plain", "strong")] == [False, True]


@pytest.mark.parametrize("language", ["en", "pt_BR"])
def test_a_cut_and_a_reserve_leave_each_table_in_one_piece(language):
    register_fonts()
    with using_language(language):
        moved, tied = allocate(with_rules(campuses_example(), cut=Cut(posts=3))), allocate(tie_example())
        tie = tie_listing(tied, tied.run.ties[0])
        wider = Listing([*tie.headings, tie.headings[-2]], [(*row, 0) for row in tie.rows])
        for listing in (allocation_listing(moved), *groups_section(moved).listings, wider):
            assert len(listing.headings) > 8 and len(list(tables(listing, WIDTH))) == 1
            text = words(pages_of(listing)[0]).split()
            assert all(word in text for each in listing.headings for word in each.text.split())


@pytest.mark.parametrize("count", range(7, 23))
def test_a_table_too_wide_for_the_page_is_cut_evenly_and_breaks_no_figure(count):
    headings = [Heading("Name"), *[Heading("Column", Style.NUMBER)] * count]
    parts = words(pages_of(Listing(headings, [("Unit", *[1234567.5] * count)]))[0]).split("Name")[1:]
    sizes = [each.count("1,234,567.5") for each in parts]
    assert sum(sizes) == count and max(sizes) - min(sizes) <= 1


def test_the_fonts_are_sought_where_matplotlib_keeps_them():
    assert matplotlib_data() == Path(matplotlib.get_data_path())


@pytest.mark.parametrize("long", ["Many short words <b> & more " * 12, "W" * 150, "漢字 " * 60])
def test_a_long_cell_is_wrapped_whole_within_its_row(long):
    listing = Listing([Heading("Name"), Heading("Text")], [("First", long), ("Last", long)], has_total=True)
    register_fonts()
    content = pdf_of(masthead(allocate(faculty_example())), list(tables(listing, WIDTH)))
    (page,) = PdfReader(BytesIO(content)).pages
    assert "".join(f"First{long}Last{long}".split()) in "".join(page.extract_text().split())
    drawn = pypdfium2.PdfDocument(content)[0].get_textpage()
    boxes = [drawn.get_rect(place) for place in range(drawn.count_rects())]
    assert max(right for _, _, right, _ in boxes) < (A4[0] + WIDTH) / 2 + 1


def test_a_cancel_while_a_page_is_set_ends_the_search_for_the_others(monkeypatch):
    allocation = allocate(faculty_example())
    unfinished = statements(allocation, allocation.units)

    def cancel(*_):
        raise Cancelled

    monkeypatch.setattr("solver.report.pdf.document.statements", lambda *_: unfinished)
    monkeypatch.setattr("solver.report.pdf.letter.LetterWriter.paper", cancel)
    with pytest.raises(Cancelled):
        statements_bytes(allocation, allocation.units)
    assert list(unfinished) == []

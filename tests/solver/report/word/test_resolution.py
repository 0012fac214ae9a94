from dataclasses import replace
from io import BytesIO

import docx
import pytest
from docx.shared import Pt
from pypdf import PdfReader

from solver.allocation.result import allocate
from solver.case.letterhead import Letterhead
from solver.case.rules import Cut
from solver.evidence.fingerprint import fingerprint
from solver.report.export import WORD, check_template, report_bytes, word_form_bytes
from solver.report.word.values import FIELDS, written
from solver.storage.examples import clinics_example, faculty_example, tie_example
from solver.text.language import LANGUAGES, using_language
from tests.builders import country_case, make_case, with_rules
from tests.papers import letterhead, lines_of, template


def headed(case):
    return replace(case, institution="Invented College", process_number="12/2026", letterhead=letterhead(3))


def resolution(case, form=None):
    return report_bytes(allocate(case), WORD, template=form)


def rows(table):
    return [[cell.text for cell in row.cells] for row in table.rows]


def test_it_has_real_headings_and_tables_with_the_result():
    allocation = allocate(case := headed(faculty_example()))
    document = docx.Document(BytesIO(content := resolution(case)))
    assert len([each for each in document.paragraphs if each.style.name == "Heading 1"]) == 4
    changes, criteria, waiting, signatures = map(rows, document.tables)
    won = {name: str(posts) for name, posts in allocation.by_name(allocation.posts).items() if posts}
    assert {row[0]: row[2] for row in changes[1:]} == won | {"Total": "15"}
    assert [row[0] for row in criteria[1:]] == list(allocation.model.columns)
    assert waiting[1] == ["1", "Mechanical"] and signatures[1][0].endswith("Signer 2\nRole 2")
    assert {"Invented College", "Process 12/2026", case.title} <= set(lines_of(content))
    assert fingerprint(allocation) in document.sections[0].footer.paragraphs[0].text
    assert len(document.inline_shapes) == 1 and not document.core_properties.author


def test_a_table_of_many_columns_takes_smaller_type_so_that_no_word_is_broken():
    case = with_rules(make_case({"Telecommunications Engineering": (2, 9), "Law": (3, 1)}), cut=Cut(posts=1))
    changes, *_, waiting, _ = docx.Document(BytesIO(resolution(case))).tables
    sizes = [table.cell(0, 1).paragraphs[0].runs[0].font.size for table in (changes, waiting)]
    assert sizes == [Pt(9), None]


def test_it_states_the_cut_the_reserve_and_the_rules():
    text = " ".join(lines_of(resolution(clinics_example())))
    for words in ("6 posts are taken away", "Reserved for Hills: 2 posts", "its maximum", "at least as much"):
        assert words in text


def test_what_the_case_lacks_leaves_no_line():
    content = resolution(replace(faculty_example(), letterhead=Letterhead(b"damaged")))
    assert docx.Document(BytesIO(content)).paragraphs[0].text.startswith("Resolution No.")
    assert not any(line.startswith("Process") for line in lines_of(content))


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_blank_form_has_every_field_and_gives_the_same_resolution(language):
    with using_language(language):
        case, form = headed(faculty_example()), word_form_bytes()
        check_template(form, "form.docx")
        assert all(written(name) in " ".join(lines_of(form)) for name in FIELDS)
        assert lines_of(resolution(case, form)) == lines_of(resolution(case))


def test_a_provisional_result_says_so_whatever_the_template():
    warning = "Provisional: a tie awaits a decision"
    assert lines_of(resolution(tie_example(), template("{{date}}")))[0] == warning
    assert warning in lines_of(resolution(tie_example()), "word/footer1.xml")
    assert warning not in lines_of(resolution(faculty_example()))


def test_users_text_stays_text():
    names = ["{{date}}", "<b>&", "{{", "a\x01b\uffff"]
    case = make_case(
        dict.fromkeys(names, (1, 9)), 4, title="{{allocation}} </w:t>\x00", institution="{{nope}}"
    )
    lines = lines_of(resolution(case, template("{{title}}|{{institution}}|{{title}}", "{{allocation}}")))
    assert lines[0] == "{{allocation}} </w:t>|{{nope}}|{{allocation}} </w:t>"
    assert {*names[:3], "ab"} <= set(lines)


def test_no_winner_is_left_out_of_a_long_table():
    assert {f"U{unit}" for unit in range(150)} <= set(lines_of(resolution(country_case(150, 150, minimum=1))))


def test_a_form_that_libreoffice_saved_is_filled_and_opens_there(libreoffice, tmp_path):
    (path := tmp_path / "form.docx").write_bytes(word_form_bytes())
    path.write_bytes(resolution(headed(faculty_example()), libreoffice(path, "docx").read_bytes()))
    pages = PdfReader(libreoffice(path, "pdf")).pages
    text = " ".join(page.extract_text() for page in pages)
    assert "{" not in text and "Metallurgy" in text and pages[0].images
    assert all(words in pages[-1].extract_text() for words in ("Article 4", "Signer 0", "Signer 2"))

from io import BytesIO
from itertools import pairwise

import docx
import pytest
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.allocation.result import allocate
from solver.errors import Refusal
from solver.reading.source import OLE_SIGNATURE
from solver.report.export import WORD, check_template, report_bytes
from tests.builders import make_case
from tests.papers import lines_of, runs, saved, template, with_parts
from tests.spreadsheets import workbook

RESULT = allocate(make_case({"North": (1, 9), "South": (2, 9)}, title="Posts", institution="College"))
TYPES = "[Content_Types].xml"
MAIN = b"application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
MARKS = (
    '<w:proofErr w:type="spellStart"/><w:bookmarkStart w:id="0" w:name="_GoBack"/><w:bookmarkEnd w:id="0"/>'
)
SENTENCE = "A {{title}}{{ Institution }} and {{title}}."
PLACES = {
    "body": "<w:p>{}</w:p>",
    "cell": "<w:tbl><w:tblPr/><w:tblGrid/><w:tr><w:tc><w:p>{}</w:p></w:tc></w:tr></w:tbl>",
    "text box": "<w:p><w:r><w:pict><v:shape><v:textbox><w:txbxContent><w:p>{}</w:p></w:txbxContent>"
    "</v:textbox></v:shape></w:pict></w:r></w:p>",
    "link": '<w:p><w:hyperlink w:anchor="top">{}</w:hyperlink></w:p>',
    "insertion": '<w:p><w:ins w:id="1" w:author="Clerk">{}</w:ins></w:p>',
    "control": "<w:p><w:sdt><w:sdtPr><w:text/></w:sdtPr><w:sdtContent>{}</w:sdtContent></w:sdt></w:p>",
    "block control": "<w:sdt><w:sdtPr><w:text/></w:sdtPr><w:sdtContent><w:p>{}</w:p></w:sdtContent></w:sdt>",
}


def filled(form):
    return report_bytes(RESULT, WORD, template=form)


def opened(form):
    return docx.Document(BytesIO(filled(form)))


def of_type(kind):
    return with_parts(template("{{title}}"), {TYPES: lambda types: types.replace(MAIN, kind)})


@settings(max_examples=20)
@given(st.lists(st.integers(0, len(SENTENCE)), max_size=25))
def test_fields_are_filled_wherever_runs_cut_them(cuts):
    edges = [0, *sorted(cuts), len(SENTENCE)]
    pieces = runs(*(SENTENCE[start:end] for start, end in pairwise(edges)), between=MARKS)
    assert lines_of(filled(template(xml=f"<w:p>{pieces}</w:p>"))) == ["A PostsCollege and Posts."]


@pytest.mark.parametrize("place", PLACES.values(), ids=PLACES)
def test_text_and_tables_go_wherever_a_field_stands(place):
    pieces = runs("In {", "{title}}, {{alloc", "ation}} by {{institution}}")
    content = filled(template(xml=place.format(pieces)))
    lines = lines_of(content)
    assert "{" not in "".join(lines) and "North" in lines
    assert lines.index("In Posts, ") < lines.index("North") < lines.index(" by College")
    body = docx.Document(BytesIO(content)).element.body
    assert not body.xpath(".//w:p/w:tbl | .//w:r/w:tbl | .//w:sdt[w:sdtPr/w:text]//w:tbl")


def test_an_unknown_field_is_found_wherever_it_stands():
    for place in PLACES.values():
        with pytest.raises(Refusal, match=r"unknown field: \{\{titel\}\}"):
            check_template(template("{{title}}", xml=place.format(runs("{{ti", "tel}}"))), "form.docx")


def test_headers_and_footers_are_filled():
    section = (document := docx.Document()).sections[0]
    for each in (section.header, section.first_page_header, section.even_page_footer):
        each.paragraphs[0].text = "At {{institution}}"
    section = opened(saved(document)).sections[0]
    found = (section.header, section.first_page_header, section.even_page_footer)
    assert [each.paragraphs[0].text for each in found] == ["At College"] * 3


def test_a_footnote_is_filled():
    kind = MAIN.decode().replace("document.main", "footnotes")
    link = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/footnotes"
    note = f'<w:footnote w:id="1"><w:p>{runs("{{title}}")}</w:p></w:footnote>'

    def adding(entry):
        return lambda xml: xml[: xml.rindex(b"</")] + entry.encode() + xml[xml.rindex(b"</") :]

    changes = {
        TYPES: adding(f'<Override PartName="/word/footnotes.xml" ContentType="{kind}"/>'),
        "word/_rels/document.xml.rels": adding(
            f'<Relationship Id="n" Type="{link}" Target="footnotes.xml"/>'
        ),
        "word/footnotes.xml": lambda _: f"<w:footnotes {nsdecls('w')}>{note}</w:footnotes>",
    }
    assert lines_of(filled(with_parts(template(), changes)), "word/footnotes.xml") == ["Posts"]


def test_the_templates_formatting_is_kept():
    document = docx.Document()
    paragraph = document.add_paragraph("On ", "Quote")
    paragraph.add_run("{{ti").bold = True
    paragraph.add_run("tle}} we").italic = True
    font = document.add_paragraph().add_run("{{allocation}}").font
    font.name, font.size = "Arial", Pt(9)
    document = opened(saved(document))
    paragraph = document.paragraphs[0]
    looks = [(run.text, run.bold, run.italic) for run in paragraph.runs]
    assert looks == [("On ", None, None), ("Posts", True, None), (" we", None, True)]
    font = document.tables[0].cell(1, 0).paragraphs[0].runs[0].font
    assert (paragraph.style.name, font.name, font.size) == ("Quote", "Arial", Pt(9))


def test_a_heading_lends_no_style_to_its_table_and_a_full_stop_gets_no_line():
    (document := docx.Document()).add_heading("Criteria: {{criteria}}.")
    found = [(each.style.name, each.text) for each in opened(saved(document)).paragraphs]
    assert found == [("Heading 1", "Criteria: "), ("Normal", "There are no rules on the weights.")]


def test_a_numbered_style_numbers_only_the_paragraph_that_had_it():
    document = docx.Document()
    for text in ("See {{allocation}} above", "{{waiting_list}}"):
        document.add_paragraph(text, "List Number")
    body = opened(saved(document)).element.body
    numbered = body.xpath(".//w:p[w:pPr/w:pStyle][not(w:pPr/w:numPr/w:numId[@w:val='0'])]")
    assert [each.text for each in numbered] == ["See "]


def test_a_bound_control_is_released_so_that_word_keeps_the_text():
    bound = PLACES["control"].replace("<w:text/>", '<w:showingPlcHdr/><w:dataBinding w:xpath="/a"/><w:text/>')
    (properties,) = opened(template(xml=bound.format(runs("{{title}}")))).element.iter(qn("w:sdtPr"))
    assert [each.tag for each in properties] == [qn("w:text")]


def test_a_cell_ends_in_a_paragraph_and_a_section_ends_once():
    cell = PLACES["cell"].format(runs("{{waiting_list}}"))
    section = f"<w:p><w:pPr><w:sectPr/></w:pPr>{MARKS}{runs('{{criteria}}')}</w:p>"
    body = opened(template(xml=cell + section)).element.body
    assert not body.xpath(".//w:tc/*[last()][not(self::w:p)]")
    assert len(body.xpath(".//w:pPr/w:sectPr")) == len(body.xpath(".//w:bookmarkStart")) == 1
    assert body[-2].xpath("w:pPr/w:sectPr")


def test_no_table_touches_another():
    table = PLACES["cell"].format(runs("Own"))
    body = opened(
        template(xml=f"{table}<w:p>{runs('{{criteria}}{{waiting_list}}')}</w:p>{table}")
    ).element.body
    assert len(body.tbl_lst) == 4 and not body.xpath("w:tbl[following-sibling::*[1][self::w:tbl]]")


def test_a_floating_box_stays_with_the_start_of_its_paragraph():
    box = "<w:r><w:drawing><wp:anchor/></w:drawing></w:r>"
    body = opened(template(xml=f"<w:p>{runs('See {{allocation}} above')}{box}</w:p>")).element.body
    assert body[0].xpath(".//wp:anchor") and len(body.xpath(".//wp:anchor")) == 1


def test_a_dotx_gives_a_docx():
    assert opened(of_type(MAIN.replace(b"document.main", b"template.main"))).paragraphs[0].text == "Posts"


def with_body(change):
    return with_parts(template("{{title}}"), {"word/document.xml": change})


REFUSED = {
    "unknown field: {{ 7*7 }}. Correct it in Word. The fields are {{title}}, ": lambda: template("{{ 7*7 }}"),
    "unknown fields: {{a}} and {{title.upper()}}": lambda: template("{{a}} {{a}}", "{{title.upper()}}"),
    "lacks a brace: “{{date}”": lambda: template("{{title}} on {{date} here"),
    "lacks a brace: “{date}}”": lambda: template("{{title}} on {date}} here"),
    "no field to fill in": lambda: template("Last year's figures"),
    "with macros": lambda: of_type(b"application/vnd.ms-word.document.macroEnabled.main+xml"),
    "old format": lambda: OLE_SIGNATURE + bytes(600),
    "more than 50 MB": lambda: with_body(lambda xml: xml + b" " * 53_000_000),
}


@pytest.mark.parametrize("words", REFUSED)
def test_a_template_that_cannot_be_used_is_refused_with_the_reason(words):
    with pytest.raises(Refusal) as refused:
        check_template(REFUSED[words](), "form.docx")
    assert words in str(refused.value) and "“form.docx”" in str(refused.value)


def test_a_damaged_file_is_refused():
    for content in (
        b"",
        b"{{title}}",
        template("{{title}}")[:9000],
        workbook([["{{title}}"]]),
        with_body(lambda xml: xml[:-30]),
        with_body(lambda xml: xml.replace(b"w:body", b"w:other")),
        with_body(lambda xml: xml.replace(b"<w:document", b'<!DOCTYPE d [<!ENTITY e "x">]><w:document')),
    ):
        with pytest.raises(Refusal, match="damaged, or is not a Word document"):
            filled(content)

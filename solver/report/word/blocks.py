"""What stands between paragraphs in a Word document: tables, the lines to sign on, and a warning."""

from collections.abc import Iterator, Sequence
from copy import deepcopy

from docx.enum.text import WD_ALIGN_PARAGRAPH as Alignment
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor

from solver.case.letterhead import Signatory
from solver.case.table import tidy
from solver.progress import checkpoint
from solver.report.content import Listing, Style, format_value
from solver.report.word.markup import Element, Formatting, element, set_text

Block = str | Listing | list[Signatory]  # a paragraph, a table, or the lines to sign on

_WHOLE = 5000  # Word gives a table's widths in fiftieths of a percent
_TEXT_WIDTH = 9000  # of a common page, in twips; Word fits the table to its own
_FEWEST_LETTERS, _MOST_LETTERS = 6, 36  # for which a column asks room
# With more letters across the page than this, a wide font at the text's own size would break words.
_MOST_LETTERS_ACROSS, _SMALL_TYPE = 70, Pt(9)
_SIGNATURES_ACROSS = 2


def elements_of(block: Block, formatting: Formatting) -> Iterator[Element]:
    if isinstance(block, str):
        yield formatting.paragraph(block)[0]
    elif isinstance(block, list):
        yield _signatures(block, formatting)
    else:
        if block.title:
            made, caption = formatting.paragraph(block.title + ":")
            caption.paragraph_format.keep_with_next = True
            yield made
        yield _listing(block, formatting)
        if block.note:
            yield formatting.paragraph(block.note)[0]


def warning(text: str, formatting: Formatting) -> Element:
    made, paragraph = formatting.paragraph(text, is_bold=True)
    paragraph.alignment = Alignment.CENTER
    paragraph.runs[0].font.color.rgb = RGBColor(0xC0, 0, 0)
    return made


def _listing(listing: Listing, formatting: Formatting) -> Element:
    """It is formatted directly, as an office's template may have no style for tables."""
    styles = [heading.style for heading in listing.headings]
    headers = [heading.text for heading in listing.headings]
    texts = [list(map(format_value, row, styles)) for row in listing.rows]
    letters = _letters_wanted(headers, texts)
    widths = [each * _WHOLE // sum(letters) for each in letters]
    if sum(letters) > _MOST_LETTERS_ACROSS:
        formatting = formatting.in_size(_SMALL_TYPE)
    sides = [Alignment.LEFT if style is Style.TEXT else Alignment.RIGHT for style in styles]

    def model_row(is_bold: bool = False, is_header: bool = False) -> Element:
        paragraphs = (_in_cell(formatting, "", side, is_bold, keeps_next=is_header) for side in sides)
        cells = (
            _cell(width, each, is_shaded=is_header) for width, each in zip(widths, paragraphs, strict=True)
        )
        return _row(*cells, is_header=is_header)

    rules = (element(side, val="single", sz=4, color="A6A6A6") for side in ("top", "bottom", "insideH"))
    table, body = _table(widths, element("tblBorders", *rules)), model_row()
    table.append(_filled(model_row(is_bold=True, is_header=True), headers))
    for number, row in enumerate(texts, start=1):
        checkpoint(number / len(texts))
        is_total = listing.has_total and number == len(texts)
        table.append(_filled(model_row(is_bold=True) if is_total else body, row))
    return table


def _filled(model: Element, texts: Sequence[str]) -> Element:
    """To copy a row costs a small part of what it does to format one."""
    row = deepcopy(model)
    for node, text in zip(row.iter(qn("w:t")), texts, strict=True):
        set_text(node, tidy(text))
    return row


def _letters_wanted(headers: list[str], rows: list[list[str]]) -> list[int]:
    return [
        min(max(_FEWEST_LETTERS, *map(len, header.split()), *map(len, cells)), _MOST_LETTERS) + 3
        for header, *cells in zip(headers, *rows, strict=True)
    ]


def _signatures(lines: list[Signatory], formatting: Formatting) -> Element:
    """Every paragraph but the last keeps with the next, so that all sign on one page."""
    table = _table([_WHOLE // _SIGNATURES_ACROSS] * _SIGNATURES_ACROSS)
    for start in range(0, len(lines), _SIGNATURES_ACROSS):
        row, is_last = lines[start : start + _SIGNATURES_ACROSS], start + _SIGNATURES_ACROSS >= len(lines)
        cells = [_signature(each, formatting, _SIGNATURES_ACROSS // len(row), not is_last) for each in row]
        table.append(_row(*cells))
    return table


def _signature(line: Signatory, formatting: Formatting, span: int, keeps_next: bool) -> Element:
    texts = ("", "", "_" * 28, line.name, line.role)
    paragraphs = (_in_cell(formatting, text, Alignment.CENTER, keeps_next=keeps_next) for text in texts)
    cell = _cell(_WHOLE * span // _SIGNATURES_ACROSS, *paragraphs)
    cell[0].append(element("gridSpan", val=span))
    return cell


def _table(widths: list[int], *properties: Element) -> Element:
    margins = (element(side, w=90, type="dxa") for side in ("left", "right"))
    return element(
        "tbl",
        element("tblPr", element("tblW", w=_WHOLE, type="pct"), *properties, element("tblCellMar", *margins)),
        element("tblGrid", *(element("gridCol", w=each * _TEXT_WIDTH // _WHOLE) for each in widths)),
    )


def _row(*cells: Element, is_header: bool = False) -> Element:
    properties = element("trPr", element("cantSplit"))
    if is_header:
        properties.append(element("tblHeader"))  # it repeats on every page
    return element("tr", properties, *cells)


def _cell(width: int, *paragraphs: Element, is_shaded: bool = False) -> Element:
    properties = element("tcPr", element("tcW", w=width, type="pct"))
    if is_shaded:
        properties.append(element("shd", val="clear", color="auto", fill="EDEDED"))
    return element("tc", properties, *paragraphs)


def _in_cell(
    formatting: Formatting, text: str, side: Alignment, is_bold: bool = False, keeps_next: bool = False
) -> Element:
    made, paragraph = formatting.paragraph(text, is_bold)
    layout = paragraph.paragraph_format
    layout.alignment, layout.keep_with_next, layout.line_spacing = side, keeps_next, 1
    layout.left_indent = layout.right_indent = layout.first_line_indent = Pt(0)
    layout.space_before = layout.space_after = Pt(2)
    return made

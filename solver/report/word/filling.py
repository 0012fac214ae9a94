"""Puts a value in each field's place, and leaves the rest of the document as it is."""

from collections.abc import Callable
from copy import deepcopy
from io import BytesIO

from docx.document import Document
from docx.oxml.ns import qn
from docx.parts.story import StoryPart
from docx.shared import Pt

from solver.case.table import tidy
from solver.report.logo import PrintedLogo
from solver.report.word.blocks import Block, elements_of
from solver.report.word.fields import FIELD, Passage, passages, taken_out
from solver.report.word.markup import Element, Formatting, element, remove_children, set_text

Filling = str | PrintedLogo | tuple[Block, ...]

_NOTE_MARKS = ("footnoteReference", "footnoteRef", "endnoteReference", "endnoteRef")
# A paragraph that holds none of these, and no text, can go without loss.
_KEPT = [
    qn(f"w:{name}")
    for name in ("drawing", "pict", "object", "br", "fldChar", "sectPr", "pageBreakBefore", *_NOTE_MARKS)
]
_BOOKMARKS = [qn("w:bookmarkStart"), qn("w:bookmarkEnd")]


def fill(document: Document, filling_of: Callable[[str], Filling]) -> None:
    for passage in passages(document):
        is_alone = bool(FIELD.fullmatch(passage.text.strip()))
        for name, place in taken_out(passage):
            filling = filling_of(name)
            _release_controls(place, for_blocks=not isinstance(filling, str))
            if isinstance(filling, str):
                set_text(place, tidy(filling))
            elif isinstance(filling, PrintedLogo):
                _put_logo(filling, passage.part, place)
            else:
                formatting = _formatting_at(place, passage, is_alone)
                made = [each for block in filling for each in elements_of(block, formatting)]
                _put_blocks(made, passage.paragraph, place)


def _release_controls(place: Element, for_blocks: bool) -> None:
    """Word would give a bound content control its old text again, and allows no table in one for text."""
    for control in place.iterancestors(qn("w:sdt")):
        remove_children(control, "w:sdtPr/w:dataBinding", "w:sdtPr/w:showingPlcHdr")
        if for_blocks:
            remove_children(control, "w:sdtPr/w:text", "w:sdtPr/w:id")


def _put_logo(logo: PrintedLogo, part: StoryPart, place: Element) -> None:
    picture = part.new_pic_inline(BytesIO(logo.png), Pt(logo.width), Pt(logo.height))
    place.addnext(element("drawing", picture))


def _formatting_at(place: Element, passage: Passage, is_alone: bool) -> Formatting:
    """Blocks look as their field does, but take only the font from a sentence, which may be a heading."""
    run = element("r", *map(deepcopy, place.getparent().findall(qn("w:rPr"))))
    if not is_alone:
        return Formatting(passage.part, element("p", element("r", element("rPr", *run.iter(qn("w:rFonts"))))))
    model = element("p", *map(deepcopy, passage.paragraph.findall(qn("w:pPr"))), run)
    remove_children(model, "w:pPr/w:sectPr", "w:pPr/w:framePr")
    _make_sequel(model)
    return Formatting(passage.part, model)


def _make_sequel(paragraph: Element) -> None:
    """A number and a page break belong to one paragraph, and not to those that are made from it."""
    remove_children(paragraph, "w:pPr/w:numPr", "w:pPr/w:pageBreakBefore")
    for properties in paragraph.xpath("w:pPr[w:pStyle]"):
        properties.get_or_add_numPr().get_or_add_numId().val = 0  # its style may number it too


def _put_blocks(made: list[Element], before: Element, place: Element) -> None:
    """A table cannot stand inside a paragraph, so the paragraph is cut in two around it."""
    after = _split_off(before, place)
    if _text(after).strip() in (".", ",", ";"):  # it would stand on a line of its own
        for node in after.iter(qn("w:t")):
            node.text = ""
    for each in reversed([*made, after]):
        before.addnext(each)
    # A blank stays after any table: Word would join two tables, and refuses a cell that ends in one.
    for half in (before, after):
        if not _is_blank(half):
            continue
        if _follows_table(half):
            _make_sequel(half)
        else:
            _remove(half)


def _split_off(paragraph: Element, place: Element) -> Element:
    """Moves all that follows `place` to a new paragraph, within copies of the links and runs that held it."""
    node, carried = place, list[Element]()
    while node is not paragraph:
        parent = node.getparent()
        properties = (deepcopy(each) for each in parent if str(each.tag).endswith("Pr"))
        twin = parent.makeelement(parent.tag, {} if parent is paragraph else parent.attrib)
        twin.extend([*properties, *carried, *node.itersiblings()])
        node, carried = parent, [twin]
    (rest,) = carried
    remove_children(paragraph, "w:pPr/w:sectPr")
    _make_sequel(rest)
    paragraph.extend(rest.xpath("w:r[.//wp:anchor]"))  # a floating box is placed from the paragraph's top
    return rest


def _text(paragraph: Element) -> str:
    return "".join(node.text or "" for node in paragraph.iter(qn("w:t")))


def _is_blank(paragraph: Element) -> bool:
    return not _text(paragraph).strip() and next(paragraph.iter(*_KEPT), None) is None


def _follows_table(paragraph: Element) -> bool:
    nearest = next(paragraph.itersiblings(qn("w:p"), qn("w:tbl"), preceding=True), None)
    return nearest is not None and nearest.tag == qn("w:tbl")


def _remove(paragraph: Element) -> None:
    for mark in list(paragraph.iter(*_BOOKMARKS)):
        paragraph.addprevious(mark)
    paragraph.getparent().remove(paragraph)

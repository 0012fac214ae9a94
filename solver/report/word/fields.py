"""Finds the fields in a Word document, however Word has cut their text into runs."""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE
from docx.opc.part import PartFactory
from docx.oxml.ns import qn
from docx.parts.story import StoryPart

from solver.case.table import name_key
from solver.report.word.markup import Element, set_text

FIELD = re.compile(r"\{\{([^{}]*)\}\}")

# Unless told, python-docx keeps notes as bytes, and so would keep their fields unfilled.
for _notes in (CONTENT_TYPE.WML_FOOTNOTES, CONTENT_TYPE.WML_ENDNOTES):
    PartFactory.part_type_for[_notes] = StoryPart


class Passage(NamedTuple):
    """A paragraph's own text: a text box that is anchored in it has paragraphs of its own."""

    part: StoryPart
    paragraph: Element
    nodes: list[Element]

    @property
    def text(self) -> str:
        return "".join(node.text or "" for node in self.nodes)


def passages(document: Document) -> Iterator[Passage]:
    """Covers the body, headers, footers and notes. A paragraph comes after those that lie within it."""
    for part in document.part.package.parts:
        if isinstance(part, StoryPart) and part.content_type != CONTENT_TYPE.WML_COMMENTS:
            for paragraph in reversed(list(part.element.iter(qn("w:p")))):
                nodes = paragraph.iter(qn("w:t"))
                yield Passage(
                    part, paragraph, [n for n in nodes if next(n.iterancestors(qn("w:p"))) is paragraph]
                )


def field_name(found: re.Match[str]) -> str:
    """Case does not matter, as Word capitalises the start of a line unasked."""
    return name_key(found[1])


def taken_out(passage: Passage) -> Iterator[tuple[str, Element]]:
    """Takes each field out of the text, the last first, and gives its name and an empty node in its place.

    The fields are all found before any is filled, so nothing that fills one is taken for another.
    """
    nodes = passage.nodes
    starts = list(accumulate((len(node.text or "") for node in nodes), initial=0))
    for found in reversed(list(FIELD.finditer(passage.text))):
        touched = [
            (node, start)
            for node, start, end in zip(nodes, starts, starts[1:], strict=False)
            if max(start, found.start()) < min(end, found.end())
        ]
        (first, start), *others = touched
        for node, other_start in others:
            set_text(node, node.text[found.end() - other_start :])
        place, after = first.makeelement(first.tag), first.makeelement(first.tag)
        set_text(after, first.text[found.end() - start :])
        set_text(first, first.text[: found.start() - start])
        first.addnext(after)
        first.addnext(place)
        yield field_name(found), place

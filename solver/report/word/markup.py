"""Word's XML. Text only ever becomes an element's content, so it is never read as markup."""

from copy import deepcopy
from dataclasses import dataclass
from typing import cast

from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.text.paragraph import CT_P
from docx.oxml.text.run import CT_R
from docx.oxml.xmlchemy import BaseOxmlElement as Element
from docx.parts.story import StoryPart
from docx.shared import Length
from docx.text.paragraph import Paragraph
from docx.text.run import Run

from solver.case.table import tidy

__all__ = ["Element", "Formatting", "element", "remove_children", "set_text"]


def element(name: str, *children: Element, **attributes: object) -> Element:
    """Names are given without Word's prefix: `element("jc", val="right")`."""
    made: Element = OxmlElement(f"w:{name}", {qn(f"w:{key}"): str(each) for key, each in attributes.items()})
    made.extend(children)
    return made


def remove_children(parent: Element, *paths: str) -> None:
    for child in [found for path in paths for found in parent.findall("/".join(map(qn, path.split("/"))))]:
        child.getparent().remove(child)


def set_text(node: Element, text: str) -> None:
    node.text = text
    node.set(qn("xml:space"), "preserve")


@dataclass(frozen=True)
class Formatting:
    """New paragraphs are formatted like the empty `model`, whose one run gives the type."""

    part: StoryPart
    model: Element

    @classmethod
    def plain(cls, part: StoryPart) -> "Formatting":
        return cls(part, element("p", element("r")))

    def in_size(self, size: Length) -> "Formatting":
        model = cast(CT_P, deepcopy(self.model))
        Run(model.r_lst[0], self.part).font.size = size
        return Formatting(self.part, model)

    def paragraph(self, text: str, is_bold: bool = False) -> tuple[Element, Paragraph]:
        """Gives the element to insert, and the means to format it."""
        made = cast(CT_P, deepcopy(self.model))
        run: CT_R = made.r_lst[0]
        run.add_t(tidy(text))
        if is_bold:
            Run(run, self.part).bold = True
        return made, Paragraph(made, self.part)

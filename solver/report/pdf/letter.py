"""A paper under the office's letterhead: the signed page, or a unit's statement."""

from collections.abc import Iterator, Sequence
from functools import cache
from io import BytesIO
from typing import Any

from reportlab.lib import colors
from reportlab.lib.enums import TA_CENTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Flowable, Frame, Image, KeepTogether, Spacer, Table

from solver.case.letterhead import Signatory
from solver.evidence.search import fewest_steps
from solver.report.content import Masthead, Section
from solver.report.logo import printed_logo
from solver.report.pdf.pages import BODY, CAPTION, HEIGHT, TITLE, WARNING, WIDTH, flowables
from solver.report.pdf.text import paragraph
from solver.report.topics.masthead import signature_lines, stamp
from solver.text.language import tr

# Type any smaller is hard to read, so a longer paper runs on instead.
_SCALES = (1, 0.95, 0.9, 0.85)
_GAP, _ROOM_TO_SIGN, _SIGNATURES_ACROSS = 16, 40, 3
_LONGEST_LABEL = 300  # a table's row cannot run on to another page
_LABEL = ParagraphStyle("label", BODY, fontSize=8, leading=10, spaceAfter=0, alignment=TA_CENTER)
_NO_PADDING: list[Any] = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT", "BOTTOM")]


class LetterWriter:
    """The logo is read once, for any number of papers."""

    def __init__(self, head: Masthead) -> None:
        self._head, self._logo = head, printed_logo(head.letterhead.logo)
        self._last_step = 1  # among the scales; papers are much alike, so the search starts there

    def paper(self, title: str, sections: Sequence[Section], is_signed: bool = False) -> list[Flowable]:
        """It takes one page if it can. If not, the last section stays with the signatures."""

        @cache
        def one_page(step: int) -> list[Flowable]:
            scale = _SCALES[step - 1]
            width = WIDTH / scale
            content = [*self._heading(title, width), *_unbroken(sections, width)]
            content += _signatures(self._head, width) if is_signed else []
            return [_ScaledPage(content, scale)] if _height(content, width) < HEIGHT / scale - 1 else []

        if step := fewest_steps(lambda each: bool(one_page(each)), self._last_step, len(_SCALES)):
            self._last_step = step
            return one_page(step)
        opening = list(self._heading(title, WIDTH))
        if not is_signed:
            return [*opening, *(each for section in sections for each in flowables(section))]
        ending = KeepTogether([*_unbroken(sections[-1:], WIDTH), *_signatures(self._head, WIDTH)])
        return [*opening, *(each for section in sections[:-1] for each in flowables(section)), ending]

    def _heading(self, title: str, width: float) -> Iterator[Flowable]:
        head, logo = self._head, self._logo
        institution = paragraph(head.institution[:_LONGEST_LABEL], CAPTION)
        if logo:
            cells = [Image(BytesIO(logo.png), logo.width, logo.height, hAlign="LEFT"), institution]
            style = [*_NO_PADDING, ("VALIGN", (0, 0), (-1, -1), "MIDDLE")]
            widths = [logo.width + _GAP, width - logo.width - _GAP]
            yield Table([cells], widths, style=style, spaceAfter=_GAP / 2)
        elif head.institution:
            yield institution
        yield paragraph(title, TITLE)
        if title != head.title:
            yield paragraph(head.title, BODY)
        yield paragraph(stamp(head), BODY)
        if head.warning:
            yield paragraph(head.warning, WARNING)


class _ScaledPage(Flowable):
    """Fills a page with content that was laid out for a larger one."""

    def __init__(self, content: list[Flowable], scale: float) -> None:
        super().__init__()
        self._content, self._scale = content, scale

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        return WIDTH, HEIGHT

    def draw(self) -> None:
        self.canv.scale(self._scale, self._scale)
        frame = Frame(0, 0, WIDTH / self._scale, HEIGHT / self._scale, 0, 0, 0, 0)
        left = list(self._content)
        frame.addFromList(left, self.canv)
        assert not left, "the content was measured to fit"


def _unbroken(sections: Sequence[Section], width: float) -> list[Flowable]:
    parts = (each for section in sections for each in flowables(section, width))
    return [each for each in parts if not isinstance(each, CondPageBreak)]


def _height(content: list[Flowable], width: float) -> float:
    """As in a frame, the larger of two spaces that meet counts for both."""
    height = space = 0.0
    for each in content:
        height += max(space, each.getSpaceBefore()) + each.wrap(width, 2 * HEIGHT)[1]
        space = each.getSpaceAfter()
    return height


def _signatures(head: Masthead, width: float) -> list[Flowable]:
    lines = [*signature_lines(head), Signatory(tr("Place and date"))]
    across = 2 if len(lines) == 4 else _SIGNATURES_ACROSS  # two and two, rather than three and one
    line_width = (width + _GAP) / across - _GAP
    rows = (lines[start : start + across] for start in range(0, len(lines), across))
    return [each for row in rows for each in (Spacer(0, _ROOM_TO_SIGN), _signature_row(row, line_width))]


def _signature_row(lines: Sequence[Signatory], line_width: float) -> Table:
    cells: list[Any] = []
    style = [*_NO_PADDING, ("VALIGN", (0, 0), (-1, -1), "TOP")]
    for line in lines:
        style.append(("LINEABOVE", (len(cells), 0), (len(cells), 0), 0.5, colors.black))
        cells += [paragraph(text[:_LONGEST_LABEL], _LABEL) for text in (line.name, line.role)], ""
    return Table([cells[:-1]], ([line_width, _GAP] * len(lines))[:-1], style=style)

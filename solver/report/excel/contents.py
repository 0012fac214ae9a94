"""A workbook's list of contents, and the links between its sheets."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from solver.report.content import Heading, Listing, Section
from solver.report.excel.cells import BLUE, GREY
from solver.report.outline import AUDITORS_SHEETS, COUNCILS_SHEETS
from solver.text.language import tr

# The rows above the first sheet's table hold this many, and the link to the whole list.
_MOST_BESIDE_THE_RESULT = 4


class SheetLink(str):
    """A cell that leads to a sheet of the same workbook."""

    sheet: str

    @classmethod
    def of(cls, text: str, sheet: str) -> Self:
        made = cls(text)
        made.sheet = sheet
        return made


@dataclass(frozen=True)
class Tab:
    """A sheet, and its place among the others."""

    section: Section
    audience: str = ""
    colour: str = ""
    links: Sequence[SheetLink] = ()  # to the right of its title, and of the rows under that

    @property
    def has_list(self) -> bool:
        return len(self.links) > 1

    @property
    def prints_one_page(self) -> bool:
        """The proofs have a row for every unit in every round, and their first line answers for them all."""
        return bool(self.audience) and any(each.printed_columns for each in self.section.listings)


def chart_title(sheet: str) -> str:
    return tr("{sheet} (chart)", sheet=sheet)


def scores_title(sheet: str) -> str:
    return tr("{sheet} (scores)", sheet=sheet)


def with_contents(sheets: Sequence[Section]) -> list[Tab]:
    """The whole list has the second sheet, as scripts read the first one's rows down to its last."""
    councils = {tr(title): tr(question) for title, question in COUNCILS_SHEETS.items()}
    auditors = {tr(title): tr(question) for title, question in AUDITORS_SHEETS.items()}
    result, *others = sheets
    nearest = [each.title for each in others if each.title in councils][:_MOST_BESIDE_THE_RESULT]
    for title in list(councils):
        councils[chart_title(title)] = tr("How does that look in a chart?")
        councils[scores_title(title)] = tr("What loads would that leave?")
    council, auditor = tr("For the council"), tr("For the auditor")
    titles = [each.title for each in sheets]
    contents = Section(
        tr("Contents"),
        listings=[
            _listing(council, {each: councils[each] for each in titles if each in councils}),
            _listing(auditor, {each: auditors.get(each, "") for each in titles if each not in councils}),
        ],
    )
    beside = [
        *(SheetLink.of(f"{each}: {councils[each]}", each) for each in nearest),
        SheetLink.of(tr("Contents: every sheet, with those for the auditor"), contents.title),
    ]
    back = [SheetLink.of(f"‹ {contents.title}", contents.title)]
    return [
        Tab(result, council, BLUE, beside),
        Tab(contents, colour=BLUE),
        *(
            Tab(each, council, BLUE, back) if each.title in councils else Tab(each, auditor, GREY, back)
            for each in others
        ),
    ]


def _listing(audience: str, questions: dict[str, str]) -> Listing:
    rows = [(SheetLink.of(title, title), question) for title, question in questions.items()]
    return Listing([Heading(audience), Heading(tr("What it answers"))], rows)

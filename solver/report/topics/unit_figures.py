"""A unit's own figures, and where they come from."""

from solver.allocation.result import Allocation
from solver.report.content import Heading, Listing, Style
from solver.report.topics.criteria import criteria
from solver.report.topics.method import size_budget_and_years
from solver.text.figures import figure_decimals
from solver.text.language import tr


class UnitFigures:
    """Sets a unit's starting figures beside the means, and says where each comes from."""

    def __init__(self, allocation: Allocation) -> None:
        self._allocation, model = allocation, allocation.model
        self._origins = {each.name: each.origin for each in criteria(allocation.case)}
        self._means = [
            round(mean, figure_decimals(mean, digits=3)) for mean in model.data.mean(axis=0).tolist()
        ]

    def listing(self, unit: int) -> Listing:
        model = self._allocation.model
        headings = [
            Heading(""),
            Heading(model.units[unit], Style.NUMBER),
            Heading(tr("Mean of all"), Style.NUMBER),
            Heading(tr("Where it comes from")),
        ]
        figures = zip(model.columns, model.data[unit].tolist(), self._means, strict=True)
        rules = "; ".join(each.sentence for each in model.restrictions)
        notes = [tr("Rules on the weights: {rules}.", rules=rules)] if rules else []
        return Listing(
            headings,
            [(name, own, mean, self._origins[name]) for name, own, mean in figures],
            note=" ".join([*notes, *size_budget_and_years(self._allocation, unit)]),
        )

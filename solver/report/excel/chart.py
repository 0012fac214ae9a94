"""A native Excel chart that points at a listing's cells."""

from typing import Any

from openpyxl.chart import BarChart, Reference, Series

from solver.report.content import Chart, Listing
from solver.table import tidy

_CENTIMETRES = 17, 9
# Below this, Excel would mark the axis in fractions of a post.
_FEWEST_FOR_AUTOMATIC_STEPS = 8


def bar_chart(chart: Chart, listing: Listing, sheet: Any, top: int) -> Any:
    """The chart must show the listing's rows, from row `top` on, and its series be among the columns."""
    bars: Any = BarChart()
    bottom = top + len(chart.categories) - 1
    titles = [None, *(heading.text for heading in listing.headings[1:])]
    for label, _ in chart.series:
        place = titles.index(label)
        titles[place] = None  # two series may share a label
        bars.series.append(
            Series(Reference(sheet, place + 1, top - 1, place + 1, bottom), title_from_data=True)
        )
    bars.set_categories(Reference(sheet, 1, top, 1, bottom))
    bars.width, bars.height = _CENTIMETRES
    bars.title, bars.varyColors = tidy(chart.title), False
    bars.title.overlay = False
    bars.x_axis.delete = bars.y_axis.delete = False  # openpyxl's default hides them in Excel
    bars.x_axis.tickLblPos, bars.x_axis.tickLblSkip = "low", 1
    if max(abs(value) for _, values in chart.series for value in values) < _FEWEST_FOR_AUTOMATIC_STEPS:
        bars.y_axis.majorUnit = 1
    if len(chart.series) == 1:
        bars.legend = None
    else:
        bars.legend.position = "b"
    return bars

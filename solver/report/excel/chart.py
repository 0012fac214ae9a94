"""A native Excel chart that points at a listing's cells, and stores their values for previews."""

import re
from itertools import cycle
from typing import Any

from solver.case.table import tidy
from solver.report.content import SERIES_COLOURS, Chart, Section
from solver.report.excel.cells import BODY_SIZE

_WIDTH, _PIXELS_PER_POINT, _HEIGHT_OF_TITLE_AND_AXIS = 643, 1.8, 70
# Below this, Excel would mark the axis in fractions of a post.
_FEWEST_FOR_AUTOMATIC_STEPS = 8
_BEFORE_A_CELL_ADDRESS = re.compile(r"(?<=!)(?=\$?[A-Z]+\$?\d)")


class _Name(str):
    """XlsxWriter stores categories as numbers if `float` takes them all, and 007 would show as 7."""

    def __float__(self) -> float:
        raise ValueError(self)


def chart_height(chart: Chart) -> int:
    return _HEIGHT_OF_TITLE_AND_AXIS + round(chart.height * _PIXELS_PER_POINT)


def bar_chart(workbook: Any, chart: Chart, section: Section, header: int) -> Any:
    """The chart must show the rows under `header`, and its series be among the first listing's columns."""
    bars = workbook.add_chart({"type": "bar"})
    sheet, top, bottom = section.title, header + 1, header + len(chart.categories)
    titles = [None, *(heading.text for heading in section.listings[0].headings[1:])]
    for (label, values), colour in zip(chart.series, cycle(SERIES_COLOURS)):
        column = titles.index(label)
        titles[column] = None  # two series may share a label
        series = {
            "name": [sheet, header, column],
            "name_data": [tidy(label)],
            "categories": [sheet, top, 0, bottom, 0],
            "categories_data": [_Name(tidy(name)) for name in chart.categories],
            "values": [sheet, top, column, bottom, column],
            "values_data": list(values),
            "fill": {"color": colour},
            "gap": 60,
        }
        bars.add_series(series)
    # XlsxWriter takes a title such as Posts!A1 for a reference.
    title = _BEFORE_A_CELL_ADDRESS.sub("\u200b", tidy(chart.title))
    bars.set_title({"name": title, "name_font": {"size": 12}})
    bars.set_size({"width": _WIDTH, "height": chart_height(chart)})
    font = {"size": BODY_SIZE}
    bars.set_y_axis({"label_position": "low", "interval_unit": 1, "reverse": True, "num_font": font})
    largest = max(abs(value) for _, values in chart.series for value in values)
    step = 1 if largest < _FEWEST_FOR_AUTOMATIC_STEPS else None
    gridlines = {"visible": True, "line": {"color": "#D0D0D0"}}
    bars.set_x_axis({"major_unit": step, "major_gridlines": gridlines, "num_font": font})
    bars.set_legend({"none": len(chart.series) == 1, "position": "bottom", "font": font})
    return bars

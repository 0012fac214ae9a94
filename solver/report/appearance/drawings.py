"""What lies on top of a sheet's cells: charts, and anything else that is drawn."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from solver.case.table import cell_address
from solver.reading.formats.package import Package
from solver.report.appearance import spelling
from solver.report.appearance.parts import child, flag, is_on, relation_id, root
from solver.report.appearance.view import USUAL_HEIGHT, Extra, Position, SeenChart, SheetView

_EMU_IN_A_ROW, _EMU_IN_A_COLUMN = USUAL_HEIGHT * 12_700, 609_600
_SHAPES = ("sp", "pic", "cxnSp", "grpSp", "contentPart")
_LABEL_PARTS = ("showVal", "showCatName", "showSerName", "showPercent", "showLegendKey")
# Each changes what the bars seem to say. Programs do not add them unasked, as they do many other elements.
_SIGNIFICANT_TAGS = {
    *("dPt", "dLbl", "trendline", "errBars", "dTable", "dispUnits", "legend", "legendEntry"),
    *("userShapes", "blipFill", "manualLayout", "numLit", "strLit"),
}
_PLAIN_INKS = {"000000", "tx1"}
_SMALLEST_TYPE = 800  # in hundredths of a point


def add_drawings(view: SheetView, package: Package, part: str) -> None:
    related = package.relations_of(part)
    for anchor in root(package, part):
        corner, chart = _position(child(anchor, ".//from")), anchor.find(".//graphicData/chart")
        if chart is None or any(each.tag in _SHAPES for each in anchor.iter()):
            view.extras[Extra.DRAWING, cell_address(*corner)] = True
        else:
            space = root(package, related[relation_id(chart)].part)
            design = (flag(child(anchor, ".//cNvPr"), "hidden"), *_design(space))
            view.charts.append(SeenChart(corner, _far_corner(anchor, corner), design, tuple(_stored(space))))


def _position(marker: Element) -> Position:
    return int(marker.findtext("row", "0")), int(marker.findtext("col", "0"))


def _far_corner(anchor: Element, corner: Position) -> Position:
    if (marker := anchor.find("to")) is not None:
        return _position(marker)
    size = child(anchor, "ext")
    rows, columns = int(size.get("cy", 0)) / _EMU_IN_A_ROW, int(size.get("cx", 0)) / _EMU_IN_A_COLUMN
    return corner[0] + round(rows), corner[1] + round(columns)


def _design(space: Element) -> Iterator[object]:
    area = child(space, "chart/plotArea")
    yield ["".join(each.text or "" for each in text.iter("t")) for text in space.iter("rich")]
    yield [each.text for each in space.iterfind(".//tx/v")]
    yield sorted(each.tag for each in space.iter() if each.tag in _SIGNIFICANT_TAGS)
    yield [each for each in _LABEL_PARTS if is_on(space, f".//{each}")]
    yield sorted(set(_odd_lettering(space)))
    yield sorted({_colour(child(each, "spPr")) for each in (space, area)} - {"", "FFFFFF", "bg1"})
    yield [_plot(each) for each in area if each.tag.endswith("Chart")]
    yield sorted(_axis(each) for each in area if each.tag.endswith("Ax"))


def _plot(plot: Element) -> tuple[object, ...]:
    series = [
        (
            [spelling.formula_tokens(each.findtext(f"{role}//f", "")) for role in ("tx", "cat", "val")],
            _colour(child(each, "spPr")),
        )
        for each in plot.iterfind("ser")
    ]
    usual = {"barDir": "col", "grouping": "clustered", "overlap": "0"}
    return plot.tag, [child(plot, name).get("val", value) for name, value in usual.items()], series


def _axis(axis: Element) -> tuple[str, ...]:
    scale = (child(axis, f"scaling/{each}").get("val", "") for each in ("min", "max", "logBase"))
    code = spelling.number_format(child(axis, "numFmt").get("formatCode", ""))
    is_own_format = code not in ("", "General") and not flag(child(axis, "numFmt"), "sourceLinked")
    return (
        axis.tag,
        *(each and str(float(each)) for each in (*scale, child(axis, "crossesAt").get("val", ""))),
        child(axis, "scaling/orientation").get("val", "minMax"),
        str(is_on(axis, "delete") or child(axis, "tickLblPos").get("val") == "none"),
        code if is_own_format else "",
    )


def _odd_lettering(space: Element) -> Iterator[str]:
    for each in space.iter():
        if each.tag in ("rPr", "defRPr"):
            if (colour := _colour(each)) and colour not in _PLAIN_INKS:
                yield colour
            if int(each.get("sz", _SMALLEST_TYPE)) < _SMALLEST_TYPE or each.find("noFill") is not None:
                yield "illegible"


def _colour(shape: Element) -> str:
    colour = child(shape, "solidFill/*")
    code = colour.get("val", "")
    return (code.upper() if colour.tag == "srgbClr" else code) + "".join(each.tag for each in colour)


def _stored(space: Element) -> Iterator[tuple[str | float, ...]]:
    for series in space.iterfind("chart/plotArea/*/ser"):
        for role, kind in (("tx", str), ("cat", str), ("val", float)):
            points = sorted(series.iterfind(f"{role}//pt"), key=lambda each: int(each.get("idx", 0)))
            yield tuple(kind(each.findtext("v", "")) for each in points)

"""All of a worksheet but its rows. An element that is not known to be harmless counts as an extra."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from solver.limits import MAX_SHEET_COLUMNS
from solver.reading.formats.package import Package, PartLink
from solver.report.appearance import spelling
from solver.report.appearance.drawings import add_drawings
from solver.report.appearance.parts import child, flag, relation_id, root
from solver.report.appearance.styles import StyleSheet
from solver.report.appearance.view import USUAL_HEIGHT, USUAL_WIDTH, Extra, SheetView

_Found = Iterator[tuple[Extra, str, object]]

_HARMLESS = {
    *("sheetPr", "dimension", "sheetCalcPr", "sheetProtection", "protectedRanges", "phoneticPr"),
    *("printOptions", "pageMargins", "pageSetup", "rowBreaks", "colBreaks", "ignoredErrors", "sortState"),
}
_READ_ELSEWHERE = {"sheetData", "sheetFormatPr", "cols", "drawing"}
_KINDS = {
    "autoFilter": Extra.FILTER,
    "tableParts": Extra.FILTER,
    "picture": Extra.DRAWING,
    "legacyDrawingHF": Extra.HEADER,
    "drawingHF": Extra.HEADER,
}
_USUAL_DISPLAY = {"showZeros": True, "showFormulas": False, "rightToLeft": False}


def add_extras(view: SheetView, sheet: Element, package: Package, part: str, styles: StyleSheet) -> None:
    related = package.relations_of(part)
    _add_sizes(view, sheet)
    for each in sheet.iterfind("drawing"):
        add_drawings(view, package, related[relation_id(each)].part)
    comments = [
        comment.get("ref", "")
        for each in related.values()
        if each.kind in ("comments", "threadedComment")
        for comment in root(package, each.part).iterfind(".//*[@ref]")
    ]
    view.extras |= {(Extra.COMMENT, address): True for address in comments}
    passed_over = _HARMLESS | _READ_ELSEWHERE | ({"legacyDrawing"} if comments else set())
    for each in sheet:
        if each.tag not in passed_over:
            for kind, address, value in _extras_in(each, related, styles):
                view.extras[kind, address] = view.extras.get((kind, address)), value


def _add_sizes(view: SheetView, sheet: Element) -> None:
    usual = child(sheet, "sheetFormatPr")
    view.hides_rows_by_default = flag(usual, "zeroHeight")
    view.other_height = float(usual.get("defaultRowHeight", USUAL_HEIGHT))
    view.other_width = float(usual.get("defaultColWidth", usual.get("baseColWidth", USUAL_WIDTH)))
    for each in sheet.iterfind("cols/col"):
        columns = range(int(each.attrib["min"]) - 1, min(int(each.attrib["max"]), MAX_SHEET_COLUMNS))
        view.widths |= dict.fromkeys(columns, 0 if flag(each, "hidden") else float(each.get("width", 0)))


def _extras_in(element: Element, related: dict[str, PartLink], styles: StyleSheet) -> _Found:
    match element.tag:
        case "mergeCells":
            yield from ((Extra.MERGE, each.get("ref", ""), True) for each in element)
        case "conditionalFormatting":
            for address in element.get("sqref", "").split():
                yield from ((Extra.CONDITIONAL_FORMAT, address, _rule(each, styles)) for each in element)
        case "hyperlinks":
            for each in element:
                target = related.get(relation_id(each)), spelling.formula_tokens(each.get("location", ""))
                yield Extra.LINK, each.get("ref", ""), (*target, each.get("tooltip"))
        case "dataValidations":
            yield from ((Extra.COMMENT, each.get("sqref", ""), each.get("prompt")) for each in element)
        case "headerFooter":
            yield from _headers(element)
        case "sheetViews":
            yield from _display_options(element)
        case "extLst":
            yield from ((Extra.OTHER, "", each.tag) for each in element.iterfind("ext/*") if len(each))
        case tag:
            yield _KINDS.get(tag, Extra.OTHER), element.get("ref", ""), tag


def _rule(rule: Element, styles: StyleSheet) -> tuple[object, ...]:
    look = styles.conditional_looks[int(rule.attrib["dxfId"])] if "dxfId" in rule.attrib else None
    formulas = [spelling.condition(each.text or "") for each in rule.iterfind("formula")]
    return rule.get("type"), rule.get("operator"), rule.get("text"), formulas, look


def _headers(headers: Element) -> _Found:
    is_unused = {"first": not flag(headers, "differentFirst"), "even": not flag(headers, "differentOddEven")}
    for each in sorted(headers, key=lambda each: each.tag):
        pages = each.tag.removesuffix("Header").removesuffix("Footer")
        if not is_unused.get(pages) and (parts := spelling.header_parts(each.text or "")):
            yield Extra.HEADER, "", (each.tag, parts)
    yield from ((Extra.HEADER, "", pages) for pages, unused in is_unused.items() if not unused)


def _display_options(views: Element) -> _Found:
    for each in views:
        for name, usual in _USUAL_DISPLAY.items():
            if flag(each, name, usual) != usual:
                yield Extra.DISPLAY, "", name
        # What was scrolled away before the panes were frozen cannot be scrolled back.
        if (
            child(each, "pane").get("state", "").startswith("frozen")
            and each.get("topLeftCell", "A1") != "A1"
        ):
            yield Extra.DISPLAY, "", "frozen out of sight"

"""A workbook's fonts, fills and number formats, with every colour of a theme or palette looked up."""

from xml.etree.ElementTree import Element

from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.styles.numbers import BUILTIN_FORMATS

from solver.reading.formats.package import Package
from solver.report.appearance import spelling
from solver.report.appearance.parts import child, flag, is_on, root
from solver.report.appearance.view import CellLook, Font

_THEME_COLOURS = ("lt1", "dk1", "lt2", "dk2", *(f"accent{n}" for n in range(1, 7)), "hlink", "folHlink")
_BLACK = "000000"
_SYSTEM_COLOURS = (_BLACK, "FFFFFF")  # they follow a palette's 64


class StyleSheet:
    def __init__(self, package: Package) -> None:
        styles, self._theme = root(package, package.find("styles")), root(package, package.find("theme"))
        palette = [each.get("rgb", "") for each in styles.iterfind("colors/indexedColors/rgbColor")]
        self._palette = dict(enumerate([*(palette or COLOR_INDEX)[:64], *_SYSTEM_COLOURS]))
        formats = BUILTIN_FORMATS | {
            int(each.get("numFmtId", 0)): each.get("formatCode", "") for each in child(styles, "numFmts")
        }
        fonts = list(map(self.font, child(styles, "fonts")))
        fills = [self._fill(each, "fgColor") for each in child(styles, "fills")]
        crossed = [
            flag(each, "diagonalUp") or flag(each, "diagonalDown") for each in child(styles, "borders")
        ]
        self.looks = [
            CellLook(
                spelling.number_format(formats.get(int(each.get("numFmtId", 0)), "?")),
                fonts[int(each.get("fontId", 0))],
                fills[int(each.get("fillId", 0))],
                (*_alignment(child(each, "alignment")), crossed[int(each.get("borderId", 0))]),
            )
            for each in child(styles, "cellXfs")
        ]
        self.conditional_looks = list(map(self._conditional_look, child(styles, "dxfs")))

    def font(self, font: Element) -> Font:
        name = child(font, "name").get("val") or child(font, "rFont").get("val", "")
        if scheme := child(font, "scheme").get("val"):
            name = child(self._theme, f".//{scheme}Font/latin").get("typeface", name)
        effects = {each for each in ("b", "i", "strike") if is_on(font, each)}
        effects |= {each.get("val", "single") for each in font if each.tag in ("u", "vertAlign")}
        return Font(
            name,
            float(child(font, "sz").get("val", 0)),
            self._colour(child(font, "color")) or _BLACK,
            tuple(sorted(effects - {"none", "baseline"})),
        )

    def _conditional_look(self, look: Element) -> tuple[object, ...]:
        font, code = self.font(child(look, "font")), child(look, "numFmt").get("formatCode", "")
        return font.colour, font.effects, self._fill(child(look, "fill"), "bgColor"), code

    def _fill(self, fill: Element, solid_colour: str) -> str:
        """A cell's solid fill takes the foreground colour, and a conditional one the background colour."""
        if fill.find("gradientFill") is not None:
            return "gradient"
        pattern = child(fill, "patternFill")
        colour = self._colour(child(pattern, solid_colour))
        kind = pattern.get("patternType", "solid" if colour and solid_colour == "bgColor" else "none")
        return "" if kind == "none" else f"{kind} {colour}"

    def _colour(self, colour: Element) -> str:
        code = colour.get("rgb", "")
        if theme := colour.get("theme"):
            defined = child(self._theme, f".//clrScheme/{_THEME_COLOURS[int(theme)]}/*")
            code = defined.get("lastClr") or defined.get("val", theme)
        elif index := colour.get("indexed"):
            code = self._palette.get(int(index), _BLACK)
        tint = float(colour.get("tint", 0))
        return code[-6:].upper() + (f"{tint:+.2f}" if tint else "")


def _alignment(alignment: Element) -> tuple[object, ...]:
    return (
        alignment.get("horizontal", "general"),
        int(alignment.get("indent", 0)),
        int(alignment.get("textRotation", 0)),
        flag(alignment, "wrapText"),
        flag(alignment, "shrinkToFit"),
    )

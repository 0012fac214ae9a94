"""The window's colours, light and dark. One accent; space and weight separate things, not boxes."""

from dataclasses import asdict, dataclass
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from resources import ICONS, STYLE_SHEET


@dataclass(frozen=True)
class Colours:
    """Text colours have a contrast of at least 4.5 on `card` and on `selection`."""

    window: str
    card: str
    line: str
    border: str
    text: str
    muted: str
    accent: str  # for text and marks
    button: str  # the main button, under white text
    selection: str
    bar: str
    problem: str
    warning: str


LIGHT = Colours(
    "#f3f5f8",
    "#ffffff",
    "#e2e6ec",
    "#c8cfda",
    "#1b2233",
    "#586275",
    "#1b62ae",
    "#1b62ae",
    "#e2eefb",
    "#8595ad",
    "#b3261e",
    "#8a5a00",
)
DARK = Colours(
    "#181b21",
    "#22262e",
    "#343a46",
    "#4a5262",
    "#e8ebf1",
    "#a5aebf",
    "#7db7f5",
    "#2a6fbd",
    "#273c57",
    "#7385a1",
    "#ff9a90",
    "#f0bd5a",
)

_colours = LIGHT


def colours() -> Colours:
    return _colours


def use_theme(is_dark: bool | None = None) -> None:
    """None follows the system."""
    global _colours
    if is_dark is None:
        is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    _colours = DARK if is_dark else LIGHT
    QApplication.setPalette(_palette(_colours))
    sheet = Template(STYLE_SHEET.read_text("utf-8")).substitute(asdict(_colours), icons=ICONS.as_posix())
    if isinstance(application := QApplication.instance(), QApplication):
        application.setStyleSheet(sheet)


def _palette(chosen: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(chosen.card), QColor(chosen.window))
    texts = (role.WindowText, role.Text, role.ButtonText, role.HighlightedText, role.ToolTipText)
    for colour, roles in (
        (chosen.text, texts),
        (chosen.card, (role.Base, role.ToolTipBase)),
        (chosen.window, (role.AlternateBase,)),
        (chosen.muted, (role.PlaceholderText,)),
        (chosen.selection, (role.Highlight,)),
        (chosen.accent, (role.Link, role.LinkVisited, role.Accent)),
        (chosen.line, (role.Midlight,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    faded = QColor(chosen.muted)
    faded.setAlphaF(0.7)
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, faded)
    return palette

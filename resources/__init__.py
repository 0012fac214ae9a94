"""Files that ship with the program: examples, translations, icons, the window's style and the guide."""

from pathlib import Path

_HERE = Path(__file__).resolve().parent

EXAMPLES = _HERE / "examples"
TRANSLATIONS = _HERE / "translations"
ICONS = _HERE / "icons"
ICON = ICONS / "dea-allocator.ico"
STYLE_SHEET = _HERE / "window.qss"
# The guide is written in docs/guide; the wheel carries it here.
GUIDE = _HERE / "guide" if (_HERE / "guide").is_dir() else _HERE.parent / "docs" / "guide"

"""Files that ship with the program: examples, translations, the icon and the guide."""

from pathlib import Path

_HERE = Path(__file__).resolve().parent

EXAMPLES = _HERE / "examples"
TRANSLATIONS = _HERE / "translations"
ICON = _HERE / "icons" / "dea-allocator.ico"
# The guide is written in docs/guide; the wheel carries it here.
GUIDE = _HERE / "guide" if (_HERE / "guide").is_dir() else _HERE.parent / "docs" / "guide"

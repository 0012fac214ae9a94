"""What the program remembers for one user, in that user's own folders."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings

from gui.state.home import user_folder
from solver.text.language import LANGUAGES

_MOST_RECENT = 8
# A later release that changes what the keys mean will use another group.
_VERSION = "v1"


class Preferences:
    def __init__(self) -> None:
        self._settings = QSettings(str(user_folder() / "settings.ini"), QSettings.Format.IniFormat)
        self._settings.beginGroup(_VERSION)

    def _store(self, key: str, value: object) -> None:
        self._settings.setValue(key, value)
        self._settings.sync()

    @property
    def language(self) -> str | None:
        """None means that of the system."""
        language = str(self._settings.value("language"))
        return language if language in LANGUAGES else None

    @language.setter
    def language(self, language: str | None) -> None:
        self._store("language", language or "")

    @property
    def is_dark(self) -> bool | None:
        """None means the system's theme."""
        return {"dark": True, "light": False}.get(str(self._settings.value("theme")))

    @is_dark.setter
    def is_dark(self, is_dark: bool | None) -> None:
        self._store("theme", {True: "dark", False: "light", None: ""}[is_dark])

    @property
    def recent_files(self) -> list[Path]:
        self._settings.sync()  # another copy of the program may have added some
        stored = self._settings.value("recent")
        return [Path(str(name)) for name in (stored if isinstance(stored, list) else [stored]) if name]

    def remember_file(self, path: Path) -> None:
        paths = dict.fromkeys([path.absolute(), *self.recent_files])
        self._store("recent", [str(each) for each in paths][:_MOST_RECENT])

    @property
    def list_folder(self) -> Path | None:
        """A list of records was last chosen here."""
        return Path(str(stored)) if (stored := self._settings.value("lists")) else None

    @list_folder.setter
    def list_folder(self, folder: Path) -> None:
        self._store("lists", str(folder.absolute()))

    def layout(self, name: str) -> QByteArray:
        stored = self._settings.value(f"layout/{name}")
        return stored if isinstance(stored, QByteArray) else QByteArray()

    def remember_layout(self, name: str, state: QByteArray) -> None:
        self._store(f"layout/{name}", state)

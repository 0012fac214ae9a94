"""What the program remembers for one user, in that user's own folders."""

from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings

from gui.state.home import user_folder
from gui.state.stationery import Stationery
from solver.case.letterhead import Letterhead, Signatory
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

    def _text(self, key: str) -> str:
        return str(self._settings.value(key) or "")

    def _texts(self, key: str) -> list[str]:
        """A list of one is read back as its only item."""
        stored = self._settings.value(key)
        if stored is None:
            return []
        return [str(each) for each in (stored if isinstance(stored, list) else [stored])]

    def _path(self, key: str) -> Path | None:
        return Path(text) if (text := self._text(key)) else None

    def _bytes(self, key: str) -> QByteArray:
        stored = self._settings.value(key)
        return stored if isinstance(stored, QByteArray) else QByteArray()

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
        return [Path(name) for name in self._texts("recent") if name]

    def remember_file(self, path: Path) -> None:
        paths = dict.fromkeys([path.absolute(), *self.recent_files])
        self._store("recent", [str(each) for each in paths][:_MOST_RECENT])

    @property
    def list_folder(self) -> Path | None:
        """A list of records was last chosen here."""
        return self._path("lists")

    @list_folder.setter
    def list_folder(self, folder: Path) -> None:
        self._store("lists", str(folder.absolute()))

    @property
    def stationery(self) -> Stationery:
        signatories = map(Signatory, self._texts("publish/signatories"), self._texts("publish/roles"))
        logo = bytes(self._bytes("publish/logo").data())
        letterhead = Letterhead(logo, self._text("publish/logo name"), tuple(signatories))
        return Stationery(self._text("publish/institution"), letterhead, self._path("publish/template"))

    @stationery.setter
    def stationery(self, stationery: Stationery) -> None:
        letterhead = stationery.letterhead
        self._store("publish/institution", stationery.institution)
        self._store("publish/logo", QByteArray(letterhead.logo))
        self._store("publish/logo name", letterhead.logo_name)
        self._store("publish/signatories", [each.name for each in letterhead.signatories])
        self._store("publish/roles", [each.role for each in letterhead.signatories])
        self._store("publish/template", str(stationery.template or ""))

    @property
    def papers(self) -> list[str]:
        """These were ticked when a result was last published."""
        return self._texts("publish/papers")

    def remember_papers(self, papers: Iterable[str]) -> None:
        self._store("publish/papers", [str(each) for each in papers])

    @property
    def publishing_folder(self) -> Path | None:
        """There is none until the user chooses one."""
        return self._path("publish/folder")

    @publishing_folder.setter
    def publishing_folder(self, folder: Path) -> None:
        self._store("publish/folder", str(folder))

    def layout(self, name: str) -> QByteArray:
        return self._bytes(f"layout/{name}")

    def remember_layout(self, name: str, state: QByteArray) -> None:
        self._store(f"layout/{name}", state)

"""Finds the parts of an .xlsx or .xlsb by their relationships, as their names are the writer's choice."""

import posixpath
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote
from zipfile import ZipFile

from solver.reading.formats.xml_events import Attributes, XmlReader, chunks


class PartLink(NamedTuple):
    kind: str
    part: str


class Package:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._entries = {_key(entry.filename): entry for entry in archive.infolist()}
        stated = (each.part for each in self.relations_of("").values() if each.kind == "officeDocument")
        self.workbook = next(stated, "xl/workbook.xml")
        self.relations = self.relations_of(self.workbook)

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._entries

    def chunks(self, part: str) -> Iterator[bytes]:
        return chunks(self._archive.open(self._entries[_key(part)]))

    def read(self, part: str | None) -> bytes:
        return b"".join(self.chunks(part)) if part else b""

    def find(self, kind: str) -> str | None:
        usual = posixpath.join(posixpath.dirname(self.workbook), kind + posixpath.splitext(self.workbook)[1])
        stated = (each.part for each in self.relations.values() if each.kind == kind)
        return next((part for part in (*stated, usual) if part in self), None)

    def relations_of(self, part: str) -> dict[str, PartLink]:
        folder, name = posixpath.split(part)
        reader = _Relations(folder)
        if (listing := posixpath.join(folder, "_rels", f"{name}.rels")) in self:
            reader.parse(self.chunks(listing))
        return reader.by_id


class _Relations(XmlReader):
    def __init__(self, folder: str) -> None:
        super().__init__()
        self._folder = folder
        self.by_id: dict[str, PartLink] = {}

    def start(self, name: str, attributes: Attributes) -> None:
        if self.local[name] == "Relationship":
            part = posixpath.join(self._folder, attributes.get("Target", "").replace("\\", "/"))
            self.by_id[attributes.get("Id", "")] = PartLink(
                posixpath.basename(attributes.get("Type", "")), part
            )


def _key(part: str) -> str:
    return posixpath.normpath(unquote(part).replace("\\", "/")).lstrip("/").lower()

"""Parses XML as a stream, so that memory does not grow with what is passed over."""

from collections.abc import Iterable, Iterator
from typing import IO, NoReturn
from xml.parsers import expat

from solver.limits import MEGABYTE
from solver.progress import checkpoint

Attributes = dict[str, str]

CHUNK_SIZE = MEGABYTE // 4


class LocalNames(dict[str, str]):
    """Names without their prefixes. Namespaces play no part: they differ between dialects of one format."""

    def __missing__(self, name: str) -> str:
        return self.setdefault(name, name.rpartition(":")[2])


class XmlReader:
    """A subclass hears of each tag. The text that it has not yet taken gathers in `texts`."""

    def __init__(self) -> None:
        self.texts: list[str] = []
        self.local = LocalNames()

    def start(self, name: str, attributes: Attributes) -> None:
        pass

    def end(self, name: str) -> None:
        pass

    @property
    def has_enough(self) -> bool:
        return False

    def take_text(self) -> str:
        text = "".join(self.texts)
        self.texts.clear()
        return text

    def parse(self, pieces: Iterable[bytes] | Iterable[str]) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.EntityDeclHandler = _refuse_entity
        parser.StartElementHandler, parser.EndElementHandler = self.start, self.end
        parser.CharacterDataHandler = self.texts.append
        for piece in pieces:
            checkpoint()
            parser.Parse(piece)
            if self.has_enough:
                return
        parser.Parse(b"", True)


def chunks(part: IO[bytes]) -> Iterator[bytes]:
    with part:
        while chunk := part.read(CHUNK_SIZE):
            checkpoint()
            yield chunk


def slices(text: str) -> Iterator[str]:
    return (text[start : start + CHUNK_SIZE] for start in range(0, len(text), CHUNK_SIZE))


def is_true(value: str | None) -> bool:
    return value in ("1", "true")


def _refuse_entity(*_: object) -> NoReturn:
    raise ValueError("an XML entity may expand without bound, or name another file")

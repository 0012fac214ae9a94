"""The XML parts of an .xlsx. Namespaces play no part, as they differ between dialects of the format."""

from collections.abc import Iterator
from io import BytesIO
from xml.etree.ElementTree import Element, iterparse

from defusedxml.ElementTree import iterparse as guarded_iterparse

from solver.reading.formats.package import Package
from solver.reading.formats.xml_events import is_true


def elements(package: Package, part: str) -> Iterator[Element]:
    """Yields each element once it is complete, and so the root last."""
    content = package.read(part)
    # Entities are declared before the root, so the slow parser that refuses them need go no further.
    next(guarded_iterparse(BytesIO(content), ("start",), forbid_dtd=True))
    for _, element in iterparse(BytesIO(content)):
        element.tag = element.tag.rpartition("}")[2]
        yield element


def root(package: Package, part: str | None) -> Element:
    *_, last = elements(package, part) if part and part in package else [Element("")]
    return last


def relation_id(element: Element) -> str:
    return next((value for key, value in element.items() if key.endswith("}id")), "")


def child(element: Element, path: str) -> Element:
    """A child that is absent reads as empty."""
    found = element.find(path)
    return Element("") if found is None else found


def flag(element: Element, name: str, default: bool = False) -> bool:
    return is_true(element.get(name)) if name in element.attrib else default


def is_on(element: Element, path: str) -> bool:
    """An element such as <b/> is on unless its value says otherwise."""
    return any(flag(each, "val", default=True) for each in element.iterfind(path))

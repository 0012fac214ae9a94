"""Finds every translatable text in the source. `python -m tests.catalogue` adds the new ones."""

import polib
from babel.messages.extract import extract_from_file

from resources import TRANSLATIONS
from tests.processes import ROOT

KEYWORDS = {"tr": None, "marked": None, "trn": (1, 2)}


def source_texts():
    """Each text with its plural form, or None."""
    texts = {}
    for path in sorted([*ROOT.glob("solver/**/*.py"), *ROOT.glob("gui/**/*.py")]):
        for _, message, _, _ in extract_from_file("python", path, KEYWORDS):
            singular, plural = message if isinstance(message, tuple) else (message, None)
            texts[singular] = texts.get(singular) or plural
    return texts


if __name__ == "__main__":
    catalogue = polib.pofile(str(TRANSLATIONS / "pt_BR.po"), wrapwidth=110)
    known = {entry.msgid: entry for entry in catalogue}
    catalogue[:] = [
        known.get(text)
        or polib.POEntry(
            msgid=text, msgid_plural=plural or "", msgstr_plural={0: "", 1: ""} if plural else {}
        )
        for text, plural in source_texts().items()
    ]
    catalogue.save(newline="\n")
    print(f"{len(catalogue.untranslated_entries())} texts to translate")

"""Finds every translatable text in the source. `python -m tests.catalogue` adds the new ones."""

import ast

import polib

from resources import TRANSLATIONS
from tests.processes import ROOT

TEXTS_TAKEN = {"tr": 1, "marked": 1, "trn": 2}  # as each function's first arguments


def texts_in(source):
    """Each text with its plural form, or None, however deep its call stands in another or in an f-string."""
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        texts = call.args[: TEXTS_TAKEN.get(getattr(call.func, "id", ""), 0)]
        if texts and all(isinstance(each, ast.Constant) for each in texts):
            yield texts[0].value, texts[1].value if len(texts) > 1 else None


def source_texts(paths=None):
    texts = {}
    for path in sorted(paths or [*ROOT.glob("solver/**/*.py"), *ROOT.glob("gui/**/*.py")]):
        for singular, plural in texts_in(path.read_text("utf-8")):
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

"""The guides name what the window shows, each in its own language."""

import re
from collections import defaultdict

import polib

from resources import GUIDE, TRANSLATIONS

# What the guides put in a label's blanks.
BLANKS = {"{unit}": ("unit", "unidade"), "{resource}": ("Staff", "Docentes"), "{n}": ("120", "120")}


def plain(text, side):
    for blank, words in BLANKS.items():
        text = text.replace(blank, words[side])
    return " ".join(re.split(r", such as|, como|: \{", text.replace("&", ""))[0].split()).strip(" …›:")


def translations():
    found = defaultdict(set)
    for entry in polib.pofile(str(TRANSLATIONS / "pt_BR.po")):
        found[plain(entry.msgid_plural or entry.msgid, 0)].add(
            plain(entry.msgstr or entry.msgstr_plural[1], 1)
        )
    return found


def in_bold(language):
    """Gives each phrase, and whether it opens its paragraph. The last two sections bold keys and terms."""
    text = (GUIDE / f"{language}.md").read_text("utf-8").rsplit("\n## ", 2)[0]
    for found in re.finditer(r"(\n\n|\n- )?\*\*(.+?)\*\*", text, re.DOTALL):
        for phrase in found[2].split("›"):
            yield " ".join(phrase.split()), bool(found[1]) and "›" not in found[2]


def test_what_is_bold_is_a_label_and_its_translation_unless_it_opens_a_paragraph():
    labels = translations()
    pairs = zip(in_bold("en"), in_bold("pt_BR"), strict=True)
    wrong = [
        (english, portuguese)
        for (english, opens), (portuguese, _) in pairs
        if portuguese not in labels.get(english, [portuguese] if opens else [])
    ]
    assert not wrong

import re
from datetime import date

import polib
import pytest

from resources import GUIDE, TRANSLATIONS
from solver.allocation.result import allocate
from solver.case.nouns import Noun
from solver.cli.self_test import EXPECTED_POSTS
from solver.storage.examples import faculty_example
from solver.text.language import LANGUAGES, format_date, format_number, set_language, system_language
from tests.catalogue import source_texts, texts_in

CATALOGUE = polib.pofile(str(TRANSLATIONS / "pt_BR.po"))


def placeholders(text):
    """Also the mark of a keyboard accelerator, which a translation must keep."""
    return sorted(re.findall(r"\{[^}]*\}|%\(\w+\)[sr]|%s|&", text))


def test_every_text_is_translated_and_no_translation_is_left_over():
    translated = {entry.msgid: entry.msgid_plural or None for entry in CATALOGUE.translated_entries()}
    assert translated == source_texts(), "run `python -m tests.catalogue`, then translate what it adds"


def test_a_text_is_found_wherever_its_call_stands():
    source = """tr(wording, limit=at_most(tr("Vacant")), more=f"{trn('one', 'many', n)}")"""
    assert list(texts_in(source)) == [("Vacant", None), ("one", "many")]


def test_placeholders_match():
    for entry in CATALOGUE:
        texts = (entry.msgid, entry.msgid_plural) if entry.msgid_plural else (entry.msgid,)
        for text, translation in zip(texts, entry.msgstr_plural.values() or [entry.msgstr], strict=True):
            assert placeholders(translation) == placeholders(text), text


def test_portuguese_plurals_numbers_dates_and_example():
    set_language("pt_BR")
    assert [Noun().count(n) for n in (0, 1, 1500)] == ["0 vagas", "1 vaga", "1.500 vagas"]
    assert (format_number(1234.5), format_date(date(2026, 3, 1))) == ("1.234,5", "01/03/2026")
    example = allocate(faculty_example())
    assert (example.units[1], example.posts) == ("Química", EXPECTED_POSTS)


@pytest.mark.skipif("sys.platform == 'win32'", reason="Windows is asked directly")
@pytest.mark.parametrize(
    ("setting", "language"), [("pt_BR.UTF-8", "pt_BR"), ("pt_PT", "pt_BR"), ("de_DE", "en")]
)
def test_the_language_follows_the_system(monkeypatch, setting, language):
    monkeypatch.setenv("LANGUAGE", setting)
    assert system_language() == language


def test_the_guides_have_the_same_parts_and_all_their_pictures():
    guides = [(GUIDE / f"{language}.md").read_text("utf-8") for language in LANGUAGES]
    assert len({guide.count("\n## ") for guide in guides}) == 1
    for guide in guides:
        pictures = re.findall(r"!\[[^]]+\]\(([^)]+)\)", guide)
        assert pictures and all((GUIDE / picture).is_file() for picture in pictures)

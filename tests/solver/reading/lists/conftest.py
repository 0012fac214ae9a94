import pytest

from solver.reading.choices import Choices
from solver.reading.formats import xml_events
from solver.reading.lists import batches, text_batches
from solver.reading.lists.reading import read_records


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    """A few dozen rows then cross as many boundaries as a long list does."""
    monkeypatch.setattr(batches, "ROWS_IN_BATCH", 7)
    monkeypatch.setattr(text_batches, "_BLOCK", 128)
    monkeypatch.setattr(xml_events, "CHUNK_SIZE", 1500)


@pytest.fixture
def saved(tmp_path):
    def save(content):
        path = tmp_path / "list"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def read(saved):
    def read(content, wanted=(), encoding=None, **choices):
        return read_records(saved(content), Choices(wanted=tuple(wanted), **choices), encoding)

    return read

import shutil
from pathlib import Path

import pytest

from gui.state.home import user_folder
from gui.state.preferences import Preferences
from gui.state.stationery import Stationery
from solver.case.letterhead import Letterhead, Signatory


@pytest.mark.parametrize(
    "signatories",
    [(), (Signatory("Dean, Jr."),), (Signatory("", "@Chair"),), (Signatory("Ação", "1"), Signatory("B"))],
)
def test_stationery_is_read_back_from_the_file(qapp, tmp_path, monkeypatch, signatories):
    letterhead = Letterhead(bytes(range(256)), "crest, new.png", signatories)
    Preferences().stationery = kept = Stationery('School, "Mines"', letterhead, Path("/forms/ours.docx"))
    copy = shutil.copytree(user_folder(), tmp_path / "copy")  # Qt would answer from memory
    monkeypatch.setenv("DEA_ALLOCATOR_HOME", str(copy))
    assert Preferences().stationery == kept

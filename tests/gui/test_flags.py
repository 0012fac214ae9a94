"""The window never cites a flag of the command line."""

import re

import pytest

from gui.widgets.labels import Label, tooltip, without_flags
from gui.widgets.messages import tell
from solver.text.language import in_every_language
from tests.catalogue import source_texts
from tests.processes import ROOT

MESSAGE, SHOWN = "Choose the rows (command line: --only, --repeated).", "Choose the rows."


@pytest.mark.slow
def test_a_text_that_the_window_may_show_has_its_flags_in_brackets():
    only_for_the_command_line = (ROOT / "solver" / name for name in ("api", "cli", "request"))
    paths = {*ROOT.glob("solver/**/*.py"), *ROOT.glob("gui/**/*.py")} - {
        ROOT / "gui/shell/system_libraries.py"
    }
    paths -= {path for folder in only_for_the_command_line for path in folder.glob("**/*.py")}
    texts = (each for text in source_texts(paths) for each in in_every_language(text))
    assert not [text for text in texts if re.search("--[a-z]|in the window", without_flags(text))]


def test_labels_tips_and_messages_leave_the_flags_out(clerk):
    label, said = Label(), []
    label.setText(MESSAGE)
    assert label.text() == Label(MESSAGE).text() == SHOWN
    assert tooltip(MESSAGE) == tooltip(SHOWN)
    clerk.expect(lambda box: said.append(box.text()))
    tell(clerk.window, MESSAGE)
    assert said == [SHOWN]

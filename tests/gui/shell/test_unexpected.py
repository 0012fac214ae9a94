import logging
import sys

from gui.shell.unexpected import report_unexpected_errors
from gui.state.home import user_folder
from solver.storage.examples import tie_example


def test_an_unexpected_error_is_shown_and_logged_and_the_case_stays_open(clerk, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(logging.getLogger(), "handlers", [])
    monkeypatch.setattr("gui.state.calculation.allocate", lambda *_: 1 / 0)
    report_unexpected_errors()
    clerk.expect("OK")
    clerk.load(tie_example())
    logging.getLogger().handlers[0].close()
    assert "did not expect" in clerk.last_message and clerk.document.case == tie_example()
    assert "ZeroDivisionError" in (user_folder() / "errors.log").read_text("utf-8")
    assert clerk.results.headline.title.text() == "No result yet"

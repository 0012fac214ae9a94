"""An error that nothing foresaw goes to the log and to a plain dialog; the case stays open."""

import logging
import sys
from types import TracebackType

from PySide6.QtWidgets import QApplication

from gui.state.home import open_log
from gui.widgets.messages import tell
from solver.text.language import tr


def report_unexpected_errors() -> None:
    log, logger = open_log(), logging.getLogger()
    is_showing = False

    def report(kind: type[BaseException], error: BaseException, traceback: TracebackType | None) -> None:
        nonlocal is_showing
        logger.error("unexpected error", exc_info=(kind, error, traceback))
        if not is_showing:  # an error in painting would otherwise open dialogs without end
            is_showing = True
            details = tr(
                "Your case is still open; save it before you go on. The details are in {log}", log=log
            )
            tell(
                QApplication.activeWindow(),
                tr("Something went wrong that the program did not expect."),
                details,
            )
            is_showing = False

    sys.excepthook = report

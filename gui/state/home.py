"""The user's own folder, and the log in it. Needs no Qt, as Qt may be what fails to load."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

import platformdirs

from solver.limits import MEGABYTE
from solver.version import PROGRAM, VERSION


def user_folder() -> Path:
    """Holds the settings, the log and the autosaves. DEA_ALLOCATOR_HOME moves it."""
    return Path(os.environ.get("DEA_ALLOCATOR_HOME") or platformdirs.user_data_dir(PROGRAM, appauthor=False))


def open_log() -> Path:
    """Sends what is logged from now on to a file. The Windows launcher writes to the same one."""
    log, logger = user_folder() / "errors.log", logging.getLogger()
    if not any(isinstance(handler, RotatingFileHandler) for handler in logger.handlers):
        with suppress(OSError):  # with nowhere to log, the program still runs
            log.parent.mkdir(parents=True, exist_ok=True)
            handler = RotatingFileHandler(log, maxBytes=MEGABYTE, backupCount=1, encoding="utf-8", delay=True)
            handler.setFormatter(logging.Formatter(f"%(asctime)s {VERSION} %(levelname)s %(message)s"))
            logger.addHandler(handler)
    return log


@contextmanager
def logging_a_failed_start() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        log = open_log()
        logging.getLogger().exception("the program could not start")
        # In English, as the translations may be what failed to load.
        raise SystemExit(f"{PROGRAM} could not start: {error}\nThe details are in {log}") from error

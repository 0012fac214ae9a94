"""Opens the window, or runs a command."""

import os
import sys
from collections.abc import Collection

from gui.state.home import logging_a_failed_start


def main() -> int:
    with logging_a_failed_start():  # the imports are inside, as they are what most often fails
        from solver.cli.streams import flushing_quietly
    with flushing_quietly():
        return _start()


def _start() -> int:
    with logging_a_failed_start():
        from solver.cli.arguments import VERBS, split_language
        from solver.text.language import set_language, system_language

        language, arguments = split_language(sys.argv[1:])
        set_language(language or system_language())
        if not _is_command(arguments, VERBS):
            from gui.start import open_window

            return open_window(arguments, language)
        from solver.cli.commands import run
    return run(arguments)


def _is_command(arguments: list[str], verbs: Collection[str]) -> bool:
    """Files dropped on the program all exist; a mistyped verb does not."""
    if any(each in verbs or each.startswith("-") for each in arguments):
        return True
    return len(arguments) > 1 and not all(map(os.path.exists, arguments))


if __name__ == "__main__":
    sys.exit(main())

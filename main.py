"""Opens the window, or runs a command."""

import sys

from solver.cli.arguments import VERBS, split_language
from solver.language import set_language, system_language


def main() -> int:
    language, arguments = split_language(sys.argv[1:])
    set_language(language or system_language())
    if len(arguments) > 1 or any(each in VERBS or each.startswith("-") for each in arguments):
        from solver.cli.commands import run

        return run(arguments)
    from gui.start import open_window

    return open_window(arguments[0] if arguments else None, language)


if __name__ == "__main__":
    sys.exit(main())

"""The .deacase file: one readable JSON document. docs/files.md describes it."""

import json
from dataclasses import replace

from solver.case.case import Case
from solver.errors import Refusal, refusal
from solver.limits import MAX_FILE_BYTES, MEGABYTE
from solver.reading.preparing.calculate import recalculated
from solver.storage.json_text import as_text, checked
from solver.storage.migrations import up_to_date
from solver.text.language import quoted, tr

SUFFIX = ".deacase"
FORMAT = "dea-allocator-case"
FORMAT_VERSION = 3
_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError, Refusal)


def is_case_file(content: bytes, name: str) -> bool:
    start = content[:400].lstrip(b"\xef\xbb\xbf \t\r\n")
    return name.lower().endswith(SUFFIX) or (start.startswith(b"{") and FORMAT.encode() in start)


def case_to_bytes(case: Case) -> bytes:
    from solver.storage.conversion import converter  # a command that saves nothing need not load cattrs

    document = {"format": FORMAT, "version": FORMAT_VERSION} | converter.unstructure(case)
    content = (as_text(document) + "\n").encode("utf-8", "backslashreplace")
    if len(content) > MAX_FILE_BYTES:
        problem = tr("The case would take more than {limit} MB.", limit=MAX_FILE_BYTES // MEGABYTE)
        raise refusal(problem, tr("Remove the columns that you do not use."))
    return content


def case_from_bytes(content: bytes, name: str) -> Case:
    from solver.storage.conversion import converter

    try:
        document = json.loads(content)
        if document["format"] != FORMAT or checked(document["version"], int) < 1:
            raise ValueError("another format")
        if document["version"] <= FORMAT_VERSION:
            case = converter.structure(up_to_date(document), Case)
            return replace(case, table=recalculated(case.table))
    except _DAMAGE as error:
        problem = tr("{name} is damaged, or is not a case file.", name=quoted(name))
        raise refusal(problem, tr("Open a backup copy, or start again from the spreadsheet.")) from error
    problem = tr("{name} was saved by a newer version of this program.", name=quoted(name))
    raise refusal(problem, tr("Install the newer version to open it."))

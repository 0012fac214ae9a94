"""One spelling for what spreadsheet programs write in several ways."""

import re

_QUOTED_IN_A_FORMAT = re.compile(r'"([^"]*)"|\\(.)|(general)', re.IGNORECASE)
_LITERAL_WITHOUT_QUOTES = "+-() $"
_FORMULA_TOKEN = re.compile(
    r"""(?P<text>"(?:[^"]|"")*")
    |'(?P<sheet>(?:[^']|'')*)'
    |(?P<number>(?<![\w$.])(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?)
    |(?P<word>[\w$.]+)
    |\S""",
    re.VERBOSE | re.IGNORECASE,
)
_SYNONYMS = re.compile(r"(?<=TRUE)\(\)|(?<=FALSE)\(\)|_xlfn\.")
_ONE_CELL_TWICE = re.compile(r"(\$[A-Z]+\$\d+) : \1$")
_LENGTH_OF_TEXT = re.compile(r'LEN\("([^"]*)"\)')
# A face, a size that can be read and black are all that LibreOffice adds to a header. && is an ampersand.
_PLAIN_TYPE = re.compile(r'(&&)|&"(?:Times New Roman|Calibri|Arial|-),[^"]*"|&1[0-2]|&K000000')
_HEADER_PART = re.compile(r"&([LCR])((?:&[^LCR]|[^&])*)")


def number_format(code: str) -> str:
    """A literal character comes out after a backslash, unless it needs none."""

    def spelt(match: re.Match[str]) -> str:
        if match[3]:
            return "General"
        literal = match[1] or match[2] or ""
        return "".join(each if each in _LITERAL_WITHOUT_QUOTES else "\\" + each for each in literal)

    return _QUOTED_IN_A_FORMAT.sub(spelt, code)


def formula_tokens(formula: str) -> list[str | float]:
    tokens: list[str | float] = []
    for each in _FORMULA_TOKEN.finditer(_SYNONYMS.sub("", formula)):
        if each["number"]:
            tokens.append(float(each[0]))
        else:
            tokens.append(each["text"] or (each["sheet"] or each[0]).upper())
    return tokens


def ranges(text: str) -> list[str]:
    """Programs list a name's ranges in any order, and may write one cell as A1:A1."""
    parts = " ".join(map(str, formula_tokens(text))).split(" , ")
    return sorted(_ONE_CELL_TWICE.sub(r"\1", each) for each in parts)


def condition(formula: str) -> tuple[str | float, ...]:
    return tuple(formula_tokens(_LENGTH_OF_TEXT.sub(lambda match: str(len(match[1])), formula)))


def header_parts(text: str) -> dict[str, str]:
    """Gives the left, centre and right parts of a printed header or footer, where they hold anything."""
    parts: dict[str, str] = {}
    for side, words in _HEADER_PART.findall("&C" + _PLAIN_TYPE.sub(r"\1", text)):
        if words:
            parts[side] = parts.get(side, "") + words
    return parts

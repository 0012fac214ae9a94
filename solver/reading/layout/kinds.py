"""What a raw cell or a header looks like."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache

from solver.case.table import Cell, cell_text
from solver.text.accents import without_accents
from solver.text.numbers import readings

RESOURCE_WORDS = (
    "staff|teachers|lecturers|professors|employees|doctors|judges|beds|vehicles|labou?r|fte|headcount"
    "|docentes|professores|servidores|funcionarios|pessoal|medicos|juizes|leitos|veiculos|efetivo"
)
TOTAL_WORDS = "(?:sub)?tota(?:l|ls|is|les)"
QUALIFIED = "(?:(?:grand|sub|overall) )?(?:{})(?: (?:geral|general|global|final|parcial|[0-9]+))*"
_ONLY_A_TOTAL = re.compile(QUALIFIED.format(TOTAL_WORDS) + r"|.*\bsub ?total\b.*")
_UNITS = "depts?|depto|departments?|departamentos?|units?|unidades?|dmus?"
_NAME_HEADER = re.compile(rf"names?|nomes?|(?:(?:name of|nome d[aoe]) )?(?:{_UNITS})(?: name)?")
# Numbers under these headers label things, as the semester 2024.1 does; they measure nothing.
_LABEL_HEADER = re.compile(
    r"year|ano|semester|semestre|period|periodo|months?|mes|meses|date|data|room|sala|phone|telefone|ramal"
    r"|version|versao|cep|cnpj|(?:.* )?(?:id|code|cod|codigo)(?: .*)?"
)
_PERIOD_HEADER = re.compile(
    r"(?:.* )?(?:year|ano|exercicio|semester|semestre|term|quarter|trimestre|period|periodo|month|mes"
    r"|competencia|date|data)(?: .*)?"
)
_DASH = re.compile(r"(?:R?\$|[€£])? ?[-‐‑‒–—―−]")
# Statistics offices flag figures as provisional (12.5 p), footnote them, and write : for one that is missing.
_FLAGGED = re.compile(
    r"(?:(?P<figure>[0-9][0-9., ]*)|:) ?"
    r"(?:(?<=[ :])[a-z]{1,3}|[bcdepru]|\(\w{1,3}\)|\[\w{1,3}\]|[*†⁽⁾⁰¹²³⁴-⁹]+)"
    r"|:|\.{2,3}|…"
)
DURATION = re.compile(r"([0-9]{1,9}):([0-5][0-9])(?::([0-5][0-9]))?")
_PLACEHOLDER = re.compile(r"#.*|=.*|[\W_]*|n[./]?[ad]\.?|nan|null|none", re.IGNORECASE)


def count_of(is_counted: Callable[[Cell], bool], cells: Iterable[Cell]) -> int:
    """A long column repeats itself, so each value is looked at once."""
    return sum(times for cell, times in Counter(cells).items() if is_counted(cell))


def is_number(cell: Cell) -> bool:
    """A formula with no stored value counts, as it most likely stands for a number."""
    return bool(readings(cell)) if isinstance(cell, str) else cell is not None


def is_dash(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DASH.fullmatch(cell))


def is_figure(cell: Cell) -> bool:
    """A figure is a number, or what a table of numbers may hold in a number's place."""
    if is_number(cell):
        return True
    return isinstance(cell, str) and any(each.fullmatch(cell) for each in (_DASH, _FLAGGED, DURATION))


def without_flag(text: str) -> str:
    """Takes a footnote mark or a flag off a figure. Any other text stays as it is."""
    found = _FLAGGED.fullmatch(text)
    return found["figure"].strip() if found and found["figure"] else text


def is_word(cell: Cell) -> bool:
    """A word is text that is neither a figure nor a stand-in for one, such as `?` or `#N/A`."""
    return isinstance(cell, str) and not _PLACEHOLDER.fullmatch(cell) and not is_figure(cell)


def is_code(cell: Cell) -> bool:
    """A code has leading zeros, which would be lost in a number."""
    return isinstance(cell, str) and len(cell) > 1 and cell.startswith("0") and cell.isdigit()


def is_year(cell: Cell) -> bool:
    return bool(re.fullmatch(r"(19|20)[0-9][0-9]", cell_text(cell)))


def says_total(label: str) -> bool:
    """Soma and Median may be places, so only their figures can tell; no unit is called Total."""
    return bool(_ONLY_A_TOTAL.fullmatch(plain_words(label)))


def is_name_header(text: str) -> bool:
    return bool(_NAME_HEADER.fullmatch(plain_words(text)))


def is_label_header(text: str) -> bool:
    return bool(_LABEL_HEADER.fullmatch(plain_words(text)))


def is_period_header(text: str) -> bool:
    return bool(_PERIOD_HEADER.fullmatch(plain_words(text)))


@lru_cache(maxsize=32_768)
def plain_words(cell: Cell) -> str:
    """Gives lower-case words without accents or punctuation, for matching against lists of words."""
    text = re.sub("(?<=[a-z])(?=[A-Z])", " ", cell_text(cell))
    return " ".join(re.findall(r"[^\W_]+", without_accents(text.casefold())))


def mentions(cell: Cell, words: str) -> bool:
    """`words` is a pattern of alternatives."""
    return bool(re.search(rf"\b(?:{words})\b", plain_words(cell)))

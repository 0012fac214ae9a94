"""Tells the columns of numbers that measure no work, by their headers and by the look of their values."""

from collections.abc import Sequence
from enum import Enum

from solver.case.table import Column, cell_text
from solver.reading.layout.kinds import (
    RESOURCE_WORDS,
    is_code,
    is_label_header,
    is_period_header,
    is_year,
    mentions,
)
from solver.text.language import marked, tr

# An English header ends with what it holds, and a Portuguese one begins with it:
# "Main phone" and "Telefone geral" are labels, while "Phone calls" and "Atendimentos por telefone" are work.
_ENGLISH = (
    "^(?!.*\\b(?:by|per|on|via|over|por)\\b).*\\b(?:{})(?: (?:no|nr|num|number|ext|extension|[0-9]+))*$"
)
_PORTUGUESE = "^(?:(?:n|no|nº|nr|num|numero) (?:d[aoe] )?)?(?:{})"
_LABELS = "|".join(
    (
        _ENGLISH.format(
            "phone|telephone|tel|fax|mobile|postcode|zip|zipcode|ref|reference|identifier|cost cent(?:re|er)"
            "|latitude|longitude|lat|lon|lng"
        ),
        _PORTUGUESE.format(
            "telefones?|tel|fone|celular|whats ?app|ramal|ramais|cep|cnpj|cpf|siape|centro de custo"
            "|identificador|(?:ibge|inep|cnes|uasg|siorg|andar)$"
        ),
    )
)
_RANKS = "|".join(
    (
        _ENGLISH.format("rank|ranking"),
        _PORTUGUESE.format("rank|ranking|posicao|colocacao|(?:classificacao|ordem|order|position)$"),
    )
)
# These may head a count as well as a code: the staff number, or the extension work of a department.
_PERHAPS_CODES = (
    "(?:id|no|nr|num|number|code|ext|extension|room|floor|registration)$"
    "|^(?:id|cod|codigo|matricula|siape|cpf|sala|registro)"
)
_COUNTS = (
    f"{RESOURCE_WORDS}|(?:number|no) of|(?:n|no|nº|numero) de|total|count|quantidade|qtde?"
    "|work|workload|trabalho|carga|hours|horas|students|pupils|alunos"
)
_STAFF_CHANGES = (
    "retir(?:ing|ed|ees?|ements?)|aposenta(?:d[oa]s|dorias?|veis)|vacanc(?:y|ies|ias?)|leavers|on leave"
    "|absences?|sickness|days lost|lost days|dias perdidos|afastad[oa]s|afastamentos?|absenteismo"
)
# The method itself counts a plan of expansion as work, by a yes or a no.
_EXPANSION = "expansion|expansao"

_FEWEST_TO_JUDGE = 5  # fewer values could look like anything by chance
_SHORTEST_CODE, _PHONE_DIGITS = 3, 8
# Units differ in their work by far more than this, while codes are given out from one block.
_WIDEST_BLOCK = 1.15


class Misfit(Enum):
    """Why a column of numbers is not counted unless the user asks."""

    CODE = marked("It looks like a code or a phone number, which measures nothing.")
    YEAR = marked("It looks like a year, which measures nothing.")
    RANK = marked("It looks like a rank or a numbering, which measures nothing.")
    STAFF_CHANGE = marked("It seems to count staff who are away or leaving.")
    YES_NO = marked("It only says yes or no.")

    @property
    def sentence(self) -> str:
        return tr(self.value)


def misfit_of(column: Column) -> Misfit | None:
    name = column.name
    if mentions(name, _RANKS):
        return Misfit.RANK
    if mentions(name, _STAFF_CHANGES):
        return Misfit.STAFF_CHANGE
    if is_label_header(name) or mentions(name, _LABELS):
        return Misfit.YEAR if is_period_header(name) else Misfit.CODE
    if column.is_yes_no:
        is_a_small_count = not column.words and mentions(name, _COUNTS)
        return None if is_a_small_count or mentions(name, _EXPANSION) else Misfit.YES_NO
    return _by_values(column)


def _by_values(column: Column) -> Misfit | None:
    cells = () if column.holds_only_floats else column.cells
    if any(isinstance(cell, str) and len(cell) > _SHORTEST_CODE and is_code(cell) for cell in cells):
        return Misfit.CODE
    numbers = column.numbers
    if not numbers or not all(map(float.is_integer, numbers)):
        return None
    if is_identifier(column):
        return Misfit.CODE
    is_telling = len(numbers) >= _FEWEST_TO_JUDGE and not mentions(column.name, _COUNTS)
    if (is_telling or is_period_header(column.name)) and all(map(is_year, numbers)):
        return Misfit.YEAR
    if is_telling and _runs_from_one(numbers):
        return Misfit.RANK
    return Misfit.CODE if is_telling and _are_from_one_block(numbers) else None


def is_identifier(column: Column) -> bool:
    """A staff number is one. The number of staff is not, and may well be the same for two units."""
    numbers = column.numbers if mentions(column.name, _PERHAPS_CODES) else ()
    if not numbers or len(set(numbers)) < len(numbers):
        return False
    # "Staff number" may mean either. Counts differ in length, and codes do not, unless they run from 1.
    lengths = {len(cell_text(number)) for number in numbers}
    return _runs_from_one(numbers) or min(lengths) > _SHORTEST_CODE or lengths == {_SHORTEST_CODE}


def _runs_from_one(numbers: Sequence[float]) -> bool:
    return max(numbers) == len(numbers) and sorted(numbers) == list(range(1, len(numbers) + 1))


def _are_from_one_block(numbers: Sequence[float]) -> bool:
    least, most = min(numbers), max(numbers)
    digits = len(cell_text(least))
    if digits < _SHORTEST_CODE or digits != len(cell_text(most)) or len(set(numbers)) < len(numbers):
        return False
    return digits >= _PHONE_DIGITS or most <= _WIDEST_BLOCK * least

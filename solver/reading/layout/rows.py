"""Tells the units' rows from headings, and from notes below the table.

In doubt a row stays: a blank in it is then reported, which is safer than a unit quietly dropped.
"""

import re
from dataclasses import dataclass
from functools import cached_property

from solver.case.table import cell_text, header_key, name_key
from solver.errors import Fault, Refusal
from solver.reading.choices import Choices
from solver.reading.layout.body import Body
from solver.reading.layout.kinds import (
    is_name_header,
    is_number,
    is_word,
    is_year,
    mentions,
    plain_words,
    says_total,
)
from solver.text.language import marked, tr

# Why a row is left out, as the notice that names it begins.
HEADING = marked("Left out as a heading")
NOTE = marked("Left out as a note below the table")
TOTAL = marked("Left out as a total")
BY_CHOICE = marked("Left out by your choice")

NOTE_START = re.compile(
    r"[*(\[¹²†#]|(sources?|fontes?|notes?|notas?|obs|page|página)\W*($|\d|[-–:])", re.IGNORECASE
)
_SETTINGS = (
    "weights?|pesos?|posts|vagas|budget|orcamento|targets?|metas?|year|ano|date|data|updated|atualizado"
)
_ABOUT_COLUMNS = "weights?|pesos?|year|ano"  # not all settings: a first unit may well be called Budget
_SMALL_WORDS = 3  # letters; "of" and "das" are in lower case in a name too
_MOST_ROWS_APART = 3


@dataclass(frozen=True)
class Rows:
    inside: list[int]  # every filled row from the header to the table's end
    left_out: dict[int, str]  # by row, why; also rows below the end
    doubtful: list[int]  # kept as units, though they may not be

    @cached_property
    def units(self) -> tuple[int, ...]:
        return tuple(index for index in self.inside if index not in self.left_out)


def sort_rows(body: Body, choices: Choices) -> Rows:
    kept, unwanted = (
        _rows_meant(body, each, choices.is_replay) for each in (choices.keep, choices.leave_out)
    )
    if both := kept & unwanted:
        problem = tr("A row cannot be both kept and left out.")
        raise Refusal(Fault(problem, tr("Give one or the other."), unit=body.label(min(both))))
    end = _last_row(body) if choices.last_row is None else choices.last_row
    inside = [index for index in body.rows if index <= end or index in kept]
    left_out = (
        {} if choices.last_row is not None else {i: NOTE for i in body.rows if i > end and i not in kept}
    )
    left_out |= dict.fromkeys(unwanted, BY_CHOICE)
    units: list[int] = []
    for index in (index for index in inside if body.columns and index not in unwanted):
        if index not in kept and (_is_heading(body, index) or (not units and _is_more_header(body, index))):
            left_out[index] = HEADING
        else:
            units.append(index)
    apart = _few_set_apart(inside) if units else []
    doubtful = {index for index in apart if not says_total(body.label(index))} - left_out.keys() - kept
    return Rows(inside, left_out, sorted(doubtful))


def _rows_meant(body: Body, chosen: frozenset[str | int], may_be_gone: bool) -> frozenset[int]:
    names = {name_key(each): each for each in chosen if isinstance(each, str)}
    labels = {index: name_key(body.label(index)) for index in body.rows} if names else {}
    missing = () if may_be_gone else names.keys() - set(labels.values())
    if unknown := sorted(key for key in missing if not _is_for_a_later_step(body, key)):
        problem, remedy = tr("No row has this name."), tr("Check its spelling.")
        raise Refusal(*(Fault(problem, remedy, unit=names[key]) for key in unknown))
    return frozenset(index for index in body.rows if index in chosen or labels.get(index) in names)


def _is_for_a_later_step(body: Body, key: str) -> bool:
    """Only a step knows of a namesake, as in Alder (West), or of a category of totals."""
    for index, row in body.rows.items():
        texts = [name_key(cell_text(cell)) for cell in row.values()]
        if any(
            key == f"{name_key(body.name(index))} ({text})" or (key == text and says_total(key))
            for text in texts
        ):
            return True
    return False


def _repeats_header(body: Body, index: int) -> bool:
    return [header_key(cell_text(cell)) for cell in body.values(index)] in body.header_keys


def _is_heading(body: Body, index: int) -> bool:
    """A lone name is not enough: it may be a unit whose numbers are missing."""
    if body.number_count(index):
        return False
    name = body.name(index)
    if NOTE_START.match(name) and not any(body.values(index)):
        return True  # such as a page's footer
    return (
        _repeats_header(body, index)
        or not re.search(r"\w", name)
        or name.endswith(":")
        or index in body.banners
    )


def _is_more_header(body: Body, index: int) -> bool:
    """Units of measure, years, weights or the columns' numbers may stand just under the header."""
    name, values = body.name(index), body.values(index)
    if not body.number_count(index):
        return name.startswith(("(", "[")) or is_name_header(name)
    numbers = [re.sub(r"[()]|^-", "", cell_text(cell)) for cell in body.rows[index].values()]
    is_counting = len(numbers) > 2 and numbers == [str(n + 1) for n in range(len(numbers))]
    is_counting &= is_word(body.name(next((i for i in body.rows if i > index), index)))
    return (
        is_counting
        or (not name and all(map(is_year, values)))
        or bool(re.fullmatch(_ABOUT_COLUMNS, plain_words(name)))
    )


def _last_row(body: Body) -> int:
    last = previous = body.header.first_data_row - 1
    is_apart, has_units = False, False
    for index in body.rows:
        is_apart, previous = is_apart or index > previous + 1, index
        if has_units and is_apart and _starts_something_else(body, index):
            break
        if not body.columns or _may_be_unit(body, index, is_apart and has_units):
            last, is_apart = index, says_total(body.label(index))
            has_units = has_units or bool(body.number_count(index))
    return last


def _starts_something_else(body: Body, index: int) -> bool:
    """The header of another table, or a line of signatures, ends this one."""
    values = body.values(index)
    if _repeats_header(body, index):
        return False
    # One column in use cannot show a row of words, so the unused columns of numbers bear witness.
    others = [body.rows[index].get(column) for column in body.header.number_columns - {body.name_column}]
    words = set(filter(is_word, values if any(map(is_number, others)) else values + others))
    is_years = len(set(values)) == len(values) > 1 and all(map(is_year, values))
    is_years_header = is_years and (is_name_header(body.name(index)) or mentions(body.name(index), _SETTINGS))
    return is_years_header or (len(words) > 1 and not body.number_count(index))


def _may_be_unit(body: Body, index: int, is_apart: bool) -> bool:
    name = body.name(index)
    if name and not is_apart and body.number_count(index) == len(body.columns):
        return True
    values = body.values(index)
    if not name:  # unused rows of a form often hold formulas that give 0
        return any(cell not in (None, 0, "0") for cell in values) and 2 * body.number_count(index) > len(
            values
        )
    if all(cell is None for cell in values):
        return not is_apart and index not in body.banners and not is_prose(name)
    if is_apart and not body.number_count(index):  # a legend, unless every cell awaits its number
        return len(set(values)) == 1 and is_word(name) and not is_prose(name)
    is_complete = body.number_count(index) == len(values)
    if is_apart and not says_total(name):
        is_setting = mentions(name, f"^(?:{_SETTINGS})$|posts|vagas") or (
            not is_complete and mentions(name, _SETTINGS)
        )
        return not is_setting and (is_complete or not is_prose(name))
    return is_complete or not (NOTE_START.match(name) or name.endswith(":"))


def is_prose(text: str) -> bool:
    first, *others = text.split()
    in_lower_case = sum(word.islower() and len(word) > _SMALL_WORDS for word in others)
    is_labelled = any(word.endswith(":") and not word.isupper() for word in (first, *others[:2]))
    is_sentence = in_lower_case > 1 or (len(others) > 1 and (in_lower_case or text.endswith(".")))
    return bool(
        NOTE_START.match(text)
        or is_labelled
        or is_sentence
        or mentions(text, "by|pel[ao]|(?:19|20)[0-9][0-9]")
    )


def _few_set_apart(inside: list[int]) -> list[int]:
    """Returns the last rows, if they are few and the only gap in a longer table stands before them."""
    gaps = [place for place in range(1, len(inside)) if inside[place] > inside[place - 1] + 1]
    return inside[gaps[0] :] if len(gaps) == 1 and len(inside) - gaps[0] <= _MOST_ROWS_APART < gaps[0] else []

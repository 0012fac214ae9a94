"""Redoes a printed proof as its reader would: from the text alone, in the language that it is printed in."""

import math
import re
from fractions import Fraction

from solver.report.content import format_value
from solver.text.language import current_language, tr

_NUMBER = r"-?\d(?:[\d.,]*\d)?(?:e[-+]\d+)?"
_DIVISION = re.compile(rf"({_NUMBER}) ÷ ({_NUMBER}) = ({_NUMBER})%")
# What a calculator of ten digits cannot tell apart.
_BEYOND_A_CALCULATOR = Fraction(1, 10**10)


def number(text):
    """Reads a signed figure; a blank is 0."""
    thousands, point = ".," if current_language() == "pt_BR" else ",."
    return Fraction(text.replace(thousands, "").replace(point, ".").replace("−", "-").lstrip("+") or 0)


def last_digit(*texts):
    """Gives the worth of the last digit in the longest of these figures."""
    values = [number(text) for text in texts]
    step = Fraction(1)
    while any(value % step for value in values):
        step /= 10
    return max(step, _BEYOND_A_CALCULATOR * max(map(abs, values)))


def worked_out(text):
    """Works out "2 × 446 ÷ (5 × 76)"."""
    above, _, below = text.partition(" ÷ ")
    above, below = (math.prod(map(number, each.strip("()").split(" × "))) for each in (above, below or "1"))
    return above / below


def filled_in(template, text):
    """Finds what stands in the template's fields, if the text holds it."""
    fields = {name: f"\0{name}\0" for name in re.findall(r"\{(\w+)\}", template)}
    pattern, seen = "", set()
    for place, piece in enumerate(tr(template, **fields).split("\0")):
        if place % 2:
            pattern += f"(?P={piece})" if piece in seen else f"(?P<{piece}>.+?)"
            seen.add(piece)
        else:
            pattern += re.escape(piece)
    return re.search(pattern + "(?: |$)", text)


class PrintedProof:
    """One round's working. Reading it checks the division that gives the load."""

    def __init__(self, section):
        self.opening, *self.rules = section.paragraphs
        self.tables = [
            [
                [each.text for each in listing.headings],
                *(
                    [format_value(v, h.style) for v, h in zip(row, listing.headings, strict=True)]
                    for row in listing.rows
                ),
            ]
            for listing in section.listings
        ]
        self.note = section.listings[-1].note
        self._is_nudged = tr("A last digit may be 1 off, so that the sums come out.") in self.note
        ((above, below, load),) = _DIVISION.findall(self.opening)
        self.division, self.load = (number(above), number(below)), number(load) / 100
        self.half_step = Fraction(1, 200 * 10 ** len("".join(re.split("[.,]", load)[1:])))
        assert abs(number(above) / number(below) - self.load) <= self.half_step, self.opening
        assert (self.load == 1) == (above == below), self.opening

    def assert_product(self, product, printed, *beside):
        step = last_digit(printed, *beside)
        assert abs(product - number(printed)) <= (step if self._is_nudged else step / 2), (
            float(product),
            printed,
        )


class PrintedWeights(PrintedProof):
    def __init__(self, section):
        super().__init__(section)
        self.operands, self.allowance, totals, terms = {}, 0, [], []
        rows = self.tables[0][1:]
        for name, *operands, makes in rows:
            if name in (tr("Weighted workload"), tr("Weighted resources")):
                assert sum(terms) == number(makes), rows
                totals, terms = [*totals, number(makes)], []
                continue
            terms.append(number(makes))
            if any(operands):
                weight, figure, divisor = self.operands[name] = list(map(number, operands))
                self.assert_product(weight * figure / divisor, makes, "1e-4")
            else:
                self.allowance = -number(makes) if totals else number(makes)
        assert tuple(totals) == self.division


class PrintedMix(PrintedProof):
    """`peers`, `exchanges`, `makes` and `own` hold figures by the names of their columns."""

    def __init__(self, section):
        super().__init__(section)
        lines = self._lines()
        *parts, (_, makes), (self.unit, own) = lines
        count = sum(label.startswith("× ") for label, _ in parts)
        terms = [cells for _, cells in (*parts[1 : 2 * count : 2], *parts[2 * count :])]
        self._rows = {name: [each[name] for each in (*terms, makes)] for name in makes}
        self.makes, self.own = _numbers(makes), _numbers(own)
        self.peers = {label: _numbers(cells) for label, cells in parts[: 2 * count : 2]}
        self.factors = self._factors([label.removeprefix("× ") for label, _ in parts[1 : 2 * count : 2]])
        self.exchanges = list(map(_exchange, self.rules))
        products = [
            {name: figure * factor for name, figure in figures.items()}
            for figures, factor in zip(self.peers.values(), self.factors, strict=True)
        ]
        for worked, cells in zip([*products, *self.exchanges], terms, strict=True):
            assert worked.keys() <= cells.keys()
            for name, cell in cells.items():
                self.assert_product(worked.get(name, 0), cell, *self._rows[name])
        for name, (*cells, total) in self._rows.items():
            assert sum(map(number, cells)) == number(total), (name, cells, total)

    def _lines(self):
        """Gives each peer, product, rule and total with its cells, whichever way round the table is."""
        is_across = self.tables[0][0][-2] == tr("Makes")
        tables = [list(zip(*each, strict=True)) for each in self.tables] if is_across else self.tables
        return [
            (
                rows[0][0],
                {
                    n: c
                    for row, table in zip(rows, tables, strict=True)
                    for n, c in zip(table[0][1:], row[1:], strict=True)
                },
            )
            for rows in zip(*(each[1:] for each in tables), strict=True)
        ]

    def _factors(self, headed):
        found = filled_in("On a calculator, use the factor {factors}.", self.note) or filled_in(
            "On a calculator, use the factors {factors}.", self.note
        )
        factors = list(map(number, found["factors"].split("; ") if found else headed))
        assert all(abs(number(a) - b) <= b / 1000 for a, b in zip(headed, factors, strict=True))
        return factors


def _numbers(cells):
    return {name: number(text) for name, text in cells.items()}


def _exchange(sentence):
    if found := filled_in(
        "{rule} lets 1 of {given} stand for {rate} of {gained} ({division}, {divisors}): here, "
        "{amount} × {division} = {result}.",
        sentence,
    ):
        rate, amount = worked_out(found["division"]), number(found["amount"])
        assert abs(rate - number(found["rate"])) <= last_digit(found["rate"]) * Fraction(501, 1000), sentence
        assert abs(amount * rate - number(found["result"])) <= last_digit(found["result"]), sentence
        return {found["given"]: -amount, found["gained"]: amount * rate}
    found = filled_in("{rule} allows this exchange, here multiplied by {times}: {changes}.", sentence)
    changes = (re.split(" (?=[+−])", each) for each in found["changes"].split("; "))
    return {name: number(found["times"]) * sum(map(worked_out, terms)) for name, *terms in changes}

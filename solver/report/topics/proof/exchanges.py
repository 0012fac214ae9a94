"""Says what a rule lets a mix exchange, with the figures that it takes to redo it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solver.case.options import Scaling
from solver.case.restrictions import Share
from solver.dea.model import Model
from solver.report.topics.proof.arithmetic import fewest_digits
from solver.report.topics.proof.mix_working import MixWorking
from solver.text.figures import format_in_full, rounded_figure, significant
from solver.text.language import format_number, quoted, tr

_DIGITS_OF_A_RATE = 3


class _Product(NamedTuple):
    coefficient: float
    figure: float

    def __str__(self) -> str:
        """Leaves the sign out."""
        size, figure = format_number(abs(self.coefficient)), format_in_full(self.figure)
        return figure if size == "1" else f"{size} × {figure}"


def divisor_words(model: Model, columns: list[int]) -> str:
    if model.options.scaling is Scaling.NONE:
        return tr("1 for each, as the columns are not scaled")
    is_mean = model.options.scaling is Scaling.MEAN
    words = tr("the mean of each") if is_mean else tr("the largest of each")
    return words if model.largest[columns].all() else tr("{divisors}, or 1 where that is 0", divisors=words)


def signed(text: str, value: float) -> str:
    return ("−" if value < 0 else "+") + text


class ExchangeWords:
    def __init__(self, working: MixWorking, number: int) -> None:
        """Exchanges are numbered from 1."""
        self._working, self._model, self._exchange = working, working.model, working.exchanges[number - 1]
        self._place = len(working.peers) + number - 1
        self._columns = [column for column in working.columns if self._exchange.terms[column]]
        rule = quoted(self._exchange.rule.sentence)
        if len(working.exchanges) > 1:
            self.heading = tr("By rule {number}", number=number)
            self._subject = tr("Rule {number}, {rule},", number=number, rule=rule)
        else:
            self.heading, self._subject = tr("By the rule"), tr("The rule {rule}", rule=rule)

    def sentence(self) -> str:
        exchange, columns = self._exchange, self._columns
        is_between_outputs = min(columns) >= self._model.input_count and not exchange.of_own.any()
        if is_between_outputs and sorted(np.sign(exchange.terms[columns])) == [-1, 1]:
            return self._one_for_another(*sorted(columns, key=exchange.terms.__getitem__))
        return self._any_exchange()

    def _one_for_another(self, given: int, gained: int) -> str:
        def figures(digits: int) -> tuple[float, _Product, _Product, float]:
            (above,), (below,) = self._products(gained, digits), self._products(given, digits)
            rate = above.coefficient * above.figure / (-below.coefficient * below.figure)
            return significant(-float(self._exchange.terms[given]), digits), above, below, rate

        def is_enough(digits: int) -> bool:
            amount, _, _, rate = figures(digits)
            return self._agrees(given, -amount) and self._agrees(gained, amount * rate)

        amount, above, below, rate = figures(fewest_digits(is_enough))
        division = f"{above} ÷ {below}" if below.coefficient == -1 else f"{above} ÷ ({below})"
        return tr(
            "{rule} lets 1 of {given} stand for {rate} of {gained} ({division}, {divisors}): here, "
            "{amount} × {division} = {result}.",
            rule=self._subject,
            given=self._model.columns[given],
            rate=format_in_full(significant(rate, _DIGITS_OF_A_RATE) if rate < 100 else round(rate)),
            gained=self._model.columns[gained],
            division=division,
            divisors=divisor_words(self._model, [given, gained]),
            amount=format_in_full(amount),
            result=format_in_full(self._working.sums[gained].terms[self._place]),
        )

    def _any_exchange(self) -> str:
        def is_enough(digits: int) -> bool:
            times = significant(self._exchange.times, digits)
            return all(
                self._agrees(column, times * sum(a * b for a, b in self._products(column, digits)))
                for column in self._columns
            )

        digits = fewest_digits(is_enough)
        changes = (
            " ".join(
                [self._model.columns[column]]
                + [signed(str(each), each.coefficient) for each in self._products(column, digits)]
            )
            for column in self._columns
        )
        sentence = tr(
            "{rule} allows this exchange, here multiplied by {times}: {changes}.",
            rule=self._subject,
            times=format_in_full(significant(self._exchange.times, digits)),
            changes="; ".join(changes),
        )
        return " ".join([sentence, *self._origins()])

    def _origins(self) -> Iterator[str]:
        exchange = self._exchange
        if isinstance(exchange.rule, Share):
            yield tr("Those are your own figures, each times the rule's share or what is left of 100%.")
            return
        scaled = np.flatnonzero(exchange.of_divisors).tolist()
        yield tr(
            "A column that the rule names moves by its divisor ({divisors}).",
            divisors=divisor_words(self._model, scaled),
        )
        if exchange.of_own.any():
            yield tr("Its limit is relative to your own figures, so it multiplies them.")

    def _products(self, column: int, digits: int) -> list[_Product]:
        pairs = (
            (self._exchange.of_divisors[column], self._model.divisors[column]),
            (self._exchange.of_own[column], self._working.proof.figures[column]),
        )
        return [_Product(float(a), rounded_figure(float(b), digits)) for a, b in pairs if a and b]

    def _agrees(self, column: int, product: float) -> bool:
        return self._working.sums[column].agrees(self._place, product)

"""The table that shows, on a calculator, what load a unit's weights give it."""

from collections.abc import Iterator, Sequence

from solver.evidence.proofs import Proof
from solver.report.content import Heading, Listing, Section, Strong, Style
from solver.report.topics.decisions import round_name
from solver.report.topics.proof.arithmetic import PrintedLoad, PrintedSum, fewest_digits, printed_sum
from solver.report.topics.proof.exchanges import divisor_words
from solver.report.topics.proof.words import changed_resource_words, compared_words
from solver.text.figures import format_in_full, rounded_figure, significant
from solver.text.language import tr

_LEAST_DECIMALS = 4


def weights_table(proof: Proof) -> Section:
    """Raises `Unprintable`."""
    working = _WeightsWorking(proof)
    sentence = tr(
        "With the weights below, which the rules allow, your load is {division}, and no compared unit's is "
        "above 100%.",
        division=working.load.division_text(working.workload.total, working.resources.total),
    )
    headings = [
        Heading(round_name(proof.round)),
        *(
            Heading(each, Style.NUMBER)
            for each in (tr("Weight"), tr("× Figure"), tr("÷ Divisor"), tr("Makes"))
        ),
    ]
    notes = [*working.notes(), *changed_resource_words(proof, [proof.unit])]
    listing = Listing(headings, list(working.rows()), note=" ".join(notes))
    return Section("", [f"{sentence} {compared_words(proof.compared)}"], [listing])


class _WeightsWorking:
    def __init__(self, proof: Proof) -> None:
        self._model = model = proof.programme.model
        self.load, self._free_term = PrintedLoad.of(proof), proof.free_term
        self._weights, self._figures = list(proof.named_weights.values()), proof.figures.tolist()
        self._columns = [column for column, weight in enumerate(self._weights) if weight]
        self._outputs = [column for column in self._columns if column >= model.input_count]
        self._inputs = [column for column in self._columns if column < model.input_count]
        workload, resources = (list(map(self._exact, each)) for each in (self._outputs, self._inputs))
        if model.is_input_oriented:
            self.resources = _one(resources)
            self.workload = self._other_side(workload, self._free_term)
        else:
            self.workload = _one(workload)
            self.resources = self._other_side(resources, -self._free_term)
        self._sides = (
            (tr("Weighted workload"), self._outputs, self.workload),
            (tr("Weighted resources"), self._inputs, self.resources),
        )

    def rows(self) -> Iterator[Sequence[str]]:
        """All weights have the same digits, so that equal ones read as equal."""
        digits = fewest_digits(self._is_enough)
        for label, columns, printed in self._sides:
            for column, term in zip(columns, printed.terms, strict=False):
                yield (
                    self._model.columns[column],
                    *map(format_in_full, (*self._operands(column, digits), term)),
                )
            for term in printed.terms[len(columns) :]:
                yield tr("Allowance for size"), "", "", "", format_in_full(term).replace("-", "−")
            yield Strong(label), "", "", "", Strong(format_in_full(printed.total))

    def notes(self) -> Iterator[str]:
        yield tr("The divisors are {divisors}.", divisors=divisor_words(self._model, self._columns))
        if len(self._columns) < len(self._weights):
            yield tr("Any other column has a weight of 0.")
        if self._free_term:
            yield tr("The allowance for size is chosen with the weights, and applies to every unit alike.")
        if self.workload.is_nudged or self.resources.is_nudged:
            yield tr("A last digit may be 1 off, so that the sums come out.")

    def _other_side(self, weighted: list[float], free_term: float) -> PrintedSum:
        """Beside a side that weighs 1, this one's digits alone must give the load."""

        def gives_load(printed: PrintedSum) -> bool:
            if self._model.is_input_oriented:
                return self.load.is_given_by(printed.total)
            return printed.total > 0 and self.load.is_given_by(1 / printed.total)

        terms = [*weighted, free_term] if free_term else weighted
        return printed_sum(terms, sum(terms), _LEAST_DECIMALS, gives_load)

    def _exact(self, column: int) -> float:
        return float(self._weights[column] * self._figures[column] / self._model.divisors[column])

    def _operands(self, column: int, digits: int) -> tuple[float, float, float]:
        figure, divisor = self._figures[column], float(self._model.divisors[column])
        return (
            significant(self._weights[column], digits),
            rounded_figure(figure, digits),
            rounded_figure(divisor, digits),
        )

    def _is_enough(self, digits: int) -> bool:
        for _, columns, printed in self._sides:
            for place, column in enumerate(columns):
                weight, figure, divisor = self._operands(column, digits)
                if not printed.agrees(place, weight * figure / divisor):
                    return False
        return True


def _one(weighted: list[float]) -> PrintedSum:
    """The weights are scaled so that one side of the unit's figures weighs 1."""
    return printed_sum(weighted, sum(weighted), _LEAST_DECIMALS, lambda printed: printed.total == 1)

"""The figures that the proofs draw on. They follow the Data sheet, and tell if it was altered."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from solver.allocation.result import Allocation
from solver.allocation.rounds import Round
from solver.arrays import Floats, Mask
from solver.case.options import Scaling
from solver.report.content import Heading, Listing, Section, Style, Value
from solver.report.formulas import OtherSheet, as_number, every_row, formula, literal, number, this_row
from solver.report.topics.decisions import round_name
from solver.report.topics.proof.calculations import Calculations
from solver.report.topics.proof.verdicts import Verdict, all_hold, check, given
from solver.report.topics.units import unit_heading
from solver.text.language import tr

# Units times rounds whose state is written out, for weights to be tried on every unit.
_MOST_STATES = 60_000
_MOST_ROUNDS = 2_000  # each takes two of a sheet's 16,384 columns


class FiguresSheet:
    """Its columns: the name, the model's, any size of a post, the check, then two for each of some rounds."""

    def __init__(self, allocation: Allocation, rounds: Sequence[Round]) -> None:
        self._allocation, self._model = allocation, allocation.model
        self._paragraphs = [
            tr(
                "The figures that the proofs use. They follow the Data sheet; Check tells whether they are "
                "still those of the result."
            )
        ]
        self._setup = allocation.run.setup
        if self._setup.has_sizes:
            self._paragraphs.append(tr("A change counts posts, and each adds the unit's size of a post."))
        is_provisional, self._count = bool(allocation.pending_tie), len(allocation.units)
        self._sheet = OtherSheet.of(tr("Figures"), len(self._paragraphs), is_provisional)
        self._data = OtherSheet.of(tr("Data"), 0, is_provisional)
        self._calculations = Calculations(allocation, self._data)
        self._rows = self._live_rows()
        self._size = 1 + len(self._model.columns)
        self._check = len(self._rows[0]) - 1
        # Each of these is asked for by many proofs.
        self._address = cache(self._sheet.cell)
        holds = Verdict.HOLDS.text
        self.unaltered = [
            given(f"{self._sheet.cell(unit, self._check)}={literal(holds)}", row[-1] == holds)
            for unit, row in enumerate(self._rows)
        ]
        self._rounds = list({id(each): each for each in rounds}.values())[
            -min(_MOST_ROUNDS, _MOST_STATES // self._count) :
        ]
        self._round_columns = {
            id(each): self._check + 1 + 2 * place for place, each in enumerate(self._rounds)
        }

    def cell(self, unit: int, column: int, resource: Floats) -> str:
        """`resource` is that of the round."""
        cell = self._address(unit, 1 + column)
        if column or not (added := resource.item(unit) - self._model.resource.item(unit)):
            return cell
        times = f"*{self._address(unit, self._size)}" if self._setup.has_sizes else ""
        return f"({cell}{round(added / self._setup.sizes.item(unit)):+d}{times})"

    def divisor(self, column: int) -> str:
        return self._address(self._count, 1 + column)

    @property
    def all_unaltered(self) -> str:
        sound = sum(row[-1] == Verdict.HOLDS.text for row in self._rows)
        calculated = self._calculations.unaltered(range(len(self._allocation.case.table)))
        own = all_hold(self._sheet.column(self._check, self._count), sound)
        return ",".join([own, *(each.text for each in calculated)])

    def everyone(self, round_: Round) -> tuple[list[str], str] | None:
        """Refers to each column as the round began, and to who was compared, if the round is written out."""
        if (first := self._round_columns.get(id(round_))) is None:
            return None
        resource, *others = (self._sheet.column(1 + each, self._count) for each in range(self._size - 1))
        posts, compared = (self._sheet.column(first + each, self._count) for each in (0, 1))
        times = f"*{self._sheet.column(self._size, self._count)}" if self._setup.has_sizes else ""
        return [f"({resource}+{posts}{times})", *others], compared

    def state(self, round_: Round) -> tuple[Floats, Mask]:
        """Gives each unit's net change in posts as the round began, and whether it set the frontier."""
        run = self._allocation.run
        if round_.is_withdrawal:
            return 0 - run.withdrawn_before(round_.number), np.ones(self._count, bool)
        return run.posts_before(round_.number) - run.withdrawn, run.compared_in(round_.number)

    def added(self, posts: Floats) -> Floats:
        return self._setup.added(posts)

    def sections(self) -> list[Section]:
        return [self._section(), *self._calculations.sections()]

    def _section(self) -> Section:
        headings = [
            unit_heading(self._allocation),
            *(Heading(name, Style.NUMBER) for name in self._model.columns),
            *([Heading(tr("Size of a post"), Style.NUMBER)] if self._setup.has_sizes else []),
            Heading(tr("Check"), Style.CHECK),
        ]
        states: list[list[float]] = []
        for round_ in self._rounds:
            posts, compared = self.state(round_)
            states += posts.tolist(), compared.astype(float).tolist()
            headings += (
                Heading(tr("{round}: change so far", round=round_name(round_)), Style.NUMBER),
                Heading(tr("{round}: compared (1) or not (0)", round=round_name(round_)), Style.NUMBER),
            )
        rows = [[*row, *(each[unit] for each in states)] for unit, row in enumerate(self._rows)]
        divisors = [tr("Divisor"), *self._divisors(), *[None] * (len(headings) - self._size)]
        listing = Listing(headings, [*rows, divisors], has_total=True, printed_columns=self._check + 1)
        return Section(tr("Figures"), self._paragraphs, [listing])

    def _live_rows(self) -> list[list[Value]]:
        case, rows = self._allocation.case, list[list[Value]]()
        names: list[str | float] = [*self._model.columns]
        figures = self._model.data
        if self._setup.has_sizes:
            names.append(case.rules.post_size)
            figures = np.column_stack([figures, self._setup.sizes])
        columns = [case.table.find(name)[0] if isinstance(name, str) else None for name in names]
        for name, row, values in zip(self._model.units, case.rows_taking_part, figures.tolist(), strict=True):
            cells = [
                self._from_data(row, column, value) for column, value in zip(columns, values, strict=True)
            ]
            same = (
                f"ABS({this_row(place)}/{number(value)}-1)<1E-12" if value else f"{this_row(place)}=0"
                for place, value in enumerate(values, start=1)
            )
            calculated = self._calculations.unaltered(range(row, row + 1))
            rows.append([name, *cells, check([*map(given, same), *calculated])])
        return rows

    def _from_data(self, row: int, column: int | None, value: float) -> float:
        """One size for all has no column in Data."""
        if column is None:
            return value
        cell = self._allocation.case.table.columns[column].cells[row]
        return formula(as_number(self._data.cell(row, column), cell), value)

    def _divisors(self) -> list[Value]:
        function = {Scaling.MAX: "MAX", Scaling.MEAN: "AVERAGE"}.get(self._model.options.scaling)
        return [
            formula(f"IF(MAX({every_row(place)})>0,{function}({every_row(place)}),1)", divisor)
            if function
            else divisor
            for place, divisor in enumerate(self._model.divisors.tolist(), start=1)
        ]

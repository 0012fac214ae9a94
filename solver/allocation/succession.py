"""Carries a result over to next year's case, where those that won wait their turn."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from solver.allocation.result import Allocation, allocate
from solver.case.case import Case
from solver.case.rules import EarlierYears
from solver.case.table import Cell, Role, Table, cell_number, loose_key
from solver.checks.faults import case_faults
from solver.reading.layout.kinds import is_year
from solver.reading.matching import inexact_notice, match_names
from solver.reading.preparing.calculate import recalculated
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.earlier_winners import EarlierWinners, winners_column
from solver.reading.preparing.hand_work import is_users_own
from solver.reading.preparing.join import Join
from solver.reading.preparing.replay import PreparedCase, raw_table
from solver.reading.takes.source import RecordSource
from solver.text.language import format_list, format_number, quoted, tr

_MOST_WINNERS_NAMED = 20


@dataclass(frozen=True)
class Succession:
    """`new` is `old` with next year's data. `named` is the column that a person asked for, if any."""

    old: Case
    new: Case
    named: str | None = None

    @cached_property
    def column(self) -> str:
        return self.named or self._old_column or tr("Won before")

    @cached_property
    def is_offices_own(self) -> bool:
        """The new data brings the column, from a file or by a formula."""
        table, given = self.new.table, winners_column(self.new)
        found = (table.columns[index] for index in table.find(self.column) if index != given)
        return any(each.formula or not is_users_own(each, table) for each in found)

    @cached_property
    def is_possible(self) -> bool:
        return self.old.rules.hands_out and not self.is_offices_own and not case_faults(self.old)

    @property
    def is_expected(self) -> bool:
        """The office has the rule, or asks for it now. The same figures, or older ones, are no new year."""
        old, new = self.old, self.new
        is_repeated = _figures(old) == _figures(new) or _figures_as_read(old) == _figures_as_read(new)
        return bool(self.named or (old.rules.earlier_column and not is_repeated and not _goes_back(old, new)))

    def declined(self, notices: Sequence[str]) -> PreparedCase:
        """Gives the new case without the old result. `notices` are those of preparing it."""
        case, step = self.new, self.new.steps.one(EarlierWinners)
        if step and step.index_in(case.table) is None:
            case = replace(case, steps=case.steps.without(step))
        column = quoted(self.column)
        if self.is_offices_own and (self.named or self.old.rules.earlier_column):
            said = tr("{column} comes with the new data, and is used as it stands.", column=column)
        elif self._old_column and case.table.find(self.column):
            said = tr("The earlier result is not added to {column}.", column=column)
        else:
            return PreparedCase(case, tuple(notices))
        return PreparedCase(case, (*notices, said))

    def accepted(self, notices: Sequence[str]) -> PreparedCase:
        """Gives the new case with the column filled and its rule on. The old case is run, and may refuse."""
        step, told = self._carried
        new, held = self.new, self.new.steps.one(EarlierWinners)
        outdated = held.notices(new.table) if held else []
        case = replace(
            new, table=self._table_with(step), steps=new.steps.adding(step), raw=new.raw or raw_table(new)
        )
        return PreparedCase(
            case.with_rules(EarlierYears, [EarlierYears(self.column)]),
            (*(each for each in notices if each not in outdated), *told),
        )

    @cached_property
    def _old_column(self) -> str | None:
        """The rule may be switched off, or may have been removed and left its column."""
        if rule := self.old.rules.one(EarlierYears):
            return rule.column
        index = winners_column(self.old)
        return None if index is None else self.old.table.columns[index].name

    @cached_property
    def _carried(self) -> tuple[EarlierWinners, list[str]]:
        old, allocation = self.old, allocate(self.old)
        won = self._won_so_far(allocation)
        names, inexact = self._new_names(list(won))
        posts = tuple(
            sorted((name, count) for name, count in zip(names, won.values(), strict=True) if count > 0)
        )
        held, result = old.steps.one(EarlierWinners), old.title or old.process_number or old.table.source
        step = EarlierWinners(self.column, posts, (*(held.results if held else ()), result or tr("Untitled")))
        return step, [*self._summary(step, allocation), *inexact, *step.notices(self.new.table)]

    def _won_so_far(self, allocation: Allocation) -> dict[str, float]:
        """Adds the result to the old column, as it stands. Every old unit is listed, by its name as read."""
        table, held = self.old.table, self.old.steps.one(EarlierWinners)
        absent = {loose_key(name): (name, posts) for name, posts in held.posts} if held else {}
        found = table.find(self._old_column) if self._old_column else []
        posts, taking_part, won = allocation.by_name(allocation.posts), set(self.old.rows_taking_part), {}
        for row, name in enumerate(table.unit_names_as_read):
            _, before = absent.pop(loose_key(name), (name, 0.0))
            # A workbook withholds the cells of a unit that took no part.
            if found and ((cell := table.columns[found[0]].cells[row]) is not None or row in taking_part):
                before = cell_number(cell) or 0.0
            won[name] = before + posts.get(table.unit_names[row], 0)
        return dict(absent.values()) | won

    def _new_names(self, names: list[str]) -> tuple[list[str], list[str]]:
        """Gives each old name as the new table spells it, if it has the unit, and a notice of any guess."""
        ours = self.new.table.unit_names_as_read
        places, taken = {loose_key(name): row for row, name in enumerate(ours)}, set(map(loose_key, names))
        old_places = {loose_key(name): place for place, name in enumerate(names)}
        pairings: dict[int, int] = {}
        for name, other in _other_spellings(self.old):
            place, key = old_places.get(loose_key(name)), loose_key(other)
            if place is not None and place not in pairings and key in places and key not in taken:
                pairings[place] = places[key]
                taken.add(key)
        matches = match_names(
            [(each,) for each in names], [(each,) for each in ours], pairings, one_each=True
        )
        new = [ours[found[0]] if found else name for name, found in zip(names, matches.found, strict=True)]
        guessed = [(names[place], new[place]) for place in matches.inexact]
        return new, [inexact_notice(guessed)] if guessed else []

    def _table_with(self, step: EarlierWinners) -> Table:
        table, given = self.new.table, winners_column(self.new)
        replaced = [index for index in (given, *table.find(self.column)) if index is not None]
        role = table.columns[replaced[0]].role if replaced else Role.IGNORED
        columns = (*table.without_columns(replaced).columns, replace(step.column_for(table), role=role))
        return recalculated(replace(table, columns=columns))

    def _summary(self, step: EarlierWinners, allocation: Allocation) -> Iterator[str]:
        winners = (f"{name} ({format_number(posts)})" for name, posts in step.posts)
        yield tr(
            "{column} now counts the earlier result. Those that won before wait their turn: {winners}.",
            column=quoted(self.column),
            winners=format_list(winners, _MOST_WINNERS_NAMED) or tr("none"),
        )
        if tie := allocation.pending_tie:
            yield tr(
                "The earlier result stopped at a tie among {units}, so it lacks {posts}. "
                "Decide that tie first, or correct {column} by hand.",
                units=format_list(map(quoted, tie.units)),
                posts=self.old.noun.count(allocation.remaining),
                column=quoted(self.column),
            )


def _figures(case: Case) -> list[tuple[Cell, ...]]:
    return [column.cells for column in case.table.scored_columns]


def _figures_as_read(case: Case) -> list[tuple[Cell, ...]]:
    return [column.as_read().cells for column in case.table.scored_columns]


def _goes_back(old: Case, new: Case) -> bool:
    before, now = _years_chosen(old), _years_chosen(new)
    return bool(before and now) and max(now) < max(before)


def _years_chosen(case: Case) -> list[str]:
    return [value for step in case.steps.of(ChooseRows) for value in step.values if is_year(value)]


def _other_spellings(case: Case) -> Iterator[tuple[str, str]]:
    """Pairs a unit's name as read with what a person renamed it to, or confirmed to be the same unit."""
    yield from zip(case.table.unit_names_as_read, case.table.unit_names, strict=True)
    for join in case.steps.of(Join):
        yield from join.pairings
    for source in case.steps.of(RecordSource):
        yield from ((unit, theirs) for theirs, unit in source.pairings)

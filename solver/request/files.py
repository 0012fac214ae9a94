"""Reads and prepares the table of a request that names a spreadsheet or a case file."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest
from pathlib import Path
from typing import TYPE_CHECKING

from solver.allocation.succession import Succession
from solver.case.case import Case
from solver.case.columns import name_in_use_fault
from solver.case.rules import Rules
from solver.case.steps import Steps
from solver.case.table import Role, Table, header_key, name_key
from solver.errors import Refusal, refusal
from solver.evidence.changes import changes_between
from solver.reading.choices import Choices
from solver.reading.importing import Reading, read_table
from solver.reading.preparing import next_file, process
from solver.reading.preparing.choose import ChooseRows
from solver.reading.preparing.hand_work import is_users_own
from solver.reading.preparing.join import Join
from solver.reading.preparing.replay import new_case, raw_table, with_new_data, with_steps
from solver.reading.preparing.review import saved_case_notices
from solver.reading.source import Source, open_source, read_file
from solver.reading.takes.source import RecordSource
from solver.report.topics.changes import change_sentences
from solver.request.model import FileInput, Notify, Request
from solver.request.parsing import headers_wanted, with_calculations
from solver.text.language import format_list, quoted, tr

if TYPE_CHECKING:
    from solver.request.sources import SourceLoader


@dataclass(frozen=True)
class FileLoader:
    data: FileInput
    request: Request
    notify: Notify

    def from_spreadsheet(self, content: bytes) -> Case:
        self._check_for_new_case()
        source = open_source(content, self.data.path.name, self.data.options.encoding)
        choices = self._choices(Choices())
        reading = self._read(source, choices)
        steps = self._steps(Steps(overrides=next_file.overrides_in(reading, choices)), source, choices)
        return self._new_case(reading.table, steps)

    def from_list(self) -> Case:
        self._check_for_new_case()
        return self._new_case(Table(), self._steps_of_list(Steps(), self.data.path))

    def _check_for_new_case(self) -> None:
        _require_roles_and_amount(self.request)
        if self.data.new_data:
            raise refusal(tr("--data gives new data to a case file."), tr("Name a .deacase file first."))

    def _new_case(self, raw: Table, steps: Steps) -> Case:
        found = new_case(*self._taken(raw, steps))
        self.notify(found.remarks)
        return replace(found.case, table=with_calculations(found.case.table, self.request.calculations))

    @cached_property
    def _sources(self) -> "SourceLoader":
        from solver.request.sources import SourceLoader  # most requests have no list to read

        return SourceLoader(self.request, self.notify)

    def _taken(self, raw: Table, steps: Steps, old: Case | None = None) -> tuple[Table, Steps]:
        if not self.request.sources and not steps.of(RecordSource):
            return raw, steps
        new_data = (old.table, self.data.new_data) if old and self.data.new_data else None
        return self._sources.taken(raw, steps, new_data)

    def _steps_of_list(self, steps: Steps, path: Path | None) -> Steps:
        held, given = _main_list(steps), self.data.options
        keep = (*(name for name in steps.overrides.keep if name not in given.leave_out), *given.keep)
        left_out = (*(name for name in steps.overrides.leave_out if name not in given.keep), *given.leave_out)
        others = (each for each in steps.items if each is not held)
        steps = replace(steps, items=(self._sources.main_list(path, held), *others))
        steps = replace(steps, overrides=replace(steps.overrides, keep=keep, leave_out=left_out))
        joining = replace(self, request=replace(self.request, steps=Steps()))
        return joining._steps(steps, None, self._choices(Choices()))

    def from_case(self, old: Case) -> Case:
        choices, options = self._choices(next_file.choices_for(old)), self.data.options
        if self.request.takes and not _main_list(old.steps):
            raise refusal(
                tr("This case's own file is no list of records."), tr("Give --take after its --source.")
            )
        for name in self.request.taken_columns:
            if any(is_users_own(old.table.columns[index], old.table) for index in old.table.find(name)):
                raise Refusal(name_in_use_fault(name))
        if path := self.data.new_data:
            case = self._with_new_data(old, path, choices)
        elif given := [name for name, value in vars(options).items() if value not in (None, (), "")]:
            listed = format_list(f"--{name}".replace("_", "-") for name in given)
            raise refusal(tr("A case file takes no {flags}.", flags=listed))
        else:
            case = self._with_other_steps(old, choices)
        decided = replace(case, table=with_calculations(case.table, self.request.calculations))
        case = process.without_stale_decisions(old, decided)
        is_new_process = path or process.is_another_period(old, case)
        self.notify(process.decision_notices(decided, case.undecided() if is_new_process else case))
        if not is_new_process:
            return case
        return self._in_new_process(self._with_earlier_result(old, case.undecided()))

    def _with_earlier_result(self, old: Case, new: Case) -> Case:
        """The rule on earlier years asks for it, unless the new data only corrects the same process."""
        if self.request.only_scores:
            return new
        succession = Succession(old, new, Rules(self.request.rules.items).earlier_column)
        is_a_correction = process.is_same_process(old, self.request.titles.process_number or "")
        is_wanted = succession.is_expected and not is_a_correction
        found = succession.accepted(()) if is_wanted and succession.is_possible else succession.declined(())
        self.notify(found.notices)
        return found.case

    def _with_other_steps(self, case: Case, choices: Choices) -> Case:
        is_list = _main_list(case.steps)
        steps = self._steps_of_list(case.steps, None) if is_list else self._steps(case.steps, None, choices)
        if steps == case.steps and not self.request.sources:
            self.notify(saved_case_notices(case))
            return case
        chosen = {header_key(each.column) for each in steps.of(ChooseRows)}
        if dropped := [s.column for s in case.steps.of(ChooseRows) if header_key(s.column) not in chosen]:
            notice = tr(
                "Rows are no longer chosen by {columns}. To keep that, give its --only too.",
                columns=format_list(map(quoted, dropped)),
            )
            self.notify([notice])
        raw, steps = self._taken(raw_table(case), steps) if not case.is_extract else (None, steps)
        found = with_steps(case, steps, raw)
        self.notify(found.remarks)
        return found.case

    def _in_new_process(self, case: Case) -> Case:
        title, number = self.request.titles.title, self.request.titles.process_number or ""
        is_same = process.is_same_process(case, number)
        if not self.request.only_scores and not is_same and process.has_a_record(case):
            notice = tr(
                "New data starts a new process, without the earlier title, number and log. Give --title and "
                "--process-number; the earlier number carries that process on."
            )
            self.notify([notice])
        return process.in_process(case, title or (case.title if is_same else ""), number)

    def _with_new_data(self, old: Case, path: Path, choices: Choices) -> Case:
        if _main_list(old.steps):
            raw, steps = Table(), self._steps_of_list(old.steps, path)
            kept = (each for each in steps.of(Join) if each in old.steps.items)
            self.notify(next_file.still_earlier_notice(each.table.source) for each in kept)
        else:
            raw, steps = self._next_table(old, self._open(path), choices)
        found = with_new_data(old, *self._taken(raw, steps, old))
        missing = [each.name for each in old.table.scored_columns if not found.case.table.find(each.name)]
        if missing and Role.OUTPUT not in self.request.roles:
            problem = tr("The new data lacks {columns}.", columns=format_list(map(quoted, missing)))
            raise refusal(problem, tr("Mend its headers, or name the columns to use with --output."))
        kept_choices = tuple(each for each in steps.of(ChooseRows) if each not in self.request.steps.items)
        self.notify(found.remarks)
        self.notify(next_file.new_value_notices(old, raw, Steps(kept_choices)))
        self.notify(change_sentences(changes_between(old, found.case)))
        self.notify(next_file.dropped_work_notices(old))
        return found.case

    def _next_table(self, old: Case, source: Source, choices: Choices) -> tuple[Table, Steps]:
        reading = self._read(source, choices)
        # --join alone brings this year's other files, and leaves the main file's own sheets to be read anew.
        joins = [] if self.data.joined_sheets else old.steps.of(Join)
        joins = [each for each in joins if not self.data.joined_files or next_file.is_of_same_file(each, old)]
        kept = replace(old, steps=old.steps.replacing(Join, joins))
        steps, notices, stale_joins = next_file.steps_for(kept, source, reading, choices)
        self.notify(notices)
        for join, refused in stale_joins:
            if refused:
                raise refused
            self.notify([next_file.still_earlier_notice(join.table.source)])
        return reading.table, self._steps(steps, source, choices, old)

    def _choices(self, earlier: Choices) -> Choices:
        given = self.data.options
        return replace(
            earlier,
            sheet=given.sheet,
            is_turned=given.units_in == "columns" if given.units_in else earlier.is_turned,
            header_row=None if given.header_row is None else given.header_row - 1,
            names=given.names or earlier.names,
            decimal=given.decimal or earlier.decimal,
            dashes=given.dashes or earlier.dashes,
            keep=earlier.keep.difference(given.leave_out).union(given.keep),
            leave_out=earlier.leave_out.difference(given.keep).union(given.leave_out),
            wanted=(*earlier.wanted, *headers_wanted(self.request)),
        )

    def _open(self, path: Path) -> Source:
        return open_source(read_file(path), path.name, self.data.options.encoding)

    def _read(self, source: Source, choices: Choices) -> Reading:
        data = self.data
        joined = set() if data.joined_files or data.options.sheet else set(map(name_key, data.joined_sheets))
        others = [sheet for sheet in source.sheets if name_key(sheet.name) not in joined]
        reading = read_table(replace(source, sheets=others or source.sheets), choices)
        if binding := [question for question in reading.questions if question.is_binding]:
            raise Refusal(*binding)
        self.notify([*reading.notices, *map(str, reading.questions)])
        return reading

    def _steps(self, steps: Steps, main: Source | None, choices: Choices, old: Case | None = None) -> Steps:
        """Pairings are a person's work, so a join given anew keeps them."""
        pairings = tuple(pair for join in (old.steps if old else steps).of(Join) for pair in join.pairings)
        paired = tuple((unit, row) for row, unit in self.request.pairings)
        given, files = list(self.request.steps.items), self.data.joined_files
        for file, sheet in zip_longest(files, self.data.joined_sheets):
            path = file or (files[-1] if files else None)  # sheets beyond the files are the last file's
            source = self._open(path) if path else main
            if source is None:
                raise refusal(tr("A case file has no sheets to join."), tr("Name the file with --join."))
            table, notices = next_file.read_for_joining(source, sheet, choices)
            given.append(Join(table, (*pairings, *paired)))
            self.notify(notices)
        if not old:  # without new data, a step replaces all that the case holds of its kind
            for step in given:
                steps = steps.replacing(type(step))
        return steps.adding(*given)


def _main_list(steps: Steps) -> RecordSource | None:
    return next((each for each in steps.of(RecordSource) if each.lists_units), None)


def _require_roles_and_amount(request: Request) -> None:
    rules = request.rules
    is_given = {
        "--input" if request.only_scores else "--resource": Role.RESOURCE in request.roles,
        "--amount": request.only_scores or rules.says_how_many,
        "--output": Role.OUTPUT in request.roles,
    }
    if missing := [flag for flag, given in is_given.items() if not given]:
        raise refusal(tr("For a spreadsheet, also give {flags}.", flags=format_list(missing)))

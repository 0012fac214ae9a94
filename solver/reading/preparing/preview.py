"""A sheet as it would be used if no step followed, for a person to look over."""

from dataclasses import replace

from solver.reading.choices import Choices, ImportAnswer, Question
from solver.reading.importing import Reading
from solver.reading.layout.rows import TOTAL
from solver.reading.preparing.next_file import overrides_in
from solver.reading.preparing.totals import totals_in, without_totals
from solver.text.language import tr


def with_totals_marked(reading: Reading, choices: Choices) -> Reading:
    """Its rows, notices and questions tell of the totals. Its table keeps them, for the steps to judge."""
    if choices.chooses_rows:
        return reading
    table, rows = reading.table, reading.rows
    totals = totals_in(table, overrides_in(reading, choices))
    certain, doubtful = ([rows.units[row] for row in each] for each in (totals.certain, totals.doubtful))
    found = without_totals(table, totals)
    answers = (
        ImportAnswer(tr("Leave out"), replace(choices, leave_out=choices.leave_out.union(doubtful))),
        ImportAnswer(tr("Keep"), replace(choices, keep=choices.keep.union(doubtful))),
    )
    questions = (Question(each.problem, answers=answers, is_binding=False) for each in found.questions)
    left_out = rows.left_out | dict.fromkeys(certain, TOTAL)
    return replace(
        reading,
        rows=replace(
            rows, left_out=left_out, doubtful=sorted({*rows.doubtful, *doubtful}.difference(certain))
        ),
        notices=(*reading.notices, *found.notices),
        questions=(*reading.questions, *questions),
    )

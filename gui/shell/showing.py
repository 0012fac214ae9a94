"""Leads from a warning in the Publish dialog to the place that it is about."""

from gui.publishing.concerns import Concern, Spot
from gui.shell.workspace import Workspace
from gui.state.calculation import Calculation
from solver.errors import Fault
from solver.reading.preparing.join import Join
from solver.reading.takes.source import RecordSource


def show_concern(workspace: Workspace, calculation: Calculation, concern: Concern) -> None:
    """The case may just have been given a new heading, so whatever needs its result waits for the run."""
    editor, results = workspace.data.step_editor, workspace.results
    match concern.place:
        case Spot.TIE:
            calculation.run(lambda _: workspace.stepping.deciding.decide())
        case Spot.UNFINISHED_RULE:
            workspace.rules.show_unfinished()
        case Spot.LAPSED_DECISION:
            results.show_result()
            results.lapse.setFocus()
        case Spot.NOTES:
            calculation.run(lambda _: results.headline.notes_requested.emit())
        case Fault() as cell:
            workspace.data.show_fault(cell)
        case RecordSource(lists_units=False) as source:
            editor.pair_names(source)
        case Join() as join if join.pairings:
            editor.change(join)
        case _:  # there is nothing to pair: the file itself must be mended
            workspace.data.tell(concern.sentence)

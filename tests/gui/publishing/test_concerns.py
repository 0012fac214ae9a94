from dataclasses import replace

from gui.publishing.concerns import concerns_about
from gui.ties.dialog import TieDialog
from solver.allocation.result import allocate
from solver.allocation.ties import decide, with_decision
from solver.case.steps import Steps
from solver.reading.preparing.join import Join
from solver.reading.preparing.replay import with_steps
from solver.reading.takes.taking import read_list, taken
from solver.storage.examples import tie_example
from tests.builders import make_case
from tests.gui.clerk import cells
from tests.gui.figures.towns import COUNT, HOURS, TOWNS, load_towns, visits_source, written
from tests.gui.rules.writing import add_rule


def follow(clerk, words, *answers):
    """Types a title, and presses Show beside the one warning that has these words."""

    def answer(dialog):
        clerk.type(dialog.title, "Typed first")
        (link,) = (each for each in dialog.concerns.buttons if words in each.accessibleDescription())
        clerk.click(link)

    clerk.expect(answer, *answers)
    clerk.press("Ctrl+E")
    assert clerk.document.case.title == "Typed first"


def test_a_pending_tie_leads_to_its_dialog_and_has_the_one_main_button(clerk):
    def decide_it(dialog):
        assert isinstance(dialog, TieDialog)
        clerk.decide_for(0)(dialog)

    clerk.load(tie_example())
    publish = clerk.window.toolbar.publish_button
    assert publish.property("look") != "main"
    follow(clerk, "provisional", decide_it)
    assert clerk.allocation.decisions and publish.property("look") == "main"


def test_an_unfinished_rule_leads_to_its_blank(faculty):
    row = add_rule(faculty, "Set a column's share", left="Courses")
    faculty.window.amount_bar.amount.setFocus()
    follow(faculty, "1 rule is unfinished")
    faculty.until(row.fields["number"].hasFocus)


def test_unmatched_rows_of_a_list_lead_to_their_pairing(clerk, tmp_path):
    def look(dialog):
        assert cells(dialog.table)[0][:2] == ["Head office", "2"]

    load_towns(clerk, written(tmp_path))
    clerk.set_amount(1)
    follow(clerk, "2 rows of visits.csv match none", look)


def test_a_list_that_gives_several_figures_is_warned_of_once(clerk, tmp_path):
    load_towns(clerk, path := written(tmp_path), visits_source(HOURS))
    case, second = clerk.document.case, visits_source(COUNT)
    lists = {second.list_file: read_list(path, second.list_file, second)}
    raw, steps, _ = taken(TOWNS, Steps((*case.steps.items, second)), lists)
    concerns = concerns_about(allocate(with_steps(case, steps, raw).case.with_amount(1)), 0)
    assert sum("rows of visits.csv match none" in each.sentence for each in concerns) == 1


def test_spare_rows_of_a_joined_table_are_named(clerk):
    case = make_case({"A": (1, 4), "B": (1, 10)})
    other = make_case({"A": (1, 1), "B": (1, 1), "Closed": (1, 1)}).table
    other = replace(other, columns=(other.columns[0], other.columns[2].renamed("More")), file="more.xlsx")
    clerk.load(with_steps(case, Steps((Join(other),))).case)
    follow(clerk, "“Closed”, which matches no unit")
    assert "Closed" in clerk.window.workspace.data.notice.label.text()


def test_a_lapsed_decision_leads_to_its_notice(clerk):
    tie = allocate(case := tie_example()).pending_tie
    clerk.load(with_decision(case, decide(tie, tie.units[:1], "Council", "Older")).with_amount(3))
    follow(clerk, "has lapsed")
    assert clerk.results.lapse.hasFocus()


def test_advice_leads_to_the_notes(clerk):
    clerk.load(make_case({"A": (10, 9, 1), "B": (90, 1, 90)}, 2))
    follow(clerk, "whatever its size", "Compare with a proportional result")
    assert clerk.results.compare.isVisible()


def test_a_figure_out_of_line_leads_to_its_cell(faculty):
    faculty.type_in_cell(4, 3, "9000")
    faculty.grid.go_to(0, 0)
    follow(faculty, "far out of line")
    index = faculty.grid.currentIndex()
    assert faculty.grid.hasFocus() and (index.row(), index.column()) == (4, 3)


def test_the_cell_is_found_though_a_unit_shares_its_name_with_a_column(faculty):
    faculty.type_in_cell(4, 0, "Research")
    faculty.type_in_cell(4, 3, "9000")
    faculty.grid.go_to(0, 0)
    follow(faculty, "far out of line")
    index = faculty.grid.currentIndex()
    assert (index.row(), index.column()) == (4, 3)

from solver.case.rules import Budget, EarlierYears, Grouping, PostSize, Reserve
from solver.case.table import Role
from solver.storage.examples import campuses_example
from tests.builders import with_rules
from tests.gui.rules.writing import add_rule, fill

TABLE = b"Unit,Staff,Work,Points,Won\nArts,2,20,1.5,1\nLaw,3,30,2,0\nMusic,4,10,0,0\n"


def test_a_budget_stands_in_place_of_the_amount(faculty, tmp_path):
    faculty.set_amount(0)
    size = add_rule(faculty, "Set the size", number="1.65")
    budget = add_rule(faculty, "Keep to a budget", number="10")
    assert size.accessibleName() == "Each post adds 1.65 to Staff"
    assert budget.accessibleName() == "Stop at a total of 10 added to Staff"
    assert faculty.document.case.rules.items[-2:] == (PostSize(1.65), Budget(10))
    assert sum(faculty.allocation.posts) == 6 and not faculty.window.amount_bar.amount.text()
    faculty.press("F8")
    assert faculty.results.round_on_view == 1 and faculty.publish(tmp_path).exists()
    faculty.set_amount(2)
    assert faculty.allocation.amount == 2


def test_emptying_the_amount_leaves_it_to_the_budget(faculty):
    add_rule(faculty, "Keep to a budget", number="4")
    faculty.set_amount(12)
    faculty.press("Backspace, Backspace")
    assert faculty.document.case.rules.amount == 0 and faculty.allocation.amount == 4
    faculty.press("Home, 1, 3")
    assert faculty.document.case.rules.amount == 13
    faculty.set_amount(0)
    assert faculty.document.case.rules.amount == 0 and not faculty.window.amount_bar.amount.text()
    faculty.press("3")
    assert faculty.allocation.amount == 3


def test_a_budget_alone_can_be_shared_among_the_groups(clerk):
    case = with_rules(campuses_example(), reserves=(), grouping=Grouping("Campus"))
    clerk.load(case.with_amount(0).with_rules(Budget, [Budget(15)]))
    clerk.command("Share among the groups first")
    assert sum(each.posts for each in clerk.document.case.rules.of(Reserve)) == 15
    assert sum(clerk.posts_on_view()) == 15


def test_a_faulty_size_is_marked_on_its_cell_and_on_the_rule(clerk, tmp_path):
    (path := tmp_path / "sized.csv").write_bytes(TABLE)
    clerk.open(path)
    clerk.set_amount(1)
    rule = add_rule(clerk, "Set the size", column="the number in Points to Staff")
    assert rule.mark and "how much one post adds" in clerk.grid.data_model.problem(2, 3)
    clerk.data.show_fault(clerk.window.calculation.faults[0])
    assert (clerk.grid.currentIndex().row(), clerk.grid.currentIndex().column()) == (2, 3)
    clerk.type_in_cell(2, 3, "1")
    add_rule(clerk, "Remember earlier", column="Won")
    assert clerk.document.case.rules.items == (PostSize("Points"), EarlierYears("Won"))
    assert [each.name for each in clerk.table.having(Role.OUTPUT)] == ["Work"]
    assert clerk.allocation.resource_after == (2, 5, 4)
    fill(clerk, 0, column="to Staff")
    assert clerk.rules.unfinished

from dataclasses import replace

from solver.case.nouns import Noun
from solver.case.options import Returns
from solver.storage.examples import faculty_example
from tests.builders import with_rules


def test_options_reach_the_case_and_the_result(faculty):
    def fill(dialog):
        faculty.type(dialog.posts.singular, "bed")
        faculty.type(dialog.units.singular, "ward")
        faculty.choose(dialog.returns, "Only with similar sizes")
        assert "smallest and the largest" in dialog.warning.label.text()
        dialog.accept()

    faculty.expect(fill)
    faculty.command("Options…")
    case = faculty_example()
    options = replace(case.rules.options, returns=Returns.VARIABLE)
    assert faculty.document.case == with_rules(
        case, noun=Noun("bed", "beds"), unit_noun=Noun("ward", "wards"), options=options
    )
    assert faculty.allocation.case.noun.many == "beds"

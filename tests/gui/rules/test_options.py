from dataclasses import replace

from solver.case.nouns import Noun
from solver.case.options import Returns
from solver.storage.examples import faculty_example


def test_options_reach_the_case_and_the_result(faculty):
    def fill(dialog):
        faculty.type(dialog.singular, "bed")
        faculty.choose(dialog.maximum.source, "The same for every unit")
        faculty.choose(dialog.minimum.source, "From the column Expansion")
        faculty.choose(dialog.returns, "Variable (BCC)")
        assert "smallest and the largest" in dialog.warning.label.text()
        dialog.accept()

    faculty.expect(fill)
    faculty.command("Options…")
    case = faculty_example()
    options = replace(case.options, returns=Returns.VARIABLE)
    assert faculty.document.case == replace(
        case, noun=Noun("bed", "beds"), minimum="Expansion", maximum=1, options=options
    )
    assert "at its maximum: 3 beds" in faculty.results.state.text()

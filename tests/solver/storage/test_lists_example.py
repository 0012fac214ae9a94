import pandas as pd
import pytest

from solver.allocation.result import allocate
from solver.storage.lists_example import example_files, lists_example
from solver.text.language import LANGUAGES, using_language


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_example_has_the_figures_and_the_result_that_the_guide_gives(language):
    with using_language(language):
        case = lists_example()
    assert [column.cells for column in case.table.scored_columns] == [
        (6, 5, 4, 5, 6, 4),
        (8370, 7560, 7020, 7320, 16620, 2070),
        (7, 3, 2, 5, 2, 3),
    ]
    assert allocate(case).posts == (2, 0, 0, 1, 2, 0)


def test_pandas_finds_the_same_figures_in_the_lists():
    people, classes, theses = (pd.read_csv(each, skiprows=1) for each in example_files())
    classes = classes[classes.Year == 2026]
    figures = (
        people[people.Status == "Active"].groupby("Department").size(),
        (classes.Students * classes.Hours).groupby(classes.Department).sum(),
        theses.merge(people, left_on="Supervisor", right_on="Person").groupby("Department").size(),
    )
    assert list(map(tuple, figures)) == [column.cells for column in lists_example().table.scored_columns]

import pytest

from tests.builders import solvable


@pytest.fixture(scope="module")
def allocations():
    found = list(solvable(range(70)))
    assert len(found) > 50
    return found

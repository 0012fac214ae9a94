import gc

import pytest

from solver.report.collection import without_full_collections


def test_the_thresholds_come_back_whichever_report_ends_first_and_however():
    before, first, second = gc.get_threshold(), without_full_collections(), without_full_collections()
    first.__enter__()
    with pytest.raises(KeyError), second:
        first.__exit__(None, None, None)
        assert gc.get_threshold()[2] > before[2]
        raise KeyError
    assert gc.get_threshold() == before

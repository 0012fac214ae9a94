import os
import sys
import time
from contextlib import closing
from itertools import count

import pytest

from solver.parallel import map_with_helpers, spare_cores
from solver.progress import Cancelled, watched_by

pytestmark = pytest.mark.slow


def with_process(number):
    time.sleep(0.002)
    return number, os.getpid()


def fails_in_a_helper(task):
    owner, mark = task
    if os.getpid() != owner:
        mark.touch()
        os._exit(1)
    time.sleep(0.002)
    return "done"


def never_ends_in_a_helper(task):
    owner, mark = task
    if os.getpid() != owner:
        mark.touch()
        time.sleep(600)
    time.sleep(0.002)


def test_results_come_in_order_from_both_processes_and_the_helper_ends():
    with closing(map_with_helpers(with_process, count(), 1)) as results:
        for expected, (number, process) in enumerate(results):
            assert number == expected
            if process != os.getpid():
                break
    with pytest.raises(OSError):
        os.kill(process, 0)


def test_the_task_of_a_helper_that_dies_is_done_again(tmp_path):
    given = []

    def tasks():
        while not (mark := tmp_path / "died").exists():
            given.append(1)
            yield os.getpid(), mark

    assert list(map_with_helpers(fails_in_a_helper, tasks(), 1)) == ["done"] * len(given)


def test_the_work_goes_on_where_no_helper_can_start(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "absent"))
    assert list(map_with_helpers(abs, range(-3, 0), 2)) == [3, 2, 1]


def test_waiting_for_a_helper_can_be_cancelled(tmp_path):
    def cancel(_):
        raise Cancelled

    tasks = ((os.getpid(), tmp_path / "began") for _ in count())
    with watched_by(cancel), pytest.raises(Cancelled):
        list(map_with_helpers(never_ends_in_a_helper, tasks, 1))


def test_a_task_has_no_cores_to_share_further():
    before = spare_cores()
    assert list(map_with_helpers(lambda _: spare_cores(), [1, 2], 0)) == [0, 0]
    assert spare_cores() == before

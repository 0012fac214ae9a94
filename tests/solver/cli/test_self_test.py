import pytest


@pytest.mark.slow
def test_the_self_test_passes_and_can_fail(run, monkeypatch):
    code, out, _ = run("self-test")
    assert (code, out.count("passed")) == (0, 5)
    monkeypatch.setattr("solver.cli.self_test.EXPECTED_POSTS", ())
    assert run("self-test")[0] == 1

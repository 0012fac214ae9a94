from solver.storage.examples import campuses_example
from tests.builders import with_column


def test_a_column_that_no_rule_reads_can_be_picked(clerk):
    def pick(dialog):
        assert list(dialog.ticks) == ["Extra"]
        clerk.click(dialog.ticks["Extra"])
        clerk.click(clerk.button(dialog, "OK"))

    clerk.load(with_column(campuses_example(), "Extra", range(12)))
    clerk.expect(pick)
    clerk.command("Choose columns to publish…")
    assert clerk.document.case.published == ("Extra",)

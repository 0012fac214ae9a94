from dataclasses import replace

import openpyxl
import pytest

from solver.allocation.ties import draw_lots
from solver.evidence.comparison import pin
from solver.storage.examples import tie_example
from tests.gui.clerk import cells
from tests.spreadsheets import rows_of, text


@pytest.fixture
def tied(clerk):
    clerk.load(tie_example())
    return clerk


def test_the_dialog_never_opens_while_typing(tied):
    for amount in (1, 8, 17):
        tied.set_amount(amount)
        assert tied.allocation.pending_tie and tied.results.headline.decide_button.isVisible()
    assert not tied.unexpected_dialogs


def test_it_accepts_exactly_as_many_as_there_are_places_with_who_and_why(tied):
    def answer(dialog):
        assert cells(dialog.table)[1] == ["Materials North", "12", "6,370", "19", "71", "1", "2", "100.0%"]
        steps = [
            (lambda: tied.tick(dialog.table, 0), False),
            (lambda: tied.type(dialog.decided_by, "Council"), False),
            (lambda: tied.type(dialog.reason, "Older"), True),
            (lambda: tied.tick(dialog.table, 1), False),
            (lambda: tied.tick(dialog.table, 0), True),
        ]
        for step, is_complete in steps:
            step()
            assert dialog.confirm_button.isEnabled() == is_complete != bool(dialog.missing.text())
        tied.click(dialog.confirm_button)

    tied.expect(answer)
    tied.press("F5")
    assert tied.allocation.decisions[0].chosen == ("Materials North",)
    assert [tied.row_on_view(name)[-1] for name in tied.table.unit_names[5:7]] == [
        "Lost the tie ›",
        "Won the tie ›",
    ]


def test_a_postponed_tie_stays_flagged_and_exports_as_provisional(tied, tmp_path):
    tied.expect("Decide later")
    tied.press("F5")
    assert "must decide" in tied.results.headline.subtitle.text()
    path = tied.publish(tmp_path)
    assert "Provisional" in openpyxl.load_workbook(path)["Allocation"]["A2"].value


def test_a_draw_is_recorded_then_revised_then_withdrawn(tied):
    def draw(dialog):
        tied.type(dialog.seed, "2026")
        tied.click(dialog.draw_button)
        tied.type(dialog.decided_by, "Council")
        tied.click(dialog.confirm_button)

    def swap(dialog):
        tied.tick(dialog.table, 0)
        tied.decide_for(1)(dialog)

    def withdraw(dialog):
        assert not dialog.reason.text() and not dialog.withdraw_button.isEnabled()
        tied.type(dialog.reason, "Appeal upheld")
        tied.click(dialog.withdraw_button)

    tied.expect(draw)
    tied.press("Ctrl+T")
    drawn = tied.allocation.decisions[0]
    assert (drawn.seed, list(drawn.chosen)) == (2026, draw_lots(drawn.tie, 2026))
    tied.expect(swap)
    tied.press("Ctrl+T")
    assert tied.allocation.decisions[0].seed is None and tied.allocation.decisions[0].chosen != drawn.chosen
    tied.expect(withdraw)
    tied.press("Ctrl+T")
    assert tied.allocation.pending_tie
    assert [each.event for each in tied.document.case.log] == ["drawn", "decided", "revised", "withdrawn"]


def test_neither_cancel_nor_undo_hides_a_draw_or_a_decision(tied):
    def draw_and_cancel(dialog):
        tied.click(dialog.draw_button)

    def repeat_the_reason(dialog):
        assert "Older department" in dialog.history.text()
        tied.tick(dialog.table, 1)
        tied.type(dialog.decided_by, "Council")
        tied.type(dialog.reason, "Older department")
        assert not dialog.confirm_button.isEnabled() and "reason of its own" in dialog.missing.text()

    tied.expect(draw_and_cancel)
    tied.press("Ctrl+T")
    assert tied.document.is_modified
    tied.expect(tied.decide_for(0))
    tied.press("Ctrl+T")
    tied.command("Undo")
    assert tied.allocation.pending_tie and tied.document.is_modified
    tied.expect(repeat_the_reason)
    tied.press("Ctrl+T")
    tied.command("Redo")
    events = [each.event for each in tied.document.case.log]
    assert (events[0], events[2:]) == ("drawn", ["undone", "restored"]) and tied.allocation.decisions


def test_a_decision_lapses_with_a_notice_and_returns_with_undo(tied):
    tied.expect(tied.decide_for(0))
    tied.press("F5")
    tied.set_amount(8)
    assert tied.allocation.pending_tie and "has lapsed" in tied.results.lapse.label.text()
    tied.command("Undo")
    assert tied.allocation.decisions and tied.results.lapse.isHidden()


def test_a_decision_and_a_pinned_result_follow_a_renamed_unit(tied):
    tied.expect(tied.decide_for(0))
    tied.press("F5")
    tied.document.edit(replace(tied.document.case, alternatives=(pin(tied.allocation, "Before"),)))
    tied.type_in_cell(5, 0, "Ceramics")
    assert tied.allocation.decisions[0].chosen == ("Ceramics",)
    assert ("Ceramics", 3) in tied.document.case.alternatives[0].posts


def test_next_years_data_takes_neither_the_decision_nor_the_file_of_this_year(tied, tmp_path):
    tied.expect(tied.decide_for(0))
    tied.press("F5")
    (sheet := tmp_path / "2027.csv").write_bytes(text(rows_of(tied.table)))
    tied.file_names += [tmp_path / "2026.deacase", sheet]
    tied.press("Ctrl+S")

    def accept(dialog):
        assert "were withdrawn" in dialog.found.text()
        tied.click(dialog.ok_button)

    tied.expect(accept)
    tied.command("Replace data…")
    assert tied.allocation.pending_tie and tied.document.path is None

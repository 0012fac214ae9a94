from tests.builders import make_case
from tests.gui.clerk import cells, naming


def test_the_scores_the_reasons_and_the_order(faculty):
    faculty.press("Ctrl+3")
    assert cells(faculty.results.scores.table)[2] == ["92.19%", "98.50%", "★ 100%"]
    faculty.press("Ctrl+1")
    table = faculty.results.allocation.table
    table.setFocus()
    table.setCurrentIndex(table.model().index(3, 0))
    faculty.press("Return")
    why = faculty.results.why
    assert (
        why.unit.currentText() == "Computing"
        and "measured against Telecommunications" in why.text.toPlainText()
    )
    assert cells(why.parts)[0] == ["Student hours", "100.0%"]
    faculty.until(lambda: why.chart.picture)
    faculty.press("Ctrl+5")
    assert [row[0] for row in cells(faculty.results.order.order)] == [str(rank) for rank in range(1, 16)]
    assert cells(faculty.results.order.next_in_line)[0][0] == "16"


def test_comparing_with_quotas_and_a_pinned_result(faculty):
    def quotas(dialog):
        faculty.type(dialog.fields["Research"], "15")
        dialog.accept()

    page = faculty.results.compare
    faculty.press("Ctrl+6")
    faculty.expect(naming("Before"))
    faculty.click(page.pin_button)
    faculty.set_amount(16)
    faculty.expect(quotas)
    faculty.command("Fixed quotas for each output…")
    assert cells(page.table)[-1][:4] == ["Total", "16", "15", "-1"]
    assert [row[0] for row in cells(page.outcomes)] == ["This allocation", "Before", "Quotas 0+0+15+0"]
    faculty.command("Before")  # under Remove
    assert len(faculty.document.case.alternatives) == 1


def test_a_share_that_zeroes_a_score_is_warned_of_beside_the_result(clerk):
    clerk.load(make_case({"A": (1, 5, 0), "B": (1, 1, 1)}, restrict=["share([Y2]) >= 10%"]))
    assert clerk.results.warning.isVisible() and "load of 0 to “A”" in clerk.results.warning.label.text()

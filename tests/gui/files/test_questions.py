import csv

from solver.allocation.result import allocate
from tests.spreadsheets import BODY, HEADER, TOTALS, rows_of, workbook


def answering(clerk, *labels):
    def answer(dialog):
        for label in labels:
            assert not dialog.ok_button.isEnabled()
            clerk.click(clerk.button(dialog, label))
            clerk.until(lambda: not dialog.worker.is_busy)
            clerk.qtbot.wait(1)
        clerk.click(dialog.ok_button)

    return answer


def test_the_window_asks_about_a_near_total_and_about_dashes(clerk, tmp_path):
    rows = [HEADER, *BODY, ["A", 3, 90, 0], ["B", 3, 80, "-"], ["Lakeside", 128, TOTALS[1] + 170, TOTALS[2]]]
    (path := tmp_path / "data.xlsx").write_bytes(workbook(rows))
    clerk.open(path, answering(clerk, "Leave out", "A dash means 0"))
    assert rows_of(clerk.table) == [*rows[:-2], ["B", 3, 80, 0]]
    assert "data.xlsx, sheet Sheet" in clerk.window.workspace.data.source.text()


def test_the_universities_with_subtotals_and_dashes_give_the_clean_result(clerk, tmp_path, shared_data):
    clean = shared_data / "spanish_universities47.csv"
    header, *texts = csv.reader(clean.read_text("utf-8").splitlines())
    units, rows = [[name, *map(float, values)] for name, *values in texts], [header]

    def total(name, group):
        return [name, *map(sum, list(zip(*group, strict=True))[1:])]

    rows.append(total("España", units))
    for number, (start, end) in enumerate([(0, 9), (9, 10), (10, 12), (12, 30), (30, 47)]):
        rows += [total(f"Región {number}", units[start:end]), *units[start:end]]
    (path := tmp_path / "untidy.xlsx").write_bytes(workbook([[cell or "-" for cell in row] for row in rows]))

    results = []
    for file, answers in ((clean, []), (path, ["OK"])):
        clerk.document.load(None)
        clerk.open(file, *answers)
        clerk.set_amount(30)
        allocation = allocate(clerk.document.case)
        results.append(dict(zip(allocation.units, allocation.posts, strict=True)))
    assert results[0] == results[1] and sum(results[0].values()) == 30

from tests.gui.clerk import cells


def test_stepping_back_and_jumping(faculty):
    for keys, number in [("F8", 1), ("F8", 2), ("Shift+F8", 1), ("Shift+F8", 1), ("F5", 0), ("Shift+F8", 3)]:
        faculty.press(keys)
        assert faculty.results.round_on_view == number
    assert cells(faculty.results.rounds.table)[0][2:] == ["100%", "+1", "Had received nothing so far"]
    faculty.type(faculty.results.rounds.number, "2")
    faculty.press("Return")
    assert faculty.results.rounds.block.title.text().startswith(
        "Round 2 of 3: 9 posts to hand out, 6 candidates"
    )

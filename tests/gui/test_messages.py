from PySide6.QtWidgets import QAbstractButton

from gui.widgets.messages import ask


def test_no_answer_is_clipped_by_a_short_question(clerk):
    def measure(box):
        spare.extend(each.width() - each.sizeHint().width() for each in box.findChildren(QAbstractButton))

    spare = []
    clerk.expect(measure)
    ask(clerk.window, "Salvar?", "", ["&Salvar", "&Não salvar", "Cancelar"])
    assert len(spare) == 3 and min(spare) >= 0

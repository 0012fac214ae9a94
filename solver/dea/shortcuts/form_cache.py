"""Reuses a programme on GLOP from unit to unit and from round to round, for a warm start."""

from collections.abc import Iterable

from solver.dea.multiplier_form import MultiplierForm
from solver.dea.programme import Programme

# GLOP reads the whole programme anew at each solve. With more rows to spare than this, it is written anew.
_MAX_SPARE_ROWS = 40


class FormCache:
    def __init__(self) -> None:
        self._form: MultiplierForm | None = None

    def get(self, programme: Programme, units: Iterable[int]) -> MultiplierForm:
        """Returns a form of this programme that has at least these units' rows."""
        form, needed = self._form, list(dict.fromkeys(units))
        if form is None or not _is_reusable(form, programme, needed):
            self._form = MultiplierForm(programme, needed)
            return self._form
        if form.programme is not programme:
            form.set_resource(programme)
        form.include(needed)
        return form


def _is_reusable(form: MultiplierForm, programme: Programme, needed: list[int]) -> bool:
    if len(form.included.keys() - needed) > _MAX_SPARE_ROWS or len(needed) > 2 * len(form.included):
        return False
    return form.programme is programme or (
        not programme.model.restricts_resource and bool(programme.compared.take(list(form.included)).all())
    )

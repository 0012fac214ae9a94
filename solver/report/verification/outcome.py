"""What a check found, and what it could not tell."""

from collections.abc import Sequence
from dataclasses import dataclass

from solver.errors import Fault
from solver.text.language import format_list, tr, trn


@dataclass(frozen=True)
class Verification:
    fingerprint: str  # of the case that the workbook carries
    differences: tuple[Fault, ...]
    sheets: tuple[str, ...]  # those compared
    not_checked: tuple[Fault, ...] = ()

    @property
    def agrees(self) -> bool:
        return not self.differences

    @property
    def is_complete(self) -> bool:
        return not self.not_checked

    def summary(self, most: int) -> str:
        lines = [self._verdict(), *_first(self.differences, most)]
        if self.not_checked:
            lines += "", tr("NOT checked:"), *_first(self.not_checked, most)
        ending = tr(
            "Fingerprint of that case: {code}. It is the case that was voted on only if the signed PDF "
            "bears the same one.",
            code=self.fingerprint,
        )
        return "\n".join([*lines, "", ending])

    def _verdict(self) -> str:
        if self.differences:
            return trn(
                "The workbook does NOT agree with the case that it carries: {n} difference.",
                "The workbook does NOT agree with the case that it carries: {n} differences.",
                len(self.differences),
            )
        if self.not_checked:
            return tr(
                "The workbook's data and awards agree with the case that it carries, but only part of it "
                "could be checked. To have a workbook that can be checked in full, restore the case and "
                "export it again."
            )
        return tr(
            "Everything in the workbook agrees with the case that it carries. Sheets compared: {sheets}.",
            sheets=format_list(self.sheets, most=None),
        )


def _first(faults: Sequence[Fault], most: int) -> list[str]:
    lines = list(map(str, faults[:most]))
    if len(faults) > most:
        sheets = format_list(dict.fromkeys(each.sheet for each in faults[most:] if each.sheet), most=None)
        lines.append(tr("… and more in: {sheets}.", sheets=sheets) if sheets else "…")
    return lines

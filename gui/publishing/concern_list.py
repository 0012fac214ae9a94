"""The warnings at the top of the Publish dialog. They scroll, so that all else stays in view."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QWidget

from gui.publishing.concerns import Concern
from gui.widgets.labels import Label, button
from gui.widgets.layouts import column, scrolling
from gui.widgets.notices import Banner, Tone
from solver.text.language import tr, trn

_LEAST_LINES = 3


class ConcernList(QWidget):
    def __init__(self, concerns: Sequence[Concern], show: Callable[[Concern], None]) -> None:
        super().__init__()
        title = trn("Look at this first", "Look at these {n} first", len(concerns))
        self.buttons, self.banners = list[QPushButton](), list[Banner]()
        for concern in concerns:
            self.buttons.append(link := button(tr("Show ›"), partial(show, concern), "link"))
            link.setAccessibleDescription(concern.sentence)
            self.banners.append(banner := Banner(link))
        self._lines = column(*self.banners, None)
        self._lines.setSpacing(2)
        self.area = scrolling(self._lines, title)
        self.area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.area.setMinimumHeight(_LEAST_LINES * self.fontMetrics().height())
        self.setLayout(layout := column(Label(title, is_bold=True), (self.area, 1)))
        layout.setContentsMargins(0, 0, 0, 0)
        for banner, concern in zip(self.banners, concerns, strict=True):
            banner.say(concern.sentence, Tone.WARNING)

    def height_beyond_least(self, width: int) -> int:
        """With this much more room, nothing would need scrolling."""
        return max(0, self._lines.totalHeightForWidth(width) - self.area.minimumHeight())

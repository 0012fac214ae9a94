"""Shows a chart that is drawn off the window's thread, at the widget's size and in its colours."""

import gc
from collections.abc import Callable
from functools import cache, partial

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QWidget

from gui.shared.exhibits import offer_on_right_click
from gui.state.worker import Worker
from gui.widgets.layouts import column, scrolling
from solver.report.content import Canvas, Chart, History
from solver.text.language import tr

# Edits and resizing come in bursts; only the last is worth drawing.
_MILLISECONDS_OF_QUIET = 200
_POINTS_PER_PIXEL = 0.75
_ENLARGED, _COPIED_WIDTH, _COPIED_SCALE = 1.4, 480, 2
_REDRAW_ON = (
    QEvent.Type.Resize,
    QEvent.Type.Show,
    QEvent.Type.PaletteChange,
    QEvent.Type.DevicePixelRatioChange,
)


class ChartView(QWidget):
    def __init__(self, zoom: float = 1) -> None:
        super().__init__()
        self._points_per_pixel = _POINTS_PER_PIXEL / zoom
        self.setAccessibleName(tr("Chart"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        offer_on_right_click(self)
        self.picture: QImage | None = None
        self._chart: Chart | History | None = None
        self._worker = Worker(self)
        self._timer = QTimer(self, singleShot=True, interval=_MILLISECONDS_OF_QUIET)
        self._timer.timeout.connect(self._draw)

    def show_chart(self, chart: Chart | History | None) -> None:
        if chart != self._chart:
            self._chart, self.picture = chart, None  # an old picture must not stand beside new numbers
            self.setMinimumHeight(round(chart.height / self._points_per_pixel) if chart else 0)
            self._worker.cancel()
            self._timer.start()
            self.update()

    def copy_whole(self) -> None:
        """The copy is dark on white, whatever the theme, as it is meant for paper."""
        if chart := self._chart:
            work = partial(_picture, chart, Canvas(_COPIED_WIDTH, chart.height, _COPIED_SCALE))
            Worker(self).start(work, _copy_on_white)

    copy = copy_whole

    def enlarged_view(self) -> QWidget:
        view = ChartView(zoom=_ENLARGED)
        view.show_chart(self._chart)
        return scrolling(column(view), self.accessibleName())

    def give_way(self, is_calculating: bool) -> None:
        """Drawing would halve the speed of a calculation, which makes the chart out of date anyway."""
        if is_calculating:
            self._worker.cancel()
            self._timer.stop()
        elif not self.picture:
            self._timer.start()

    def event(self, event: QEvent) -> bool:
        if event.type() in _REDRAW_ON:
            self._timer.start()
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self.picture:
                painter.drawImage(self.rect(), self.picture)
            elif self._chart:
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, tr("Drawing the chart…"))

    def _draw(self) -> None:
        if self._chart and self.isVisible():
            width, height = self.width() * self._points_per_pixel, self.height() * self._points_per_pixel
            scale = self.devicePixelRatioF() / self._points_per_pixel
            ink = self.palette().windowText().color().name()
            self._worker.start(partial(_picture, self._chart, Canvas(width, height, scale, ink)), self._show)

    def _show(self, picture: QImage) -> None:
        self.picture = picture
        self.update()


def _copy_on_white(picture: QImage) -> None:
    with QPainter(picture) as painter:
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_DestinationOver)
        painter.fillRect(picture.rect(), Qt.GlobalColor.white)
    QApplication.clipboard().setImage(picture)


def _picture(chart: Chart | History, canvas: Canvas) -> QImage:
    return QImage.fromData(_drawing()(chart, canvas))


@cache
def _drawing() -> Callable[[Chart | History, Canvas], bytes]:
    from solver.report.charts import draw  # matplotlib takes a while to load

    gc.freeze()  # or each full collection would walk all of it, and stall the window
    return draw

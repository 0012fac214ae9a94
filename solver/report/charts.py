"""Draws charts as PNG pictures, for the window and for the PDF."""

import threading
import warnings
from functools import cache
from io import BytesIO

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.ticker import MaxNLocator

from solver.progress import checkpoint
from solver.report.content import SERIES_COLOURS, Canvas, Chart, History, format_value
from solver.text.language import format_percent, tr

# These tell series apart without colour.
_HATCHES = ("", "////", "....", "xxxx", "\\\\\\\\", "++", "oo")
_FALLBACK_FONTS = ("Segoe UI", "Microsoft YaHei", "Yu Gothic", "Malgun Gothic", "Noto Sans CJK JP")
_LONGEST_LABEL = 32
_POINTS_PER_INCH = 72
# Matplotlib's settings and fonts are global, and not safe to share between threads.
_LOCK = threading.Lock()


def draw(chart: Chart | History, canvas: Canvas) -> bytes:
    with _LOCK, matplotlib.rc_context(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph|constrained_layout")  # a missing letter, or too little room
        _set_style(canvas.ink)
        figure = Figure(
            (canvas.width / _POINTS_PER_INCH, canvas.height / _POINTS_PER_INCH), layout="constrained"
        )
        figure.stale_callback = lambda *_: checkpoint()  # the one hook that is called all through drawing
        axes, picture = figure.add_subplot(), BytesIO()
        axes.spines[["top", "right"]].set_visible(False)
        if isinstance(chart, History):
            axes.grid(axis="y", color=canvas.ink, alpha=0.15)
            _draw_history(axes, chart)
        else:
            _draw_bars(axes, chart)
        figure.savefig(picture, format="png", dpi=_POINTS_PER_INCH * canvas.scale, transparent=True)
    return picture.getvalue()


def _set_style(ink: str) -> None:
    matplotlib.rc("text", color=ink, parse_math=False)  # a name with $ signs is no formula
    matplotlib.rc("font", family=_fonts(), size=8)
    matplotlib.rc("xtick", color=ink)
    matplotlib.rc("ytick", color=ink)
    matplotlib.rc("axes", edgecolor=ink, labelcolor=ink, linewidth=0.5, axisbelow=True, titlesize=8)


def _draw_bars(axes: Axes, chart: Chart) -> None:
    places, thickness = np.arange(len(chart.categories)), 0.76 / len(chart.series)
    groups = []
    for index, (_, values) in enumerate(chart.series):
        colour, hatch = SERIES_COLOURS[index % len(SERIES_COLOURS)], _HATCHES[index % len(_HATCHES)]
        shift = (index + 0.5) * thickness - 0.38
        groups.append(
            axes.barh(places + shift, values, thickness, color=colour, hatch=hatch, edgecolor="white", lw=0)
        )
        for place in chart.marked:
            groups[-1][place].set(facecolor=SERIES_COLOURS[1], hatch=_HATCHES[1])
        labels = [
            format_value(value, chart.style) if value or len(chart.series) == 1 else "" for value in values
        ]
        axes.bar_label(groups[-1], labels, padding=3, fontsize=8 if len(chart.series) == 1 else 7)
    if len(groups) > 1:
        labels = [_shortened(label, _LONGEST_LABEL) for label, _ in chart.series]
        axes.figure.legend(
            [group[0] for group in groups], labels, frameon=False, loc="outside lower center", ncols=3
        )
    axes.set_yticks(places, [_shortened(name, _LONGEST_LABEL) for name in chart.categories])
    axes.set_ylim(len(places) - 0.4, -0.6)
    axes.set_xticks([])  # each bar carries its number
    axes.tick_params(length=0)
    axes.spines["bottom"].set_visible(False)
    axes.margins(x=0.12)
    axes.set_title(chart.title, loc="left", fontweight="bold")


def _draw_history(axes: Axes, history: History) -> None:
    scores, won = history.scores, history.won
    axes.plot(
        list(scores), list(scores.values()), color=SERIES_COLOURS[0], marker="." if len(scores) < 60 else ""
    )
    if wins := [number for number in scores if number in won]:
        marks = axes.plot(
            wins, [scores[number] for number in wins], "*", color=SERIES_COLOURS[1], markersize=9
        )
        axes.legend(marks, [tr("Round won")], frameon=False, loc="lower right")
    axes.set(ylim=(0, 1.08), xlim=(0.5, max(scores, default=1) + 0.5), xlabel=tr("Round"))
    axes.xaxis.set_major_locator(MaxNLocator(8, integer=True, min_n_ticks=1))
    axes.yaxis.set_major_formatter(lambda value, _: format_percent(value, 0))
    axes.set_title(tr("Load in each round"), loc="left", fontweight="bold")


@cache
def _fonts() -> list[str]:
    installed = {font.name for font in fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in _FALLBACK_FONTS if name in installed)]


def _shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"

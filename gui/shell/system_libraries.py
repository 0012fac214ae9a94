"""On Linux, says which package Qt lacks. Qt itself would abort with no useful word."""

import ctypes
import os
import sys

from solver.text.language import tr

# Each library with its Debian and Ubuntu package.
_ALWAYS = {
    "libGL.so.1": "libgl1",
    "libEGL.so.1": "libegl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_FOR_X11 = {
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
}


def why_qt_cannot_start() -> str:
    if not sys.platform.startswith("linux"):
        return ""
    platform = os.environ.get("QT_QPA_PLATFORM") or (
        "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    )
    needed = _ALWAYS | _FOR_X11 if platform == "xcb" else _ALWAYS
    if packages := [package for library, package in needed.items() if not _can_load(library)]:
        command = f"sudo apt install {' '.join(packages)}"
        return tr("The window needs system libraries. On Debian or Ubuntu, run: {command}", command=command)
    if platform == "xcb" and not os.environ.get("DISPLAY"):
        return tr("There is no display to open the window on. The commands in --help need none.")
    return ""


def _can_load(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True

"""The `stemwright` command."""

import argparse
import ctypes
import gc
import os
import signal
import sys
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path

# What Qt's wheels take from a Linux system: the library, its Debian package and its Fedora package.
_GUI_LIBRARIES = (
    ("libEGL.so.1", "libegl1", "libglvnd-egl"),
    ("libGL.so.1", "libgl1", "libglvnd-glx"),
    ("libglib-2.0.so.0", "libglib2.0-0", "glib2"),
    ("libfontconfig.so.1", "libfontconfig1", "fontconfig"),
    ("libdbus-1.so.3", "libdbus-1-3", "dbus-libs"),
    ("libxkbcommon.so.0", "libxkbcommon0", "libxkbcommon"),
)
_X11_LIBRARIES = (
    ("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor"),
    ("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm"),
    ("libxcb-image.so.0", "libxcb-image0", "xcb-util-image"),
    ("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms"),
    ("libxcb-render-util.so.0", "libxcb-render-util0", "xcb-util-renderutil"),
    ("libxcb-randr.so.0", "libxcb-randr0", "libxcb"),
    ("libxcb-shape.so.0", "libxcb-shape0", "libxcb"),
    ("libxcb-xkb.so.1", "libxcb-xkb1", "libxcb"),
    ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11"),
)


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def linux_obstacle(environment: Mapping[str, str]) -> str:
    """Why Qt would abort on this Linux system, or nothing. The abort itself cannot be caught."""
    platform = environment.get("QT_QPA_PLATFORM", "")
    if not platform and not environment.get("WAYLAND_DISPLAY"):
        platform = "xcb"
    needed = _GUI_LIBRARIES + (_X11_LIBRARIES if platform == "xcb" else ())
    if missing := [names for names in needed if not _loads(names[0])]:
        libraries, debian, fedora = (" ".join(dict.fromkeys(names)) for names in zip(*missing, strict=True))
        return (
            f"The window needs system libraries that are not installed: {libraries}\n"
            f"  Debian, Ubuntu:  sudo apt install {debian}\n"
            f"  Fedora:          sudo dnf install {fedora}"
        )
    if platform == "xcb" and not environment.get("DISPLAY"):
        return "There is no display to open the window on. Start it from a desktop, or use the lexdb command."
    return ""


def share_the_interpreter() -> None:
    """Keep the worker's Python from holding up the UI thread's."""
    # One repaint calls into Python hundreds of times, and each call may wait a whole interval for the lock.
    sys.setswitchinterval(0.0005)
    # A full collection stops both threads, so it is made rare, and spared the modules that are loaded by now.
    gc.freeze()
    gc.set_threshold(20_000, 10, 5)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="stemwright", description="Open the Stemwright window.")
    parser.add_argument("file", metavar="FILE", nargs="?", type=Path, help="a lexicon to open")
    parser.add_argument("--version", action="version", version=f"stemwright {version('stemwright')}")
    file = parser.parse_args(arguments).file
    if sys.platform.startswith("linux") and (obstacle := linux_obstacle(os.environ)):
        print(obstacle, file=sys.stderr)
        return 2
    try:
        from PySide6.QtCore import QSettings, QTimer
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        print(
            f"Qt cannot be loaded: {error}\nInstall what it names, or reinstall PySide6-Essentials.",
            file=sys.stderr,
        )
        return 2
    from gui.frame.crashes import start_log
    from gui.frame.window import MainWindow

    share_the_interpreter()
    start_log()
    app = QApplication(sys.argv[:1])
    app.setOrganizationName("Stemwright")
    app.setApplicationName("Stemwright")
    window = MainWindow(QSettings(), file)
    sys.excepthook = lambda _kind, error, _trace: window.shell.crashed.emit(error)
    # Closing properly leaves the lexicon as one file.
    for ending in (signal.SIGINT, signal.SIGTERM):
        signal.signal(ending, lambda *_: window.shell.worker.post(app.quit))
    # Python sees a signal only when it runs.
    pulse = QTimer(window, interval=500)
    pulse.timeout.connect(lambda: None)
    pulse.start()
    window.show()
    return app.exec()

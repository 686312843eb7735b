"""Where Tab goes."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget


def next_stop(start: QWidget, forward: bool) -> QWidget | None:
    """The neighbour in the focus chain that takes the focus itself.

    Qt also stops at a pane that hands its focus on, which skips controls, or leads back and traps the user.
    """
    window, widget = start.window(), start
    step = QWidget.nextInFocusChain if forward else QWidget.previousInFocusChain
    while (found := step(widget)) and found is not start:
        widget = found
        if (
            widget.focusPolicy().value & Qt.FocusPolicy.TabFocus.value
            and widget.focusProxy() is None
            and widget.isVisible()
            and widget.isEnabled()
            and widget.window() is window
        ):
            return widget
    return None

"""Puts the targets in the Export menu and in the status line."""

from functools import partial
from typing import get_args

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from gui.shell import Shell
from gui.targets.watcher import Watcher
from gui.widgets.controls import counted, link, literal, row, show_dialog, tooltip
from lexdb.targets import State

_WORDING: dict[State, str] = {
    "not allowed": "⚠ {}: not allowed yet",
    "failed": "✕ {}: build failed",
    "building": "building {}…",
    "waiting": "building {}…",
    "out of date": "⚠ {} out of date",
    "up to date": "✓ {} up to date",
}
_WIDEST_NAME = 160


class StatusItem(QWidget):
    """Tells of the targets that most need attention. It is empty while there are none."""

    def __init__(self, shell: Shell, watcher: Watcher) -> None:
        super().__init__()
        self._watcher = watcher
        self.button = link("", partial(_show_dialog, shell, watcher))
        self.setLayout(row(self.button))
        watcher.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        found = self._watcher.statuses
        self.button.setVisible(bool(found))
        if not found:
            return
        state = min((status.state for status in found), key=get_args(State).index)
        names = [status.path.name for status in found if status.state == state]
        what = names[0] if len(names) == 1 else counted(len(names), "export")
        what = self.fontMetrics().elidedText(what, Qt.TextElideMode.ElideMiddle, _WIDEST_NAME)
        self.button.setText(literal(_WORDING[state].format(what)))
        self.button.setToolTip(tooltip("\n".join(f"{s.path}: {s.state}. {s.detail}".strip() for s in found)))


def _show_dialog(shell: Shell, watcher: Watcher) -> None:
    from gui.targets.dialog import TargetsDialog

    show_dialog(TargetsDialog(shell, watcher))


def install(shell: Shell) -> None:
    watcher = Watcher(shell)
    shell.add_action("Export", "&Keep up to date…", partial(_show_dialog, shell, watcher))
    shell.add_status_item(partial(StatusItem, watcher=watcher))

"""Follows the state of the targets, which another process builds."""

from PySide6.QtCore import QObject, QTimer, Signal

from gui.shell import Shell
from lexdb.lexicon import Lexicon
from lexdb.targets import Status, statuses, wake

_MILLISECONDS_WHILE_BUILDING, _MILLISECONDS_AT_REST = 400, 3000


def _woken(lexicon: Lexicon) -> list[Status]:
    wake(lexicon)
    return statuses(lexicon)


class Watcher(QObject):
    changed = Signal()

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self._shell = shell
        self.statuses: list[Status] = []
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.look)
        # A build may have been cut off, or the lexicon changed on another machine.
        shell.opened.connect(self._wake)
        shell.changed.connect(self._wake)
        shell.closed.connect(lambda: self._know([]))

    def look(self) -> None:
        self._shell.ask(statuses, self._know, key=(self, "look"), background=True)

    def _wake(self) -> None:
        self._shell.ask(_woken, self._know, key=(self, "wake"), background=True)

    def _know(self, found: list[Status]) -> None:
        building = any(status.state in ("building", "waiting") for status in found)
        if found:
            self._timer.start(_MILLISECONDS_WHILE_BUILDING if building else _MILLISECONDS_AT_REST)
        else:
            self._timer.stop()
        if found != self.statuses:
            self.statuses = found
            self.changed.emit()

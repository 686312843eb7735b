"""Long reading work, done in short background jobs so that the window stays in use meanwhile."""

from collections.abc import Callable, Sequence
from typing import Protocol

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.shell import Shell
from gui.widgets.controls import link, row
from gui.widgets.progress import progress_bar, show_share
from lexdb.lexicon import Lexicon

_SECONDS_A_STEP = 0.04


class Stepwise(Protocol):
    done: int
    total: int
    finished: bool

    def more(self, seconds: float) -> Sequence[object]: ...


class Stepper(QWidget):
    """A progress bar and Cancel, shown while the work runs."""

    found = Signal(object)
    """The results of one step. It also comes, with none, when the work is cancelled."""
    failed = Signal(object)

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self.running = False
        self._bar = progress_bar()
        self.cancel_button = link("Cancel", self.cancel)
        self.setLayout(row(self._bar, self.cancel_button, spacing=8))
        self.hide()

    def start(self, make: Callable[[Lexicon], Stepwise], begun: Callable[..., object]) -> None:
        """`begun` is given what `make` has made."""

        def begin(work: Stepwise) -> None:
            begun(work)
            self._take(work, ())

        self._set_running(True)
        show_share(self._bar, 0, 0)
        self._shell.ask(make, begin, key=self, owner=self, failed=self._fail)

    def stop(self) -> None:
        self._shell.worker.drop(self)
        self._set_running(False)

    def cancel(self) -> None:
        self.stop()
        self.found.emit(())

    def _set_running(self, running: bool) -> None:
        self.running = running
        self.setVisible(running)

    def _take(self, work: Stepwise, results: Sequence[object]) -> None:
        show_share(self._bar, work.done, work.total)
        self._set_running(not work.finished)
        self.found.emit(results)
        if self.running:
            self._shell.ask(
                lambda _: work.more(_SECONDS_A_STEP),
                lambda more: self._take(work, more),
                key=self,
                owner=self,
                failed=self._fail,
                background=True,
            )

    def _fail(self, error: Exception) -> None:
        self.cancel()
        self.failed.emit(error)

"""Progress of long work, with Cancel."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from gui.widgets.controls import label, link, row
from gui.worker import Job, Worker

_STEPS = 1000


def progress_bar() -> QProgressBar:
    bar = QProgressBar()
    bar.setAccessibleName("Progress")
    bar.setTextVisible(False)
    bar.setFixedSize(150, 10)
    bar.setStyleSheet(
        "QProgressBar { border: none; background: palette(mid); }"
        "QProgressBar::chunk { background: palette(link); }"
    )
    return bar


def show_share(bar: QProgressBar, done: int, total: int) -> None:
    """With no total, the bar only shows that work is going on."""
    bar.setMaximum(_STEPS if total > 0 else 0)
    bar.setValue(min(done, total) * _STEPS // max(total, 1))


class ProgressStrip(QWidget):
    """Shows whichever job with a title the worker is running, and is hidden when there is none."""

    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self._job: Job | None = None
        self._step = label()
        self._bar = progress_bar()
        self.cancel_button = link("Cancel", self.cancel)
        self.setLayout(row(self._step, self._bar, self.cancel_button, spacing=8))
        # Work that is over in a moment should not make the strip flash.
        self._delay = QTimer(self, singleShot=True, interval=200)
        self._delay.timeout.connect(self.show)
        worker.progressed.connect(self._advance)
        worker.finished.connect(self._finish)
        self.hide()

    def cancel(self) -> None:
        if self._job:
            self._job.cancel()
            self._step.setText("Stopping…")

    def _advance(self, job: Job, step: str, done: int, total: int) -> None:
        self._job = job
        if not job.cancelled:
            self._step.setText(
                f"{job.title}: {step[:70]}" if step and not step.startswith(job.title) else f"{job.title}…"
            )
        show_share(self._bar, done, total)
        if not self._delay.isActive():
            self._delay.start()

    def _finish(self, job: Job) -> None:
        if job is self._job:
            self._job = None
            self._delay.stop()
            self.hide()

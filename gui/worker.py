"""The one thread that does all slow work, so that the window never waits."""

import threading
import time
from collections import deque
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from shiboken6 import isValid

from morph.progress import Cancelled, Progress

_SECONDS_BETWEEN_REPORTS = 0.08


@dataclass(eq=False)
class Job:
    """`work` runs on the worker thread. `then` or `failed` follows on the UI thread, and `ended` always."""

    work: Callable[[Progress], Any]
    then: Callable[[Any], object] | None
    failed: Callable[[Exception], object]
    key: Hashable = None
    title: str = ""
    owner: QObject | None = None
    ended: Callable[[], object] | None = None
    cancelled: bool = False
    dropped: bool = False

    def cancel(self) -> None:
        """Stop at the next progress report. Work that finishes all the same still gives its result."""
        self.cancelled = True

    def drop(self) -> None:
        """Cancel, and forget the result."""
        self.cancelled = self.dropped = True


class Worker(QObject):
    """Runs jobs in order. Background jobs wait until no other job does."""

    progressed = Signal(object, str, object, object)
    """The job, what it is doing, steps done, steps in all. Only jobs with a title report."""
    finished = Signal(object)
    _posted = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._urgent: deque[Job] = deque()
        self._background: deque[Job] = deque()
        self._unfinished: list[Job] = []
        self._wake = threading.Condition()
        self._stopping = False
        self._posted.connect(self._call, Qt.ConnectionType.QueuedConnection)
        self._thread = threading.Thread(target=self._serve, name="lexicon", daemon=True)
        self._thread.start()

    @property
    def unfinished(self) -> tuple[Job, ...]:
        return tuple(self._unfinished)

    def submit(self, job: Job, background: bool = False, delay: int = 0) -> Job:
        """`delay` is in milliseconds, during which a newer job with the same key may replace this one."""
        if job.key is not None:
            self.drop(job.key)
        self._unfinished.append(job)
        if delay:
            QTimer.singleShot(delay, self, partial(self._queue, job, background))
        else:
            self._queue(job, background)
        return job

    def _queue(self, job: Job, background: bool) -> None:
        with self._wake:
            (self._background if background else self._urgent).append(job)
            self._wake.notify()

    def drop(self, key: Hashable) -> None:
        for job in self._unfinished:
            if job.key == key:
                job.drop()

    def drop_background(self) -> None:
        with self._wake:
            for job in self._background:
                job.drop()

    def post(self, call: Callable[[], object]) -> None:
        """From any thread: make a call on the UI thread."""
        self._posted.emit(call)

    def stop(self) -> None:
        """Finish the jobs that are not cancelled, and end the thread."""
        with self._wake:
            self._stopping = True
            self._wake.notify()
        self._thread.join()

    def _call(self, call: Callable[[], object]) -> None:
        call()

    def _serve(self) -> None:
        while job := self._next():
            result, error = None, None
            try:
                if job.cancelled:
                    raise Cancelled
                result = job.work(self._reporter(job))
            except Exception as raised:
                error = raised
            self.post(partial(self._deliver, job, result, error))

    def _next(self) -> Job | None:
        with self._wake:
            self._wake.wait_for(lambda: self._urgent or self._background or self._stopping)
            queue = self._urgent or self._background
            return queue.popleft() if queue else None

    def _reporter(self, job: Job) -> Progress:
        last = 0.0

        def report(step: str, done: int, total: int) -> None:
            nonlocal last
            if job.cancelled:
                raise Cancelled
            if job.title and (now := time.monotonic()) - last > _SECONDS_BETWEEN_REPORTS:
                last = now
                self.post(lambda: self.progressed.emit(job, step, done, total))

        if job.title:
            report("", 0, 0)
        return report

    def _deliver(self, job: Job, result: object, error: Exception | None) -> None:
        self._unfinished.remove(job)
        self.finished.emit(job)
        if job.dropped or (job.owner is not None and not isValid(job.owner)):
            return
        if job.ended:
            job.ended()
        if error is not None:
            job.failed(error)
        elif job.then:
            job.then(result)

"""The open lexicon. It lives on the worker thread, and views reach it only by `ask` and `run`."""

import time
from collections.abc import Callable, Hashable
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from gui.worker import Job, Worker
from lexdb.errors import UNREADABLE, Damaged
from lexdb.lexicon import Lexicon
from lexdb.records import Notice, Step
from morph.diagnostics import InputError, Position
from morph.grammar.grammar import Grammar
from morph.progress import Cancelled, Progress

T = TypeVar("T")
Failed = Callable[[InputError], object]

_MILLISECONDS_BETWEEN_LOOKS = 700


class Session(QObject):
    opened = Signal()
    closed = Signal()
    changed = Signal(object)
    """A `Notice`, after each commit of this window or of another program."""
    refused = Signal(object)
    """An `InputError` that no view has taken."""
    crashed = Signal(object)
    told = Signal(str, str)
    """A message and its tone."""
    waiting = Signal(str)
    """Why the job that is running cannot go on for now."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.worker = Worker()
        self.path: Path | None = None
        self.read_only = False
        self.grammar = Grammar()
        self.change_seconds: float | None = None
        """How long this window's last change took, until it could be looked up."""
        self._lexicon: Lexicon | None = None
        self._notices: list[tuple[Notice, float]] = []
        self._watch = QTimer(self, interval=_MILLISECONDS_BETWEEN_LOOKS)
        self._watch.timeout.connect(self.look_for_changes)

    def ask(
        self,
        work: Callable[[Lexicon], T],
        then: Callable[[T], object] | None = None,
        *,
        key: Hashable = None,
        owner: QObject | None = None,
        failed: Failed | None = None,
        background: bool = False,
    ) -> Job:
        """Read, or write quickly. A newer job with the same `key` drops this one, so a write takes no key.

        Nothing is called back once `owner` is destroyed or the lexicon is closed.
        """
        bound = self._bind(lambda lexicon, _progress: work(lexicon))
        return self.worker.submit(
            Job(bound, then, partial(self._fail, failed, ""), key, "", owner), background
        )

    def run(
        self,
        title: str,
        work: Callable[[Lexicon, Progress], T],
        then: Callable[[T], object] | None = None,
        *,
        key: Hashable = None,
        owner: QObject | None = None,
        failed: Failed | None = None,
        ended: Callable[[], object] | None = None,
        delay: int = 0,
    ) -> Job:
        """As `ask`, for work that can be stopped. If it has a title, the status line shows it, and Cancel."""
        fail = partial(self._fail, failed, title)
        return self.worker.submit(Job(self._bind(work), then, fail, key, title, owner, ended), delay=delay)

    def run_on_files(
        self,
        title: str,
        work: Callable[[], T],
        then: Callable[[T], object],
        *,
        owner: QObject | None = None,
        failed: Failed | None = None,
    ) -> Job:
        """Work that needs no open lexicon. It starts once a lexicon that was just closed has been let go."""
        fail = partial(self._fail, failed, title)
        return self.worker.submit(Job(lambda _: work(), then, fail, None, title, owner))

    def open(self, path: Path, then: Callable[[], object] | None = None) -> None:
        """The lexicon that is open stays so if this one cannot be opened."""
        self._load(f"Opening {path.name}", lambda: Lexicon.open(path), then)

    def create(
        self, path: Path, language: str | None = None, then: Callable[[], object] | None = None
    ) -> None:
        self._load(f"Making {path.name}", lambda: Lexicon.create(path, language), then)

    def close(self) -> None:
        lexicon = self._lexicon
        if lexicon is None:
            return
        self.path = None
        self._watch.stop()
        # Views may still ask for a last write as they close.
        self.closed.emit()
        self._lexicon, self.grammar, self.change_seconds = None, Grammar(), None
        for job in self.worker.unfinished:
            job.dropped = True
            job.cancelled = job.cancelled or job.key is not None or bool(job.title)
        self.worker.drop_background()
        self.worker.submit(Job(lambda _: lexicon.close(), None, partial(self._fail, None, "")))

    def shut_down(self) -> None:
        self.close()
        self.worker.stop()

    def undo(self) -> None:
        self.run("Undoing", lambda lexicon, progress: lexicon.undo(progress), partial(self._tell_step, "un"))

    def redo(self) -> None:
        self.run("Redoing", lambda lexicon, progress: lexicon.redo(progress), partial(self._tell_step, "re"))

    def look_for_changes(self) -> None:
        """Take in what other programs have committed."""
        if self._lexicon and not self.worker.unfinished:
            self.ask(Lexicon.refresh, background=True, failed=self._stop_watching)

    def _stop_watching(self, error: InputError) -> None:
        self._watch.stop()
        self.refused.emit(error)

    def _tell_step(self, prefix: str, step: Step | None) -> None:
        self.told.emit(
            f"{prefix.title()}done: {step.label}" if step else f"There is nothing to {prefix}do.", "info"
        )

    def _load(self, title: str, load: Callable[[], Lexicon], then: Callable[[], object] | None) -> None:
        def work() -> tuple[Lexicon, Grammar]:
            lexicon = load()
            try:
                lexicon.subscribe(lambda notice: self._notices.append((notice, time.perf_counter())))
                lexicon.when_waiting(lambda text: self.worker.post(partial(self.waiting.emit, text)))
                return lexicon, lexicon.grammar
            except BaseException:
                lexicon.close()
                raise

        def adopt(loaded: tuple[Lexicon, Grammar]) -> None:
            self.close()
            self._lexicon, self.grammar = loaded
            self.path, self.read_only = self._lexicon.path, self._lexicon.read_only
            self._watch.start()
            self.opened.emit()
            if then:
                then()

        self.run_on_files(title, work, adopt)

    def _bind(self, work: Callable[[Lexicon, Progress], T]) -> Callable[[Progress], T]:
        lexicon = self._lexicon

        def bound(progress: Progress) -> T:
            if lexicon is None:
                raise Cancelled
            started = time.perf_counter()
            try:
                return work(lexicon, progress)
            except UNREADABLE:
                # If the file is to blame, the user is offered a backup and not a fault of ours.
                lexicon.verify()
                raise
            finally:
                # Posted before the job's own result, so that `then` finds the views told already.
                notices, self._notices = self._notices, []
                for notice, when in notices:
                    seconds = None if notice.everything else when - started
                    self.worker.post(partial(self._announce, lexicon, lexicon.grammar, notice, seconds))

        return bound

    def _announce(self, lexicon: Lexicon, grammar: Grammar, notice: Notice, seconds: float | None) -> None:
        if lexicon is self._lexicon:
            self.grammar, self.change_seconds = grammar, seconds
            self.changed.emit(notice)

    def _fail(self, failed: Failed | None, title: str, error: Exception) -> None:
        if isinstance(error, OSError):
            place = Position(str(error.filename or ""))
            error = InputError(
                f"{error.strerror or error}.", "Check the folder and the disk, and try again.", place
            )
        if isinstance(error, Cancelled):
            if title:
                self.told.emit(f"{title}: cancelled.", "info")
        elif not isinstance(error, InputError):
            # The view still has to give back what was typed, or stop waiting.
            if failed:
                failed(InputError("Something went wrong in Stemwright."))
            self.crashed.emit(error)
        else:
            if failed:
                failed(error)
            if failed is None or isinstance(error, Damaged):
                self.refused.emit(error)

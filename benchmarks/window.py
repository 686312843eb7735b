"""The window over a large lexicon: opening, searching, adding, and the longest stall of the UI thread.

The words are those of `benchmarks.scale`. The window runs in a process of its own, off the screen unless
QT_QPA_PLATFORM says otherwise, and opening counts from the start of that process.
"""

import os
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from itertools import islice
from pathlib import Path

from PySide6.QtCore import QEvent, QEventLoop, QSettings, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit

from benchmarks import measure, scale
from gui.app import share_the_interpreter
from gui.frame.window import MainWindow

TRIALS = 30


class Driver:
    """Runs the event loop, and notes the longest time in which it did not turn."""

    def __init__(self, window: MainWindow) -> None:
        self.window = window
        self.stall = self.busy = 0.0
        self._last = time.perf_counter(), time.thread_time()
        self._timer = QTimer(interval=4)
        self._timer.timeout.connect(self._beat)
        self._timer.start()

    def _beat(self) -> None:
        now = time.perf_counter(), time.thread_time()
        self.stall, self.busy = (
            max(self.stall, now[0] - self._last[0]),
            max(self.busy, now[1] - self._last[1]),
        )
        self._last = now

    def overlook(self) -> None:
        """Leave out of the stalls the time that the benchmark itself has just taken."""
        self._last = time.perf_counter(), time.thread_time()

    def until(self, done: Callable[[], object]) -> None:
        while not done():
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        QApplication.processEvents()

    def settle(self) -> None:
        self.until(lambda: not self.window.shell.worker.unfinished)

    def timed(self, act: Callable[[], object], done: Callable[[], object]) -> float:
        """Milliseconds from an act until its result is painted."""
        self.settle()
        start = time.perf_counter()
        act()
        self.until(done)
        return 1000 * (time.perf_counter() - start)

    def answered(self, act: Callable[[], object]) -> float:
        """The same for an act whose answer is the first job that it gives the worker."""
        worker = self.window.shell.worker
        jobs = []
        return self.timed(
            lambda: (act(), jobs.extend(worker.unfinished[-1:])),
            lambda: not set(jobs) & set(worker.unfinished),
        )


def enter(line: QLineEdit, text: str) -> None:
    line.setFocus()
    line.selectAll()
    QApplication.sendEvent(line, QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, text))


def spread(name: str, times: list[float]) -> None:
    for label, share in (("median", 50), ("95%", 95)):
        measure.report(f"{name}, {label}", measure.percentile(times, share), "ms")


def use(path: Path, started: float) -> None:
    share_the_interpreter()
    measure.quiet_qt()
    app = QApplication([])
    window = MainWindow(QSettings(str(path.with_suffix(".ini")), QSettings.Format.IniFormat), path)
    window.show()
    driver = Driver(window)
    driver.until(lambda: window.shell.path)
    view = window.shell.words_view()
    words, form = view.word_list, view.form
    driver.until(lambda: words.model.rowCount() and form.outcome)
    measure.report("opening to a usable window", time.time() - started, "s")
    measure.report("opening to a usable window, CPU", time.process_time(), "s")
    driver.stall = driver.busy = 0.0
    driver.settle()

    fresh = list(islice(scale.invented(seed=2), TRIALS))
    driver.overlook()
    guesses, additions = [], []
    for word in fresh:
        guesses.append(driver.answered(partial(enter, form.fields.base, word.lemma)))
        additions.append(driver.timed(form.add, lambda: form.notice.text().startswith("Added")))
    spread("key to candidates shown", guesses)
    spread("Enter to the word shown as added", additions)

    texts = [text for word in fresh for text in (word.lemma[:1], word.lemma[:3], word.lemma)]
    spread("search", [driver.answered(partial(words.search.setText, text)) for text in texts])
    words.show_all()
    filters, times = words.filters, []
    filters.refresh()
    driver.settle()
    for word in fresh[:10]:
        for act in (
            partial(filters.ending.setText, word.lemma[-3:]),
            partial(filters.pattern.setText, f"^{word.lemma[0]}.*{word.lemma[-1]}$"),
            partial(filters.features.setText, "fem"),
            partial(filters.word_class.setCurrentIndex, filters.word_class.findData(word.word_class)),
            partial(filters.alternation.setCurrentIndex, 1),
            partial(filters.status.setCurrentText, "draft"),
        ):
            times.append(driver.answered(act))
            filters.clear()
    spread("filter", times)

    filters.changed.emit()
    driver.settle()
    bar = words.table.verticalScrollBar()
    for step in range(TRIALS):
        bar.setValue(bar.maximum() * step // TRIALS)
        driver.settle()
    words.table.selectAll()
    driver.settle()
    measure.report("longest stall of the UI thread", 1000 * driver.stall, "ms")
    measure.report("longest stall of the UI thread, its own CPU", 1000 * driver.busy, "ms")
    measure.report("memory", measure.peak_megabytes(), "MB")
    window.close()
    app.quit()


def main() -> None:
    parser = measure.parser(__doc__)
    parser.add_argument("--words", type=int, default=100_000)
    parser.add_argument("--use", nargs=2, metavar=("FILE", "STARTED"), help="the window's own process")
    arguments = parser.parse_args()
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    if arguments.use:
        use(Path(arguments.use[0]), float(arguments.use[1]))
        return
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.lexdb")
        scale.fill(path, arguments.words, time.perf_counter)
        print(f"The window with {arguments.words:,} words", flush=True)
        print(measure.run(sys.executable, "-m", "benchmarks.window", "--use", path, time.time()), end="")


if __name__ == "__main__":
    main()

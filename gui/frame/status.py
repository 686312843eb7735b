"""The status line: how many words there are, and whether all is well with them."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStatusBar, QWidget

from gui.shell import Build, Shell
from gui.widgets.controls import ElidedLabel, counted, link
from gui.widgets.progress import ProgressStrip
from lexdb.lexicon import Lexicon
from lexdb.records import Totals

_WORDS_RECHECKED_AT_ONCE = 8


def _summary(lexicon: Lexicon) -> tuple[Totals, str, str]:
    undo, redo = (step.label if step else "" for step in (lexicon.next_undo(), lexicon.next_redo()))
    return lexicon.totals(), undo, redo


class StatusLine(QStatusBar):
    summarised = Signal(str, str)
    """The names of the changes that Undo and Redo would take."""

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._builders: list[Build] = []
        self._items: list[QWidget] = []
        self.summary = ElidedLabel("muted")
        self.broken_button = link("", self._list_broken, "List these words. Tools › Check says what fails")
        self.progress = ProgressStrip(shell.worker)
        self.setSizeGripEnabled(False)
        self.setContentsMargins(8, 0, 6, 0)
        self.setMinimumHeight(self.progress.sizeHint().height() + 4)
        self.addWidget(self.summary)
        self.addWidget(self.broken_button)
        self.addPermanentWidget(self.progress)
        self.broken_button.hide()
        self.progress.hide()
        shell.opened.connect(self._begin)
        shell.changed.connect(self._refresh)
        shell.closed.connect(self._end)

    def register(self, build: Build) -> None:
        self._builders.append(build)

    def _begin(self) -> None:
        self._refresh()
        self._items = [build(self._shell) for build in self._builders]
        for item in self._items:
            self.addPermanentWidget(item)

    def _end(self) -> None:
        self.summary.setText("")
        self.broken_button.hide()
        for item in self._items:
            item.close()
            item.deleteLater()
        self._items = []

    def _refresh(self) -> None:
        self._shell.ask(_summary, self._show, key=(self, "summary"))

    def _show(self, summary: tuple[Totals, str, str]) -> None:
        totals, undo, redo = summary
        self.summarised.emit(undo, redo)
        seconds = self._shell.change_seconds
        took = (
            "" if seconds is None else f" ({seconds * 1000:.0f} ms)" if seconds < 1 else f" ({seconds:.1f} s)"
        )
        parts = [counted(totals.words, "word"), f"transducer up to date{took}"]
        if totals.drafts:
            parts[0] += f", {counted(totals.drafts, 'draft')} among them"
        if self._shell.read_only:
            parts.append("read-only")
        elif totals.unchecked:
            parts.append(f"checking the confirmed forms of {counted(totals.unchecked, 'word')}…")
            self._shell.ask(self._recheck, self._show, key=(self, "recheck"), background=True)
        elif totals.confirmed and not totals.broken:
            many = totals.confirmed > 1
            parts.append(
                f"all {totals.confirmed:,} confirmed forms hold" if many else "the confirmed form holds"
            )
        self.summary.setText(" · ".join(parts))
        self.broken_button.setText(f"⚠ confirmed forms fail in {counted(totals.broken, 'word')}")
        self.broken_button.setVisible(totals.broken > 0)

    @staticmethod
    def _recheck(lexicon: Lexicon) -> tuple[Totals, str, str]:
        lexicon.recheck(_WORDS_RECHECKED_AT_ONCE)
        return _summary(lexicon)

    def _list_broken(self) -> None:
        self._shell.ask(Lexicon.broken, lambda ids: self._shell.show_words(ids, "Confirmed forms fail"))

"""What an edit would do, filled in as the words are compared."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHeaderView, QProgressBar, QTreeWidgetItem, QWidget

from gui.shell import Shell
from gui.widgets.controls import column, label, link, outline, row, tooltip
from gui.widgets.notice import Notice
from gui.widgets.theme import colour
from lexdb.lexicon import Lexicon
from lexdb.workbench.edits import Edit
from lexdb.workbench.preview import Preview
from morph.diagnostics import InputError
from morph.editing.effects import CellChange, Effect

_SECONDS_A_STEP = 0.08
_MOST_LISTED = 500
_MOST_CELLS = 40

MakeEdit = Callable[[Lexicon], Edit]


class EffectPane(QWidget):
    """The work is done in short background jobs, and rests while the pane is out of sight."""

    checked = Signal(object, object)
    """The `Preview`, or None if the edit has an error, and the diagnostics."""
    chosen = Signal(str)
    """The lemma of a word that the user has picked."""

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._preview: Preview | None = None
        self._running = self._waiting = False
        self._breaking = 0
        self.notice, self.summary = Notice(), label(wrap=True)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName("Words compared")
        self.progress.setFixedHeight(6)
        self.stop_button = link("Stop", self._toggle)
        self.words = outline("Words whose forms change")
        self.words.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Interactive)
        self.words.setColumnWidth(0, 120)
        self.words.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.words.currentItemChanged.connect(self._choose)
        self.setLayout(column(self.notice, self.summary, row(self.progress, self.stop_button), self.words))
        self.clear()

    def clear(self, text: str = "") -> None:
        self._shell.worker.drop(self)
        self._preview, self._running, self._waiting, self._breaking = None, False, False, 0
        self.words.clear()
        self.notice.clear()
        self.summary.setText(text)
        self.progress.hide()
        self.stop_button.hide()

    def start(self, make: MakeEdit) -> None:
        self._preview, self._running = None, False
        self._shell.ask(
            lambda lexicon: Preview(lexicon, make(lexicon)),
            self._begin,
            key=self,
            owner=self,
            failed=self._refuse,
        )

    def _refuse(self, error: InputError) -> None:
        self.clear("The edit cannot be applied yet. The last good grammar stays in service.")
        self.notice.report(error.diagnostics[:3])
        self.checked.emit(None, error.diagnostics)

    def _begin(self, preview: Preview) -> None:
        self.clear("Comparing the words…")
        self._preview, self._running = preview, True
        self.notice.report(preview.warnings[:3])
        self.checked.emit(preview, preview.warnings)
        self._go_on()

    def _go_on(self) -> None:
        preview = self._preview
        if preview and self._running and not self._waiting and self.isVisible():
            self._waiting = True
            then = partial(self._add, preview)
            self._shell.ask(
                lambda _: preview.more(_SECONDS_A_STEP),
                then,
                key=self,
                owner=self,
                failed=self._refuse,
                background=True,
            )

    def _toggle(self) -> None:
        self._running = not self._running
        self.stop_button.setText("Stop" if self._running else "Go on")
        self._go_on()

    def _add(self, preview: Preview, effects: list[Effect]) -> None:
        self._waiting, self._running = False, self._running and not preview.finished
        for effect in effects:
            # Words whose evidence breaks stand first, and are listed even when the list is full.
            if (self._breaking if effect.broken else self.words.topLevelItemCount()) < _MOST_LISTED:
                item = _item(effect)
                self.words.insertTopLevelItem(
                    self._breaking if effect.broken else self.words.topLevelItemCount(), item
                )
                item.setExpanded(self.words.topLevelItemCount() <= 3 and item.childCount() <= 6)
                self._breaking += bool(effect.broken)
        full = self.words.topLevelItemCount() >= _MOST_LISTED
        self.summary.setText(preview.summary + f" {self.words.topLevelItemCount():,} are listed." * full)
        self.progress.setRange(0, max(1, preview.total))
        self.progress.setValue(preview.done)
        self.stop_button.setText("Stop" if self._running else "Go on")
        for control in (self.progress, self.stop_button):
            control.setVisible(not preview.finished)
        self._go_on()

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if item:
            self.chosen.emit((item.parent() or item).data(0, Qt.ItemDataRole.UserRole))

    def showEvent(self, event: QShowEvent) -> None:
        self._go_on()


def _gist(change: CellChange) -> str:
    """Only the forms that come or go, since the pane is narrow."""
    lost = ", ".join(form for form in change.before if form not in change.after)
    gained = ", ".join(form for form in change.after if form not in change.before)
    if lost and gained:
        return f"{lost} → {gained}"
    return f"+ {gained}" if gained else f"− {lost}" if lost else change.arrow


def _item(effect: Effect) -> QTreeWidgetItem:
    changes = [(change.label, change.arrow) for change in effect.changes]
    more = f"  ({len(changes)} cells)" * (len(changes) > 1)
    item = QTreeWidgetItem([f"{'✕ ' * bool(effect.broken)}{effect.lemma}", _gist(effect.changes[0]) + more])
    item.setToolTip(1, tooltip(str(effect.changes[0])))
    item.setData(0, Qt.ItemDataRole.UserRole, effect.lemma)
    if effect.broken:
        item.setForeground(0, colour("error"))
    lines = [tuple(line.split(": ", 1)) for line in effect.evidence_lines()] + changes[:_MOST_CELLS]
    for texts in lines:
        child = QTreeWidgetItem(item, list(texts))
        child.setForeground(0, colour("muted"))
        for number in range(2):
            child.setToolTip(number, tooltip(": ".join(texts)))
    return item

"""Who changed what and when, and taking one change back."""

from functools import partial

from PySide6.QtWidgets import QDialog, QTreeWidgetItem

from gui.shell import Shell
from gui.widgets.controls import button, column, label, link, listing, local_time, row, tooltip
from gui.widgets.notice import Notice
from lexdb.lexicon import Lexicon
from lexdb.records import Step

_AT_ONCE = 500
_STATES = {"undone": "undone", "abandoned": "undone"}


def _read(word_id: int | None, limit: int, lexicon: Lexicon) -> tuple[str, list[Step]]:
    words = lexicon.words([] if word_id is None else [word_id])
    return words[0].word.lemma if words else "", lexicon.history(word_id, limit)


class HistoryDialog(QDialog):
    def __init__(self, shell: Shell, word_id: int | None = None) -> None:
        super().__init__(shell.window)
        self._shell, self._word_id, self._limit = shell, word_id, _AT_ONCE
        self._steps: list[Step] = []
        self.setWindowTitle("History")
        self._heading = label("Changes to the lexicon, newest first", "section")
        self.changes = listing("Changes", ["No.", "When", "Who", "State", "Change"])
        self.notice = Notice()
        self._older = link("Show older changes", self._show_older)
        self._older.hide()
        self.revert_button = button("&Revert this change", self.revert)
        buttons = row(self._older, None, self.revert_button, button("Close", self.accept, primary=True))
        self.setLayout(column(self._heading, self.changes, self.notice, buttons, spacing=8, margin=14))
        self.resize(720, 460)
        self.changes.itemSelectionChanged.connect(self._enable)
        shell.changed.connect(self._load)
        self._enable()
        self._load()

    @property
    def _step(self) -> Step | None:
        number = self.changes.currentIndex().row()
        return self._steps[number] if 0 <= number < len(self._steps) else None

    def revert(self) -> None:
        if step := self._step:
            self._shell.run(
                "Reverting",
                lambda lexicon, progress: lexicon.revert(step.id, progress),
                lambda _: self.notice.say(
                    f"Reverted “{step.label}”. That is a change too, and can be undone.", "good"
                ),
                owner=self,
                failed=self.notice.report,
            )

    def _load(self) -> None:
        self._shell.ask(partial(_read, self._word_id, self._limit), self._show, key=self, owner=self)

    def _show_older(self) -> None:
        self._limit *= 3
        self._load()

    def _show(self, history: tuple[str, list[Step]]) -> None:
        chosen = self._step
        self.changes.clear()
        lemma, self._steps = history
        if lemma:
            self._heading.setText(f"Changes to {lemma}, newest first")
        for step in self._steps:
            texts = [str(step.id), local_time(step.when), step.who, _STATES.get(step.state, ""), step.label]
            item = QTreeWidgetItem(self.changes, texts)
            item.setToolTip(4, tooltip(step.label))
            if step is self._steps[0] or (chosen and step.id == chosen.id):
                self.changes.setCurrentItem(item)
        self.changes.setColumnHidden(3, not any(step.state in _STATES for step in self._steps))
        if not self._steps:
            self.notice.say("This word is as it was when the lexicon was made.")
        self._older.setVisible(len(self._steps) == self._limit)
        self._enable()

    def _enable(self) -> None:
        self.revert_button.setEnabled(self._step is not None and self._step.state == "done")

"""Merges words with one base form, beside the table that results."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QDialog, QListWidget

from gui.shell import Shell
from gui.widgets.controls import button, column, counted, label, row, show_dialog
from gui.widgets.notice import Notice
from gui.widgets.paradigm import ParadigmPane, Table, table_of
from gui.words.word_model import likeness
from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from lexdb.upkeep.merging import merge, mergeable, merged
from morph.diagnostics import InputError


def offer_merge(shell: Shell, ids: Sequence[int]) -> None:
    shell.ask(partial(mergeable, ids=ids), lambda words: show_dialog(MergeDialog(shell, words)))


def _result(ids: Sequence[int], lexicon: Lexicon) -> tuple[StoredWord, Table]:
    stored = merged(lexicon, ids)
    return stored, table_of(lexicon, stored.word, stored.evidence)


class MergeDialog(QDialog):
    def __init__(self, shell: Shell, words: Sequence[StoredWord]) -> None:
        super().__init__(shell.window)
        self._shell, self._words = shell, words
        self.setWindowTitle(f"Merge {counted(len(words), 'word')}")
        self.kept = QListWidget()
        self.kept.setWordWrap(True)
        self.kept.setSpacing(2)
        self.kept.setAccessibleName("The word whose class is kept")
        for stored in words:
            lines = (
                f"{stored.word.lemma}: {likeness(shell.grammar, stored)}",
                stored.gloss,
                str(stored.position),
            )
            self.kept.addItem("\n".join(filter(None, lines)))
        self.notice, self.pane = Notice(), ParadigmPane(shell)
        self.merge_button = button("Merge", self.merge, primary=True)
        self.merge_button.setDefault(True)
        buttons = row(None, button("Cancel", self.reject), self.merge_button)
        box = row(
            column(label("Keep the class of", "section"), self.kept, self.notice, buttons),
            self.pane,
            spacing=14,
        )
        box.setStretch(0, 1)
        box.setStretch(1, 2)
        box.setContentsMargins(14, 14, 14, 14)
        self.setLayout(box)
        self.resize(1020, 540)
        self.kept.currentRowChanged.connect(self._try)
        self.kept.setCurrentRow(0)

    @property
    def _ids(self) -> list[int]:
        return [self._words[self.kept.currentRow()].id, *(stored.id for stored in self._words)]

    def merge(self) -> None:
        self._shell.ask(partial(merge, ids=self._ids), self._finish, owner=self, failed=self._refuse)

    def _try(self) -> None:
        self.merge_button.setEnabled(False)
        self._shell.ask(partial(_result, self._ids), self._show, key=self, owner=self, failed=self._refuse)

    def _refuse(self, error: InputError) -> None:
        self.pane.show_hint("")
        self.notice.report(error)

    def _show(self, result: tuple[StoredWord, Table]) -> None:
        stored, table = result
        self.pane.show_table(table)
        added = len(stored.word.overrides) - len(self._words[self.kept.currentRow()].word.overrides)
        lines = (
            f"It gets {counted(added, 'override')}, so that no form is lost."
            if added
            else "No form changes.",
            f"Confirmed and rejected forms kept: {len(stored.evidence):,}" * bool(stored.evidence),
            stored.gloss and f"Gloss: {stored.gloss[:200]}",
            stored.note and f"Note: {stored.note[:200]}",
        )
        self.notice.say("\n".join(filter(None, lines)), "warning" if added else "info")
        self.merge_button.setEnabled(True)

    def _finish(self, stored: StoredWord) -> None:
        self._shell.notify(f"Merged {stored.word.lemma}.", offer=("Undo", self._shell.undo))
        self._shell.show_word(stored.id)
        self.accept()

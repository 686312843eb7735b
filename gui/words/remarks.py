"""A word's gloss and note. There is no Save: leaving the field stores it."""

from functools import partial

from PySide6.QtWidgets import QWidget

from gui.shell import Shell
from gui.widgets.controls import field, label, row
from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord


def _store(word_id: int, edited: dict[str, str], lexicon: Lexicon) -> None:
    with lexicon.change(f"Set the {' and '.join(edited)} of {lexicon.word(word_id).word.lemma}") as change:
        change.edit(word_id, **edited)


class RemarksBar(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self.word_id: int | None = None
        self._new_word = ("", "")
        self.gloss, self.note = field("Gloss"), field("Note")
        self._fields = {"gloss": self.gloss, "note": self.note}
        parts: list[QWidget] = []
        for text, line in (("&Gloss", self.gloss), ("N&ote", self.note)):
            name = label(text, "muted")
            name.setBuddy(line)
            line.setMaxLength(1_000_000)
            line.editingFinished.connect(self.save)
            parts += [name, line]
        self.setLayout(row(*parts))

    def for_new_word(self) -> tuple[str, str]:
        """What has been typed for the word in the add form."""
        return (
            (self.gloss.text().strip(), self.note.text().strip()) if self.word_id is None else self._new_word
        )

    def set_for_new_word(self, gloss: str, note: str) -> None:
        self._new_word = (gloss, note)
        if self.word_id is None:
            self.gloss.setText(gloss)
            self.note.setText(note)

    def show_word(self, stored: StoredWord | None) -> None:
        """None stands for the word in the add form."""
        word_id = stored.id if stored else None
        moved = word_id != self.word_id
        self._new_word = self.for_new_word()
        if moved:
            self.save()
        self.word_id = word_id
        texts = (stored.gloss, stored.note) if stored else self._new_word
        for line, text in zip(self._fields.values(), texts, strict=True):
            if moved or not (line.isModified() or line.text() == text):
                line.setText(text)
                line.setCursorPosition(0)

    def save(self) -> None:
        word_id = self.word_id
        edited = {name: line.text().strip() for name, line in self._fields.items() if line.isModified()}
        if word_id is not None and edited:
            for line in self._fields.values():
                line.setModified(False)
            self._shell.ask(partial(_store, word_id, edited))

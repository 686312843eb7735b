"""A word's stem, class and alternations, for those who would rather write them than have them guessed."""

import math
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout

from gui.shell import Shell
from gui.widgets.controls import button, choice, column, counted, field, refill, row
from gui.widgets.notice import Notice
from gui.widgets.paradigm import ParadigmPane, Table, table_of
from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from morph.diagnostics import InputError, did_you_mean
from morph.grammar.entries import Evidence, Word
from morph.symbols import nfc


def _preview(stored: StoredWord, word: Word, lexicon: Lexicon) -> tuple[Table, list[Evidence]]:
    """The new table with its changed cells marked, and the evidence that it breaks."""
    before, after = ({(f.cell, f.text, f.usage) for f in lexicon.table(w)} for w in (stored.word, word))
    changed = {cell for cell, _, _ in before ^ after}
    broken = [item for item in stored.evidence if not lexicon.transducer.paradigms.holds(word, item)]
    return table_of(lexicon, word, stored.evidence, changed=changed), broken


class EntryDialog(QDialog):
    def __init__(self, shell: Shell, stored: StoredWord) -> None:
        super().__init__(shell.window)
        self._shell, self._stored = shell, stored
        word, language = stored.word, shell.grammar.language
        self.setWindowTitle("Stem and class")
        self.stem, self.word_class = field("Stem"), choice("Class")
        self.alternations = field("Alternations", "names in order, with spaces between")
        self.weight = field("Weight")
        self.overrides = QCheckBox(f"&Keep its {counted(len(word.overrides), 'override')}")
        self.stem.setText("".join(word.stem))
        self.alternations.setText(" ".join(word.alternations))
        self.weight.setText(f"{word.weight:g}")
        self.overrides.setChecked(True)
        word_type = language.type_of(word.tags, word.word_class)
        names = dict.fromkeys((*(word_type.classes if word_type else ()), word.word_class, *language.classes))
        examples = {name: f" · like {c.example}" for name, c in language.classes.items() if c.example}
        refill(self.word_class, [(name + examples.get(name, ""), name) for name in names], word.word_class)
        self.notice = Notice()
        self.pane = ParadigmPane(shell)
        self.save_button = button("Save", self.save, primary=True)
        self.save_button.setDefault(True)

        form = QFormLayout()
        form.addRow("&Stem", self.stem)
        form.addRow("&Class", self.word_class)
        form.addRow("&Alternations", self.alternations)
        form.addRow("&Weight", self.weight)
        form.addRow("", self.overrides)
        form.setRowVisible(self.alternations, bool(language.alternations))
        form.setRowVisible(self.overrides, bool(word.overrides))
        buttons = row(None, button("Cancel", self.reject), self.save_button)
        box = row(column(form, self.notice, None, buttons), self.pane, spacing=14)
        box.setStretch(0, 2)
        box.setStretch(1, 3)
        box.setContentsMargins(14, 14, 14, 14)
        self.setLayout(box)
        self.resize(1020, 540)
        for line in (self.stem, self.alternations, self.weight):
            line.textChanged.connect(self._try)
        self.word_class.currentIndexChanged.connect(self._try)
        self.overrides.toggled.connect(self._try)
        self._try()

    def save(self) -> None:
        if word := self._word():
            work = partial(Lexicon.edit, word_id=self._stored.id, word=word)
            self._shell.ask(work, lambda _: self.accept(), owner=self, failed=self.notice.report)

    def _word(self) -> Word | None:
        try:
            return self._read()
        except InputError as error:
            self._shell.worker.drop(self)
            self.notice.report(error)
            return None

    def _read(self) -> Word:
        word, grammar = self._stored.word, self._shell.grammar
        alternations = tuple(self.alternations.text().split())
        for name in alternations:
            if name not in grammar.language.alternations:
                known = grammar.language.alternations
                raise InputError(f'There is no alternation "{name}".', did_you_mean(name, known))
        stem = self.stem.text()
        return replace(
            word,
            stem=word.stem if stem == "".join(word.stem) else grammar.tokenize(nfc(stem.strip())),
            word_class=self.word_class.currentData(),
            alternations=alternations,
            overrides=word.overrides if self.overrides.isChecked() else (),
            weight=_number(self.weight.text()) if self.weight.isModified() else word.weight,
        )

    def _try(self) -> None:
        if word := self._word():
            work = partial(_preview, self._stored, word)
            self._shell.ask(work, self._show, key=self, owner=self, failed=self.notice.report)

    def _show(self, preview: tuple[Table, list[Evidence]]) -> None:
        table, broken = preview
        self.pane.show_table(table)
        forms = ", ".join(item.form if item.confirmed else f"not {item.form}" for item in broken[:8])
        self.notice.say(f"This goes against the forms that were given: {forms}." if broken else "", "warning")


def _number(text: str) -> float:
    try:
        number = float(text.replace(",", ".") or 0)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f'The weight "{text}" is not a number.', "Give one such as 0 or 2.5.")
    return number

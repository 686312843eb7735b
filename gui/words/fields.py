"""The fields of the add form, which read and write one `Given`."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from gui.shell import Shell
from gui.widgets.controls import action, choice, field, label, refill
from gui.widgets.paradigm.table import cell_name
from gui.widgets.word_types import offer_word_types
from gui.words.evidence_list import EvidenceList
from gui.words.guessing import Given, Outcome
from morph.grammar.entries import Evidence
from morph.grammar.grammar import Grammar

_LONGEST_NAME = "Instrumental singular"
"""If a table has a cell with a longer name, its cells are abbreviated."""


class Fields(QWidget):
    """`like` is placed by the form. `changed` is emitted for what the user does, and not by `put`."""

    changed = Signal()
    entered = Signal()

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self.given = Given()
        self.word_type, self.cell = choice("Word type"), choice("Cell of the second form")
        self.base, self.compared = field("Base form"), field("Second form", "optional")
        self.like = field("Inflects like", "a known word (optional)")
        self.evidence = EvidenceList()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(5)
        for number, (text, control) in enumerate((("Word t&ype", self.word_type), ("&Base form", self.base))):
            name = label(text)
            name.setBuddy(control)
            name.setIndent(4)
            grid.addWidget(name, number, 0)
            grid.addWidget(control, number, 1)
        grid.addWidget(self.cell, 2, 0)
        grid.addWidget(self.compared, 2, 1)
        grid.addWidget(self.evidence, 3, 0, 1, 2)
        grid.setColumnMinimumWidth(0, self.fontMetrics().horizontalAdvance(_LONGEST_NAME) + 30)
        grid.setColumnStretch(1, 1)
        self.setFocusProxy(self.base)
        action(self, "Choose the cell", self.cell.showPopup, "Alt+C")

        self.base.textEdited.connect(self._describe_word)
        self.word_type.currentIndexChanged.connect(self._describe_word)
        self.like.textEdited.connect(lambda text: self.tell(like=text))
        self.compared.textEdited.connect(self._compare)
        self.cell.activated.connect(self._pin)
        self.evidence.removed.connect(self._take_back)
        for line in (self.base, self.compared, self.like):
            line.returnPressed.connect(self.entered)
        self.put(Given())

    def put(self, given: Given) -> None:
        self.given, clues = given, given.clues
        offer_word_types(self.word_type, self._shell.grammar, clues.features)
        for line, text in (
            (self.base, clues.lemma),
            (self.compared, given.compared),
            (self.like, clues.like),
        ):
            # Setting the text also forgets the field's own undo, so that Ctrl+Z reaches the lexicon's.
            if text != line.text() or not text:
                line.setText(text)
        self.evidence.show_evidence(self._shell.grammar, clues.evidence)

    def amend(self, given: Given) -> None:
        self.put(given)
        self.changed.emit()

    def tell(self, evidence: Sequence[Evidence] = (), like: str | None = None, unknown: str = "") -> None:
        """Add to the clues. What is said of a form replaces what was said of it before."""
        clues = self.given.clues
        for item in evidence:
            others = (e for e in clues.evidence if e != replace(item, confirmed=e.confirmed))
            clues = replace(clues, evidence=(*others, item))
        if unknown:
            clues = replace(clues, unknown=(*clues.unknown, unknown))
        self.amend(replace(self.given, clues=clues if like is None else replace(clues, like=like)))

    def show_cell(self, outcome: Outcome) -> None:
        grammar = self._shell.grammar
        cells = dict.fromkeys(("", *outcome.cells))
        current = next((cell for cell in cells if _same(grammar, cell, outcome.cell)), outcome.cell)
        cells[current] = None
        short = any(len(cell_name(grammar, cell)) > len(_LONGEST_NAME) for cell in cells)
        names = [(_title(grammar, cell, short), cell) for cell in cells]
        refill(self.cell, names, current)
        name = cell_name(grammar, outcome.cell) or "any other form"
        self.compared.setAccessibleName(name)
        self.compared.setPlaceholderText(name)
        self.given = replace(self.given, cell=outcome.cell)

    def _describe_word(self) -> None:
        clues = replace(self.given.clues, lemma=self.base.text(), features=self.word_type.currentData())
        # A form that was typed under one label must not come to stand under another.
        keep_cell = (
            self.given.pinned or bool(self.given.compared) and clues.features == self.given.clues.features
        )
        self.given = replace(self.given, clues=clues, cell=self.given.cell if keep_cell else None, usages=())
        self.changed.emit()

    def _compare(self, text: str) -> None:
        self.given = replace(self.given, compared=text)
        self.changed.emit()

    def _pin(self) -> None:
        self.amend(replace(self.given, cell=self.cell.currentData(), pinned=True))
        self.compared.setFocus()

    def _take_back(self, index: int) -> None:
        clues = self.given.clues
        kept = clues.evidence[:index] + clues.evidence[index + 1 :]
        if not kept:
            self.base.setFocus()
        self.amend(replace(self.given, clues=replace(clues, evidence=kept)))
        self.evidence.setCurrentRow(min(index, len(kept) - 1))


def _same(grammar: Grammar, one: str, other: str) -> bool:
    return one == other or cell_name(grammar, one) == cell_name(grammar, other)


def _title(grammar: Grammar, cell: str, short: bool) -> str:
    name = cell_name(grammar, cell, short) or "any form"
    return name[:1].upper() + name[1:]

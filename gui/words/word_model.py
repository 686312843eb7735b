"""The word list's model. It holds ids, and reads a word only when its row is shown."""

from array import array
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt

from gui.shell import Shell
from gui.widgets.controls import tooltip
from gui.widgets.paradigm.table import kind_of
from gui.widgets.theme import colour
from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from morph.grammar.entries import END
from morph.grammar.grammar import Grammar

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
# As plain numbers, since `data` is asked for each role of each cell and an enum is slow to reach.
_TEXT, _TIP, _COLOUR = (Qt.ItemDataRole[f"{name}Role"].value for name in ("Display", "ToolTip", "Foreground"))
_PAGE = 64
_MOST_KEPT = 5000


class Row(NamedTuple):
    lemma: str
    likeness: str
    tip: str


def likeness(grammar: Grammar, stored: StoredWord) -> str:
    """How a word inflects, by its class's example word: "like korak, j inserted"."""
    word, language = stored.word, grammar.language
    word_class, word_type = (
        language.classes.get(word.word_class),
        language.type_of(word.tags, word.word_class),
    )
    parts = ["draft"] if stored.draft else []
    if _has_no_endings(grammar, word.word_class):
        parts.append(kind_of(grammar, word) or "uninflected")
    elif word_class and word_class.example and word_class.example != word.lemma:
        # Whoever keeps a project's files knows its classes by name.
        parts.append(f"like {word_class.example}" + f" ({word.word_class})" * language.imported)
    else:
        parts.append((word_class and word_class.label) or word.word_class)
    for name in word.alternations:
        if word_type is None or name not in word_type.alternations:
            parts.append(language.alternations[name].label if name in language.alternations else name)
    return ", ".join(filter(None, [*parts, "with overrides" * bool(word.overrides)]))


def _has_no_endings(grammar: Grammar, name: str) -> bool:
    entries = grammar.sublexicons.get(name, ())
    return name == END or (len(entries) == 1 and entries[0].continuation == END and not entries[0].lexical)


def read_rows(ids: Sequence[int], lexicon: Lexicon) -> dict[int, Row]:
    grammar, rows = lexicon.grammar, dict.fromkeys(ids, Row("", "deleted", ""))
    for stored in lexicon.words(ids):
        lemma, like = stored.word.lemma, likeness(grammar, stored)
        lines = (f"{lemma}: {kind_of(grammar, stored.word)}", like, stored.gloss, stored.note)
        rows[stored.id] = Row(lemma, like, "\n".join(filter(None, lines)))
    return rows


class WordModel(QAbstractTableModel):
    def __init__(self, shell: Shell, parent: QObject) -> None:
        super().__init__(parent)
        self._shell = shell
        self.ids = array("q")
        self._rows: dict[int, Row] = {}
        self._asked: set[int] = set()

    def load(self, ids: "array[int]", rows: dict[int, Row]) -> None:
        self.beginResetModel()
        self.ids = ids
        self._rows.update(rows)
        self._asked.clear()
        self.endResetModel()

    def reread(self) -> None:
        """Read the shown rows again. They keep their old text until then, so that nothing flickers."""
        self._asked.clear()
        self._repaint()

    def rowCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.ids)

    def columnCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else 2

    def data(self, index: _Index, role: int = _TEXT) -> object:
        if role == _COLOUR:
            return colour("muted") if index.column() else None
        if role not in (_TEXT, _TIP):
            return None
        self._fetch(index.row() // _PAGE)
        row = self._rows.get(self.ids[index.row()])
        if row is None:
            return None
        return tooltip(row.tip) if role == _TIP else row[index.column()]

    def _fetch(self, page: int) -> None:
        if page not in self._asked:
            # A screen shows at most a few neighbouring pages; those that a drag has passed over are dropped.
            self._asked = {asked for asked in self._asked if asked % 4 != page % 4} | {page}
            ids = self.ids[page * _PAGE : (page + 1) * _PAGE].tolist()
            self._shell.ask(partial(read_rows, ids), self._keep, key=(self, page % 4), owner=self)

    def _keep(self, rows: dict[int, Row]) -> None:
        if len(self._rows) > _MOST_KEPT:
            self._rows.clear()
            self._asked.clear()
        self._rows.update(rows)
        self._repaint()

    def _repaint(self) -> None:
        if self.ids:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.ids) - 1, 1))

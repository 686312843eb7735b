"""The list of missing words, with the contexts of the chosen one."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtWidgets import QHeaderView, QListWidget, QTreeView, QWidget

from gui.shell import Shell
from gui.widgets.candidates import percent
from gui.widgets.controls import action, button, column, counted, label, link, row, tooltip
from gui.widgets.paradigm.table import kind_of
from morph.guess.clues import Candidate
from morph.text.capitals import lower_in
from morph.text.missing import Missing

_Index = QModelIndex | QPersistentModelIndex
_COLUMNS = ("Count", "Forms", "Proposed word")


class _Model(QAbstractTableModel):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self.words: list[Missing] = []

    def rowCount(self, parent: _Index | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.words)

    def columnCount(self, parent: _Index | None = None) -> int:
        return len(_COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        return _COLUMNS[section] if role == Qt.ItemDataRole.DisplayRole else None

    def data(self, index: _Index, role: int = 0) -> Any:
        if role == Qt.ItemDataRole.TextAlignmentRole and index.column() == 0:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole):
            return None
        word = self.words[index.row()]
        proposed = [self.named(candidate) for candidate in word.proposals[:1]]
        slips = [f"≈ {word.near[0]}?"] if word.near else []
        texts = (
            f"{word.frequency:,}",
            ", ".join(form.form for form in word.forms),
            "  ".join(slips + proposed),
        )
        return (
            texts[index.column()] if role == Qt.ItemDataRole.DisplayRole else tooltip(texts[index.column()])
        )

    def named(self, candidate: Candidate) -> str:
        grammar, word = self._shell.grammar, candidate.word
        kind = grammar.features.label(grammar.features.of(word.tags), short=True) or kind_of(grammar, word)
        return f"{word.lemma} ({kind})" if kind else word.lemma


class MissingPane(QWidget):
    add_wanted = Signal(str)
    ignore_wanted = Signal(str)
    guess_wanted = Signal(str)
    """Each of these three carries a form of the word."""
    context_wanted = Signal(object)
    ignored_wanted = Signal()

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self.model = _Model(shell)
        self.list = QTreeView()
        self.list.setAccessibleName("Missing words")
        self.list.setModel(self.model)
        self.list.setRootIsDecorated(False)
        self.list.setUniformRowHeights(True)
        self.list.setStyleSheet("QTreeView::item { padding: 2px 8px 2px 2px; }")
        self.list.setColumnWidth(0, 62)
        self.list.header().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.detail = label(wrap=True)
        self.contexts = QListWidget()
        self.contexts.setAccessibleName("Contexts")
        self.contexts.setWordWrap(True)
        self.contexts.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.status = label(role="muted")
        self.add_button = button("Add…  ↵", self._add, primary=True)
        self.ignore_button = button("Ignore", self._ignore)
        self.ignore_button.setToolTip("Leave it out of coverage and of this list, in every text (Del)")
        ignored = link("Ignored words…", self.ignored_wanted.emit)
        buttons = row(self.add_button, self.ignore_button, None, self.status, ignored)
        box = column(self.list, self.detail, self.contexts, buttons, margin=8)
        box.setStretch(0, 5)
        box.setStretch(2, 2)
        self.setLayout(box)
        self.setFocusProxy(self.list)
        self._shown: Missing | None = None
        self._refilling = False
        action(self.list, "Add", self._add, "Return; Enter")
        action(self.list, "Ignore", self._ignore, "Del")
        self.list.doubleClicked.connect(self._add)
        self.list.selectionModel().currentRowChanged.connect(self._describe)
        self.contexts.itemClicked.connect(self._show_context)
        self.contexts.itemActivated.connect(self._show_context)
        self._describe()

    @property
    def current(self) -> Missing | None:
        index = self.list.currentIndex()
        return self.model.words[index.row()] if index.isValid() else None

    def show_words(self, words: list[Missing], unlisted: int, busy: bool) -> None:
        """The choice stays at the top, or else with its word, or else with the word that takes its place."""
        chosen, at = self.current, max(0, self.list.currentIndex().row())
        scrolled, self._refilling = self.list.verticalScrollBar().value(), True
        self.model.beginResetModel()
        self.model.words = words
        self.model.endResetModel()
        found = self._row_of(chosen.forms[0].form) if chosen and at else None
        self.list.setAutoScroll(False)
        self.list.setCurrentIndex(self.model.index(min(at, len(words) - 1) if found is None else found, 0))
        self.list.setAutoScroll(True)
        self.list.doItemsLayout()
        self.list.verticalScrollBar().setValue(scrolled)
        self._refilling = False
        self.status.setText(
            "Guessing…" if busy else f"and {counted(unlisted, 'rarer form')}" * bool(unlisted)
        )
        self._describe()

    def _row_of(self, form: str) -> int | None:
        lower = lower_in(self._shell.grammar.language)
        form = lower(form)
        rows = (
            n for n, word in enumerate(self.model.words) if any(lower(f.form) == form for f in word.forms)
        )
        return next(rows, None)

    def reveal(self, form: str) -> None:
        if (found := self._row_of(form)) is not None:
            self.list.setCurrentIndex(self.model.index(found, 0))

    def _describe(self) -> None:
        word = self.current
        if self._refilling or (word and word == self._shown):
            return
        self._shown = word
        self.add_button.setEnabled(word is not None)
        self.ignore_button.setEnabled(word is not None)
        self.contexts.clear()
        if word is None:
            self.detail.setText("No word is missing.")
            return
        lines = [f"A misspelling of {' or '.join(word.near)}?"] if word.near else []
        if word.proposals:
            best, *others = word.proposals
            lines.append(f"{self.model.named(best)}, {percent(best.probability)}: {best.explanation}")
            if named := [
                n for n in dict.fromkeys(map(self.model.named, others)) if n != self.model.named(best)
            ]:
                lines.append(f"Or {', '.join(named)}")
        self.detail.setText(
            "\n".join(lines) or ("No class makes this form." if word.guessed else "Guessing…")
        )
        self.contexts.addItems([str(context) for context in word.contexts[:30]])
        if not word.guessed:
            self.guess_wanted.emit(word.forms[0].form)

    def _add(self) -> None:
        if self.current:
            self.add_wanted.emit(self.current.forms[0].form)

    def _ignore(self) -> None:
        if self.current:
            self.ignore_wanted.emit(self.current.forms[0].form)

    def _show_context(self) -> None:
        if self.current:
            self.context_wanted.emit(self.current.contexts[self.contexts.currentRow()])

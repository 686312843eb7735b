"""The list of words, with its search field and filters."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QFrame, QHeaderView, QTableView, QWidget

from gui.shell import Shell
from gui.widgets import controls
from gui.widgets.controls import ElidedLabel, action, column, counted, link, row
from gui.widgets.notice import Notice
from gui.words.filters import Filters
from gui.words.word_model import Row, WordModel, read_rows
from lexdb import records
from lexdb.lexicon import Lexicon
from morph.diagnostics import InputError
from morph.symbols import nfc

_FIRST_IDS, _FIRST_ROWS = 500, 40
_IDS_AT_ONCE = 25_000
_MOST_RESELECTED = 2000


@dataclass
class _Search:
    """Ids are read in parts, so that a guess never waits for a million of them."""

    wanted: records.WordFilter
    order: records.Order
    only: frozenset[int] | None
    ids: "array[int]" = field(default_factory=lambda: array("q"))
    offset: int = 0
    done: bool = False
    rows: dict[int, Row] = field(default_factory=dict)

    def advance(self, lexicon: Lexicon) -> "_Search":
        limit = _IDS_AT_ONCE if self.offset else _FIRST_IDS
        if self.only is not None:
            # Any part of the whole list may hold none of them.
            limit = lexicon.count() + 1
        found = lexicon.find(self.wanted, self.order, limit, self.offset)
        self.ids.extend(found if self.only is None else filter(self.only.__contains__, found))
        if not self.offset:
            self.rows = read_rows(self.ids[:_FIRST_ROWS].tolist(), lexicon)
        self.offset += len(found)
        self.done = len(found) < limit
        return self


class _Table(QTableView):
    entered = Signal()
    typed = Signal(str)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered.emit()
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        # Qt's own search would read every row.
        if search.strip() and search.isprintable():
            self.typed.emit(search)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.setColumnWidth(0, self.viewport().width() * 44 // 100)


class WordList(QWidget):
    chosen = Signal(object)
    """The id of the word that the user went to, or None when no word is left to show."""
    selection_changed = Signal()
    wanted = Signal(str)
    """A search that found nothing, which the user wants to add."""

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._only: tuple[frozenset[int], str] | None = None
        self._follow: int | None = None
        self._restoring = self._reading = False
        self.search = controls.field("Search by any form", "Search any form")
        self.search.setClearButtonEnabled(True)
        self.filter_button = link(
            "Filter", self._show_filters, "By class, alternation, feature, status or date"
        )
        self.filter_button.setCheckable(True)
        self.filters = Filters(shell)
        self.filters.hide()
        self.notice = Notice()
        self.count = ElidedLabel("muted")
        self._all_button = link("Show all", self.show_all)
        self._all_button.hide()
        self.model = WordModel(shell, self)
        self.table = table = _Table()
        table.setAccessibleName("Words")
        table.setModel(self.model)
        table.setFrameShape(QFrame.Shape.NoFrame)
        table.setStyleSheet(
            "QTableView { background: transparent; outline: none; }"
            "QTableView::item:selected { background: palette(highlight); color: palette(text); }"
            "QTableView { border: 1px solid transparent; border-radius: 5px; }"
            "QTableView:focus { border-color: palette(link); }"
        )
        table.setShowGrid(False)
        table.setWordWrap(False)
        table.setTabKeyNavigation(False)
        table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        table.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        table.horizontalHeader().setStretchLastSection(True)
        table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        for header in (table.horizontalHeader(), table.verticalHeader()):
            header.hide()
        foot = row(self.count, None, self._all_button)
        self.setLayout(
            column(row(self.search, self.filter_button), self.filters, self.notice, table, foot, margin=10)
        )

        self.search.textChanged.connect(self._search_all)
        self.search.returnPressed.connect(self._leave_search)
        action(self.search, "Go to the list", self._enter_list, "Down")
        action(self, "Show all words", self.show_all, "Esc")
        self.filters.changed.connect(self._search_anew)
        table.typed.connect(self._type_in_search)
        table.customContextMenuRequested.connect(self._show_menu)
        table.selectionModel().currentRowChanged.connect(self._announce)
        table.selectionModel().selectionChanged.connect(self._count)
        shell.changed.connect(self._keep_up)
        self._search_anew()

    @property
    def current(self) -> int | None:
        index = self.table.currentIndex()
        return self.model.ids[index.row()] if index.isValid() else None

    @property
    def _spans(self) -> list[tuple[int, int]]:
        """The first and the last row of each run of selected words."""
        selection = self.table.selectionModel().selection()
        return sorted((span.top(), span.bottom()) for span in map(selection.at, range(selection.count())))

    @property
    def selected_count(self) -> int:
        return sum(bottom - top + 1 for top, bottom in self._spans)

    def selected(self) -> list[int]:
        return [word_id for top, bottom in self._spans for word_id in self.model.ids[top : bottom + 1]]

    def reveal(self, word_id: int) -> None:
        """Select a word, lifting the search and the filters if they hide it."""
        self._follow = word_id
        self.chosen.emit(word_id)
        if not self._reading:
            self._seek()

    def _seek(self) -> None:
        if self.narrowed and self._follow not in self.model.ids:
            self._lift()
            self._start(fresh=False)
        elif self._follow is not None:
            self._select(_rows_of(self.model.ids, [self._follow]))
            self._follow = None
            if not self.table.viewport().rect().contains(self.table.visualRect(self.table.currentIndex())):
                self.table.scrollTo(self.table.currentIndex(), QAbstractItemView.ScrollHint.PositionAtCenter)

    def list_only(self, ids: Sequence[int], title: str) -> None:
        self._lift()
        self._only = frozenset(ids), title
        self._search_anew()
        self.table.setFocus()

    def show_all(self) -> None:
        if self.narrowed:
            self._follow = self.current
            self._lift()
            self._start(fresh=self._follow is None)

    def toggle_filters(self) -> None:
        self.filter_button.click()

    @property
    def narrowed(self) -> bool:
        return bool(self.search.text().strip() or self.filters.active or self._only)

    def _lift(self) -> None:
        self._only = None
        self.filters.clear()
        self.search.blockSignals(True)
        self.search.clear()
        self.search.blockSignals(False)

    def _show_filters(self) -> None:
        shown = self.filter_button.isChecked()
        self.filters.setVisible(shown)
        if shown:
            self.filters.refresh()
        (self.filters if shown else self.search).setFocus()

    def _search_all(self) -> None:
        """A search is of the whole lexicon, and not of the few words that another view has listed."""
        self._only = None
        self._search_anew()

    def _search_anew(self) -> None:
        self._follow = None
        self._start(fresh=True)

    def _keep_up(self, notice: records.Notice) -> None:
        if notice.everything or notice.grammar or notice.added or notice.edited or notice.removed:
            self.model.reread()
            self._start(fresh=False)
            if self.filters.isVisible():
                self.filters.refresh()

    def _start(self, fresh: bool) -> None:
        """A fresh search shows its first words at once. After a change, the old list stays till the end."""
        self.filter_button.setText(f"Filter {self.filters.active}" if self.filters.active else "Filter")
        wanted = self.filters.wanted(self.search.text())
        self._read(_Search(wanted, self.filters.order, self._only and self._only[0]), fresh)

    def _read(self, search: _Search, fresh: bool) -> None:
        self._reading = True
        then = partial(self._show, fresh)
        self._shell.ask(search.advance, then, key=self, owner=self, failed=self._refuse, background=not fresh)

    def _refuse(self, error: InputError) -> None:
        self._reading = False
        self.model.load(array("q"), {})
        self.notice.report(error)
        self._count()

    def _show(self, fresh: bool, search: _Search) -> None:
        self._reading = not search.done
        if fresh or search.done:
            self._load(fresh, search)
        # The worker goes on to change the search, so this comes last.
        if not search.done:
            self._read(search, fresh=False)

    def _load(self, fresh: bool, search: _Search) -> None:
        current = self.current
        kept = [] if fresh or current is None else [current]
        if kept and self.selected_count <= _MOST_RESELECTED:
            kept += self.selected()
        place = _exact_row(search) if fresh else min((top for top, _ in self._spans), default=0)
        scrolled = 0 if fresh else self.table.verticalScrollBar().value()
        self.model.load(search.ids if search.done else search.ids[:], search.rows)
        self.table.updateGeometries()
        self.table.verticalScrollBar().setValue(scrolled)
        self._explain_emptiness(search)
        if self._follow is not None and search.done:
            self._seek()
        elif rows := _rows_of(self.model.ids, kept):
            self._select(rows)
        else:
            # The best match of a search, or the word that has taken a deleted one's place.
            moves = bool(kept) or (fresh and self.narrowed)
            self._select([min(place, len(search.ids) - 1)] if moves and search.ids else [])
            if (kept or fresh) and self._follow is None:
                self.chosen.emit(self.current)

    def _select(self, rows: list[int]) -> None:
        """Select rows, the first as the current one, without scrolling or telling the pane."""
        selection, flag = QItemSelection(), QItemSelectionModel.SelectionFlag
        for number in set(rows):
            selection.select(self.model.index(number, 0), self.model.index(number, 1))
        self._restoring = True
        self.table.setAutoScroll(False)
        self.table.selectionModel().select(selection, flag.ClearAndSelect)
        if rows:
            self.table.selectionModel().setCurrentIndex(self.model.index(rows[0], 0), flag.NoUpdate)
        self.table.setAutoScroll(True)
        self._restoring = False
        self._count()

    def _explain_emptiness(self, search: _Search) -> None:
        text = search.wanted.text.strip()
        if search.ids or not search.done:
            self.notice.clear()
        elif text and replace(search.wanted, text="") == records.EVERY and not self._only:
            self.notice.say(
                f"No word has the form “{text[:40]}”.", offer=("Add it", lambda: self.wanted.emit(text))
            )
        else:
            self.notice.say("No word passes the filters." if self.narrowed else "There are no words yet.")

    def _count(self) -> None:
        total, selected = len(self.model.ids), self.selected_count
        parts = [
            self._only[1] if self._only else "",
            counted(total, "word"),
            f"{selected:,} selected" * (selected > 1),
        ]
        self.count.setText(" · ".join(filter(None, parts)))
        self._all_button.setVisible(self.narrowed)
        self.selection_changed.emit()

    def _announce(self) -> None:
        if not self._restoring and self.current is not None:
            self._follow = None
            self.chosen.emit(self.current)

    def _enter_list(self) -> None:
        if self.current is None and self.model.ids:
            self.table.setCurrentIndex(self.model.index(0, 0))
        self.table.setFocus()

    def _leave_search(self) -> None:
        # Asked through the worker, so that it comes after the search that the last key began.
        self._shell.ask(lambda _: None, lambda _: self._act_on_result(), owner=self)

    def _act_on_result(self) -> None:
        if self.model.ids:
            self._enter_list()
        elif self.notice.offer_button.isVisible():
            self.notice.offer_button.click()

    def _type_in_search(self, text: str) -> None:
        self.search.setFocus()
        self.search.setText(text)

    def _show_menu(self, point: QPoint) -> None:
        self._shell.window.menus["Word"].popup(self.table.viewport().mapToGlobal(point))


def _exact_row(search: _Search) -> int:
    """The row of the word whose base form is the text sought, or else the first."""
    lemmas = [search.rows[word_id].lemma for word_id in search.ids[:_FIRST_ROWS]]
    text = nfc(search.wanted.text.strip())
    return lemmas.index(text) if text in lemmas else 0


def _rows_of(ids: "array[int]", wanted: Sequence[int]) -> list[int]:
    """The rows of those of the wanted ids that are listed, in the order wanted."""
    sought = set(wanted)
    if len(sought) == 1:
        return [ids.index(wanted[0])] if wanted[0] in ids else []
    rows = {word_id: number for number, word_id in enumerate(ids) if word_id in sought} if sought else {}
    return [rows[word_id] for word_id in wanted if word_id in rows]

"""The list of drafts. It has the focus while the user reviews, and hands on the keys that decide."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QFrame, QHeaderView, QTableView

from gui.widgets.candidates import percent
from gui.widgets.theme import colour
from lexdb.review import Waiting

ENTER, BACK, REJECT, SKIP = "\r", "\b", "\x7f", " "

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_ROLE = Qt.ItemDataRole
_NAMED: dict[int, str] = {
    Qt.Key.Key_Return: ENTER,
    Qt.Key.Key_Enter: ENTER,
    Qt.Key.Key_Backspace: BACK,
    Qt.Key.Key_Delete: REJECT,
    Qt.Key.Key_Space: SKIP,
}


class _Model(QAbstractTableModel):
    rows: Sequence[Waiting] = ()
    skipped: Collection[int] = ()

    def rowCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else 2

    def data(self, index: _Index, role: int = _ROLE.DisplayRole) -> object:
        one = self.rows[index.row()]
        if not index.column():
            return one.word.lemma if role == _ROLE.DisplayRole else None
        misfit = one.guessed and not one.probability
        if role == _ROLE.DisplayRole:
            chance = "misfit" if misfit else percent(one.probability) if one.guessed else "edited"
            return "skipped · " * (one.id in self.skipped) + chance
        if role == _ROLE.ForegroundRole:
            return colour("error" if misfit else "muted")
        if role == _ROLE.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return None


class DraftList(QTableView):
    chosen = Signal(int)
    """The row that the user has moved to."""
    pressed_key = Signal(str)
    """A character, or one of ENTER, BACK, REJECT and SKIP."""

    def __init__(self) -> None:
        super().__init__()
        self._model, self._loading = _Model(self), False
        self.setModel(self._model)
        self.setAccessibleName("Drafts, the most doubtful first")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setStyleSheet("QTableView::item { padding: 0 6px; }")
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().hide()
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.selectionModel().currentRowChanged.connect(self._announce)

    @property
    def rows(self) -> Sequence[Waiting]:
        return self._model.rows

    def load(
        self, rows: Sequence[Waiting], skipped: Collection[int], current: int | None, reveal: bool
    ) -> None:
        """This emits no signal. Without `reveal`, the list stays scrolled as it was."""
        self._loading, scrolled = True, self.verticalScrollBar().value()
        self._model.beginResetModel()
        self._model.rows, self._model.skipped = rows, skipped
        self._model.endResetModel()
        self.setColumnWidth(
            1, self.fontMetrics().horizontalAdvance("skipped · " * bool(skipped) + "edited") + 26
        )
        self.updateGeometries()
        self.setCurrentIndex(_TOP if current is None else self._model.index(current, 0))
        self.verticalScrollBar().setValue(scrolled)
        if reveal:
            self.scrollTo(self.currentIndex())
        self._loading = False

    def _announce(self, index: QModelIndex) -> None:
        if index.isValid() and not self._loading:
            self.chosen.emit(index.row())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = _NAMED.get(event.key()) or (event.text() if event.text().isprintable() else "")
        # Windows reports AltGr as Ctrl with Alt.
        held = event.modifiers() & (Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier)
        if not key or held in (Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.AltModifier):
            super().keyPressEvent(event)
        elif not event.isAutoRepeat():  # A key that is held down must not run through words unseen.
            self.pressed_key.emit(key)

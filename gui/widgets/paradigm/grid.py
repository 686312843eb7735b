"""The grids of a paradigm as one table view, with a line for each form."""

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QFrame, QLineEdit, QTableView, QWidget

from gui.widgets.controls import tooltip
from gui.widgets.paradigm.delegate import FormDelegate, width_of
from gui.widgets.paradigm.table import Heading, Line, Spot

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_WIDEST_SPREAD = 280


class _Model(QAbstractTableModel):
    typed = Signal(object, str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.lines: list[Line] = []
        self.columns = 0
        self.editable = False

    def load(self, lines: list[Line]) -> None:
        self.beginResetModel()
        self.lines = lines
        self.columns = max((len(line.items) for line in lines), default=0)
        self.endResetModel()

    def item(self, index: _Index) -> Spot | Heading | None:
        return self.lines[index.row()].at(index.column()) if index.isValid() else None

    def rowCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else self.columns

    def flags(self, index: _Index) -> Qt.ItemFlag:
        # The arrow keys pass over what is not enabled.
        if not isinstance(self.item(index), Spot):
            return Qt.ItemFlag.NoItemFlags
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if self.editable else flags

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        item = self.item(index)
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole):
            return item.text if item else None
        if isinstance(item, Spot) and role == Qt.ItemDataRole.AccessibleTextRole:
            return item.description
        if isinstance(item, Spot) and role == Qt.ItemDataRole.ToolTipRole:
            return tooltip(f"{item.description}\n{item.form.analysis}" if item.form else item.description)
        return None

    def setData(self, index: _Index, value: object, role: int = Qt.ItemDataRole.EditRole) -> bool:
        self.typed.emit(self.item(index), str(value))
        return True


class FormGrid(QTableView):
    typed = Signal(object, str)
    """The `Spot`, and what the user typed in it. Enter on an unchanged form confirms it."""
    added = Signal(object, str)
    """The `Spot`, and a form that is to stand beside its own."""
    spot_changed = Signal()
    entered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._model = _Model(self)
        self._delegate = FormDelegate(self)
        self._delegate.lines = []
        self._needs: list[int] = []
        self._waiting: list[Line] | None = None
        self._edit: tuple[Spot, str] | None = None
        self._adding = False
        self.setModel(self._model)
        self.setItemDelegate(self._delegate)
        self.setAccessibleName("Paradigm")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() + 0.5)
        self.setFont(font)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.hide()
            header.setMinimumSectionSize(1)
        self._model.typed.connect(self._keep_edit)
        self.selectionModel().currentChanged.connect(self.spot_changed)

    @property
    def editable(self) -> bool:
        return self._model.editable

    def set_editable(self, editable: bool) -> None:
        self._model.editable = editable

    @property
    def lines(self) -> list[Line]:
        return self._model.lines

    @property
    def spot(self) -> Spot | None:
        item = self._model.item(self.currentIndex())
        return item if isinstance(item, Spot) else None

    def spots(self) -> list[tuple[QModelIndex, Spot]]:
        return [
            (self._model.index(row, column), item)
            for row, line in enumerate(self._model.lines)
            for column, item in enumerate(line.items)
            if isinstance(item, Spot)
        ]

    def go_to(self, features: str, text: str = "") -> None:
        """Make a cell current, at this form of it if it has one."""
        found = [(index, spot) for index, spot in self.spots() if spot.features == features]
        if found:
            self.setCurrentIndex(next((index for index, spot in found if spot.text == text), found[0][0]))

    def add_form(self) -> None:
        """Open the current cell empty, for a parallel form."""
        self.setFocus()
        self.edit(self.currentIndex())
        if isinstance(editor := self.indexWidget(self.currentIndex()), QLineEdit):
            self._adding = True
            editor.clear()
            editor.setPlaceholderText("another form")

    def load(self, lines: list[Line], keep_place: bool = True) -> None:
        if self.state() == QAbstractItemView.State.EditingState:
            # A guess that arrives late must not take the cell from under the user's fingers.
            self._waiting = lines
            return
        spot, scrolled = self.spot, self.verticalScrollBar().value()
        self._delegate.lines = lines
        self._model.load(lines)
        self._measure(lines)
        self.updateGeometries()
        self.verticalScrollBar().setValue(scrolled if keep_place else 0)
        if spot and keep_place:
            self.go_to(spot.features, spot.text)
        self.spot_changed.emit()

    def _measure(self, lines: list[Line]) -> None:
        self.clearSpans()
        self._needs, font = [0] * self._model.columns, self.font()
        for row, line in enumerate(lines):
            if not line.is_title:
                for column, item in enumerate(line.items):
                    self._needs[column] = max(self._needs[column], width_of(item, font) if item else 0)
            elif self._model.columns > 1:
                self.setSpan(row, 0, 1, self._model.columns)
        self._spread()

    def _spread(self) -> None:
        """Share out the spare room: a small table gets air, and a large one stays tight."""
        width, needs = self.viewport().width(), list(self._needs)
        if needs:
            # A long label is cut short before a form is pushed out of sight.
            needs[0] = min(needs[0], max(width // 3, width - sum(needs[1:])))
        spare = max(0, width - sum(needs)) // max(1, len(needs) - 1)
        for column, need in enumerate(needs):
            self.setColumnWidth(column, max(need, min(need + spare, _WIDEST_SPREAD)) if column else need)
        lines, text = self.lines, self.fontMetrics().height()
        heights = [text + (16 if line.is_title and row else 0) for row, line in enumerate(lines)]
        shares = [2 if line.ruled else 1 for line in lines]
        air = min(max((self.viewport().height() - sum(heights)) // (sum(shares) + 1), 1), 9)
        for row, height in enumerate(heights):
            self.setRowHeight(row, height + air * shares[row])

    def focusInEvent(self, event: QFocusEvent) -> None:
        if not self.spot and event.reason() != Qt.FocusReason.MouseFocusReason:
            spots = self.spots()
            for index, _ in ([found for found in spots if found[1].differs] or spots)[:1]:
                self.setCurrentIndex(index)
        super().focusInEvent(event)

    def _keep_edit(self, spot: Spot, text: str) -> None:
        self._edit = (spot, text)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        waiting, self._waiting = self._waiting, None
        edit, self._edit = self._edit, None
        adding, self._adding = self._adding, False
        if waiting is not None:
            self.load(waiting)
        if edit is None or not edit[1].strip():
            return
        if adding:
            self.added.emit(*edit)
        # Leaving a cell as it was says nothing about it; only Enter confirms the form.
        elif edit[1] != edit[0].text or hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            self.typed.emit(*edit)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._spread()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if is_enter and self.state() != QAbstractItemView.State.EditingState:
            self.entered.emit()
        else:
            super().keyPressEvent(event)

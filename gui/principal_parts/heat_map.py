"""A square for each pair of cells, with the mean number of classes that the pair leaves."""

from math import log
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from gui.widgets.controls import tooltip
from gui.widgets.theme import colour
from morph.principal_parts.survey import Survey

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_HOTTEST = 0.55
"""The share of the error colour in the worst square, at which the text is still easy to read."""
_LARGEST_SQUARE = 64
_LONGEST_LABEL = 150


class _Model(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.survey: Survey | None = None
        self._worst = 1.0

    def show(self, survey: Survey | None) -> None:
        self.beginResetModel()
        self.survey = survey
        self._worst = max(map(max, survey.ambiguity)) if survey else 1.0
        self.endResetModel()

    def rowCount(self, parent: _Index | None = None) -> int:
        return len(self.survey.cells) if self.survey else 0

    def columnCount(self, parent: _Index | None = None) -> int:
        return self.rowCount()

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        return self.survey.cells[section].short if self.survey and role == _Role.DisplayRole else None

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        if self.survey is None:
            return None
        mean = self.survey.ambiguity[index.row()][index.column()]
        if role == _Role.DisplayRole:
            return f"{mean:.1f}" if mean < 9.95 else f"{mean:.0f}"
        if role == _Role.BackgroundRole:
            return _blend(colour("base"), colour("error"), _HOTTEST * log(mean) / (log(self._worst) or 1))
        if role in (_Role.ToolTipRole, _Role.AccessibleTextRole):
            text = pair_summary(self.survey, index.row(), index.column())
            return tooltip(text) if role == _Role.ToolTipRole else text
        return None


def pair_summary(survey: Survey, one: int, other: int) -> str:
    names = " and ".join(survey.cells[cell].label for cell in sorted({one, other}))
    return f"{names[:1].upper()}{names[1:]}: {survey.ambiguity[one][other]:.2f} classes left on average"


def _blend(cold: QColor, hot: QColor, share: float) -> QColor:
    pairs = ((cold.red(), hot.red()), (cold.green(), hot.green()), (cold.blue(), hot.blue()))
    red, green, blue = (round(low + (high - low) * share) for low, high in pairs)
    return QColor(red, green, blue)


class _Squares(QStyledItemDelegate):
    """The chosen square gets a frame, so that it keeps its colour."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        painter.save()
        painter.fillRect(option.rect, index.data(_Role.BackgroundRole))
        font = option.font
        font.setBold(index.row() == index.column())
        painter.setFont(font)
        painter.setPen(colour("text"))
        painter.drawText(option.rect, Qt.AlignmentFlag.AlignCenter, index.data())
        if option.state & QStyle.StateFlag.State_Selected:
            for inset in (0, 1):
                painter.drawRect(option.rect.adjusted(inset, inset, -1 - inset, -1 - inset))
        painter.restore()


class _UprightHeader(QHeaderView):
    """Names that read upwards, over columns too narrow for them."""

    def sectionSizeFromContents(self, section: int) -> QSize:
        length = self.fontMetrics().horizontalAdvance(self._name(section))
        return QSize(self.fontMetrics().height(), min(length, _LONGEST_LABEL) + 12)

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        painter.fillRect(rect, colour("window"))
        painter.save()
        painter.translate(rect.bottomLeft())
        painter.rotate(-90)
        painter.setPen(colour("text"))
        name = self.fontMetrics().elidedText(
            self._name(section), Qt.TextElideMode.ElideMiddle, rect.height() - 6
        )
        painter.drawText(QRect(4, 0, rect.height(), rect.width()), Qt.AlignmentFlag.AlignVCenter, name)
        painter.restore()

    def _name(self, section: int) -> str:
        return str(self.model().headerData(section, self.orientation()) or "")


class HeatMap(QTableView):
    chosen = Signal(int, int)

    def __init__(self) -> None:
        super().__init__()
        self._model = _Model()
        self.setAccessibleName("Classes left by each pair of cells")
        self.setHorizontalHeader(_UprightHeader(Qt.Orientation.Horizontal, self))
        self.setModel(self._model)
        self.setItemDelegate(_Squares(self))
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() - 1.5)
        self.setFont(font)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setFont(font)
            header.setMinimumSectionSize(1)
            header.setSectionsClickable(False)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setMaximumWidth(_LONGEST_LABEL)
        self.selectionModel().selectionChanged.connect(self._announce)

    def show_survey(self, survey: Survey | None) -> None:
        self._model.show(survey)
        self.updateGeometries()
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        """The squares share the room, down to the size of their text; then the map scrolls."""
        cells, room, metrics = max(1, self._model.rowCount()), self.maximumViewportSize(), self.fontMetrics()
        for header, length, least in (
            (self.horizontalHeader(), room.width(), metrics.horizontalAdvance("8.8") + 8),
            (self.verticalHeader(), room.height(), metrics.height() + 2),
        ):
            header.setDefaultSectionSize(max(least, min(_LARGEST_SQUARE, length // cells)))

    def _announce(self) -> None:
        for index in self.selectedIndexes():
            self.chosen.emit(index.row(), index.column())

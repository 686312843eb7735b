"""Paints one line of a paradigm. Every colour has a sign or a word beside it."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPen
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from gui.widgets.paradigm.table import Heading, Line, Spot
from gui.widgets.theme import colour

_GUTTER = 17
_PADDING = 8
_ALIGNMENT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine

_Run = tuple[str, QFont, str]
"""Text, its font and the role of its colour."""


def _runs(item: Spot | Heading, font: QFont) -> list[_Run]:
    bold, small = QFont(font), QFont(font)
    bold.setBold(True)
    small.setPointSizeF(font.pointSizeF() - 1.5)
    if isinstance(item, Heading):
        return [(item.text, bold, "text") if item.kind == "title" else (item.text, font, "muted")]
    remark = (f"  {item.remark}" if item.remark else "", small, "muted")
    if item.form is None:
        return [("—", font, "muted"), remark]
    stem, ending = item.form.text[: item.form.split], item.form.text[item.form.split :]
    if item.form.usage:
        italic = QFont(font)
        italic.setItalic(True)
        bold.setItalic(True)
        return [(stem, italic, "muted"), (ending, bold, "muted"), remark]
    return [(stem, font, "text"), (ending, bold, "accent"), remark]


def _indent(item: Spot | Heading) -> int:
    return 2 if isinstance(item, Heading) and item.kind != "column" else _GUTTER


def width_of(item: Spot | Heading, font: QFont) -> int:
    text = sum(QFontMetrics(run_font).horizontalAdvance(text) for text, run_font, _ in _runs(item, font))
    return _indent(item) + text + _PADDING


class FormDelegate(QStyledItemDelegate):
    lines: list[Line]

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        line, area = self.lines[index.row()], option.rect
        item = line.at(index.column())
        painter.save()
        painter.setClipRect(area)
        if isinstance(item, Spot):
            self._paint_marks(painter, option, item)
        elif item is None and self._is_below_doubt(index.row(), index.column()):
            painter.fillRect(area, colour("mark"))
        if line.ruled and index.column() < len(line.items):
            painter.fillRect(QRect(area.left(), area.top(), area.width(), 1), colour("line"))
        if item is not None:
            if isinstance(item, Heading) and item.kind == "title":
                area = area.adjusted(0, area.height() - option.fontMetrics.height() - 4, 0, 0)
            area = area.adjusted(_indent(item), 0, 0, 0)
            for text, font, role in _runs(item, option.font):
                painter.setFont(font)
                painter.setPen(colour(role))
                if isinstance(item, Heading):
                    text = QFontMetrics(font).elidedText(text, Qt.TextElideMode.ElideMiddle, area.width())
                painter.drawText(area, _ALIGNMENT, text)
                area.setLeft(area.left() + QFontMetrics(font).horizontalAdvance(text))
        painter.restore()

    def _is_below_doubt(self, row: int, column: int) -> bool:
        """Whether this is spare room in a marked cell whose neighbour has more forms."""
        while row and not self.lines[row].ruled and any(isinstance(i, Spot) for i in self.lines[row].items):
            row -= 1
            if isinstance(above := self.lines[row].at(column), Spot):
                return above.marked
        return False

    def _paint_marks(self, painter: QPainter, option: QStyleOptionViewItem, spot: Spot) -> None:
        area = option.rect
        if spot.marked or spot.unmet:
            painter.fillRect(area, colour("error_tint" if spot.unmet else "mark"))
        if option.state & QStyle.StateFlag.State_Selected:
            focused = option.state & QStyle.StateFlag.State_HasFocus
            painter.setPen(QPen(colour("accent" if focused else "border"), 2 if focused else 1))
            painter.drawRect(area.adjusted(1, 1, -1, -1))
        for holds, sign, role in (
            (spot.unmet, "✕", "error"),
            (spot.changed, "→", "warning"),
            (spot.confirmed, "✓", "good"),
            (spot.differs, "?", "warning"),
        ):
            if holds:
                painter.setFont(option.font)
                painter.setPen(colour(role))
                gutter = QRect(area.left() + 1, area.top(), _GUTTER - 1, area.height())
                painter.drawText(gutter, Qt.AlignmentFlag.AlignCenter, sign)
                break

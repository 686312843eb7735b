"""The icon: one stem, and the endings that branch from it. It is drawn, so it is sharp at any size."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPainterPath, QPen, QPixmap


def icon() -> QIcon:
    made = QIcon()
    for size in (16, 32, 64, 128, 256):
        made.addPixmap(_draw(size))
    return made


def _draw(size: int) -> QPixmap:
    picture = QPixmap(size, size)
    picture.fill(Qt.GlobalColor.transparent)
    painter = QPainter(picture)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.scale(size / 64, size / 64)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor("#0b6660"))
    painter.drawRoundedRect(QRectF(2, 2, 60, 60), 13, 13)
    for height in (17, 32, 47):
        branch = QPainterPath(QPointF(13, 32))
        branch.lineTo(22, 32)
        branch.cubicTo(35, 32, 33, height, 46, height)
        painter.strokePath(branch, QPen(QColor("white"), 4.5, c=Qt.PenCapStyle.RoundCap))
        painter.setBrush(QColor("#f6c85f"))
        painter.drawEllipse(QPointF(47, height), 5.2, 5.2)
    painter.end()
    return picture

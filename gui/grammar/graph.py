"""A picture of how the sublexicons lead to one another."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPainterPath, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QScrollArea, QWidget

from gui.shell import Shell
from gui.widgets.controls import choice, column, label, refill, row
from gui.widgets.theme import colour
from lexdb.workbench.overview import continuations
from morph.editing.graph import Graph, around, columns

_MOST_AT_FIRST = 80
_DEPTH = 3
_GAP, _MARGIN = 56, 16


class _Picture(QWidget):
    """The arrows under the pointer stand out. A sublexicon that is not defined has a dashed frame."""

    clicked = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.boxes: dict[str, QRectF] = {}
        self._arrows: list[tuple[str, str, QPainterPath]] = []
        self._defined: Graph = {}
        self._hovered = ""
        self.setAccessibleName("Continuation graph")
        self.setMouseTracking(True)

    def draw(self, graph: Graph, defined: Graph, root: str) -> None:
        metrics, arranged, self._defined = self.fontMetrics(), columns(graph, root), defined
        step, left = metrics.height() + 16, float(_MARGIN)
        tallest = max(map(len, arranged), default=0)
        self.boxes = {}
        for names in arranged:
            width = max(map(metrics.horizontalAdvance, names)) + 18
            # A short column is centred on the first screenful, where it can be seen.
            top = _MARGIN + max(0, min(tallest, 16) - len(names)) * step / 2
            self.boxes |= {
                name: QRectF(left, top + n * step, width, step - 8) for n, name in enumerate(names)
            }
            left += width + _GAP
        self._arrows = [(name, to, self._arrow(name, to)) for name in graph for to in graph[name]]
        self.resize(int(left), tallest * step + 2 * _MARGIN)
        self.update()

    def _arrow(self, source: str, target: str) -> QPainterPath:
        one, other = self.boxes[source], self.boxes[target]
        start, end = QPointF(one.right(), one.center().y()), QPointF(other.left(), other.center().y())
        lift = 0 if end.x() > start.x() else -2 * one.height()
        path = QPainterPath(start)
        path.cubicTo(start + QPointF(_GAP / 2, lift), end + QPointF(-_GAP / 2, lift), end)
        path.addPolygon(QPolygonF([end + QPointF(-6, -3), end, end + QPointF(-6, 3)]))
        return path

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, seen = QPainter(self), QRectF(event.rect())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for source, target, path in sorted(self._arrows, key=lambda arrow: self._hovered in arrow[:2]):
            if path.controlPointRect().intersects(seen):
                lit = self._hovered in (source, target)
                painter.strokePath(path, QPen(colour("accent" if lit else "border"), 2 if lit else 1))
        for name, box in self.boxes.items():
            frame = (
                QPen(colour("border"))
                if name in self._defined
                else QPen(colour("error"), 1, Qt.PenStyle.DashLine)
            )
            painter.setPen(frame)
            painter.setBrush(colour("selection" if name == self._hovered else "button"))
            painter.drawRoundedRect(box, 5, 5)
            painter.setPen(colour("text"))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, name)

    def _at(self, point: QPointF) -> str:
        return next((name for name, box in self.boxes.items() if box.contains(point)), "")

    def _hover(self, name: str) -> None:
        if name != self._hovered:
            self._hovered = name
            self.setCursor(Qt.CursorShape.PointingHandCursor if name else Qt.CursorShape.ArrowCursor)
            self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._hover(self._at(event.position()))

    def leaveEvent(self, event: QEvent) -> None:
        self._hover("")

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if (name := self._at(event.position())) in self._defined:
            self.clicked.emit(name)


class GraphPage(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._graph: Graph = {}
        self.centre = choice("Which part to show")
        self.centre.setMinimumContentsLength(22)
        self.picture = _Picture()
        scroller = QScrollArea()
        scroller.setWidget(self.picture)
        scroller.setAlignment(Qt.AlignmentFlag.AlignCenter)
        bar = row(label("Show"), self.centre, label("Click a sublexicon to open it.", "muted"), None)
        self.setLayout(column(bar, scroller))
        self.setFocusProxy(self.centre)
        self.centre.currentIndexChanged.connect(self._draw)

    def refresh(self) -> None:
        self._shell.ask(continuations, self._show, key=self, owner=self)

    def _show(self, graph: Graph) -> None:
        self._graph = graph
        at_first = self._shell.grammar.root if len(graph) > _MOST_AT_FIRST else ""
        chosen = self.centre.currentData() if self.centre.count() else at_first
        refill(
            self.centre, [("the whole grammar", ""), *((f"around {name}", name) for name in graph)], chosen
        )
        self._draw()

    def _draw(self) -> None:
        name = self.centre.currentData()
        shown = around(self._graph, name, _DEPTH) if name else self._graph
        self.picture.draw(shown, self._graph, self._shell.grammar.root)

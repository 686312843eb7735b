"""A text area for the source of a grammar, with line numbers, colours and underlined faults."""

import re
from collections.abc import Callable, Iterable, Sequence

from PySide6.QtCore import QEvent, QRect, Qt
from PySide6.QtGui import (
    QFont,
    QHelpEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QSyntaxHighlighter,
    QTextCharFormat,
    QTextCursor,
    QTextFormat,
)
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit, QToolTip, QWidget

from gui.widgets.controls import tooltip
from gui.widgets.theme import colour, fixed_font
from morph.diagnostics import Diagnostic, Position
from morph.twolc.tokens import tokenize

_MOST_COLOURED_LINES = 6000
_MOST_MARKED = 100

Spans = Callable[[str], Iterable[tuple[int, int, str]]]
_RULE_ROLES = {"comment": "muted", "name": "good", "keyword": "accent", "arrow": "accent"}


def _rule_spans(line: str) -> Iterable[tuple[int, int, str]]:
    roles = ((t, "accent" if t.text == "_" else _RULE_ROLES.get(t.kind)) for t in tokenize(line))
    return [(token.start, token.end, role) for token, role in roles if role]


def matching(pattern: str) -> Spans:
    """Each named group of the pattern is a colour's role."""
    return lambda line: [(*m.span(), m.lastgroup) for m in re.finditer(pattern, line) if m.lastgroup]


_SPANS = {
    "lexc": matching(
        r"%.|(?P<muted>!.*)|(?P<accent>^\s*(?:LEXICON\s+\S+|Multichar_Symbols|Definitions|END)\b)"
        r"|(?P<good>\+[\w/]+)|(?P<warning>@[PNRDCU]\.[^@\s]+@)"
    ),
    "toml": matching(r"""(?P<good>"(?:\\.|[^"\\])*"|'[^']*')|(?P<muted>#.*)|(?P<accent>^\[.*\])"""),
}


class _Highlighter(QSyntaxHighlighter):
    spans: Spans | None = None

    def highlightBlock(self, text: str) -> None:
        for start, end, role in self.spans(text) if self.spans else ():
            look = QTextCharFormat()
            look.setForeground(colour(role))
            if role == "accent":
                look.setFontWeight(QFont.Weight.Bold)
            self.setFormat(_units(text[:start]), _units(text[start:end]), look)


def _units(text: str) -> int:
    """Qt counts UTF-16 units."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


class _Gutter(QWidget):
    def __init__(self, text: "SourceText") -> None:
        super().__init__(text)
        self._text = text

    def paintEvent(self, event: QPaintEvent) -> None:
        text, painter = self._text, QPainter(self)
        painter.setFont(text.font())
        block, faulty = text.firstVisibleBlock(), {problem.position.line for problem in text.problems}
        while block.isValid():
            top = int(text.blockBoundingGeometry(block).translated(text.contentOffset()).top())
            if top > self.height():
                break
            line = block.blockNumber() + text.start.line
            painter.setPen(colour("error" if line in faulty else "muted"))
            place = QRect(0, top, self.width() - 6, text.fontMetrics().height())
            painter.drawText(place, Qt.AlignmentFlag.AlignRight, f"{'▸' * (line in faulty)}{line}")
            block = block.next()


class SourceText(QPlainTextEdit):
    """Lines are numbered as in the file, in which the text begins at `start`."""

    def __init__(self) -> None:
        super().__init__()
        self.start = Position(line=1)
        self.problems: list[Diagnostic] = []
        self._highlighter, self._gutter = _Highlighter(self.document()), _Gutter(self)
        self.setAccessibleName("Source text")
        self.setFont(fixed_font())
        self.setTabChangesFocus(True)
        self.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.updateRequest.connect(lambda *_: self._gutter.update())
        self.blockCountChanged.connect(self._fit_gutter)
        self.cursorPositionChanged.connect(self._mark)

    @property
    def text(self) -> str:
        """`toPlainText` would turn a no-break space into a space."""
        return self.document().toRawText().replace("\u2029", "\n")

    def spans_for(self, file: str) -> Spans:
        return _SPANS.get(file.rpartition(".")[2].lower(), _rule_spans)

    def load(self, text: str, start: Position) -> None:
        """The same text keeps its cursor and its undo steps."""
        self._highlighter.spans = (
            self.spans_for(start.file) if text.count("\n") < _MOST_COLOURED_LINES else None
        )
        line, same_place, self.start = self.textCursor().blockNumber(), start == self.start, start
        if text != self.text:
            self.setPlainText(text)
            if same_place:
                self.setTextCursor(self._cursor_at(Position(line=line + start.line)))
        self._fit_gutter()

    def mark(self, problems: Sequence[Diagnostic]) -> None:
        """Underlines those of the problems that lie in this text."""
        lines = range(self.start.line, self.start.line + self.blockCount())
        here = [p for p in problems if p.position.file == self.start.file and p.position.line in lines]
        self.problems = here[:_MOST_MARKED]
        self._mark()

    def go_to(self, position: Position) -> None:
        self.setTextCursor(self._cursor_at(position))
        self.centerCursor()
        self.setFocus()

    def go_to_next_problem(self) -> None:
        line = self.textCursor().blockNumber() + self.start.line
        for problem in sorted(self.problems, key=lambda p: (p.position.line <= line, p.position.line))[:1]:
            self.go_to(problem.position)

    def _cursor_at(self, position: Position) -> QTextCursor:
        number = max(0, min(position.line - self.start.line, self.blockCount() - 1))
        block = self.document().findBlockByNumber(number)
        cursor = QTextCursor(block)
        cursor.setPosition(block.position() + _units(block.text()[: max(0, position.column - 1)]))
        return cursor

    def _mark(self) -> None:
        current = QTextCharFormat()
        current.setBackground(colour("window"))
        current.setProperty(QTextFormat.Property.FullWidthSelection, True)
        marks = [(QTextCursor(self.textCursor().block()), current), *map(self._underlined, self.problems)]
        selections = [QTextEdit.ExtraSelection() for _ in marks]
        for selection, (cursor, look) in zip(selections, marks, strict=True):
            selection.cursor, selection.format = cursor, look
        self.setExtraSelections(selections)
        self._gutter.update()

    def _underlined(self, problem: Diagnostic) -> tuple[QTextCursor, QTextCharFormat]:
        """The word at the place, or the last word of the line if something is missing after it."""
        cursor, look = self._cursor_at(problem.position), QTextCharFormat()
        line, start = cursor.block().text(), cursor.block().position()
        words = [word.span() for word in re.finditer(r"\S+" if problem.position.column else r"\S.*", line)]
        first, last = next(
            (w for w in words if w[1] >= problem.position.column), words[-1] if words else (0, 0)
        )
        cursor.setPosition(start + _units(line[:first]))
        cursor.setPosition(start + _units(line[:last]), QTextCursor.MoveMode.KeepAnchor)
        look.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        look.setUnderlineColor(colour(problem.severity))
        look.setBackground(colour("error_tint" if problem.severity == "error" else "mark"))
        return cursor, look

    def _fit_gutter(self) -> None:
        width = self.fontMetrics().horizontalAdvance(f"▸{self.start.line + self.blockCount()}") + 10
        self.setViewportMargins(width, 0, 0, 0)
        inside = self.contentsRect()
        self._gutter.setGeometry(inside.left(), inside.top(), width, self.viewport().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_gutter()

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            line = self.cursorForPosition(event.pos()).blockNumber() + self.start.line
            told = [f"{p.cause} {p.remedy}" for p in self.problems if p.position.line == line]
            QToolTip.showText(event.globalPos(), tooltip("\n".join(told)), self)
            return True
        return super().viewportEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_gutter"):
            self._highlighter.rehighlight()
            self._mark()

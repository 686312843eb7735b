"""The text editor for a Constraint Grammar."""

import re

from PySide6.QtCore import QEvent, Signal
from PySide6.QtGui import QFocusEvent, QFont, QSyntaxHighlighter, QTextCharFormat, QTextCursor, QTextFormat
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from gui.widgets.theme import colour, fixed_font
from morph.cg.parser import KEYWORDS

_WORDS = "|".join((*KEYWORDS, "IF", "TARGET", "OR", "NOT", "NEGATE", "LINK", "BARRIER", "CBARRIER"))
_PARTS = re.compile(
    rf'(?P<good>"(?:\\.|[^"\\])*"[^\s;)]*)|(?P<muted>(?<![^\s;)])#.*)|(?<![^\s()])(?P<accent>{_WORDS})(?![^\s:(])'
)


class _Highlighter(QSyntaxHighlighter):
    def highlightBlock(self, text: str) -> None:
        for part in _PARTS.finditer(text):
            look = QTextCharFormat()
            look.setForeground(colour(part.lastgroup or "text"))
            if part.lastgroup == "accent":
                look.setFontWeight(QFont.Weight.Bold)
            self.setFormat(part.start(), len(part[0]), look)


class RuleEditor(QPlainTextEdit):
    left = Signal()
    """The focus has gone elsewhere."""

    def __init__(self) -> None:
        super().__init__()
        self._highlighter = _Highlighter(self.document())
        self._faulty: list[int] = []
        self.setAccessibleName("Constraint Grammar")
        self.setFont(fixed_font())
        self.setTabChangesFocus(True)
        self.cursorPositionChanged.connect(self._mark)

    @property
    def line(self) -> int:
        return self.textCursor().blockNumber() + 1

    def go_to(self, line: int) -> None:
        self.setTextCursor(self._cursor_at(line))
        self.centerCursor()
        self.setFocus()

    def mark_faults(self, lines: list[int]) -> None:
        self._faulty = lines
        self._mark()

    def _cursor_at(self, line: int) -> QTextCursor:
        return QTextCursor(self.document().findBlockByNumber(max(0, min(line, self.blockCount()) - 1)))

    def _mark(self) -> None:
        selections = []
        for line, role in [(self.line, "selection"), *((line, "error_tint") for line in self._faulty)]:
            selection, look = QTextEdit.ExtraSelection(), QTextCharFormat()
            look.setBackground(colour(role))
            look.setProperty(QTextFormat.Property.FullWidthSelection, True)
            selection.cursor, selection.format = self._cursor_at(line), look
            selections.append(selection)
        self.setExtraSelections(selections)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.left.emit()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_faulty"):
            self._highlighter.rehighlight()
            self._mark()

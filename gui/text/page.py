"""A page of the text, with the unknown words marked."""

from bisect import bisect_right
from typing import NamedTuple

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QFrame, QTextEdit

from gui.widgets.theme import colour
from lexdb.text.study import Page


class Spot(NamedTuple):
    """A token: where it lies in the document, and which one it is in which sentence."""

    start: int
    end: int
    sentence: int
    place: int
    text: str


class PagePane(QTextEdit):
    picked = Signal(object)
    """A `Spot`."""
    entered = Signal(str)
    ignored = Signal(str)
    pasted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Text")
        self.setReadOnly(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setTabChangesFocus(True)
        self.setUndoRedoEnabled(False)
        self.document().setDocumentMargin(12)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() + 1)
        self.setFont(font)
        self.page: Page | None = None
        self.spots: list[Spot] = []
        self.current: Spot | None = None

    def show_page(self, page: Page) -> None:
        if not self.page or (page.first_sentence, page.sentences) != (
            self.page.first_sentence,
            self.page.sentences,
        ):
            self._lay_out(page)
        self.page = page
        self._mark()

    def _lay_out(self, page: Page) -> None:
        self.spots, self.current, pieces, at = [], None, [], 0
        for number, sentence in enumerate(page.sentences, page.first_sentence):
            for place, token in enumerate(sentence.tokens):
                # Qt counts in UTF-16 units.
                end = at + len(token.text.encode("utf-16-le", "replace")) // 2
                self.spots.append(Spot(at, end, number, place, token.text))
                last = place == len(sentence.tokens) - 1
                gap = "\n" if last and (sentence.paragraph or token.annotation) else " " * token.space_after
                pieces.append(token.text + gap)
                at = end + len(gap)
        self.setPlainText("".join(pieces))
        cursor = self.textCursor()
        cursor.select(QTextCursor.SelectionType.Document)
        paragraph = cursor.blockFormat()
        paragraph.setBottomMargin(7)
        cursor.mergeBlockFormat(paragraph)

    def unknown_spots(self) -> list[Spot]:
        return [spot for spot in self.spots if self.page and spot.text in self.page.unknown]

    def _mark(self) -> None:
        unknown, sentence, word = QTextCharFormat(), QTextCharFormat(), QTextCharFormat()
        unknown.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        unknown.setUnderlineColor(colour("error"))
        unknown.setForeground(colour("error"))
        sentence.setBackground(colour("selection"))
        word.setBackground(colour("accent"))
        word.setForeground(colour("on_accent"))
        marks = [(spot.start, spot.end, unknown) for spot in self.unknown_spots()]
        if current := self.current:
            around = [spot for spot in self.spots if spot.sentence == current.sentence]
            marks = [(around[0].start, around[-1].end, sentence), *marks, (current.start, current.end, word)]
        selections = []
        for start, end, look in marks:
            selection, cursor = QTextEdit.ExtraSelection(), QTextCursor(self.document())
            cursor.setPosition(start)
            cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
            selection.cursor, selection.format = cursor, look
            selections.append(selection)
        self.setExtraSelections(selections)

    def pick(self, spot: Spot, by_user: bool = True) -> None:
        self.current = spot
        cursor = self.textCursor()
        cursor.setPosition(spot.start)
        self.setTextCursor(cursor)
        self._mark()
        if by_user:
            self.picked.emit(spot)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if (
            self.spots
            and event.button() == Qt.MouseButton.LeftButton
            and not self.textCursor().hasSelection()
        ):
            at = self.cursorForPosition(event.position().toPoint()).position()
            self.pick(self.spots[max(0, bisect_right(self.spots, at, key=lambda spot: spot.start) - 1)])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, at = event.key(), self.current.start if self.current else -1
        plain = not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        if event.matches(QKeySequence.StandardKey.Paste):
            self.pasted.emit()
        elif plain and self.current and key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered.emit(self.current.text)
        elif plain and self.current and key == Qt.Key.Key_Delete:
            self.ignored.emit(self.current.text)
        elif plain and key in (Qt.Key.Key_Right, Qt.Key.Key_Left, Qt.Key.Key_N):
            spots = self.unknown_spots() if key == Qt.Key.Key_N else self.spots
            onward = (
                [s for s in spots if s.start < at][::-1]
                if key == Qt.Key.Key_Left
                else [s for s in spots if s.start > at]
            )
            if onward:
                self.pick(onward[0])
        else:
            super().keyPressEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and getattr(self, "page", None):
            self._mark()

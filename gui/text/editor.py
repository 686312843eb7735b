"""The text editor for a Constraint Grammar."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QFocusEvent

from gui.widgets.source_text import SourceText, Spans, matching
from morph.cg.parser import KEYWORDS

_WORDS = "|".join((*KEYWORDS, "IF", "TARGET", "OR", "NOT", "NEGATE", "LINK", "BARRIER", "CBARRIER"))
_SPANS = matching(
    rf'(?P<good>"(?:\\.|[^"\\])*"[^\s;)]*)|(?P<muted>(?<![^\s;)])#.*)|(?<![^\s()])(?P<accent>{_WORDS})(?![^\s:(])'
)


class RuleEditor(SourceText):
    left = Signal()
    """The focus has gone elsewhere."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Constraint Grammar")
        self.setLineWrapMode(SourceText.LineWrapMode.WidgetWidth)

    def spans_for(self, file: str) -> Spans:
        return _SPANS

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.left.emit()

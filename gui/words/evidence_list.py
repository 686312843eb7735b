"""The further forms that the user has confirmed or rejected, each of which can be taken back."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QListView, QListWidget, QListWidgetItem

from gui.widgets.controls import action, tooltip
from gui.widgets.paradigm.table import cell_name
from morph.grammar.entries import Evidence
from morph.grammar.grammar import Grammar

_MOST_LINES = 3


class EvidenceList(QListWidget):
    removed = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Given forms. Delete takes one back")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFlow(QListView.Flow.LeftToRight)
        self.setWrapping(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setSpacing(2)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setStyleSheet(
            "QListWidget { background: transparent; outline: none; }"
            "QListWidget::item { border: 1px solid palette(mid); border-radius: 9px; padding: 1px 5px;"
            " background: palette(base); color: palette(text); }"
            "QListWidget::item:hover, QListWidget::item:focus { border-color: palette(link); }"
        )
        self.itemClicked.connect(self._remove_current)
        action(self, "Take the form back", self._remove_current, "Del; Backspace")
        self.hide()

    def show_evidence(self, grammar: Grammar, evidence: Sequence[Evidence]) -> None:
        self.clear()
        for given in evidence:
            form = given.form if given.confirmed else f"not {given.form}"
            said = f"{cell_name(grammar, given.features, short=True)} {form}"
            item = QListWidgetItem(f"{said.strip()}  ×")
            item.setToolTip(tooltip("Click to take this back"))
            self.addItem(item)
        self.setVisible(bool(evidence))
        self._fit()

    def _remove_current(self) -> None:
        if self.currentRow() >= 0:
            self.removed.emit(self.currentRow())

    def _fit(self) -> None:
        if self.count():
            self.doItemsLayout()
            first, last = (self.visualRect(self.model().index(row, 0)) for row in (0, self.count() - 1))
            self.setFixedHeight(min(last.bottom() - first.top() + 7, _MOST_LINES * (first.height() + 4) + 2))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit()

"""The guesser's candidates, numbered for one-key choice."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QFont, QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QFrame,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from gui.widgets.controls import tooltip
from gui.widgets.theme import colour
from morph.guess.clues import Candidate

_Index = QModelIndex | QPersistentModelIndex
_PARTS = Qt.ItemDataRole.UserRole
_MOST_TELLING_FORMS = 3


def percent(probability: float) -> str:
    """Never 100% or 0%: a guess is not a certainty."""
    return ">99%" if probability > 0.99 else "<1%" if probability < 0.01 else f"{probability:.0%}"


def telling_forms(candidate: Candidate, others: Sequence[Candidate]) -> list[str]:
    """A few forms that set a candidate apart from the others, the most distinctive first."""
    rivals = [{(form.cell, form.text) for form in other.forms} for other in others if other is not candidate]
    forms = [form for form in candidate.forms if not form.usage and form.text != candidate.word.lemma]
    forms.sort(key=lambda form: sum((form.cell, form.text) in rival for rival in rivals))
    return list(dict.fromkeys(form.text for form in forms))[:_MOST_TELLING_FORMS]


class _Delegate(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(120, 2 * option.fontMetrics.height() + 10)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        headline, detail, chance = index.data(_PARTS)
        area, metrics = option.rect.adjusted(1, 1, -1, -1), option.fontMetrics
        picked = bool(option.state & QStyle.StateFlag.State_Selected)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        focused = option.state & QStyle.StateFlag.State_HasFocus
        painter.setPen(colour("accent") if focused else Qt.PenStyle.NoPen)
        painter.setBrush(colour("selection") if picked else Qt.BrushStyle.NoBrush)
        painter.drawRoundedRect(area, 5, 5)
        badge = QRect(area.left() + 6, area.center().y() - 10, 21, 21)
        painter.setPen(colour("accent" if picked else "border"))
        painter.setBrush(colour("accent") if picked else Qt.BrushStyle.NoBrush)
        painter.drawRoundedRect(badge, 4, 4)
        painter.setPen(colour("on_accent" if picked else "muted"))
        painter.drawText(badge, Qt.AlignmentFlag.AlignCenter, str(index.row() + 1))

        upper = QRect(badge.right() + 9, area.top() + 4, area.width() - 42, metrics.height())
        lower = upper.translated(0, metrics.height())
        painter.setPen(colour("muted"))
        painter.drawText(lower, 0, metrics.elidedText(detail, Qt.TextElideMode.ElideRight, lower.width()))
        bold = QFont(option.font)
        bold.setBold(True)
        painter.setFont(bold)
        painter.setPen(colour("text" if chance.endswith("%") else "error"))
        painter.drawText(upper, Qt.AlignmentFlag.AlignRight, chance)
        room = upper.width() - painter.fontMetrics().horizontalAdvance(chance) - 8
        painter.setFont(option.font)
        painter.setPen(colour("text"))
        painter.drawText(upper, 0, metrics.elidedText(headline, Qt.TextElideMode.ElideRight, room))
        painter.restore()


class CandidateList(QListWidget):
    picked = Signal(int)
    """The index of the candidate, when the user or `pick` chooses one."""
    entered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Candidates")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setStyleSheet("QListWidget { background: transparent; }")
        self.setItemDelegate(_Delegate(self))
        self.currentRowChanged.connect(self._announce)

    def show_candidates(
        self, candidates: Sequence[Candidate], current: int = 0, kinds: Sequence[str] = ()
    ) -> None:
        """`kinds` names each one's word type; it is shown where they differ. This emits no signal."""
        self.blockSignals(True)
        self.clear()
        lemmas_differ = len({candidate.word.lemma for candidate in candidates}) > 1
        for number, candidate in enumerate(candidates):
            detail = ", ".join(telling_forms(candidate, candidates))
            if len(set(kinds)) > 1:
                detail = f"{kinds[number]} · {detail}".strip(" ·")
            headline = f"{candidate.word.lemma}: " * lemmas_differ + candidate.explanation
            chance = "does not fit" if candidate.unmet else percent(candidate.probability)
            item = QListWidgetItem(f"{number + 1}. {headline} ({chance}) {detail}")
            item.setData(_PARTS, (headline, detail, chance))
            item.setToolTip(tooltip(f"{headline}\n{detail}"))
            self.addItem(item)
        self.setCurrentRow(current)
        self.blockSignals(False)

    def pick(self, index: int) -> None:
        if 0 <= index < self.count():
            self.setCurrentRow(index)

    def _announce(self, index: int) -> None:
        if index >= 0:
            self.picked.emit(index)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered.emit()
        elif event.text().isdecimal():
            self.pick(int(event.text()) - 1)
        else:
            super().keyPressEvent(event)

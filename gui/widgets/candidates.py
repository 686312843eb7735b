"""The guesser's candidates, numbered for one-key choice."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPoint, QRect, QSize, Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics, QKeyEvent, QPainter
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
_MISFIT = "misfit"


def percent(probability: float) -> str:
    """Never 100% or 0%: a guess is not a certainty."""
    return ">99%" if probability > 0.99 else "<1%" if probability < 0.01 else f"{probability:.0%}"


def telling_forms(candidate: Candidate, others: Sequence[Candidate]) -> list[str]:
    """A few forms that set a candidate apart from the others, the most distinctive first."""
    rivals = [{(form.cell, form.text) for form in other.forms} for other in others if other is not candidate]
    forms = [form for form in candidate.forms if not form.usage and form.text != candidate.word.lemma]
    forms.sort(key=lambda form: sum((form.cell, form.text) in rival for rival in rivals))
    return list(dict.fromkeys(form.text for form in forms))[:_MOST_TELLING_FORMS]


def _telling_kinds(kinds: Sequence[str]) -> list[str]:
    """Word types less what the first two share, so that "noun, masculine, animate" is just "animate"."""
    parts = [kind.split(", ") for kind in dict.fromkeys(kinds)]
    shared = set(parts[0]).intersection(*parts[1:2]) if parts else set()
    return [
        ", ".join(
            part for part in kind.split(", ") if part not in shared or not shared <= set(kind.split(", "))
        )
        for kind in kinds
    ]


class _Delegate(QStyledItemDelegate):
    """The explanation, wrapped whole, and under it a line of telling forms."""

    def __init__(self, view: QListWidget) -> None:
        super().__init__(view)
        self._view = view

    def _headline_size(self, metrics: QFontMetrics, index: _Index) -> QSize:
        headline, _, chance = index.data(_PARTS)
        width = self._view.viewport().width() - 56 - metrics.horizontalAdvance(chance) * 6 // 5
        height = metrics.boundingRect(0, 0, width, 0, Qt.TextFlag.TextWordWrap, headline).height()
        return QSize(width, min(height, 3 * metrics.height()))

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        metrics = option.fontMetrics
        return QSize(120, self._headline_size(metrics, index).height() + metrics.height() + 9)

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
        badge = QRect(area.left() + 6, area.top() + 6, 21, 21)
        painter.setPen(colour("accent" if picked else "border"))
        painter.setBrush(colour("accent") if picked else Qt.BrushStyle.NoBrush)
        painter.drawRoundedRect(badge, 4, 4)
        painter.setPen(colour("on_accent" if picked else "muted"))
        painter.drawText(badge, Qt.AlignmentFlag.AlignCenter, str(index.row() + 1))

        upper = QRect(QPoint(badge.right() + 9, area.top() + 3), self._headline_size(metrics, index))
        painter.setPen(colour("text"))
        painter.drawText(upper, Qt.TextFlag.TextWordWrap, headline)
        lower = QRect(upper.left(), upper.bottom() + 1, area.width() - 42, metrics.height())
        painter.setPen(colour("muted"))
        painter.drawText(lower, 0, metrics.elidedText(detail, Qt.TextElideMode.ElideRight, lower.width()))
        bold = QFont(option.font)
        bold.setBold(True)
        painter.setFont(bold)
        painter.setPen(colour("error" if chance == _MISFIT else "text"))
        painter.drawText(area.adjusted(0, 3, -7, 0), Qt.AlignmentFlag.AlignRight, chance)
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
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setWordWrap(True)
        self.setItemDelegate(_Delegate(self))
        self.currentRowChanged.connect(self._announce)

    def show_candidates(
        self, candidates: Sequence[Candidate], current: int = 0, kinds: Sequence[str] = ()
    ) -> None:
        """`kinds` names each one's word type; it is shown where they differ. This emits no signal."""
        self.blockSignals(True)
        self.clear()
        kinds = _telling_kinds(kinds)
        lemmas_differ = len({candidate.word.lemma for candidate in candidates}) > 1
        for number, candidate in enumerate(candidates):
            detail = ", ".join(telling_forms(candidate, candidates))
            if kinds:
                detail = f"{kinds[number]} · {detail}".strip(" ·")
            headline = f"{candidate.word.lemma}: " * lemmas_differ + candidate.explanation
            # A probability of exactly 0 is that of a word which no guess has ranked.
            chance = percent(candidate.probability) if candidate.probability else ""
            if candidate.unmet:
                missed = (item.form if item.confirmed else f"not {item.form}" for item in candidate.unmet)
                chance, detail = _MISFIT, f"does not fit {', '.join(missed)} · {detail}".rstrip(" ·")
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

"""Small controls, made so that a user's text stays text and each has a name for screen readers."""

import html
from collections.abc import Callable, Sequence
from datetime import datetime

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QDialog,
    QHeaderView,
    QLabel,
    QLayout,
    QLineEdit,
    QMainWindow,
    QPushButton,
    QToolButton,
    QTreeWidget,
    QWidget,
)

_HEADING_SCALES = {"title": 2.2, "heading": 1.45}
_EMACS_KEYS = (Qt.Key.Key_D, Qt.Key.Key_E, Qt.Key.Key_H, Qt.Key.Key_K)


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """A plain-text label. The roles are title, heading, section, muted and error."""
    made = QLabel()
    _style(made, role)
    made.setText(text)
    made.setWordWrap(wrap)
    if wrap:
        # Otherwise one long word would set the least width of the window.
        made.setMinimumWidth(1)
    return made


def _style(made: QLabel, role: str) -> None:
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setProperty("role", role)
    if role in _HEADING_SCALES:
        font = made.font()
        font.setPointSizeF(font.pointSizeF() * _HEADING_SCALES[role])
        font.setBold(True)
        made.setFont(font)


class ElidedLabel(QLabel):
    """One line that gives way when room is short. Its tooltip has the whole text."""

    def __init__(self, role: str = "") -> None:
        super().__init__()
        _style(self, role)

    def setText(self, text: str) -> None:
        super().setText(text.replace("\n", "  "))
        self.setToolTip(tooltip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(min(60, super().sizeHint().width()), super().sizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width() + 1)
        QPainter(self).drawText(self.rect(), self.alignment(), text)


class _Field(QLineEdit):
    """Leaves the window its shortcuts, which a line edit would swallow even with no use for them."""

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            control = event.modifiers() == Qt.KeyboardModifier.ControlModifier
            if (
                (event.matches(QKeySequence.StandardKey.Undo) and not self.isUndoAvailable())
                or (event.matches(QKeySequence.StandardKey.Redo) and not self.isRedoAvailable())
                or (control and event.key() in _EMACS_KEYS)
            ):
                event.ignore()
                return False
        return super().event(event)


def field(name: str, placeholder: str = "") -> QLineEdit:
    made = _Field()
    made.setAccessibleName(name)
    made.setPlaceholderText(placeholder)
    return made


def choice(name: str) -> QComboBox:
    """A drop-down list that is not as wide as its longest item."""
    made = QComboBox()
    made.setAccessibleName(name)
    made.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    made.setMinimumContentsLength(6)
    made.setMaxVisibleItems(24)
    return made


def refill(box: QComboBox, items: Sequence[tuple[str, str]], chosen: str | None) -> None:
    """Give a drop-down list new (text, value) items, and a value. This emits no signal."""
    box.blockSignals(True)
    if items != [(box.itemText(i), box.itemData(i)) for i in range(box.count())]:
        box.clear()
        for text, value in items:
            box.addItem(text, value)
        box.view().setMinimumWidth(min(560, box.view().sizeHintForColumn(0) + 30))
    box.setCurrentIndex(max(0, box.findData(chosen)))
    box.blockSignals(False)


def listing(name: str, columns: Sequence[str]) -> QTreeWidget:
    """A plain list with columns, each as wide as its text."""
    made = QTreeWidget()
    made.setAccessibleName(name)
    made.setHeaderLabels(columns)
    made.setRootIsDecorated(False)
    made.setUniformRowHeights(True)
    made.setStyleSheet("QTreeView::item { padding: 3px 14px 3px 2px; }")
    made.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    return made


def outline(name: str) -> QTreeWidget:
    """A narrow tree of two columns, without headings."""
    made = QTreeWidget(columnCount=2)
    made.setAccessibleName(name)
    made.setHeaderHidden(True)
    made.setUniformRowHeights(True)
    made.setIndentation(12)
    return made


def button(text: str, pressed: Callable[[], object], primary: bool = False) -> QPushButton:
    made = QPushButton(text)
    made.setProperty("role", "primary" if primary else "")
    made.setAutoDefault(False)
    made.clicked.connect(lambda: pressed())
    return made


def link(text: str, pressed: Callable[[], object], tip: str = "") -> QToolButton:
    """A quiet button, for what is not a view's main action."""
    made = QToolButton()
    made.setText(text)
    made.setProperty("role", "link")
    made.setToolTip(tooltip(tip))
    made.clicked.connect(lambda: pressed())
    return made


def action(parent: QWidget, text: str, triggered: Callable[[], object], keys: str = "") -> QAction:
    """An action whose keys work while the focus is in `parent`. Alternative keys are joined by `; `."""
    made = QAction(text, parent)
    made.setShortcuts(QKeySequence.listFromString(keys) if keys else [])
    if not isinstance(parent, QMainWindow):
        made.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
    made.triggered.connect(lambda: triggered())
    parent.addAction(made)
    return made


def show_dialog(dialog: QDialog) -> None:
    """Show a dialog over its parent without waiting for it. It is deleted when it closes."""
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.open()


def row(*parts: QWidget | QLayout | None, spacing: int = 6) -> QBoxLayout:
    """Parts side by side. None is stretchable space."""
    return _box(QBoxLayout.Direction.LeftToRight, parts, spacing, 0)


def column(*parts: QWidget | QLayout | None, spacing: int = 6, margin: int = 0) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, spacing, margin)


def _box(
    direction: QBoxLayout.Direction, parts: tuple[QWidget | QLayout | None, ...], spacing: int, margin: int
) -> QBoxLayout:
    box = QBoxLayout(direction)
    box.setSpacing(spacing)
    box.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        if part is None:
            box.addStretch(1)
        elif isinstance(part, QLayout):
            box.addLayout(part)
        else:
            box.addWidget(part)
    return box


def tooltip(text: str) -> str:
    """Qt would read a tooltip with `<b>` in it as markup."""
    return f'<p style="white-space:pre-wrap">{html.escape(text)}</p>' if text else ""


def literal(text: str) -> str:
    """For a menu, a button or a tab, where Qt would read `&` as a mnemonic."""
    return text.replace("&", "&&")


def native_keys(keys: str) -> str:
    """Keys as this system writes them: Ctrl is ⌘ on a Mac."""
    return QKeySequence(keys).toString(QKeySequence.SequenceFormat.NativeText)


def local_time(when: datetime) -> str:
    return f"{when.astimezone():%Y-%m-%d %H:%M:%S}"


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"

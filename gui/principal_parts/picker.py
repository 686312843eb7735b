"""A button that opens a list in which some items are ticked."""

from collections.abc import Iterable

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QMenu, QPushButton, QWidget, QWidgetAction

from gui.widgets.controls import column, link, row

_TICKED, _CLEAR = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class Picker(QPushButton):
    """`changed` comes when the list closes with other ticks than it opened with. No tick means all."""

    changed = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name, self._keys, self._before = name, list[str](), list[str]()
        self.setAutoDefault(False)
        self.items = QListWidget()
        self.items.setAccessibleName(name)
        self.items.setMinimumSize(300, 380)
        panel, self.popup = QWidget(), QMenu(self)
        buttons = row(
            link("All", lambda: self._tick(_TICKED)), link("None", lambda: self._tick(_CLEAR)), None
        )
        buttons.addWidget(link("Done", self.popup.close))
        panel.setLayout(column(self.items, buttons, margin=6))
        holder = QWidgetAction(self.popup)
        holder.setDefaultWidget(panel)
        self.popup.addAction(holder)
        self.popup.aboutToShow.connect(self.items.setFocus)
        self.popup.aboutToHide.connect(self._closed)
        self.setMenu(self.popup)
        self.offer(())

    def offer(self, items: Iterable[tuple[str, str]]) -> None:
        """Lists each (key, text). What was left out before stays out."""
        cleared = set(self._keys).difference(self.chosen() or self._keys)
        self.items.clear()
        self._keys = []
        for key, text in items:
            self._keys.append(key)
            QListWidgetItem(text, self.items).setCheckState(_CLEAR if key in cleared else _TICKED)
        self._settle()

    def chosen(self) -> list[str]:
        """The ticked keys; none if that is all of them."""
        ticked = [key for n, key in enumerate(self._keys) if self.items.item(n).checkState() == _TICKED]
        return ticked if len(ticked) < len(self._keys) else []

    def _tick(self, state: Qt.CheckState) -> None:
        for n in range(self.items.count()):
            self.items.item(n).setCheckState(state)

    def _closed(self) -> None:
        before = self._before
        self._settle()
        if self._before != before:
            self.changed.emit()

    def _settle(self) -> None:
        self._before = self.chosen()
        if not self._before:
            self._tick(_TICKED)
        some = f"{len(self._before)} of" if self._before else "all"
        self.setText(f"{self._name}: {some} {len(self._keys)}")

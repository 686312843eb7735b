"""The list of a grammar's parts."""

from collections.abc import Collection, Iterator

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from gui.widgets.controls import action, column, field, outline, row, tooltip
from gui.widgets.theme import colour
from lexdb.workbench.contents import MODE
from lexdb.workbench.overview import Part

GRAPH, TESTS = "graph", "tests"
PAGES = {MODE: "Conflicts", GRAPH: "Continuations", TESTS: "Tests"}

_GROUPS = {"class": "Classes", "alternation": "Alternations", "sublexicon": "Sublexicons", "file": "Files"}
_KEY, _TITLE, _WORDS = (Qt.ItemDataRole.UserRole + number for number in range(3))


class PartList(QWidget):
    """A part is known by a key, `kind/name`."""

    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.filter = field("Filter the parts", "Filter")
        self.filter.setClearButtonEnabled(True)
        self.tree = outline("Parts of the grammar")
        self.tree.header().setStretchLastSection(False)
        self.tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.tree.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self._items: dict[str, QTreeWidgetItem] = {}
        self._groups: dict[str, QTreeWidgetItem] = {}
        self.bar = row(self.filter)
        self.setLayout(column(self.bar, self.tree))
        self.setFocusProxy(self.tree)
        self.filter.textChanged.connect(self._narrow)
        self.tree.currentItemChanged.connect(self._choose)
        action(self.filter, "Go to the list", self.tree.setFocus, "Down")

    def load(self, parts: list[Part]) -> None:
        """The first part is the rule file."""
        closed = {kind for kind, group in self._groups.items() if not group.isExpanded()}
        scrolled = self.tree.verticalScrollBar().value()
        self.tree.blockSignals(True)
        self.tree.clear()
        self._items, self._groups = {}, {}
        if parts:
            self._add(self.tree, f"file/{parts[0].name}", "Rules")
            for kind, title in PAGES.items():
                self._add(self.tree, f"{kind}/", title)
        for kind, title in _GROUPS.items():
            if some := [part for part in parts[1:] if part.kind == kind]:
                self._groups[kind] = self._group(title, some)
                self._groups[kind].setExpanded(kind not in closed)
        self._narrow()
        self.tree.blockSignals(False)
        self.tree.doItemsLayout()
        self.tree.verticalScrollBar().setValue(scrolled)

    def _group(self, title: str, parts: list[Part]) -> QTreeWidgetItem:
        group = QTreeWidgetItem(self.tree, [title])
        group.setFlags(Qt.ItemFlag.ItemIsEnabled)
        font = group.font(0)
        font.setBold(True)
        group.setFont(0, font)
        for part in parts:
            named = part.example.casefold() in part.name.casefold()
            shown = part.name if named else f"{part.name} · {part.example}"
            item = self._add(group, f"{part.kind}/{part.name}", shown)
            item.setText(1, f"{part.words:,}" if part.words else "")
            item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            item.setForeground(1, colour("muted"))
            item.setData(0, _WORDS, f"{part.name} {part.label}".casefold())
            item.setToolTip(0, tooltip(f"{part.name}\n{part.label}".strip()))
        return group

    def _add(self, parent: QTreeWidget | QTreeWidgetItem, key: str, title: str) -> QTreeWidgetItem:
        item = self._items[key] = QTreeWidgetItem(parent, [title])
        item.setData(0, _KEY, key)
        item.setData(0, _TITLE, title)
        return item

    def __contains__(self, key: str) -> bool:
        return self._listed(key) in self._items

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def _listed(self, key: str) -> str:
        """A class can also be edited as the sublexicon that it is."""
        return key if key in self._items else key.replace("sublexicon/", "class/", 1)

    def select(self, key: str) -> None:
        self.tree.blockSignals(True)
        self.tree.setCurrentItem(self._items[self._listed(key)])
        self.tree.blockSignals(False)

    def mark(self, unfinished: Collection[str]) -> None:
        marked = set(map(self._listed, unfinished))
        for key, item in self._items.items():
            item.setText(0, "● " * (key in marked) + item.data(0, _TITLE))

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if item and item.data(0, _KEY):
            self.chosen.emit(item.data(0, _KEY))

    def _narrow(self) -> None:
        text = self.filter.text().strip().casefold()
        for item in self._items.values():
            item.setHidden(item.parent() is not None and text not in item.data(0, _WORDS))

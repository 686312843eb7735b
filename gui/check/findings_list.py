"""The findings under their kinds."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from gui.widgets.controls import tooltip
from morph.check.findings import TITLES, Finding, Kind

_MOST_LISTED = 500


class FindingsList(QTreeWidget):
    """`findings` has them all, though only the first of each kind are rows."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Findings")
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setUniformRowHeights(True)
        self.setIndentation(14)
        self.setColumnWidth(0, 190)
        self.setStyleSheet("QTreeView::item { padding: 2px; }")
        self.findings: dict[Kind, list[Finding]] = {kind: [] for kind in TITLES}
        self._groups = {kind: QTreeWidgetItem(self) for kind in TITLES}
        bold = self.font()
        bold.setBold(True)
        for kind, group in self._groups.items():
            group.setFont(0, bold)
            group.setFirstColumnSpanned(True)
            group.setData(0, Qt.ItemDataRole.UserRole, kind)
            self._fill(kind)

    @property
    def total(self) -> int:
        return sum(map(len, self.findings.values()))

    @property
    def chosen(self) -> list[Finding]:
        """The current finding, or on a heading all of its kind."""
        item = self.currentItem()
        if item is None:
            return []
        group = item.parent() or item
        some = self.findings[group.data(0, Qt.ItemDataRole.UserRole)]
        return list(some) if group is item else [some[group.indexOfChild(item)]]

    def add(self, found: Iterable[Finding]) -> None:
        kinds = set()
        for finding in found:
            self.findings[finding.kind].append(finding)
            kinds.add(finding.kind)
        for kind in kinds:
            self._fill(kind)

    def remove(self, goes: Callable[[Finding], bool]) -> None:
        """The list says nothing of the finding that becomes current, so the user stays where they are."""
        self.blockSignals(True)
        for kind, some in self.findings.items():
            group, gone = self._groups[kind], [n for n, finding in enumerate(some) if goes(finding)]
            for number in reversed(gone):
                if number < group.childCount():
                    group.takeChild(number)
                del some[number]
            self._fill(kind)
        self.blockSignals(False)

    def _fill(self, kind: Kind) -> None:
        group, some = self._groups[kind], self.findings[kind]
        fresh = not group.childCount()
        for finding in some[group.childCount() : _MOST_LISTED]:
            item = QTreeWidgetItem(group, [finding.about, finding.cause])
            item.setToolTip(0, tooltip(finding.about))
        cut = f", the first {_MOST_LISTED} listed" * (len(some) > _MOST_LISTED)
        group.setText(0, f"{TITLES[kind]} ({len(some):,}{cut})")
        group.setHidden(not some)
        if fresh:
            group.setExpanded(True)

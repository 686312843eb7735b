"""The proposals as a table, each with a box to tick."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt

from morph.grammar.grammar import Grammar
from morph.usage.proposals import Proposal

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

_HEADS = ("Word", "Cell", "Change", "Counts")
_TOP = QModelIndex()


class ProposalModel(QAbstractTableModel):
    def __init__(self, grammar: Grammar) -> None:
        super().__init__()
        self._features = grammar.features
        self._rows: Sequence[tuple[int, Proposal]] = ()
        self._declined: set[int] = set()

    def show(self, rows: Sequence[tuple[int, Proposal]]) -> None:
        self.beginResetModel()
        self._rows, self._declined = rows, set()
        self.endResetModel()

    def chosen(self) -> list[tuple[int, Proposal]]:
        return [row for number, row in enumerate(self._rows) if number not in self._declined]

    def tick_all(self, ticked: bool) -> None:
        self._declined = set() if ticked else set(range(len(self._rows)))
        self.dataChanged.emit(self.index(0, 0), self.index(len(self._rows) - 1, 0))

    def toggle(self, row: int) -> None:
        self._declined ^= {row}
        self.dataChanged.emit(self.index(row, 0), self.index(row, 0))

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self._rows)

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(_HEADS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        return _HEADS[section] if role == Role.DisplayRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags if index.column() else flags | Qt.ItemFlag.ItemIsUserCheckable

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        proposal = self._rows[index.row()][1]
        if role == Role.CheckStateRole and not index.column():
            return Qt.CheckState.Unchecked if index.row() in self._declined else Qt.CheckState.Checked
        if role != Role.DisplayRole:
            return None
        cell = self._features.label(self._features.in_order(self._features.bundle(proposal.cell)))
        return (proposal.word.lemma, cell, proposal.changes_text, proposal.counts_text)[index.column()]

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role == Role.CheckStateRole:
            self.toggle(index.row())
        return role == Role.CheckStateRole

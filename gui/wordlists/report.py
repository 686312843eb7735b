"""What became of each row of an import."""

from pathlib import Path
from typing import get_args

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QApplication, QDialog, QTableView

from gui.shell import Shell
from gui.widgets.controls import button, choice, column, label, refill, row, tooltip
from lexdb.wordlists.summary import Fate, Outcome, Summary

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_ROLE = Qt.ItemDataRole
_COLUMNS = ("Line", "Word", "Outcome", "Remark")


def _cells(outcome: Outcome) -> tuple[str, ...]:
    first, *others = outcome.rows
    sheet = Path(first.file).name.partition("[")[2].removesuffix("]")
    line = f"{sheet}: " * bool(sheet) + str(first.line) + f" and {len(others)} more" * bool(others)
    return line, outcome.lemma, outcome.fate, outcome.reason


class _Model(QAbstractTableModel):
    outcomes: tuple[Outcome, ...] = ()

    def rowCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.outcomes)

    def columnCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(_COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole) -> object:
        return (
            _COLUMNS[section]
            if role == _ROLE.DisplayRole and orientation == Qt.Orientation.Horizontal
            else None
        )

    def data(self, index: _Index, role: int = _ROLE.DisplayRole) -> object:
        if role not in (_ROLE.DisplayRole, _ROLE.ToolTipRole):
            return None
        text = _cells(self.outcomes[index.row()])[index.column()]
        return text if role == _ROLE.DisplayRole else tooltip(text)


class ReportDialog(QDialog):
    def __init__(self, shell: Shell, summary: Summary) -> None:
        super().__init__(shell.window)
        self._summary = summary
        self.setWindowTitle("What became of each row")
        self.model = _Model(self)
        table = QTableView()
        table.setAccessibleName("Rows")
        table.setModel(self.model)
        table.setShowGrid(False)
        table.setWordWrap(False)
        table.setTabKeyNavigation(False)
        table.verticalHeader().hide()
        table.horizontalHeader().setStretchLastSection(True)
        table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        table.setColumnWidth(1, 160)
        self.fate, rows = choice("Show"), summary.rows()
        fates = [(f"{fate.capitalize()} ({rows[fate]:,})", fate) for fate in get_args(Fate) if rows[fate]]
        refill(self.fate, [(f"All rows ({rows.total():,})", ""), *fates], "rejected")
        self.fate.setMinimumContentsLength(20)
        self.fate.currentIndexChanged.connect(self._load)
        close = button("Close", self.accept, primary=True)
        close.setDefault(True)
        buttons = row(self.fate, None, button("Copy", self._copy), close)
        self.setLayout(column(label(str(summary), wrap=True), table, buttons, spacing=10, margin=14))
        self.resize(940, 460)
        self._load()

    def _load(self) -> None:
        wanted = self.fate.currentData()
        self.model.beginResetModel()
        self.model.outcomes = tuple(one for one in self._summary.outcomes if wanted in ("", one.fate))
        self.model.endResetModel()

    def _copy(self) -> None:
        lines = (f"line {': '.join(filter(None, _cells(outcome)))}" for outcome in self.model.outcomes)
        QApplication.clipboard().setText("\n".join(lines))

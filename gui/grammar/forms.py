"""The controls that the class editor and the alternation editor share."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from gui.widgets.controls import field, label, row, tooltip


class RestrictionFields(QWidget):
    """Which lemmas may take a class or an alternation."""

    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._other: dict[str, Any] = {}
        self.ending = field("The lemma ends in", "any; a regular expression")
        self.unless = field("The lemma does not end in")
        self.syllables = field("Syllables", "2, 2-3, 3+")
        self.syllables.setMaximumWidth(90)
        box = row(self.ending, label("but not"), self.unless, label("syllables"), self.syllables)
        box.setStretch(0, 3)
        box.setStretch(2, 2)
        self.setLayout(box)
        for control in (self.ending, self.unless, self.syllables):
            control.textEdited.connect(self.edited)

    def load(self, values: Mapping[str, Any]) -> None:
        self._other = dict(values)
        for control, key in ((self.ending, "ending"), (self.unless, "unless")):
            control.setText(values.get(key, ""))
            control.setCursorPosition(0)
        self.syllables.setText(_range_text(values.get("syllables", "")))

    def value(self) -> dict[str, Any]:
        typed = {"ending": self.ending.text(), "unless": self.unless.text()}
        return filled(self._other | typed | {"syllables": _range_of(self.syllables.text())})


def _range_text(counts: Any) -> str:
    if isinstance(counts, str):
        return counts
    fewest, most = counts
    return str(fewest) if fewest == most else f"{fewest}-{most}" if most else f"{fewest}+"


def _range_of(text: str) -> list[int] | str:
    """Text that is no range is passed on, for the grammar's reader to refuse."""
    if not (found := re.fullmatch(r"\s*(\d{1,3})\s*(?:(\+)|[-–]\s*(\d{1,3}))?\s*", text)):
        return text.strip()
    return [int(found[1]), 0 if found[2] else int(found[3] or found[1])]


def filled(values: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value not in ("", [], {})}


class TextTable(QTableWidget):
    """Rows of texts that are edited in place. Each row may carry a value that is not shown."""

    edited = Signal()

    def __init__(self, name: str, columns: Mapping[str, str]) -> None:
        """`columns` has each heading with its tooltip."""
        super().__init__(0, len(columns))
        self.setAccessibleName(name)
        self.setHorizontalHeaderLabels(list(columns))
        for number, tip in enumerate(columns.values()):
            if heading := self.horizontalHeaderItem(number):
                heading.setToolTip(tooltip(tip))
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setResizeContentsPrecision(60)
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setStyleSheet("QTableView::item { padding: 0 10px 0 3px; }")
        self.itemChanged.connect(self.edited)
        self.carried: list[Any] = []
        self.fixed_columns: Sequence[int] = ()

    def load(self, rows: Sequence[tuple[Sequence[str], Any]]) -> None:
        place = self.currentRow(), self.currentColumn()
        self.blockSignals(True)
        self.setRowCount(0)
        self.setRowCount(len(rows))
        self.carried = [carried for _, carried in rows]
        for number, (texts, _) in enumerate(rows):
            for column, text in enumerate(texts):
                item = QTableWidgetItem(text)
                if column in self.fixed_columns:
                    item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
                self.setItem(number, column, item)
        self.setCurrentCell(*place)
        self.blockSignals(False)

    def rows(self) -> list[tuple[list[str], Any]]:
        items = ([self.item(r, c) for c in range(self.columnCount())] for r in range(self.rowCount()))
        texts = ([item.text() if item else "" for item in cells] for cells in items)
        return list(zip(texts, self.carried, strict=True))

    def insert(self, texts: Sequence[str], carried: Any = None, column: int = 0) -> None:
        """Adds a row after the current one, or last."""
        rows = self.rows()
        number = self.currentRow() + 1 or len(rows)
        self._change([*rows[:number], (texts, carried), *rows[number:]], number, column)

    def remove_current(self) -> None:
        if (number := self.currentRow()) >= 0:
            rows = self.rows()
            self._change(rows[:number] + rows[number + 1 :], min(number, len(rows) - 2), self.currentColumn())

    def move_current_up(self) -> None:
        if (number := self.currentRow()) > 0:
            rows = self.rows()
            rows[number - 1], rows[number] = rows[number], rows[number - 1]
            self._change(rows, number - 1, self.currentColumn())

    def _change(self, rows: Sequence[tuple[Sequence[str], Any]], number: int, column: int) -> None:
        self.load(rows)
        self.setCurrentCell(number, column)
        self.setFocus()
        self.edited.emit()

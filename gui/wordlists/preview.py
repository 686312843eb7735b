"""The first rows of a list, under a choice of what each column holds."""

from dataclasses import dataclass
from functools import partial
from itertools import product

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QTableWidget, QTableWidgetItem

from gui.widgets.controls import choice, refill, tooltip
from gui.widgets.theme import colour
from morph.wordlists.headings import IGNORED, ROLES, Column, Headings
from morph.wordlists.reading import WordList
from morph.wordlists.sheets import Row

_MOST_ROWS = 60
_MOST_COLUMNS = 100
_WIDEST = 260


@dataclass(frozen=True)
class Preview:
    """It is made on the worker thread. Each of `rows` has a remark, unless it is a word that can be read."""

    found: WordList
    rows: list[tuple[Row, str]]
    faults: set[int]
    kinds: list[tuple[str, str]]


def preview_of(found: WordList) -> Preview:
    rows, faults = [], set()
    for layout in found.layouts[:1]:
        rows += [(row, "passed over") for row in layout.titles] + [(row, "header") for row in layout.header]
        body = layout.body[:_MOST_ROWS]
        for row, listed in zip(body, found.reader(layout).read(body), strict=True):
            rows.append((row, listed.fault.diagnostics[0].cause if listed.fault else ""))
            faults |= {row.line} if listed.fault else set()
    columns = [*map(Column, ROLES), *(column for layout in found.layouts[:1] for column in layout.columns)]
    kinds = dict.fromkeys([*columns, *_cells(found.headings)])
    named = [(found.headings.label(column), str(column)) for column in kinds]
    return Preview(found, sorted(rows)[:_MOST_ROWS], faults, named)


def _cells(headings: Headings) -> list[Column]:
    layouts = headings.grammar.language.layouts.values()
    return [
        Column("form", headings.text(section.features.union(row, column)))
        for section in (section for layout in layouts for section in layout)
        for column, row in product(section.columns or ((),), section.rows)
        if section.features or row or column
    ]


class PreviewTable(QTableWidget):
    corrected = Signal(int, str)
    """A column, and what the user says it holds."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("The first rows")
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.horizontalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.choices: list[QComboBox] = []

    def show_preview(self, preview: Preview | None) -> None:
        rows = preview.rows if preview else []
        columns = preview.found.layouts[0].columns if preview and rows else []
        width = min(_MOST_COLUMNS, max([len(columns), *(len(row.cells) for row, _ in rows)]))
        if width != len(self.choices):  # The boxes are kept if they can be, since one has the focus.
            self.setRowCount(0)
            self.choices = []
        self.setColumnCount(width + 1 if rows else 0)
        self.setRowCount(len(rows) + 1 if rows else 0)
        if not preview or not rows:
            return
        self.setVerticalHeaderLabels(["Holds", *(str(row.line) for row, _ in rows)])
        for place in range(len(self.choices), width):
            self.choices.append(box := choice(f"Column {place + 1} holds"))
            box.activated.connect(partial(self._correct, place))
            self.setCellWidget(0, place, box)
            self.setRowHeight(0, box.sizeHint().height() + 4)
        for number, (row, remark) in enumerate(rows, 1):
            for place, text in enumerate([*map(row.at, range(width)), remark]):
                item = QTableWidgetItem(text[:300])
                item.setToolTip(tooltip(text[:300]))
                if place == width and row.line in preview.faults:
                    item.setForeground(colour("error"))
                elif remark or place >= len(columns) or columns[place] == IGNORED:
                    item.setForeground(colour("muted"))
                item.setTextAlignment(Qt.AlignmentFlag.AlignVCenter)
                self.setItem(number, place, item)
        measure = self.fontMetrics().horizontalAdvance
        for place, box in enumerate(self.choices):
            refill(box, preview.kinds, str(columns[place] if place < len(columns) else IGNORED))
            widest = max(measure(row.at(place)[:60]) for row, _ in rows) + 16
            self.setColumnWidth(place, max(measure(box.currentText()) + 48, min(widest, _WIDEST)))
        self.resizeColumnToContents(width)

    def _correct(self, place: int, _index: int) -> None:
        self.corrected.emit(place, self.choices[place].currentData())

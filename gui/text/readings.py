"""The readings of a sentence's words. Those that a rule removed are struck out, beside that rule."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QTreeWidgetItem, QWidget

from gui.widgets.controls import column, listing, tooltip
from gui.widgets.notice import Notice
from gui.widgets.theme import colour
from morph.cg.cohorts import Reading
from morph.text.lookup import UNKNOWN
from morph.text.tagging import Tagged

_MOST_READINGS = 60
_POSITION = Qt.ItemDataRole.UserRole


def _described(reading: Reading) -> str:
    if reading.tags[:1] == (UNKNOWN,):
        return " ".join(("unknown", *reading.tags[1:]))
    return "  +  ".join(" ".join((part.lemma, *part.tags)) for part in reversed(reading.parts()))


class ReadingsPane(QWidget):
    rule_wanted = Signal(object)
    """The `Position` of a rule."""

    def __init__(self) -> None:
        super().__init__()
        self.list = listing("Readings", ("Word", "Reading", "Rule"))
        self.list.setFrameShape(QFrame.Shape.NoFrame)
        self.list.setStyleSheet("QTreeView::item { padding: 1px 14px 1px 8px; }")
        self.notice = Notice()
        self._tagged: Tagged | None = None
        self._firsts: list[QTreeWidgetItem] = []
        self.setLayout(column(self.notice, self.list, spacing=0))
        self.list.itemActivated.connect(self._follow)

    def show_sentence(self, tagged: Tagged | None) -> None:
        self.notice.clear()
        if tagged == self._tagged:
            return
        self.list.clear()
        self._tagged, self._firsts = tagged, []
        for cohort in tagged.cohorts if tagged else ():
            rows = [self._row(reading, False) for reading in cohort.readings[:_MOST_READINGS]]
            rows += [self._row(reading, True) for reading in cohort.removed[:_MOST_READINGS]]
            if more := len(cohort.readings) + len(cohort.removed) - len(rows):
                rows.append(QTreeWidgetItem(["", f"and {more:,} more"]))
            rows[0].setText(0, cohort.form)
            font = self.list.font()
            font.setBold(True)
            rows[0].setFont(0, font)
            self._firsts.append(rows[0])
            self.list.addTopLevelItems(rows)

    def _row(self, reading: Reading, removed: bool) -> QTreeWidgetItem:
        trace = [rule for part in reversed(reading.parts()) for rule in part.trace]
        item = QTreeWidgetItem(["", _described(reading), ""])
        if removed:
            font = self.list.font()
            font.setStrikeOut(True)
            item.setFont(1, font)
            item.setForeground(1, colour("muted"))
            item.setData(1, Qt.ItemDataRole.AccessibleTextRole, f"removed: {item.text(1)}")
        if trace:
            item.setText(2, f"{trace[-1].position.line}: {trace[-1].source}"[:160])
            item.setForeground(2, colour("text" if removed else "muted"))
            item.setData(0, _POSITION, trace[-1].position)
            lines = (
                f"{rule.position.file}:{rule.position.line}  {rule.source}" for rule in dict.fromkeys(trace)
            )
            item.setToolTip(2, tooltip("\n".join(lines)))
        return item

    def reveal(self, place: int) -> None:
        if place < len(self._firsts):
            self.list.setCurrentItem(self._firsts[place])
            self.list.scrollToItem(self._firsts[place], self.list.ScrollHint.PositionAtCenter)

    def _follow(self, item: QTreeWidgetItem) -> None:
        if position := item.data(0, _POSITION):
            self.rule_wanted.emit(position)

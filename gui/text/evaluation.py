"""The scores of the rules against an annotated text."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTreeWidgetItem, QWidget

from gui.widgets.controls import button, column, label, listing, row, tooltip
from morph.text.evaluation import Evaluation

_MOST_RULES = 100
_POSITION = Qt.ItemDataRole.UserRole


class EvaluationPane(QWidget):
    run_wanted = Signal()
    rule_wanted = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.button = button("Evaluate the rules", self.run_wanted.emit, primary=True)
        self.summary = label(wrap=True)
        self.list = listing("Rules that remove right readings", ("Wrong", "Of", "Rule"))
        self.list.setRootIsDecorated(True)
        heading = label("Rules that most often remove the right reading", "section")
        self.setLayout(column(row(self.button, None), self.summary, heading, self.list, margin=8))
        self.setFocusProxy(self.button)
        self.list.itemActivated.connect(
            lambda item: self.rule_wanted.emit((item.parent() or item).data(0, _POSITION))
        )
        self.start(False)

    def start(self, annotated: bool) -> None:
        self.button.setEnabled(annotated)
        self.list.clear()
        self.summary.setText(
            "Compares the readings that the rules leave with the annotation of the text."
            if annotated
            else "Open an annotated CoNLL-U file to measure recall and precision."
        )

    def show_evaluation(self, evaluation: Evaluation) -> None:
        self.summary.setText("\n".join(f"{name}: {value}" for name, value in evaluation.summary()))
        self.list.clear()
        for rule, count in evaluation.faults.most_common(_MOST_RULES):
            texts = [f"{count:,}", f"{evaluation.uses[rule]:,}", f"{rule.position.line}: {rule.source}"]
            item = QTreeWidgetItem(self.list, texts)
            item.setData(0, _POSITION, rule.position)
            item.setToolTip(2, tooltip(f"{rule.position.file}\n{rule.source}"))
            for example in evaluation.examples[rule]:
                QTreeWidgetItem(item, [example]).setFirstColumnSpanned(True)

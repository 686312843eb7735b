"""How rule conflicts end, and the list of those that there are."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QButtonGroup, QRadioButton, QTreeWidgetItem

from gui.grammar.editors import Editor
from gui.shell import Shell
from gui.widgets.controls import column, counted, label, link, listing, row
from lexdb.workbench.contents import Content
from lexdb.workbench.findings import ConflictReport, conflict_report
from morph.twolc import Conflicts

_MODES: dict[Conflicts, str] = {
    "strict": "&Strict: every rule must hold, so a conflict loses the form",
    "classic": "C&lassic: a special case overrides the general rule, as in hfst-twolc -R",
    "weighted": "Wei&ghted: a <= rule may be broken at a penalty, and the best form wins",
}
_LISTED = 12


class ConflictsEditor(Editor):
    wanted = Signal(object)
    """The position of a rule that the user wants to see."""

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._reports: list[ConflictReport] = []
        self.modes = {mode: QRadioButton(text) for mode, text in _MODES.items()}
        self._group = QButtonGroup(self)
        for control in self.modes.values():
            self._group.addButton(control)
        self._group.buttonClicked.connect(self.edited)
        self.count = label(role="section")
        self.report = listing("Conflicts", ["Rule", "Against", "Shortest string", "Kind", "Words"])
        self.detail = label(wrap=True)
        self.detail.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._links = (
            link("Go to the first rule", lambda: self.wanted.emit(self._current.conflict.first.position)),
            link("Go to the other", lambda: self.wanted.emit(self._current.conflict.second.position)),
            link("List the words", lambda: shell.show_words(list(self._current.words), "in a rule conflict")),
        )
        box = column(*self.modes.values(), self.count, self.report, self.detail, row(*self._links, None))
        box.insertSpacing(len(self.modes), 10)
        self.setLayout(box)
        self.setFocusProxy(self.report)
        self.report.currentItemChanged.connect(self._describe)

    @property
    def _current(self) -> ConflictReport:
        return self._reports[max(0, self.report.currentIndex().row())]

    def load(self, name: str, content: Content) -> None:
        self.modes[content.value].setChecked(True)
        self._show([])
        self.count.setText("Looking for conflicts…")
        self._shell.run("Looking for conflicts", conflict_report, self._show, key=self, owner=self)

    def value(self) -> Conflicts:
        return next(mode for mode, control in self.modes.items() if control.isChecked())

    def _show(self, reports: list[ConflictReport]) -> None:
        self.report.clear()
        self._reports = reports
        self.count.setText(counted(len(reports), "conflict") if reports else "No two rules conflict.")
        for report in reports:
            conflict = report.conflict
            names = [_short(side.rule) for side in (conflict.first, conflict.second)]
            QTreeWidgetItem(self.report, [*names, conflict.example, conflict.kind, f"{len(report.words):,}"])
        self.report.setCurrentIndex(self.report.model().index(0, 0))
        self._describe()

    def _describe(self) -> None:
        for control in self._links:
            control.setVisible(bool(self._reports))
        if not self._reports:
            self.detail.clear()
            return
        conflict, lemmas = self._current.conflict, [lemma for lemma, _ in self._current.words.values()]
        words = ", ".join(lemmas[:_LISTED]) + ", …" * (len(lemmas) > _LISTED)
        outcome = conflict.outcome(self._shell.grammar.rules.conflicts)
        self.detail.setText(f"{conflict} {outcome}\nWords affected: {words or 'none'}")
        self._links[2].setEnabled(bool(lemmas))


def _short(name: str) -> str:
    return name if len(name) <= 26 else f"{name[:25]}…"

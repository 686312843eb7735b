"""How rule conflicts end, and the list of those that there are."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QButtonGroup, QRadioButton, QTreeWidgetItem

from gui.grammar.editors import Editor
from gui.shell import Shell
from gui.widgets.controls import column, counted, label, link, listing, row
from gui.widgets.stepper import Stepper
from lexdb.workbench.contents import Content
from lexdb.workbench.findings import ConflictReport, ConflictSearch
from morph.twolc import Conflicts

_MODES: dict[Conflicts, str] = {
    "strict": "&Strict: every rule must hold, so a conflict loses the form",
    "classic": "C&lassic: a special case overrides the general rule, as in hfst-twolc -R",
    "weighted": "Wei&ghted: a <= rule may be broken at a penalty, and the best form wins",
}
_LISTED = 12
_NO_CONFLICT = (
    "Rules conflict when they demand different things of one symbol. "
    "Tools › Check lists the forms that are lost in other ways."
)


class ConflictsEditor(Editor):
    wanted = Signal(object)
    """The position of a rule that the user wants to see."""

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._reports: list[ConflictReport] = []
        self._items: list[QTreeWidgetItem] = []
        self._search: ConflictSearch | None = None
        self.modes = {mode: QRadioButton(text) for mode, text in _MODES.items()}
        self._group = QButtonGroup(self)
        for control in self.modes.values():
            self._group.addButton(control)
        self._group.buttonClicked.connect(self.edited)
        self._group.buttonClicked.connect(self._describe)
        self.count = label(role="section")
        self.report = listing("Conflicts", ["Rule", "Against", "Shortest string", "Kind", "Words"])
        self.detail = label(wrap=True)
        self.detail.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._links = (
            link("Go to the first rule", lambda: self.wanted.emit(self._current.conflict.first.position)),
            link("Go to the other", lambda: self.wanted.emit(self._current.conflict.second.position)),
            link("List the words", lambda: shell.show_words(list(self._current.words), "in a rule conflict")),
        )
        self.search = Stepper(shell)
        head = row(self.count, self.search, spacing=12)
        box = column(*self.modes.values(), head, self.report, self.detail, row(*self._links, None))
        box.insertSpacing(len(self.modes), 10)
        self.setLayout(box)
        self.setFocusProxy(self.report)
        self.report.currentItemChanged.connect(self._describe)
        self.search.found.connect(self._count_words)
        self.search.failed.connect(shell.fail)

    @property
    def _current(self) -> ConflictReport:
        return self._reports[max(0, self.report.currentIndex().row())]

    def load(self, name: str, content: Content) -> None:
        self.modes[content.value].setChecked(True)
        self._search = None
        self._show([])
        self.count.setText("Looking for conflicts…")
        self.search.start(ConflictSearch, self._begin)

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous() and self.search.running and self._search:
            self.search.cancel()

    def _begin(self, search: ConflictSearch) -> None:
        self._search = search
        self._show(search.reports)

    def _count_words(self, grown: Sequence[ConflictReport]) -> None:
        if not (search := self._search):
            self.count.setText("Stopped.")
            return
        text = counted(len(self._reports), "conflict") if self._reports else "No two rules conflict."
        partly = f", looked for in {search.done:,} of {search.total:,} words"
        self.count.setText(text + partly * (not search.finished))
        if grown:
            for item, report in zip(self._items, self._reports, strict=True):
                item.setText(4, f"{len(report.words):,}")
            self._describe()

    def value(self) -> Conflicts:
        return next(mode for mode, control in self.modes.items() if control.isChecked())

    def _show(self, reports: list[ConflictReport]) -> None:
        self.report.clear()
        self._reports, self._items = reports, []
        for report in reports:
            conflict = report.conflict
            names = [_short(side.rule) for side in (conflict.first, conflict.second)]
            self._items.append(QTreeWidgetItem(self.report, [*names, conflict.example, conflict.kind, "0"]))
        self.report.setHeaderHidden(not reports)
        self.report.setCurrentIndex(self.report.model().index(0, 0))
        self._describe()

    def _describe(self) -> None:
        for control in self._links:
            control.setVisible(bool(self._reports))
        if not self._reports:
            self.detail.setText(_NO_CONFLICT if self._search else "")
            return
        # The worker may be adding to the words, so they are copied first.
        conflict, lemmas = self._current.conflict, [lemma for lemma, _ in self._current.words.copy().values()]
        words = ", ".join(lemmas[:_LISTED]) + ", …" * (len(lemmas) > _LISTED)
        outcome = conflict.outcome(self.value())
        self.detail.setText(f"{conflict} {outcome}\nWords affected: {words or 'none'}")
        self._links[2].setEnabled(bool(lemmas))


def _short(name: str) -> str:
    return name if len(name) <= 26 else f"{name[:25]}…"

"""The panel under the views. Choosing a finding shows its word or sublexicon above."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QDockWidget, QFrame, QPlainTextEdit, QWidget

from gui.check.findings_list import FindingsList
from gui.shell import FormRef, Shell
from gui.widgets.controls import ElidedLabel, action, button, column, counted, label, link, native_keys, row
from gui.widgets.stepper import Stepper
from lexdb.check import Checking, accept, fix, forget_accepted
from lexdb.records import Notice
from morph.check.findings import TITLES, Finding, Kind

_FIXES: dict[Kind, tuple[str, str]] = {
    "duplicate": ("Merge", "Merge all"),
    "override": ("Use the class", "Use the class for all"),
    "unlikely": ("Move it", ""),
}
"""The button for one finding, and for all of the kind."""
_LEAST_HEIGHT, _HEIGHT, _ANY_HEIGHT = 36, 200, 2**24 - 1


class CheckPanel(QDockWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell.window)
        self._shell = shell
        self._checking: Checking | None = None
        self._outdated = False
        self.setAccessibleName("Check")
        self.setFeatures(QDockWidget.DockWidgetFeature.NoDockWidgetFeatures)
        self.setTitleBarWidget(QWidget())
        self.summary = ElidedLabel()
        self.stepper = Stepper(shell)
        self.list = FindingsList()
        self.details = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.details.setAccessibleName("The finding")
        self.details.setFrameShape(QFrame.Shape.NoFrame)
        self.details.setStyleSheet("QPlainTextEdit { background: transparent; }")
        self.fix_button = button("", self.fix, primary=True)
        self.why_button = button("Why?", self._explain)
        self.accept_button = button("Mark as right", self.accept)
        self._marked = link("", self._forget, "Drop the marks, and list these again")
        self._again = link("Check again", self.check, native_keys("F7"))
        head = row(
            label("Check", "section"), self.summary, self.stepper, self._marked, self._again, spacing=8
        )
        head.addWidget(link("Close", self.close))
        head.setStretch(1, 1)
        side = column(
            self.details, row(self.fix_button, self.why_button, self.accept_button, None), spacing=2
        )
        body = row(self.list, side, spacing=8)
        body.setStretch(0, 3)
        body.setStretch(1, 2)
        # The panel gives way before the window has to outgrow a small screen.
        self._body = QWidget()
        self._body.setMinimumHeight(_LEAST_HEIGHT)
        self.details.setMinimumHeight(1)
        self._body.setLayout(body)
        box, whole = column(head, self._body, spacing=2), QWidget()
        box.setContentsMargins(10, 0, 10, 6)
        whole.setLayout(box)
        self.setWidget(whole)
        shell.window.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self)
        self._resize(_HEIGHT)

        self.stepper.found.connect(self._add)
        self.stepper.failed.connect(shell.fail)
        self.list.currentItemChanged.connect(self._follow)
        self.list.itemClicked.connect(self._follow)
        action(self.list, "Go to the finding", self._lead, "Return; Enter")
        action(self, "Close the findings", self.close, "Esc")
        shell.changed.connect(self._keep_up)
        shell.closed.connect(self.close)

    def check(self) -> None:
        self._begin()
        self.show()
        self.list.setFocus()

    def fix(self) -> None:
        chosen = self.list.chosen
        what = chosen[0].about if len(chosen) == 1 else counted(len(chosen), "finding")
        self._shell.run(
            "Mending",
            lambda lexicon, progress: fix(lexicon, chosen, progress),
            partial(self._settled, chosen, f"Mended {what}."),
            owner=self,
        )

    def accept(self) -> None:
        chosen = self.list.chosen
        then = partial(self._settled, chosen, "Marked as right. Later checks leave it out.")
        self._shell.ask(lambda lexicon: accept(lexicon, chosen), then, owner=self)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.stepper.stop()
        self._checking = None
        self.list.remove(lambda _: True)
        if self._shell.path:
            self._shell.window.tabs.focus_view()

    def _begin(self) -> None:
        self._checking, self._outdated = None, False
        self.list.remove(lambda _: True)
        self.stepper.start(Checking, partial(setattr, self, "_checking"))
        self._describe()

    def _resize(self, height: int) -> None:
        self._shell.window.resizeDocks([self], [height], Qt.Orientation.Vertical)

    def _fold(self, folded: bool) -> None:
        """With nothing to list, the panel is one line."""
        if folded == self._body.isHidden():
            return
        had_focus = self.list.hasFocus()
        self._body.setHidden(folded)
        self.setMaximumHeight(self._again.sizeHint().height() + 8 if folded else _ANY_HEIGHT)
        if not folded:
            self._resize(_HEIGHT)
        elif had_focus:
            self._again.setFocus()

    def _forget(self) -> None:
        self._shell.ask(forget_accepted, lambda _: self._begin(), owner=self)

    def _settled(self, findings: Sequence[Finding], news: str, _result: None) -> None:
        gone = set(map(id, findings))
        self.list.remove(lambda finding: id(finding) in gone)
        self._shell.notify(news, offer=("Undo", self._shell.undo))
        self.list.setFocus()
        self._describe()

    def _keep_up(self, notice: Notice) -> None:
        if self.stepper.running and notice.grammar:
            self._begin()
        elif self._checking:
            self._outdated = True
            self._describe()

    def _add(self, found: Sequence[Finding]) -> None:
        self.list.add(found)
        self._describe()

    def _describe(self) -> None:
        checking, total, running = self._checking, self.list.total, self.stepper.running
        found = counted(total, "finding")
        if running:
            text = f"{checking.step if checking else 'Starting'}… {found} so far."
        elif not (checking and checking.finished):
            text = f"Cancelled after {found}."
        elif self._outdated:
            text = f"{found} left. " * bool(total) + "The lexicon has changed since the check."
        else:
            text = f"{found}." if total else "✓ Nothing is wrong."
        self.summary.setText(text)
        self._again.setVisible(not running)
        self._marked.setText(f"{checking.accepted if checking else 0:,} marked as right")
        self._marked.setVisible(bool(checking and checking.accepted and not running))
        self._fold(not (total or running))
        self._describe_chosen()

    def _describe_chosen(self) -> None:
        chosen = self.list.chosen
        one = chosen[0] if len(chosen) == 1 else None
        text = "Choose a finding to see its word or sublexicon above." if self.list.total else ""
        if one:
            text = "\n".join(filter(None, (f"{one.about}: {one.cause}", one.remedy, str(one.place))))
        elif chosen:
            text = f"{TITLES[chosen[0].kind]}: {counted(len(chosen), 'finding')}."
        if text != self.details.toPlainText():
            self.details.setPlainText(text)
        remedy = _FIXES.get(chosen[0].kind, ("", ""))[one is None] if chosen else ""
        self.fix_button.setText(remedy)
        self.fix_button.setVisible(bool(remedy))
        self.why_button.setVisible(bool(one and one.analysis))
        self.accept_button.setText("Mark as right" if one else "Mark all as right")
        self.accept_button.setVisible(bool(chosen))

    def _follow(self) -> None:
        self._describe_chosen()
        if self.list.chosen and self.list.hasFocus():
            self._show_above(self.list.chosen)
            self.list.setFocus()

    def _lead(self) -> None:
        if self.list.chosen:
            self._show_above(self.list.chosen)
            self._shell.window.tabs.focus_view()
            if not self.list.chosen[0].sublexicon:
                self._shell.words_view().word_list.table.setFocus()

    def _show_above(self, chosen: Sequence[Finding]) -> None:
        first, ids = chosen[0], [subject.id for finding in chosen for subject in finding.words]
        if first.sublexicon:
            from gui.grammar.plugin import grammar_view

            view = grammar_view(self._shell)
            known = self._shell.grammar.language.classes
            view.open("class" if first.sublexicon in known else "sublexicon", first.sublexicon)
        elif len(ids) == 1:
            self._shell.show_word(ids[0])
        else:
            self._shell.show_words(ids, TITLES[first.kind])

    def _explain(self) -> None:
        from gui.grammar.plugin import explain

        finding = self.list.chosen[0]
        subject = finding.words[0]
        explain(self._shell, FormRef(finding.analysis, finding.form, subject.word, subject.id))

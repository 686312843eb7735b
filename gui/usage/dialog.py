"""Counts forms in files that the user chooses, and lets them accept the changes of usage that follow."""

from functools import partial

from PySide6.QtWidgets import QDialog, QTreeView

from gui.shell import Shell
from gui.usage.model import ProposalModel
from gui.widgets.controls import ElidedLabel, action, button, column, counted, label, link, row
from gui.widgets.files import choose_files
from gui.widgets.notice import Notice
from gui.widgets.progress import ProgressStrip
from gui.worker import Job
from lexdb.usage import Proposals, accept, propose_usage
from morph.text.files import Text

_INTRODUCTION = (
    "Choose a frequency list or a corpus. Where a cell has parallel forms and one is used much less, it is "
    "proposed as rare. Forms that another cell or word shares, and small counts, are not taken as evidence."
)
_FILES = "Lists and texts (*.txt *.tsv *.csv *.conllu);;All files (*)"


class UsageDialog(QDialog):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell.window)
        self.setWindowTitle("Usage from frequencies")
        self.resize(860, 520)
        self._shell = shell
        self._job: Job | None = None
        self.model = ProposalModel(shell.grammar)
        self.model.dataChanged.connect(self._update)
        self.model.modelReset.connect(self._update)
        self.table = QTreeView()
        self.table.setModel(self.model)
        self.table.setAccessibleName("Proposed changes")
        self.table.setRootIsDecorated(False)
        self.table.setUniformRowHeights(True)
        self.table.setAllColumnsShowFocus(True)
        action(self.table, "Tick or untick", self._toggle, "Space")
        self.notice = Notice()
        self._files = ElidedLabel("muted")
        self.choose_button = button("&Choose files…", self._choose)
        self.accept_button = button("&Accept", self._accept, primary=True)
        self._ticks = [
            link(text, partial(self.model.tick_all, text == "Tick all")) for text in ("Tick all", "Tick none")
        ]
        chooser = row(self.choose_button, self._files)
        chooser.setStretch(1, 1)
        buttons = row(
            *self._ticks, None, ProgressStrip(shell.worker), button("Close", self.reject), self.accept_button
        )
        parts = label(_INTRODUCTION, wrap=True), chooser, self.notice, self.table, buttons
        self.setLayout(column(*parts, spacing=10, margin=14))
        self.finished.connect(self._stop)
        shell.closed.connect(self.reject)
        self._update()
        self.choose_button.setFocus()

    def _update(self) -> None:
        chosen = len(self.model.chosen())
        self.accept_button.setText(f"&Accept {counted(chosen, 'change')}" if chosen else "&Accept")
        self.accept_button.setEnabled(chosen > 0)
        self.accept_button.setDefault(chosen > 0)
        self.choose_button.setDefault(not self.model.rowCount())
        for tick in self._ticks:
            tick.setEnabled(self.model.rowCount() > 0)

    def _toggle(self) -> None:
        if self.table.currentIndex().isValid():
            self.model.toggle(self.table.currentIndex().row())

    def _stop(self) -> None:
        if self._job:
            self._job.cancel()

    def _choose(self) -> None:
        if not (paths := choose_files(self._shell, "Choose frequency lists or texts", _FILES)):
            return
        self._files.setText(", ".join(path.name for path in paths))
        self.notice.clear()
        self.model.show(())
        self._job = self._shell.run(
            "Counting",
            lambda lexicon, progress: propose_usage(lexicon, [Text.of(path) for path in paths], progress),
            self._show,
            key=self,
            owner=self,
            failed=self.notice.report,
        )

    def _show(self, proposals: Proposals) -> None:
        self.model.show(proposals.found)
        forms = counted(proposals.forms, "different form")
        self._files.setText(f"{self._files.text()}: {forms}")
        self.notice.report(proposals.diagnostics)
        if not proposals.found:
            if not proposals.diagnostics:
                self.notice.say(
                    "Nothing to change: the counts agree with the lexicon, or are too small to judge."
                )
            return
        for number in range(self.model.columnCount() - 1):
            self.table.resizeColumnToContents(number)
            self.table.setColumnWidth(number, min(self.table.columnWidth(number) + 16, 440))
        self.table.setCurrentIndex(self.model.index(0, 0))
        self.table.setFocus()

    def _accept(self) -> None:
        shell, chosen = self._shell, self.model.chosen()

        def done(_: None) -> None:
            shell.notify(f"Changed the usage in {counted(len(chosen), 'cell')}.", offer=("Undo", shell.undo))
            self.accept()

        self.accept_button.setEnabled(False)
        self._job = shell.run(
            "Setting the usage",
            lambda lexicon, progress: accept(lexicon, chosen, progress),
            done,
            owner=self,
            failed=self.notice.report,
            ended=self._update,
        )

"""The dialog that lists the ignored words."""

from PySide6.QtWidgets import QDialog, QListWidget

from gui.shell import Shell
from gui.widgets.controls import button, column, label, row
from lexdb.text.words import ignored_forms, set_ignored


class IgnoredDialog(QDialog):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell.window)
        self._shell = shell
        self.setWindowTitle("Ignored words")
        self.list = QListWidget()
        self.list.setAccessibleName("Ignored words")
        self.list.setSelectionMode(QListWidget.SelectionMode.ExtendedSelection)
        self.restore_button = button("Stop ignoring", self._restore)
        hint = label(
            "These forms are left out of coverage and of the missing words, in every text.", "muted", True
        )
        self.setLayout(
            column(hint, self.list, row(self.restore_button, None, button("Close", self.accept)), margin=12)
        )
        self.resize(360, 420)
        shell.changed.connect(self._load)
        shell.closed.connect(self.reject)
        self._load()

    def _load(self) -> None:
        self._shell.ask(ignored_forms, self._show, key=self, owner=self)

    def _show(self, forms: frozenset[str]) -> None:
        self.list.clear()
        self.list.addItems(sorted(forms))
        self.list.setCurrentRow(0)
        self.restore_button.setEnabled(bool(forms))

    def _restore(self) -> None:
        if forms := [item.text() for item in self.list.selectedItems()]:
            self._shell.ask(lambda lexicon: set_ignored(lexicon, forms, False))

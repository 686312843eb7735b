"""The backups of a lexicon file."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QDialog, QTreeWidgetItem

from gui.shell import Shell
from gui.widgets.controls import button, column, label, listing, local_time, row
from gui.widgets.notice import Notice
from lexdb.storage.backups import FOLDER, Backup, back_up, backups_of
from morph.diagnostics import InputError


class BackupsDialog(QDialog):
    def __init__(self, shell: Shell, path: Path) -> None:
        super().__init__(shell.window)
        self._shell, self._path = shell, path
        self._backups: list[Backup] = []
        self.setWindowTitle("Backups")
        about = (
            f"Backups of {path.name} are made as you work, in {path.resolve().parent / FOLDER}. "
            "Restoring one loses nothing: the file that it replaces is kept there too."
        )
        self.backups = listing("Backups", ["Made", "Kind"])
        self.notice = Notice()
        self.back_up_button = button("&Back up now", self.back_up)
        self.restore_button = button("&Restore", self.restore)
        buttons = row(
            self.back_up_button, None, self.restore_button, button("Close", self.accept, primary=True)
        )
        self.setLayout(
            column(label(about, wrap=True), self.backups, self.notice, buttons, spacing=8, margin=14)
        )
        self.resize(560, 400)
        self._list()

    def back_up(self) -> None:
        work = partial(back_up, self._path, "manual")
        self._shell.run_on_files(
            "Backing up", work, lambda _: self._list(), owner=self, failed=self.notice.report
        )

    def restore(self) -> None:
        from lexdb.storage.restoring import restore

        shell, path = self._shell, self._path
        backup = self._backups[self.backups.currentIndex().row()]
        was_open = shell.path is not None and shell.path.resolve() == path.resolve()

        def reopen(kept: Path | None) -> None:
            done = f"Restored the backup of {local_time(backup.when)}."
            shell.open(
                path, partial(shell.notify, f"{done} What it replaced is kept as {kept}." if kept else done)
            )

        def refuse(error: InputError) -> None:
            shell.fail(error)
            if was_open:
                shell.open(path, partial(shell.fail, error))

        if was_open:
            # A damaged file is replaced whole, which Windows refuses while it is open.
            shell.close()
        shell.run_on_files("Restoring", partial(restore, path, backup.path), reopen, failed=refuse)
        self.accept()

    def _list(self) -> None:
        self._backups = backups_of(self._path)
        self.backups.clear()
        for backup in self._backups:
            QTreeWidgetItem(
                self.backups, [local_time(backup.when), backup.reason.replace("-", " ") or "automatic"]
            )
        self.backups.setCurrentIndex(self.backups.model().index(0, 0))
        self.restore_button.setEnabled(bool(self._backups))
        self.notice.say("" if self._backups else "There is no backup yet.")

"""Backs up the open lexicon now and then, and offers a backup when a file turns out damaged."""

from functools import partial
from pathlib import Path
from threading import Thread

from PySide6.QtCore import QObject, QTimer

from gui.backups.dialog import BackupsDialog
from gui.shell import Shell
from gui.widgets.controls import local_time, show_dialog
from gui.widgets.notice import describe
from lexdb.errors import Damaged
from lexdb.storage.backups import back_up_if_due, backups_of
from morph.diagnostics import InputError

_MILLISECONDS_BETWEEN_TRIES = 60_000


class Keeper(QObject):
    """A backup runs on a thread of its own, since copying a large file would hold up the guesses."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self._shell = shell
        self.copying: Thread | None = None
        self._timer = QTimer(self, interval=_MILLISECONDS_BETWEEN_TRIES)
        self._timer.timeout.connect(self.back_up)
        shell.opened.connect(self._timer.start)
        shell.closed.connect(self._timer.stop)
        shell.refused.connect(self._offer_backup)

    def back_up(self) -> None:
        path = self._shell.path
        if path and not self._shell.read_only and not (self.copying and self.copying.is_alive()):
            self.copying = Thread(target=self._copy, args=(path,), name="backup")
            self.copying.start()

    def _copy(self, path: Path) -> None:
        try:
            back_up_if_due(path)
        except InputError as error:
            self._shell.worker.post(partial(self._warn, error))

    def _warn(self, error: InputError) -> None:
        # Said once: the same warning each minute would only be dismissed unread.
        self._timer.stop()
        self._shell.notify(describe(error.diagnostics[0]), "warning")
        self._offer_backup(error)

    def _offer_backup(self, error: InputError) -> None:
        if isinstance(error, Damaged) and (backups := backups_of(error.path)):
            self._shell.notify(
                f"{error.path.name} is damaged. Its newest backup is from {local_time(backups[0].when)}.",
                "error",
                ("Restore a backup…", lambda: show_dialog(BackupsDialog(self._shell, error.path))),
            )


def _show_backups(shell: Shell) -> None:
    if shell.path:
        show_dialog(BackupsDialog(shell, shell.path))


def install(shell: Shell) -> None:
    Keeper(shell)
    shell.add_action("File", "&Backups…", partial(_show_backups, shell))

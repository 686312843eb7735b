"""Lists the targets, and adds, removes and allows them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QHeaderView, QTreeWidgetItem

from gui.shell import Shell
from gui.targets.watcher import Watcher
from gui.widgets.controls import button, choice, column, label, listing, refill, row, tooltip
from gui.widgets.files import choose_folder, choose_target
from gui.widgets.notice import Notice
from lexdb import targets
from lexdb.exports import FORMATS
from lexdb.lexicon import Lexicon

_ABOUT = (
    "These exports are written again in the background after each change to the lexicon. "
    "If a build fails, the previous file stays."
)


class TargetsDialog(QDialog):
    def __init__(self, shell: Shell, watcher: Watcher) -> None:
        super().__init__(shell.window)
        self._shell, self._watcher = shell, watcher
        self._shown: list[targets.Status] = []
        self.setWindowTitle("Keep up to date")
        self.targets = listing("Targets", ["File or folder", "Format", "State"])
        self.targets.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.targets.header().setStretchLastSection(False)
        self.targets.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.targets.currentItemChanged.connect(self._describe)
        self.notice, self.refusal = Notice(), Notice(closable=True)
        self.format = choice("Format of a new target")
        refill(self.format, [(known.label, name) for name, known in FORMATS.items()], "hfstol")
        self.drafts = QCheckBox("With &drafts")
        self.add_button = button("&Add…", self.add)
        self.remove_button = button("&Remove", self.remove)
        new = label("&New target")
        new.setBuddy(self.format)
        adding = row(new, self.format, self.drafts, self.add_button, spacing=10)
        adding.setStretch(1, 1)
        buttons = row(self.remove_button, None, button("Close", self.accept, primary=True))
        parts = (label(_ABOUT, wrap=True), adding, self.refusal, self.targets, self.notice, buttons)
        self.setLayout(column(*parts, spacing=10, margin=16))
        self.resize(720, 420)
        self.add_button.setEnabled(not shell.read_only)
        watcher.changed.connect(self._list)
        self._list()
        watcher.look()

    def add(self) -> None:
        shell, chosen, drafts = self._shell, FORMATS[self.format.currentData()], self.drafts.isChecked()
        assert shell.path is not None
        if chosen.folder:
            path = choose_folder(shell, "Keep this folder up to date")
        else:
            path = choose_target(shell, "Keep this file up to date", shell.path.stem + chosen.suffix)
        if path:
            self._do(lambda lexicon: targets.add(lexicon, path, chosen.name, drafts))

    def remove(self) -> None:
        if status := self._current():
            self._do(partial(targets.remove, out=status.path))

    def _do(self, work: Callable[[Lexicon], object]) -> None:
        self.refusal.clear()
        self._shell.ask(work, lambda _: self._watcher.look(), owner=self, failed=self.refusal.report)

    def _current(self) -> targets.Status | None:
        number = self.targets.currentIndex().row()
        return self._shown[number] if 0 <= number < len(self._shown) else None

    def _list(self) -> None:
        before, self._shown = [status.key for status in self._shown], self._watcher.statuses
        keys = [status.key for status in self._shown]
        if keys != before:
            self.targets.clear()
            self.targets.addTopLevelItems([QTreeWidgetItem() for _ in keys])
            urgent = (n for n, s in enumerate(self._shown) if s.state in ("not allowed", "failed"))
            self.targets.setCurrentIndex(self.targets.model().index(next(urgent, len(keys) - 1), 0))
        for number, status in enumerate(self._shown):
            if item := self.targets.topLevelItem(number):
                kind = status.target.format + " with drafts" * status.target.drafts
                for place, text in enumerate((str(status.path), kind, status.state)):
                    item.setText(place, text)
                item.setToolTip(0, tooltip(str(status.path)))
        self._describe()

    def _describe(self) -> None:
        status = self._current()
        self.remove_button.setEnabled(status is not None and not self._shell.read_only)
        build = partial(self._do, partial(targets.wake, retry=True))
        if status is None:
            self.notice.say("" if self._shown else "There is no target yet. Choose a format, and then Add.")
        elif status.state == "not allowed":
            text = (
                f"The lexicon asks to write {status.path} after each change, in place of whatever is there. "
                "Nothing is written until you allow it on this computer."
            )
            allow = partial(self._do, partial(targets.allow, shown=[status]))
            self.notice.say(text, "warning", ("Allow", allow))
        elif status.state == "failed":
            self.notice.say(status.detail, "error", ("Build again", build))
        elif status.state == "out of date":
            self.notice.say("The file is missing, or its build was cut off.", "warning", ("Build", build))
        else:
            self.notice.say(status.detail + "…" * (status.state == "building"))

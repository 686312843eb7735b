"""The export dialog. It remembers each lexicon's last export, so that the next is Ctrl+E, Enter."""

import hashlib
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout

from gui.shell import Shell
from gui.widgets.controls import button, choice, column, counted, field, label, refill, row
from gui.widgets.files import choose_folder, choose_target
from gui.widgets.notice import Notice
from gui.widgets.progress import ProgressStrip
from gui.words.word_list import WordList
from gui.worker import Job
from lexdb.exports import FORMATS, Exported, Format, export
from lexdb.projects.files import FOLDER
from lexdb.upkeep.sheets import SHEETS
from morph.diagnostics import InputError

_FORCE = "--force"


class ExportDialog(QDialog):
    def __init__(self, shell: Shell, tables: bool = False) -> None:
        """With `tables`, it offers only the formats for people to read, and starts from the words at hand."""
        super().__init__(shell.window)
        assert shell.path is not None
        self._shell, self._lexicon_path = shell, shell.path
        # Kept on this machine, since a path means nothing where the lexicon file travels.
        self._memory = "exports/" + hashlib.sha256(bytes(shell.path.resolve())).hexdigest()[:16]
        self._last_format = "table" if tables else "format"
        self._job: Job | None = None
        self._project_folder = ""
        self._replaceable: set[Path] = set()
        self.setWindowTitle("Export")
        self.format = choice("Format")
        labels = {name: known.label for name, known in FORMATS.items() if name in SHEETS or not tables}
        if shell.grammar.language.imported and not tables:
            labels["lexc"] = "The project's own files"
            del labels["folder"]
        refill(self.format, [(text, name) for name, text in labels.items()], self._recall(self._last_format))
        self.scope = choice("Which words")
        self._offer_scopes(tables)
        self.target = field("Where to")
        self._target_name = label()
        self.drafts = QCheckBox("Include &drafts")
        self.notice = Notice()
        self.export_button = button("Export", self.export, primary=True)
        self.export_button.setDefault(True)
        self._form = form = QFormLayout()
        form.addRow("&Format", self.format)
        form.addRow("&Words", self.scope)
        form.addRow(self._target_name, row(self.target, button("&Choose…", self._choose)))
        form.addRow("", self.drafts)
        buttons = row(ProgressStrip(shell.worker), None, button("Close", self.reject), self.export_button)
        self.setLayout(column(form, self.notice, None, buttons, spacing=10, margin=16))
        self.resize(640, 180)
        self.format.currentIndexChanged.connect(self._propose_target)
        self._propose_target()
        if shell.grammar.language.imported:
            shell.ask(lambda lexicon: lexicon.setting(FOLDER), self._know_project, owner=self)

    @property
    def _format(self) -> Format:
        return FORMATS[self.format.currentData()]

    def _offer_scopes(self, tables: bool) -> None:
        words = self._shell.window.findChild(WordList)
        self._scopes: dict[str, Sequence[int]] = {}
        if words and words.narrowed:
            self._scopes["listed"] = words.model.ids
        if words and words.selected_count:
            self._scopes["selected"] = words.selected()
        items = [(f"The {counted(len(ids), f'{name} word')}", name) for name, ids in self._scopes.items()]
        several = (name for name, ids in reversed(self._scopes.items()) if len(ids) > 1 or name == "listed")
        refill(self.scope, [("All words", ""), *items], next(several, "") if tables else "")

    def export(self, force: bool = False) -> None:
        if not self.target.text().strip():
            self.notice.say("Say where the export is to go.", "warning")
            return
        name, drafts = self._format.name, self.drafts.isChecked()
        ids = self._scopes.get(self.scope.currentData()) if self._format.selective else None
        target = self._lexicon_path.resolve().parent / Path(self.target.text().strip()).expanduser()
        if not (force or self._format.folder or target in self._replaceable) and target.is_file():
            self.notice.say(f"{target} exists.", "warning", ("Replace it", partial(self.export, True)))
            return
        self.notice.clear()
        self.export_button.setEnabled(False)
        self._job = self._shell.run(
            "Exporting",
            lambda lexicon, progress: export(lexicon, target, name, drafts, force, progress, ids),
            partial(self._finish, name, target),
            owner=self,
            failed=self._refuse,
            ended=lambda: self.export_button.setEnabled(True),
        )

    def reject(self) -> None:
        if self._job:
            self._job.cancel()
        super().reject()

    def _recall(self, name: str) -> str:
        return str(self._shell.settings.value(f"{self._memory}/{name}", ""))

    def _know_project(self, folder: str | None) -> None:
        if folder and Path(folder).is_dir() and not self.target.isModified():
            self._project_folder = folder
            self._propose_target()

    def _propose_target(self) -> None:
        chosen, path = self._format, self._lexicon_path.resolve()
        # Formats that share a suffix must not propose one file.
        qualifier = "-".join(part for part in chosen.name.split("-") if f".{part}" != chosen.suffix)
        beside = path.with_name(path.stem + f"-{qualifier}" * bool(qualifier) + chosen.suffix)
        project = self._project_folder if chosen.name == "lexc" else ""
        if last := self._recall(f"to/{chosen.name}"):
            self._replaceable.add(Path(last))
        self.target.setText(last or project or str(beside))
        self._form.setRowVisible(self.scope, chosen.selective)
        self._target_name.setText("Folder" if chosen.folder else "File")
        self.notice.clear()

    def _choose(self) -> None:
        if self._format.folder:
            path = choose_folder(self._shell, "Export into")
        else:
            path = choose_target(self._shell, "Export as", Path(self.target.text()).name)
        if path:
            self._replaceable.add(path)
            self.target.setText(str(path))

    def _refuse(self, error: InputError) -> None:
        self.notice.report(error)
        if all(_FORCE in problem.remedy for problem in error.diagnostics):
            text = self.notice.text().replace(f"use {_FORCE}", "replace it").replace(f" with {_FORCE}", "")
            self.notice.say(text, "error", ("Replace anyway", partial(self.export, True)))

    def _finish(self, name: str, target: Path, exported: Exported) -> None:
        self._shell.settings.setValue(f"{self._memory}/{self._last_format}", name)
        self._shell.settings.setValue(f"{self._memory}/to/{name}", str(target))
        if exported.diagnostics:
            self.notice.report(exported.diagnostics)
            self.notice.say(f"{exported}\n{self.notice.text()}", "warning")
        else:
            self._shell.notify(str(exported))
            self.accept()

"""The import dialog: what was understood of a list, with the means to correct it."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QComboBox, QDialog, QGridLayout, QSpinBox, QWidget

from gui.shell import Shell
from gui.widgets.controls import button, choice, column, counted, label, refill, row, show_dialog
from gui.widgets.files import ENCODINGS
from gui.widgets.notice import Notice
from gui.widgets.progress import ProgressStrip
from gui.widgets.word_types import offer_word_types
from gui.wordlists.preview import Preview, PreviewTable, preview_of
from gui.wordlists.report import ReportDialog
from gui.worker import Job
from lexdb.lexicon import Lexicon
from lexdb.wordlists import Summary, import_lists, open_list
from morph.diagnostics import Diagnostic, InputError, Position
from morph.progress import Progress
from morph.wordlists.reading import Choices, read_list
from morph.wordlists.sheets import SEPARATORS


def _read(source: Path | str, choices: Choices, lexicon: Lexicon, progress: Progress) -> Preview:
    if isinstance(source, Path):
        return preview_of(open_list(lexicon, source, choices, progress))
    return preview_of(read_list(source, "clipboard", lexicon.grammar, choices, progress))


def _for_window(problem: Diagnostic) -> Diagnostic:
    """Without the file's folder, and without the command's options."""
    place = Position(Path(problem.position.file).name, problem.position.line)
    return replace(problem, position=place, remedy=problem.remedy.partition(" (--")[0].rstrip(".") + ".")


class ListDialog(QDialog):
    def __init__(self, shell: Shell, source: Path | str) -> None:
        """`source` is a file, or pasted text."""
        super().__init__(shell.window)
        self._shell, self._source = shell, source
        self._columns: dict[int, str] = {}
        self._preview: Preview | None = None
        self._job: Job | None = None
        self.setWindowTitle(f"Import {source.name if isinstance(source, Path) else 'from the clipboard'}")
        self.summary = label(wrap=True)
        self.sheet, self.separator, self.encoding = map(choice, ("Sheet", "Separator", "Encoding"))
        self.word_type = choice("Word type")
        self.header = QSpinBox(minimum=-1, maximum=9999, value=-1)
        self.header.setSpecialValueText("As found")
        self.header.setAccessibleName("Header line, or 0 for none")
        self.header.setKeyboardTracking(False)
        self.table = PreviewTable()
        self.notice = Notice()
        self.import_button = button("Import", self._import, primary=True)
        self.import_button.setDefault(True)
        self._fill_choices()
        self._settings = QWidget()
        settings = QGridLayout(self._settings)
        settings.setContentsMargins(0, 0, 0, 0)
        names = ("&Word type", "&Header line (0: none)", "Se&parator", "&Encoding", "&Sheet")
        controls = (self.word_type, self.header, self.separator, self.encoding, self.sheet)
        for place, (name, control) in enumerate(zip(names, controls, strict=True)):
            caption = label(name, "muted")
            caption.setBuddy(control)
            settings.addWidget(caption, 0, place)
            settings.addWidget(control, 1, place)
            settings.setColumnStretch(place, 1)
        strip = ProgressStrip(shell.worker)
        strip.cancel_button.hide()
        buttons = row(strip, None, button("Cancel", self.reject), self.import_button)
        self.setLayout(
            column(self._settings, self.summary, self.table, self.notice, buttons, spacing=10, margin=14)
        )
        self.resize(940, 580)

        self.table.corrected.connect(self._correct)
        self.header.valueChanged.connect(self._read)
        for box in (self.word_type, self.encoding):
            box.activated.connect(self._read)
        for box in (self.separator, self.sheet):
            box.activated.connect(self._read_anew)
        shell.closed.connect(self.close)
        self._read()

    def _fill_choices(self) -> None:
        offer_word_types(self.word_type, self._shell.grammar, "", "Guessed, or as listed")
        _offer(self.separator, {"": "As found"} | {name: name for name in SEPARATORS})
        _offer(self.encoding, {"": "As found"} | ENCODINGS)
        _offer(self.sheet, {"": "All"})
        self.sheet.setEnabled(False)
        self.encoding.setEnabled(isinstance(self._source, Path))

    def _correct(self, place: int, name: str) -> None:
        if name == "base":
            self._columns = {other: said for other, said in self._columns.items() if said != name}
        self._columns[place] = name
        self._read()

    def _read_anew(self) -> None:
        self._columns.clear()
        self._read()

    def _read(self) -> None:
        choices = Choices(
            self.encoding.currentData() or None,
            self.separator.currentData(),
            self.sheet.currentData(),
            None if self.header.value() < 0 else self.header.value(),
            tuple(self._columns.get(place, "") for place in range(max(self._columns, default=-1) + 1)),
            self.word_type.currentData(),
        )
        self.import_button.setEnabled(False)
        work = partial(_read, self._source, choices)
        self._shell.run("Reading", work, self._show, key=self, owner=self, failed=self._refuse)

    def _refuse(self, error: InputError) -> None:
        self._preview = None
        self.summary.setText("")
        self.table.show_preview(None)
        self.notice.report(map(_for_window, error.diagnostics))

    def _show(self, preview: Preview) -> None:
        self._preview, found = preview, preview.found
        self.table.show_preview(preview)
        self.notice.report(map(_for_window, found.doubts))
        if found.sheets:
            _offer(self.sheet, {"": "All"} | {name: name for name in found.sheets})
            self.sheet.setEnabled(len(found.sheets) > 1)
            self.separator.setEnabled(False)
            self.encoding.setEnabled(False)
        rows, facts = sum(len(layout.body) for layout in found.layouts), []
        for first in found.layouts[:1]:
            several = f" in {len(found.layouts)} sheets. The first has" if found.layouts[1:] else ", with"
            facts.append(f"{counted(rows, 'row')}{several} {first.shape}.")
            facts.append(
                "The words count as approved." if first.is_table else "Guessed words wait in Review."
            )
            if first.sheet.separator and self.separator.currentIndex() == 0:
                self.separator.setItemText(0, f"As found: {first.sheet.separator}")
        if found.encoding and self.encoding.currentIndex() == 0:
            self.encoding.setItemText(0, f"As found: {found.encoding}")
        self.summary.setText(" ".join(facts))
        self.import_button.setText(f"Import {counted(rows, 'row')}")
        self.import_button.setEnabled(all(doubt.severity != "error" for doubt in found.doubts))

    def _import(self) -> None:
        if self._preview:
            lists = [self._preview.found]
            self._job = self._shell.run(
                "Importing",
                lambda lexicon, progress: import_lists(lexicon, lists, progress),
                self._finish,
                owner=self,
                failed=lambda error: self.notice.report(map(_for_window, error.diagnostics)),
                ended=self._end,
            )
            self._lock(True)

    def _lock(self, busy: bool) -> None:
        self._settings.setEnabled(not busy)
        for part in (self.table, self.import_button):
            part.setEnabled(not busy)

    def _end(self) -> None:
        self._job = None
        self._lock(False)

    def _finish(self, summary: Summary) -> None:
        shell = self._shell
        self.accept()
        if summary.count("to review"):
            shell.show_tab("Review").setFocus()
        report = partial(_report, shell, summary)
        shell.notify(str(summary), "warning" if summary.diagnostics else "good", ("Each row", report))
        if summary.count("rejected"):
            report()

    def reject(self) -> None:
        """While words are imported, Cancel stops that and leaves the dialog open."""
        if self._job and self._shell.path:
            self._job.cancel()
        else:
            self._shell.worker.drop(self)
            super().reject()


def _report(shell: Shell, summary: Summary) -> None:
    show_dialog(ReportDialog(shell, summary))


def _offer(box: QComboBox, items: dict[str, str]) -> None:
    refill(box, [(text, value) for value, text in items.items()], box.currentData())

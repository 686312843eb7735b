"""Runs YAML tests in the window, and writes the evidence as such tests."""

from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QTreeWidgetItem, QWidget

from gui.grammar.plugin import explain
from gui.shell import FormRef, Shell
from gui.widgets.controls import ElidedLabel, button, column, link, listing, row
from gui.widgets.files import choose_files, choose_target
from gui.widgets.notice import Notice
from lexdb.workbench.testing import export_evidence, run_files
from morph.diagnostics import InputError
from morph.yamltests import BOTH, Results

_KINDS = "YAML tests (*.yaml *.yml);;All files (*)"
_MOST_LISTED = 2000


def export_evidence_file(shell: Shell) -> None:
    if path := choose_target(shell, "Write the evidence as tests", "evidence.yaml", _KINDS):
        shell.run(
            "Writing the evidence",
            lambda lexicon, progress: export_evidence(lexicon, path, progress),
            lambda _: shell.notify(f"Wrote {path.name}."),
        )


class TestsPage(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell, self._setting = shell, f"tests/{shell.path}"
        self._paths = [Path(line) for line in str(shell.settings.value(self._setting, "")).splitlines()]
        self.choose_button = button("Choose files…", self._choose, primary=True)
        self.run_button = button("Run again", self.run)
        self.surplus = QCheckBox("Unlisted analyses fail too")
        self.files, self.notice = ElidedLabel("muted"), Notice()
        self.failures = listing("Failed tests", ["Fault", "Analysis", "Form", "Place"])
        exporting = link("Export the evidence as tests…", lambda: export_evidence_file(shell))
        bar = row(self.choose_button, self.run_button, self.surplus, None, exporting)
        self.setLayout(column(bar, self.files, self.notice, self.failures))
        self.setFocusProxy(self.choose_button)
        self.failures.itemActivated.connect(lambda item: explain(shell, FormRef(item.text(1), item.text(2))))
        self.surplus.clicked.connect(self.run)
        self.refresh()

    def refresh(self) -> None:
        names = ", ".join(path.name for path in self._paths)
        self.files.setText(names or "Choose GiellaLT YAML files. They are run in both directions.")
        self.run_button.setEnabled(bool(names))

    def _choose(self) -> None:
        if paths := choose_files(self._shell, "Run YAML tests", _KINDS):
            self._paths = paths
            self._shell.settings.setValue(self._setting, "\n".join(map(str, paths)))
            self.refresh()
            self.run()

    def run(self) -> None:
        paths, surplus = self._paths, self.surplus.isChecked()
        if paths:
            self._shell.run(
                "Running tests",
                lambda lexicon, progress: run_files(lexicon, paths, BOTH, surplus, progress),
                self._show,
                key=self,
                owner=self,
                failed=self._refuse,
            )

    def _refuse(self, error: InputError) -> None:
        self.failures.clear()
        self.notice.report(error)

    def _show(self, found: dict[Path, Results]) -> None:
        failures = [failure for results in found.values() for failure in results.failures]
        total = Results(sum(r.passed for r in found.values()), sum(r.failed for r in found.values()))
        self.failures.clear()
        for failure in failures[:_MOST_LISTED]:
            fault = f"{failure.kind} {'form' if failure.direction == 'generate' else 'analysis'}"
            fault += " (tag order)" * bool(failure.reordered)
            place = f"{Path(failure.position.file).name}:{failure.position.line}"
            QTreeWidgetItem(self.failures, [fault, failure.analysis, failure.form, place])
        cut = f" The first {_MOST_LISTED:,} faults are listed." * (len(failures) > _MOST_LISTED)
        hint = " Press Enter on a line, or double-click it, to see why." * bool(failures)
        self.notice.say(f"{total}.{cut}{hint}", "warning" if failures else "good")

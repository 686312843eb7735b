"""A box in which to try a word, a form or a lexical string on the grammar as it is being edited."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget, QWidget

from gui.grammar.explanation import ExplanationView
from gui.shell import Shell
from gui.widgets.controls import column, field, label, row
from gui.widgets.paradigm import ParadigmPane, Table, table_of
from lexdb.lexicon import Lexicon
from lexdb.workbench.trying import TriedWord, try_text
from morph.diagnostics import InputError
from morph.explain.explanation import Explanation
from morph.transducer.live import Transducer

_HINT = "a lemma, a form, an analysis or a lexical string; after a space, the form that you expect"


class TryBox(QWidget):
    """It takes one line until something is typed in it."""

    opened = Signal()

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._trial: Transducer | None = None
        self.field = field("Try on the edited grammar", _HINT)
        self.field.setClearButtonEnabled(True)
        self.paradigm, self.explanation = ParadigmPane(shell), ExplanationView(shell)
        self.paradigm.more_button.hide()
        self.results = QStackedWidget()
        self.results.addWidget(self.paradigm)
        self.results.addWidget(self.explanation)
        self.setLayout(column(row(label("Try", "section"), self.field), self.results))
        self.setFocusProxy(self.field)
        self.field.textChanged.connect(self._ask)
        self._ask()

    def use(self, trial: Transducer | None) -> None:
        """None is the lexicon's own transducer."""
        self._trial = trial
        self._ask()

    def _ask(self) -> None:
        text, trial = self.field.text().strip(), self._trial
        self._shell.worker.drop(self)
        opening = bool(text) and self.results.isHidden()
        self.results.setVisible(bool(text))
        self.setMaximumHeight(2**24 - 1 if text else self.field.sizeHint().height())
        if opening:
            self.opened.emit()

        def work(lexicon: Lexicon) -> Table | list[Explanation]:
            found = try_text(lexicon, trial or lexicon.transducer, text)
            if not isinstance(found, TriedWord):
                return found
            stored = found.stored
            return table_of(
                lexicon, stored.word, stored.evidence, found.forms, word_id=stored.id, changed=found.changed
            )

        if text:
            self._shell.ask(work, self._show, key=self, owner=self, failed=self._refuse)

    def _show(self, found: Table | list[Explanation]) -> None:
        if isinstance(found, list):
            self.explanation.show_explanations(found)
        else:
            self.paradigm.show_table(found)
        self.results.setCurrentWidget(self.explanation if isinstance(found, list) else self.paradigm)

    def _refuse(self, error: InputError) -> None:
        self.paradigm.show_hint(f"{error.diagnostics[0].cause} {error.diagnostics[0].remedy}")
        self.results.setCurrentWidget(self.paradigm)

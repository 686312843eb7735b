"""A box in which to try any form against the live transducer."""

from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QMenu, QWidget

from gui.shell import FormAction, FormRef, Shell
from gui.widgets.controls import action, column, field, label, tooltip
from gui.widgets.notice import Notice
from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from morph.diagnostics import InputError
from morph.guess.clues import Clues
from morph.symbols import nfc

_MOST_LISTED, _MOST_SHOWN = 200, 4

_Reading = tuple[str, str, FormRef]
"""A line of the list, its tooltip, and the form that it stands for."""


def _look_up(text: str, lexicon: Lexicon) -> tuple[list[_Reading], list[str]]:
    """The analyses of a form, or else the forms of an analysis; and why the form is likely an error."""
    pairs = [(answer, answer.text, text) for answer in lexicon.analyze(text)]
    pairs = pairs or [(answer, text, answer.text) for answer in lexicon.generate(text, every_usage=True)]
    grammar, readings = lexicon.grammar, []
    for answer, analysis, form in pairs[:_MOST_LISTED]:
        remarks = filter(None, (answer.usage, f"weight {answer.weight:g}" if answer.weight else ""))
        meaning = grammar.features.label(grammar.features.of(grammar.tokenize(analysis)))
        readings.append(("  ·  ".join((answer.text, *remarks)), meaning, FormRef(analysis, form)))
    if not grammar.rules.weighted:
        return readings, []
    from morph.explain.errors import likely_errors

    return readings, [str(error) for error in likely_errors(lexicon.transducer, text)]


def _owner(reading: FormRef, lexicon: Lexicon) -> StoredWord | None:
    words = lexicon.with_form(reading.form)
    exact = (w for w in words if any(form.analysis == reading.analysis for form in lexicon.table(w.word)))
    return next(exact, words[0] if words else None)


class AnalyseBox(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self._readings: list[_Reading] = []
        self.field = field("Analyse a form", "any form, or an analysis to generate")
        self.field.setClearButtonEnabled(True)
        self.results = QListWidget()
        self.results.setAccessibleName("Analyses")
        self.results.setFrameShape(QFrame.Shape.NoFrame)
        self.results.setStyleSheet("QListWidget { background: transparent; }")
        self.results.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.results.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.results.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.results.hide()
        self.notice = Notice()
        self.setLayout(column(label("Analyse", "section"), self.field, self.results, self.notice, spacing=4))
        self.setFocusProxy(self.field)
        self.field.textChanged.connect(self._ask)
        self.field.returnPressed.connect(self._follow)
        self.results.itemActivated.connect(self._follow)
        self.results.customContextMenuRequested.connect(self._show_menu)
        action(self, "Empty the box", self._empty, "Esc")
        action(self.field, "Go to the analyses", self.results.setFocus, "Down")
        for offered in shell.form_actions:
            action(self.results, offered.text, partial(self._act, offered), offered.keys)
        shell.changed.connect(self._ask)

    @property
    def _text(self) -> str:
        return nfc(self.field.text().strip())

    def _empty(self) -> None:
        self.field.setText("")
        self.field.setFocus()

    def _current(self) -> FormRef:
        return (
            self._readings[max(0, self.results.currentRow())][2]
            if self._readings
            else FormRef("", self._text)
        )

    def _act(self, offered: FormAction) -> None:
        offered.triggered(self._current())

    def _ask(self) -> None:
        if self._text:
            self._shell.ask(
                partial(_look_up, self._text), self._show, key=self, owner=self, failed=self._refuse
            )
        else:
            self._shell.worker.drop(self)
            self._show(([], []))

    def _refuse(self, error: InputError) -> None:
        self._show(([], []))
        self.notice.report(error)

    def _show(self, found: tuple[list[_Reading], list[str]]) -> None:
        readings, errors = found
        self._readings = readings
        self.results.clear()
        for text, meaning, _ in readings:
            item = QListWidgetItem(text)
            item.setToolTip(tooltip(f"{text}\n{meaning}"))
            self.results.addItem(item)
        self.results.setVisible(bool(readings))
        if readings:
            self.results.setFixedHeight(min(len(readings), _MOST_SHOWN) * self.results.sizeHintForRow(0) + 2)
        if self._text and not readings:
            add = partial(self._shell.add_word, Clues(self._text))
            self.notice.say("No analysis.", "warning", ("Add the word", add))
        else:
            self.notice.say("\n".join(errors[:2]), "warning")

    def _follow(self) -> None:
        if self._readings:
            self._shell.ask(partial(_owner, self._current()), self._go_to, owner=self)

    def _go_to(self, stored: StoredWord | None) -> None:
        if stored:
            self._shell.show_word(stored.id)

    def _show_menu(self, point: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction("&Show the word", self._follow)
        menu.addActions(self.results.actions())
        menu.popup(self.results.viewport().mapToGlobal(point))

"""What all editors of a grammar's parts have in common, and the editor of plain source text."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.widgets.controls import action, choice, column, refill, row
from gui.widgets.finding import find_field
from gui.widgets.source_text import SourceText
from lexdb.workbench.contents import Content
from morph.diagnostics import Diagnostic, Position
from morph.transducer.live import Transducer
from morph.twolc.editing import outline


class Editor(QWidget):
    """Shows one part as `lexdb.workbench.contents` reads it. The view previews, keeps and applies it."""

    edited = Signal()

    def load(self, name: str, content: Content) -> None:
        raise NotImplementedError

    def value(self) -> Any:
        raise NotImplementedError

    def show_problems(self, problems: Sequence[Diagnostic]) -> None:
        """The view lists them. An editor may also mark them in place."""

    def show_trial(self, transducer: Transducer | None) -> None:
        """Called with the transducer that the content gives, or None if it is the lexicon's own."""


class TextEditor(Editor):
    def __init__(self) -> None:
        super().__init__()
        self.text = SourceText()
        self.rules = choice("Go to a rule")
        self.search = find_field(self.text)
        self.search.setMaximumWidth(200)
        bar = row(self.rules, None, self.search)
        bar.setStretch(0, 100)
        self.setLayout(column(bar, self.text))
        self.setFocusProxy(self.text)
        self.text.textChanged.connect(self.edited)
        self.rules.activated.connect(self._go_to_rule)
        action(self, "Go to the next error", self.text.go_to_next_problem, "F8")

    def load(self, name: str, content: Content) -> None:
        self.text.load(content.value, content.start)
        self._list_rules()

    def value(self) -> str:
        return self.text.text

    def show_problems(self, problems: Sequence[Diagnostic]) -> None:
        self.text.mark(problems)
        self._list_rules()

    def _list_rules(self) -> None:
        has_rules = not self.text.start.file.lower().endswith((".lexc", ".toml"))
        names = (
            [(heading.name, str(heading.line)) for heading in outline(self.text.text)] if has_rules else []
        )
        refill(self.rules, [(f"Go to a rule ({len(names)})", ""), *names], "")
        self.rules.setVisible(has_rules)

    def _go_to_rule(self) -> None:
        if line := self.rules.currentData():
            self.text.go_to(Position(line=int(line)))

"""The one question worth asking, answered with one key."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QGridLayout, QPushButton, QSizePolicy

from gui.widgets.controls import action, button, column, field, label, link, literal, row, tooltip
from morph.grammar.entries import Evidence
from morph.guess.clues import Question

_MOST_OPTIONS = 6
_UNKNOWN, _NOT, _NONE = "?", "~", "0"


class QuestionCard(QFrame):
    answered = Signal(object)
    """A tuple of the `Evidence` that the user picked, typed or rejected."""
    skipped = Signal(str)
    entered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.question: Question | None = None
        self.text = label(wrap=True)
        self._grid = QGridLayout()
        self._grid.setSpacing(4)
        self.options: list[QPushButton] = []
        for number in range(_MOST_OPTIONS):
            option = button("", partial(self.pick, number))
            option.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            option.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            option.setStyleSheet("text-align: left; padding: 3px 8px;")
            option.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
            action(option, "Reject it", partial(self.pick, number, False))
            self.options.append(option)
        self.answer = field("Answer", "Its number, or the form")
        self.answer.setToolTip(tooltip(f"A digit picks a form. {_NOT}2 or {_NOT}form rejects one."))
        self.unknown_button = link(f"Don't know ({_UNKNOWN})", self._skip, "Ask for another cell")
        self.none_button = link(f"None ({_NONE})", self._reject_all, "The word has none of these forms here")
        for one in (self.none_button, self.unknown_button):
            one.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setLayout(
            column(
                self.text,
                self._grid,
                row(self.answer, self.none_button, self.unknown_button, spacing=2),
                spacing=5,
                margin=8,
            )
        )
        for option in self.options:
            option.setParent(self)
        self.setFocusProxy(self.answer)
        self.answer.textEdited.connect(self._read_key)
        self.answer.returnPressed.connect(self._read_form)
        self.hide()

    def ask(self, question: Question | None) -> None:
        if question != self.question:
            self.answer.clear()
        self.question = question
        if question:
            asked, forms = f"which is the {question.label}", question.options[:_MOST_OPTIONS]
            if len(forms) == 1:
                # The other candidates have no form in this cell.
                asked, forms = f"is “{forms[0]}” the {question.label}", ("Yes", "No")
            self.none_button.setVisible(len(question.options) > 1)
            self.text.setText(f"To be sure, {asked}?")
            self.answer.setAccessibleName(f"{self.text.text()} {', '.join(forms)}")
            widest = max((self.fontMetrics().horizontalAdvance(form) for form in forms), default=0)
            room = (self.parentWidget() or self).width() - 40
            across = max(1, min(3, len(forms), room // (widest + 46)))
            for number, option in enumerate(self.options):
                self._grid.removeWidget(option)
                option.setVisible(number < len(forms))
                if number < len(forms):
                    option.setText(f"{number + 1}   {literal(forms[number])}")
                    self._grid.addWidget(option, *divmod(number, across))
        self.setVisible(question is not None)

    def pick(self, number: int, confirmed: bool = True) -> None:
        """`number` is the digit less one, so the key 0 comes as -1."""
        options = self.question.options if self.question else ()
        if number < 0 and confirmed:
            self._reject_all()
        elif len(options) == 1 and number == 1:
            self._give(options[0], not confirmed)
        elif 0 <= number < len(options):
            self._give(options[number], confirmed)

    def _give(self, form: str, confirmed: bool) -> None:
        self.answer.clear()
        if self.question:
            self.answered.emit((Evidence(form, self.question.features, confirmed),))

    def _reject_all(self) -> None:
        self.answer.clear()
        if asked := self.question:
            self.answered.emit(tuple(Evidence(form, asked.features, False) for form in asked.options))

    def _skip(self) -> None:
        self.answer.clear()
        if self.question:
            self.skipped.emit(self.question.features)

    def _read_key(self, text: str) -> None:
        key = text.removeprefix(_NOT)
        if text == _UNKNOWN:
            self._skip()
        elif len(key) == 1 and key.isdecimal():
            self.pick(int(key) - 1, confirmed=key == text)

    def _read_form(self) -> None:
        text = self.answer.text().strip()
        if form := text.removeprefix(_NOT).strip():
            self._give(form, confirmed=not text.startswith(_NOT))
        elif not text:
            self.entered.emit()

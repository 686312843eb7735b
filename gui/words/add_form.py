"""The add form: type, Tab, type, Enter. It also edits a stored word."""

from dataclasses import replace
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from gui.shell import Shell
from gui.widgets.candidates import CandidateList
from gui.widgets.controls import ElidedLabel, action, button, column, label, native_keys, row
from gui.widgets.notice import Notice, describe
from gui.widgets.paradigm.table import kind_of
from gui.words.fields import Fields
from gui.words.guessing import MOST_CANDIDATES, Given, Offer, Outcome, Remarks, consider, store, store_unseen
from gui.words.question import QuestionCard
from gui.words.remarks import RemarksBar
from gui.words.word_model import likeness
from lexdb import records
from lexdb.records import Added, StoredWord
from morph.diagnostics import InputError
from morph.grammar.entries import Word
from morph.guess.clues import Clues

_PAUSE = 350
"""Milliseconds without a key, after which a form that no candidate has is taken to be whole."""
_HOW = "Type the base form, Tab, one more form, Enter.\nThe guesses appear here as you type."
_NO_GRAMMAR = "This lexicon has no classes yet.\n\nUse File › Import, or begin a language in Grammar."


class AddForm(QWidget):
    offered = Signal(object)
    """The `Offer` that is picked, or None."""
    stored = Signal(object, str)
    """The `StoredWord` that was added or saved, or was there already, and the tab to go back to."""
    edit_ended = Signal()

    def __init__(self, shell: Shell, remarks: RemarksBar) -> None:
        super().__init__()
        self._shell, self._remarks = shell, remarks
        self.outcome: Outcome | None = None
        self._stale = False
        self._pick_ahead: int | None = None
        self._picked: Word | None = None
        self.heading = ElidedLabel("section")
        self.fields = fields = Fields(shell)
        self.notice = Notice()
        self.candidates = CandidateList()
        self.candidates.setMinimumHeight(2 * self.fontMetrics().height() + 12)
        self._hint = label(role="muted", wrap=True)
        self._hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._hint.setMargin(14)
        self.question = QuestionCard()
        self.clear_button = button("Clear", self.clear)
        self.add_button = button("", self._press_add, primary=True)
        self.add_button.setAutoDefault(True)
        like = label("Inflects &like")
        like.setBuddy(fields.like)
        like.setIndent(4)
        box = column(self.heading, fields, self.notice, self.candidates, self._hint, self.question)
        box.addLayout(row(like, fields.like, spacing=10))
        box.addLayout(row(None, self.clear_button, self.add_button))
        box.setStretchFactor(self.candidates, 1)
        box.setStretchFactor(self._hint, 1)
        self.setLayout(box)
        self.setFocusProxy(fields)
        order: list[QWidget] = [
            fields.cell,
            fields.word_type,
            fields.base,
            fields.compared,
            self.question.answer,
        ]
        order += [fields.like, self.candidates, fields.evidence, self.add_button, self.clear_button]
        for before, after in pairwise(order):
            self.setTabOrder(before, after)

        fields.changed.connect(self._change)
        fields.entered.connect(self.add)
        self.question.answered.connect(fields.tell)
        self.question.skipped.connect(lambda cell: fields.tell(unknown=cell))
        self.question.entered.connect(self.add)
        self.candidates.picked.connect(self._show_pick)
        self.candidates.entered.connect(self.add)
        for line in (fields.base, fields.compared, fields.like, self.question.answer):
            action(line, "Next candidate", lambda: self.pick(self.candidates.currentRow() + 1), "Down")
            action(line, "Previous candidate", lambda: self.pick(self.candidates.currentRow() - 1), "Up")
        shell.changed.connect(self._keep_up)
        self.start(Given())

    @property
    def given(self) -> Given:
        return self.fields.given

    @property
    def offer(self) -> Offer | None:
        offers = self.outcome.offers if self.outcome else ()
        return offers[self.candidates.currentRow()] if offers else None

    def start(self, given: Given, remarks: Remarks = ("", "")) -> None:
        self._remarks.set_for_new_word(*remarks)
        self.fields.put(given)
        self._picked = self._pick_ahead = None
        self._show(None)
        self.notice.clear()
        self._guess()

    def edit(self, stored: StoredWord) -> None:
        features = self._shell.grammar.features.text(stored.word.tags)
        self.start(Given(Clues(stored.word.lemma, stored.evidence, features), editing=stored))

    def clear(self) -> None:
        was_editing = self.given.editing is not None
        self.start(Given())
        self.setFocus()
        if was_editing:
            self.edit_ended.emit()

    def adjust(self, given: Given) -> None:
        """Take a change of usage, which leaves the same candidate picked."""
        index = self.candidates.currentRow()
        self.fields.amend(given)
        self._pick_ahead = max(0, index)

    def pick(self, index: int) -> None:
        if self._stale:
            self._pick_ahead = index if 0 <= index < MOST_CANDIDATES else None
        else:
            self.candidates.pick(index)

    def add(self, with_overrides: bool = False) -> None:
        """The form is emptied at once, so that the next word can be typed. A failure brings the word back."""
        given, outcome, offer, remarks = self.given, self.outcome, self.offer, self._remarks.for_new_word()
        if given.is_empty:
            self.notice.say("Type a base form first.", "warning")
            self.setFocus()
            return
        if self._stale:
            work = partial(store_unseen, given, self._pick_ahead or 0, with_overrides, remarks)
        elif outcome and offer and (with_overrides or not offer.candidate.unmet):
            work = partial(store, given, outcome, offer, remarks)
        else:
            if offer and offer.candidate.unmet:
                cause = " ".join(problem.cause for problem in outcome.diagnostics[:1]) if outcome else ""
                keys = native_keys("Ctrl+Enter")
                self.notice.say(f"Not stored. {cause} {keys} keeps your forms as overrides.", "error")
            return
        self._shell.worker.drop(self)
        self._shell.ask(
            work,
            partial(self._tell_stored, given),
            owner=self,
            failed=partial(self._bring_back, given, remarks),
        )
        self.clear()

    def _press_add(self) -> None:
        self.add(with_overrides=bool(not self._stale and self.offer and self.offer.candidate.unmet))

    def _tell_stored(self, given: Given, result: tuple[Outcome, Added]) -> None:
        outcome, added = result
        grammar, lemma = self._shell.grammar, added.stored.word.lemma
        if added.new:
            done = f"{'Saved' if given.editing else 'Added'} {lemma}"
            lines = [f"{done}: {kind_of(grammar, added.stored.word)}."]
            lines += [problem.cause for problem in outcome.diagnostics if problem.severity == "warning"]
            self.notice.say("\n".join(lines), "warning" if lines[1:] else "good")
        else:
            self.notice.say(f"{lemma} is already in the lexicon with these forms. Nothing was changed.")
        self.stored.emit(added.stored, given.back_to)

    def _bring_back(self, given: Given, remarks: Remarks, error: InputError) -> None:
        cause = f"{given.clues.lemma[:40] or 'The word'} was not stored. {describe(error.diagnostics[0])}"
        if self.given.is_empty:
            self.start(given, remarks)
            if self.isVisible():
                self.setFocus()
            self._shell.ask(lambda _: None, lambda _: self.notice.say(cause, "error"), owner=self)
        else:
            self._shell.notify(cause, "error", ("Bring it back", partial(self._resume, given, remarks)))

    def _resume(self, given: Given, remarks: Remarks) -> None:
        self._shell.notify("")
        self.start(given, remarks)
        self.setFocus()

    def _keep_up(self, notice: records.Notice) -> None:
        if (editing := self.given.editing) and (notice.everything or editing.id in notice.removed):
            self._shell.ask(
                lambda lexicon: lexicon.words([editing.id]), partial(self._outlive, editing), owner=self
            )
        if notice.grammar:
            self.fields.put(self.given if self.given.pinned else replace(self.given, cell=None))
        if self.given.is_empty:
            self.notice.clear()
        if notice.grammar or not self.given.is_empty:
            self._guess()

    def _outlive(self, editing: StoredWord, found: list[StoredWord]) -> None:
        """The edit of a word that has been deleted goes on as a new word, since it could never be saved."""
        if not found and self.given.editing is editing:
            self.start(replace(self.given, editing=None), (editing.gloss, editing.note))
            self._shell.notify(f"{editing.word.lemma} has been deleted. Enter adds it again.", "warning")

    def _change(self) -> None:
        self._picked = self._pick_ahead = None
        if self.given.is_empty:
            self.notice.clear()
        self._guess(_PAUSE if self._is_half_typed() else 0)

    def _is_half_typed(self) -> bool:
        """Half a form fits no class, and to say so at each key would only flash errors at the typist."""
        fields = self.fields
        if fields.like.hasFocus():
            return bool(fields.like.text())
        text = fields.compared.text().strip()
        offers = self.outcome.offers if self.outcome else ()
        expected = {form.text for offer in offers for form in offer.candidate.forms} - {
            self.given.clues.lemma
        }
        return fields.compared.hasFocus() and bool(text) and text not in expected

    def _guess(self, delay: int = 0) -> None:
        self._stale = True
        work = partial(consider, self.given)
        self._shell.run("", work, self._accept, key=self, owner=self, failed=self._refuse, delay=delay)

    def _refuse(self, error: InputError) -> None:
        self._stale = False
        self._show(None)
        self.notice.report(error)

    def _accept(self, outcome: Outcome) -> None:
        self._stale = False
        self.fields.show_cell(outcome)
        self._show(outcome)
        if outcome.diagnostics:
            self.notice.report(outcome.diagnostics)
        elif outcome.known:
            word = outcome.known[0]
            text = f"The lexicon has {word.word.lemma} already: {likeness(self._shell.grammar, word)}."
            self.notice.say(text, offer=("Show", partial(self._shell.show_word, word.id)))
        elif not self.given.is_empty:
            self.notice.clear()

    def _show(self, outcome: Outcome | None) -> None:
        self.outcome, editing = outcome, self.given.editing
        offers = outcome.offers if outcome else ()
        words = [offer.candidate.word for offer in offers]
        current = words.index(self._picked) if self._picked in words else 0
        if self._pick_ahead is not None and self._pick_ahead < len(offers):
            current, self._picked = self._pick_ahead, words[self._pick_ahead]
        self._pick_ahead = None
        self.heading.setText(f"Edit {editing.word.lemma}" if editing else "Add a word")
        self.clear_button.setText("Cancel" if editing else "Clear")
        self.candidates.show_candidates(
            [o.candidate for o in offers], current, [o.table.kind for o in offers]
        )
        self._hint.setText(
            "" if not self.given.is_empty else _HOW if self._shell.grammar.language.types else _NO_GRAMMAR
        )
        question = outcome.question if outcome else None
        if (self.question.answer.hasFocus() and not question) or (self.candidates.hasFocus() and not offers):
            (self.fields.compared if offers else self.fields.base).setFocus()
        self.candidates.setVisible(bool(offers))
        self._hint.setVisible(not offers)
        self.question.ask(question)
        self._show_offer()

    def _show_pick(self) -> None:
        self._picked = self.offer.candidate.word if self.offer else None
        self._show_offer()

    def _show_offer(self) -> None:
        offer, verb = self.offer, "Save" if self.given.editing else "Add"
        misfit = bool(offer and offer.candidate.unmet)
        self.add_button.setText(f"{verb} with overrides" if misfit else f"{verb}  ↵")
        self.add_button.setAccessibleName(self.add_button.text().rstrip(" ↵"))
        self.offered.emit(offer)

"""The draft under review: what is known of it, its candidates, and the question."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from gui.shell import Shell
from gui.widgets.candidates import CandidateList
from gui.widgets.controls import ElidedLabel, choice, column, label, row
from gui.widgets.notice import Notice
from gui.widgets.paradigm.table import cell_name
from gui.widgets.word_types import offer_word_types
from gui.words.guessing import Given, Offer, Outcome, consider
from gui.words.question import QuestionCard
from gui.words.word_model import likeness
from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord
from lexdb.review import clues_of, is_guessed
from morph.diagnostics import InputError
from morph.grammar.entries import Evidence
from morph.progress import Progress

_MOST_SHOWN = 6

_Seen = tuple[StoredWord, Given, Outcome | InputError]


def _look(word_id: int, given: Given | None, lexicon: Lexicon, progress: Progress) -> _Seen | None:
    for stored in lexicon.words([word_id]):
        if given is None and is_guessed(stored):
            given = Given(clues_of(stored))
        elif given is None:
            features = lexicon.grammar.features.text(stored.word.tags)
            given = Given(replace(clues_of(stored), features=features), editing=stored)
        try:
            return stored, given, consider(given, lexicon, progress)
        except InputError as error:
            return stored, given, error
    return None


class DraftCard(QWidget):
    """What the user says of a word is kept until it is approved, also while they turn to others."""

    offered = Signal(object)
    """The `Offer` that is picked, or None."""
    ready = Signal()
    """The guess that was being waited for is shown."""

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self.word_id: int | None = None
        self.stored: StoredWord | None = None
        self.outcome: Outcome | None = None
        self.given = Given()
        self.busy = False
        self._said: dict[int, list[Given]] = {}
        self._keep = 0
        self.title = ElidedLabel("heading")
        self.facts = label(role="muted", wrap=True)
        self.word_type = choice("Word type")
        kind = label("Word t&ype")
        kind.setBuddy(self.word_type)
        self.notice = Notice()
        self.candidates = CandidateList()
        self.candidates.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.candidates.setMinimumHeight(2 * self.fontMetrics().height() + 12)
        self.question = QuestionCard()
        types = row(kind, self.word_type, spacing=10)
        types.setStretch(1, 1)
        box = column(self.title, self.facts, types, self.notice, self.candidates, self.question)
        box.setStretchFactor(self.candidates, 1)
        self.setLayout(box)
        self.candidates.picked.connect(lambda _: self.offered.emit(self.offer))
        self.question.answered.connect(self._answer)
        self.question.skipped.connect(self._not_known)
        self.word_type.activated.connect(self._choose_type)

    @property
    def offer(self) -> Offer | None:
        offers = self.outcome.offers if self.outcome else ()
        return offers[self.candidates.currentRow()] if offers else None

    @property
    def answered(self) -> set[int]:
        return {word_id for word_id, said in self._said.items() if said}

    @property
    def has_answers(self) -> bool:
        return self.word_id in self.answered

    def show_draft(self, word_id: int | None, keep: int = 0) -> None:
        """`keep` is the candidate to pick."""
        self.word_id, self.busy, self._keep = word_id, word_id is not None, keep
        if word_id is None:
            self._shell.worker.drop(self)
            self.stored = self.outcome = None
            return
        given = self._said[word_id][-1] if self.has_answers else None
        self._shell.run("", partial(_look, word_id, given), self._show, key=self, owner=self)

    def amend(self, given: Given, keep: int = 0) -> None:
        if self.word_id is not None and self.stored and self.stored.id == self.word_id:
            self._said.setdefault(self.word_id, []).append(given)
            self.given = given
            self.show_draft(self.word_id, keep)

    def take_back(self) -> None:
        if self.word_id is not None and self.has_answers:
            self._said[self.word_id].pop()
            self.show_draft(self.word_id)
        elif self.unmet:
            self.amend(self.without_unmet())

    @property
    def unmet(self) -> tuple[Evidence, ...]:
        return self.offer.candidate.unmet if self.offer else ()

    def without_unmet(self) -> Given:
        """A list may have a typing error in a form, which no class will ever make."""
        evidence = tuple(item for item in self.given.clues.evidence if item not in self.unmet)
        return replace(self.given, clues=replace(self.given.clues, evidence=evidence))

    def forget(self, word_id: int) -> None:
        self._said.pop(word_id, None)

    def _answer(self, evidence: tuple[Evidence, ...]) -> None:
        clues = self.given.clues
        self.amend(replace(self.given, clues=replace(clues, evidence=(*clues.evidence, *evidence))))

    def _not_known(self, cell: str) -> None:
        clues = self.given.clues
        given = replace(self.given, clues=replace(clues, unknown=(*clues.unknown, cell)))
        self.amend(given, self.candidates.currentRow())

    def _choose_type(self) -> None:
        self.amend(
            replace(self.given, clues=replace(self.given.clues, features=self.word_type.currentData()))
        )

    def _show(self, seen: _Seen | None) -> None:
        self.busy = False
        if seen is None:
            self.stored = self.outcome = None
            return
        self.stored, self.given, found = seen
        self.outcome = outcome = found if isinstance(found, Outcome) else None
        offers = outcome.offers if outcome else ()
        self.title.setText(self.given.clues.lemma)
        self._show_facts(self.stored)
        offer_word_types(self.word_type, self._shell.grammar, self.given.clues.features)
        self.notice.report(found.diagnostics)
        twins = [known for known in outcome.known if not known.draft] if outcome else []
        if twins and not found.diagnostics:
            self.notice.say(
                f"The lexicon has this base form already: {likeness(self._shell.grammar, twins[0])}."
            )
        current = self._keep if 0 <= self._keep < len(offers) else 0
        self.candidates.show_candidates(
            [o.candidate for o in offers], current, [o.table.kind for o in offers]
        )
        self.question.ask(outcome.question if outcome else None)
        self.offered.emit(self.offer)
        self.ready.emit()

    def _show_facts(self, stored: StoredWord) -> None:
        evidence = self.given.clues.evidence
        forms = [
            f"{'✓' if item.confirmed else '✕'} {item.form} {cell_name(self._shell.grammar, item.features)}"
            for item in evidence[-_MOST_SHOWN:]
        ]
        if len(evidence) > _MOST_SHOWN:
            forms.insert(0, f"{len(evidence) - _MOST_SHOWN} more forms, and")
        lines = (stored.gloss and f"“{stored.gloss[:200]}”", stored.note[:200], *forms)
        self.facts.setText("\n".join(filter(None, lines)))
        self.facts.setVisible(bool(self.facts.text()))

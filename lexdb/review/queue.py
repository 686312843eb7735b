"""The drafts in order of doubt, guessed again as the lexicon learns.

New guesses are kept in memory until a word is approved, so that they never stand between a user and Undo.
"""

import heapq
import time
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from os.path import commonprefix
from typing import NamedTuple

from lexdb.lexicon import Lexicon
from lexdb.records import DRAFTS, Notice, StoredWord
from lexdb.review.drafts import approve, approved, clues_of, is_fresh, is_guessed
from morph.diagnostics import InputError
from morph.grammar.entries import Word
from morph.progress import Progress, quiet

SURE = 0.99

_NEIGHBOURS = 40
_LESSONS_BETWEEN_SWEEPS = 25


class Waiting(NamedTuple):
    """A draft's best guess. The probability is 0 if no class fits, or if a person has shaped the word."""

    probability: float
    id: int
    word: Word
    guessed: bool = True


class Queue:
    """Use it on the thread of the lexicon, and tell it of each change through `follow`."""

    def __init__(self) -> None:
        self._waiting: dict[int, Waiting] = {}
        self._stale: dict[int, None] = {}
        """The drafts to guess again. The last is the most urgent."""
        self._lessons = 0

    @property
    def behind(self) -> int:
        return len(self._stale)

    def listing(self) -> list[Waiting]:
        return sorted(self._waiting.values())

    def above(self, least: float = SURE) -> list[Waiting]:
        return sorted(one for one in self._waiting.values() if one.probability > least)

    def load(self, lexicon: Lexicon) -> "Queue":
        self._waiting, self._stale, self._lessons = {}, {}, 0
        for stored in lexicon.each(DRAFTS, "doubt"):
            self._take(lexicon, stored)
        self._stale = dict.fromkeys(reversed(self._stale))
        return self

    def follow(self, lexicon: Lexicon, notice: Notice) -> None:
        if notice.everything or notice.grammar:
            self.load(lexicon)
            return
        changed = lexicon.words(sorted(notice.added | notice.edited))
        taught = [s.word.lemma for s in changed if not s.draft or s.id not in self._waiting]
        self._lessons += len(taught) + len(notice.removed - self._waiting.keys())
        for word_id in notice.removed | notice.edited:
            self._waiting.pop(word_id, None)
            self._stale.pop(word_id, None)
        if self._lessons >= _LESSONS_BETWEEN_SWEEPS:
            # Each word shifts all the odds a little, and those of words that end alike a lot.
            self._lessons = 0
            self._stale = dict.fromkeys(one.id for one in reversed(self.listing())) | self._stale
        if len(taught) < _LESSONS_BETWEEN_SWEEPS:
            for lemma in taught:
                self._hasten(reversed(self._ending_like(lemma)))
        for stored in changed:
            if stored.draft:
                self._take(lexicon, stored)

    def _take(self, lexicon: Lexicon, stored: StoredWord) -> None:
        guessed = is_guessed(stored)
        self._waiting[stored.id] = Waiting(
            (stored.probability or 0.0) * guessed, stored.id, stored.word, guessed
        )
        if guessed and not is_fresh(lexicon, stored):
            self._hasten([stored.id])

    def _ending_like(self, lemma: str) -> list[int]:
        near = [one for one in self._waiting.values() if one.word.lemma.endswith(lemma[-2:])]
        best = heapq.nlargest(
            _NEIGHBOURS, near, lambda w: len(commonprefix([w.word.lemma[::-1], lemma[::-1]]))
        )
        return [one.id for one in best]

    def _hasten(self, ids: Iterable[int]) -> None:
        for word_id in ids:
            self._stale.pop(word_id, None)
            self._stale[word_id] = None

    def rerank(self, lexicon: Lexicon, seconds: float | None = None, progress: Progress = quiet) -> None:
        """Guesses the drafts again that may have changed: all of them, or as many as the time allows."""
        total, start = len(self._stale), time.monotonic()
        while self._stale:
            progress("Ranking the drafts", total - len(self._stale), total)
            for stored in lexicon.words([self._stale.popitem()[0]]):
                if stored.draft and is_guessed(stored):
                    self._waiting[stored.id] = best_guess(lexicon, stored)
            if seconds is not None and time.monotonic() - start > seconds:
                break

    def approve_all(self, lexicon: Lexicon, chosen: Sequence[Waiting], progress: Progress = quiet) -> int:
        """Approves these guesses in one step, less any that have gone meanwhile. Returns how many."""
        words, plain = {one.id: one.word for one in chosen}, []
        with lexicon.change("Approve drafts", progress) as change:
            drafts = [stored for stored in lexicon.words(list(words)) if stored.draft]
            lemmas = Counter(stored.word.lemma for stored in drafts)
            for done, stored in enumerate(drafts):
                progress("Approving", done, len(drafts))
                word = words[stored.id] if is_guessed(stored) else stored.word
                if lemmas[word.lemma] > 1 or len(lexicon.named(word.lemma)) > 1:
                    approve(lexicon, stored.id, word)
                else:
                    plain.append(approved(stored, word, stored.evidence))
            change.update(plain)
            change.label = (
                f"Approve {drafts[0].word.lemma if len(drafts) == 1 else f'{len(drafts):,} drafts'}"
            )
        return len(drafts)


def best_guess(lexicon: Lexicon, stored: StoredWord) -> Waiting:
    if not is_guessed(stored):
        return Waiting(0.0, stored.id, stored.word, guessed=False)
    try:
        found = lexicon.guesser.guess(replace(clues_of(stored), quick=True), 1).candidates
    except InputError:  # The grammar has lost a feature that the list named.
        found = ()
    return (
        Waiting(found[0].probability, stored.id, found[0].word)
        if found
        else Waiting(0.0, stored.id, stored.word)
    )

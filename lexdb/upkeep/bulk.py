"""Editing many words at once: first what it would do to each, and then just that."""

import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord, WordFilter
from lexdb.storage.database import batches
from morph.diagnostics import InputError
from morph.editing.effects import CellChange, Comparison
from morph.grammar.entries import Evidence, Word
from morph.grammar.grammar import Grammar
from morph.progress import Progress, quiet
from morph.symbols import without_flags
from morph.upkeep.bulk import BulkEdit, Editor
from morph.upkeep.recasting import own_alternations

Broken = Literal["keep", "skip", "forget"]
"""Where a word's evidence would break: change the word, leave it, or change it and drop that evidence."""


@dataclass(frozen=True)
class Outcome:
    """What becomes of one word. `refusal` says why it stays as it is."""

    lemma: str
    entry: str = ""
    changes: tuple[CellChange, ...] = ()
    broken: tuple[Evidence, ...] = ()
    refusal: str = ""

    def lines(self) -> list[str]:
        said = (f"breaks the {'confirmed' if e.confirmed else 'rejected'} form {e.form}" for e in self.broken)
        return [*said, *map(str, self.changes)]


class BulkPreview:
    """To cancel it, stop asking for more. Raises `InputError` if the edit names what the grammar lacks."""

    def __init__(self, lexicon: Lexicon, ids: Sequence[int], edit: BulkEdit, broken: Broken = "keep") -> None:
        self._lexicon, self._edit, self._broken = lexicon, edit, broken
        self._grammar = lexicon.grammar
        members = lexicon.find(WordFilter(word_class=edit.word_class, draft=False), "age", 1)
        like = lexicon.word(members[0]).word.lemma if members and edit.word_class else ""
        self._editor = Editor(lexicon.guesser, edit, like)
        self._comparison = Comparison(lexicon.transducer, lexicon.transducer)
        self._planned: list[tuple[StoredWord, Word, tuple[Evidence, ...]]] = []
        self._outcomes = self._compare(list(dict.fromkeys(ids)))
        self.done, self.total, self.finished = 0, len(set(ids)), False
        self.counts = Counter[str]()
        """How many words are edited, change forms, break evidence, are refused, and are so already."""

    def more(self, seconds: float) -> list[Outcome]:
        """The outcomes that can be found in about this time. A word that is so already has none."""
        found, deadline = [], time.monotonic() + seconds
        for outcome in self._outcomes:
            self.done += 1
            found += [outcome] if outcome else []
            if time.monotonic() >= deadline:
                return found
        self.finished, self.done = True, self.total
        return found

    def all(self, progress: Progress = quiet) -> Iterator[Outcome]:
        while not self.finished:
            progress("Comparing paradigms", self.done, self.total)
            yield from self.more(0.1)

    @property
    def summary(self) -> str:
        names = {
            "forms": "With other forms",
            "broken": "With evidence that breaks",
            "same": "Already so",
            "refused": "Left as they are",
        }
        parts = [f"Words edited: {self.counts['edited']:,} of {self.done:,}."]
        parts += [f"{name}: {self.counts[key]:,}." for key, name in names.items() if self.counts[key]]
        return " ".join(parts)

    def apply(self, progress: Progress = quiet) -> int:
        """Makes the edit as it was shown, as one undo step. Returns the number of words edited."""
        for _ in self.all(progress):
            pass
        lexicon, planned = self._lexicon, self._planned
        what = planned[0][0].word.lemma if len(planned) == 1 else f"{len(planned):,} words"
        with lexicon.change(f"Change the {' and '.join(self._edit.subjects)} of {what}", progress) as change:
            remedy, done = "Nothing was changed. Look at the preview again.", 0
            if lexicon.grammar is not self._grammar:
                raise InputError("The grammar has been changed since the preview.", remedy)
            for some in batches(planned):
                progress("Editing", done, len(planned))
                now = {stored.id: stored for stored in lexicon.words([old.id for old, _, _ in some])}
                for old, _, _ in some:
                    if old.id not in now or (now[old.id].word, now[old.id].evidence) != (
                        old.word,
                        old.evidence,
                    ):
                        raise InputError(f'"{old.word.lemma}" has been changed since the preview.', remedy)
                change.update(replace(now[old.id], word=word, evidence=given) for old, word, given in some)
                done += len(some)
        return len(planned)

    def _compare(self, ids: list[int]) -> Iterator[Outcome | None]:
        for some in batches(ids):
            for stored in self._lexicon.words(some):
                try:
                    outcome = self._outcome(stored)
                except InputError as error:
                    problem = error.diagnostics[0]
                    outcome = Outcome(stored.word.lemma, refusal=f"{problem.cause} {problem.remedy}".strip())
                self.counts["same" if not outcome else "refused" if outcome.refusal else "edited"] += 1
                yield outcome

    def _outcome(self, stored: StoredWord) -> Outcome | None:
        old, holds = stored.word, self._lexicon.transducer.paradigms.holds
        new = self._editor.edited(old)
        if new == old:
            return None
        evidence, broken = self._editor.evidence(stored.evidence, old, new), []
        for before, after in zip(stored.evidence, evidence, strict=True):
            with suppress(InputError):
                broken += [after] if not holds(new, after) and holds(old, before) else []
        if broken and self._broken == "skip":
            raise InputError(f'It would no longer agree with "{broken[0].form}".')
        if self._broken == "forget":
            evidence = tuple(item for item in evidence if item not in broken)
        effect = self._comparison.effect(old, new)
        self._planned.append((stored, new, evidence))
        self.counts.update(forms=bool(effect), broken=bool(broken))
        return Outcome(
            old.lemma, _difference(self._grammar, old, new), effect.changes if effect else (), tuple(broken)
        )


def _difference(grammar: Grammar, old: Word, new: Word) -> str:
    def parts(word: Word) -> dict[str, str]:
        return {
            "features": grammar.features.text(word.tags),
            "class": word.word_class,
            "stem": "".join(without_flags(word.stem)),
            "alternations": " ".join(own_alternations(grammar, word)),
        }

    before, after = parts(old), parts(new)
    return ", ".join(
        f"{name} {before[name] or 'none'} → {after[name] or 'none'}"
        for name in before
        if before[name] != after[name]
    )

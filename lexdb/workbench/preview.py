"""What an edit would do to the words, a few at a time."""

import time
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice, zip_longest

from lexdb.lexicon import Lexicon
from lexdb.records import StoredWord, WordFilter
from lexdb.workbench.edits import Edit
from lexdb.workbench.trial import Trial, try_edit
from morph.diagnostics import InputError
from morph.editing.effects import Comparison, Effect
from morph.progress import Progress, quiet
from morph.transducer.live import Transducer

_BATCH = 200


class Preview:
    """Raises `InputError` if the edit has an error. To cancel it, stop asking for more.

    The classes take turns, so the first results show every kind of word that the edit touches.
    """

    def __init__(self, lexicon: Lexicon, edit: Edit) -> None:
        self.edit, self._lexicon = edit, lexicon
        trial = try_edit(lexicon, edit)
        check_words(lexicon, edit, trial)
        self.warnings = trial.warnings
        self.transducer = Transducer(trial.grammar, lexicon.word_source(drafts=True))
        self.done, self.total, self.finished = 0, lexicon.count(), False
        self.counts = Counter[str]()
        """How many words gain, lose and change forms, and how many pieces of evidence break and mend."""
        self._comparison = Comparison(lexicon.transducer, self.transducer)
        self._effects = self._compare(trial)

    def more(self, seconds: float) -> list[Effect]:
        """The effects that can be found in about this time."""
        found, deadline = [], time.monotonic() + seconds
        for effect in self._effects:
            if effect:
                found.append(effect)
                self.counts.update(
                    {effect.kind: 1, "broken": len(effect.broken), "mended": len(effect.mended)}
                )
            if time.monotonic() >= deadline:
                return found
        self.finished, self.done = True, self.total
        return found

    def all(self, progress: Progress = quiet) -> Iterator[Effect]:
        while not self.finished:
            progress("Comparing paradigms", self.done, self.total)
            yield from self.more(0.1)

    @property
    def summary(self) -> str:
        counts = self.counts
        kinds = [kind for kind in ("gains", "loses", "changes") if counts[kind]]
        parts = [
            f"1 word {k} forms" if counts[k] == 1 else f"{counts[k]:,} words {k[:-1]} forms" for k in kinds
        ]
        text = ", ".join(parts) or "No word's forms change"
        for key, verb in (("broken", "break"), ("mended", "hold again")):
            if counts[key]:
                text += f". Confirmed and rejected forms that {verb}: {counts[key]:,}"
        return f"{text}." if self.finished else f"{text}, in the first {self.done:,} of {self.total:,} words."

    def _compare(self, trial: Trial) -> Iterator[Effect | None]:
        comparison, move = self._comparison, self.edit.move
        if self.edit.word:
            yield comparison.effect(None, self.edit.word.word)
        for before, after in trial.replaced:
            known = [s for s in self._lexicon.named(before.lemma) if s.word == before] if before else []
            yield comparison.effect(before, after, *((known[0].evidence, known[0].id) if known else ()))
        replaced = {before for before, _ in trial.replaced}
        for stored in classes_in_turn(self._lexicon):
            self.done = min(self.done + 1, self.total)
            word = stored.word
            after = move.of(word) if move else word
            differs = word not in replaced and (after != word or comparison.may_differ(word))
            yield comparison.effect(word, after, stored.evidence, stored.id) if differs else None


def classes_in_turn(lexicon: Lexicon) -> Iterator[StoredWord]:
    """Every word, in an order that shows each kind early."""
    classes = [lexicon.find(WordFilter(word_class=name), "age") for name in lexicon.members("class")]
    ids = filter(None, chain.from_iterable(zip_longest(*classes)))
    while some := list(islice(ids, _BATCH)):
        yield from lexicon.words(some)


def check_words(lexicon: Lexicon, edit: Edit, trial: Trial) -> None:
    """Refuses an edit that takes away what words need, or whose new word does not get its own forms."""
    grammar, move = trial.grammar, edit.move
    gone = Counter(name for word, _ in trial.replaced if word for name in (word.word_class, word.sublexicon))
    for kind in ("class", "sublexicon", "alternation"):
        old, new = (
            g.language.alternations if kind == "alternation" else g.sublexicons
            for g in (lexicon.grammar, grammar)
        )
        for name, count in lexicon.members(kind).items():
            if name in old and name not in new and not (move and move.old == name) and count > gone[name]:
                cause = f"The edit takes away the {kind} {name}, which words are in: {count:,}."
                raise InputError(cause, "Keep it, or use Rename or Delete, which move the words.")
    if edit.word:
        paradigms = Transducer(grammar, lexicon.word_source()).paradigms
        for item in edit.word.evidence:
            if not paradigms.holds(edit.word.word, item):
                forms = paradigms.inflection(edit.word.word).forms(grammar.features.parse(item.features))
                made = " or ".join(form.text for form in forms) or "no form"
                cause = f'The new class would give {made}, and not "{item.form}", for {item.features}.'
                raise InputError(cause, "A rule, a flag or an alternation of the word type changes it.")

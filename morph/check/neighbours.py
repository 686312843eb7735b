"""Words that inflect unlike all the words that end as they do."""

import math
from collections import Counter
from contextlib import suppress

from morph.check.findings import Finding, Subject
from morph.check.spare import said
from morph.diagnostics import InputError
from morph.editing.feature_names import cell_name
from morph.grammar.entries import Word
from morph.guess.guesser import Guesser
from morph.upkeep.recasting import in_class, keeps_lemma, make_up, own_alternations, with_alternations

_LENGTHS = (6, 5, 4, 3, 2)
_FEWEST = 8
"""An ending says nothing until this many other words have it. A large lexicon needs more, since it has
more endings on which so few agree by chance."""
_FEWEST_AGAINST_A_FORM = 40
"""One confirmed form may be a slip of the pen, though seldom. Two settle the matter."""
_AGREEING = 0.95
_ALSO_ODD = 0.02

_Way = tuple[str, tuple[str, ...]]
"""A class and its alternations."""


class Neighbours:
    def __init__(self, guesser: Guesser, words: int) -> None:
        self._fewest = max(_FEWEST, math.isqrt(words) // 8)
        self._known: set[tuple[str, str]] = set()
        self._guesser, self._language = guesser, guesser.grammar.language
        self._rhymes: dict[tuple[object, str], list[Word]] = {}
        self._ways: dict[tuple[object, str], Counter[_Way]] = {}

    def add(self, word: Word) -> None:
        self._known.add((word.lemma.lower(), word.word_class))
        for context in self._contexts(word):
            self._rhymes.setdefault(context, []).append(word)

    def _contexts(self, word: Word) -> list[tuple[object, str]]:
        """Words of one type and about one length, the longest ending first."""
        lemma = word.lemma.lower()
        kind = word.tags, word.sublexicon, min(self._language.count_syllables(lemma), 3), lemma == word.lemma
        return [(kind, lemma[-length:]) for length in _LENGTHS if length < len(lemma)]

    def unlikely(self, subject: Subject) -> Finding | None:
        word = subject.word
        context = next((c for c in self._contexts(word) if len(self._rhymes[c]) > self._fewest), None)
        if context is None or word.overrides:
            return None
        if context not in self._ways:
            self._ways[context] = Counter((w.word_class, w.alternations) for w in self._rhymes[context])
        ways, others = self._ways[context], len(self._rhymes[context]) - 1
        if ways[word.word_class, word.alternations] - 1 > _ALSO_ODD * others:
            return None
        (usual, alternations), agreeing = ways.most_common(1)[0]
        if usual != word.word_class:
            if sum(n for way, n in ways.items() if way[0] == word.word_class) - 1 > _ALSO_ODD * others:
                return None
            # A compound goes with its last part, whatever the words around it do.
            lemma = word.lemma.lower()
            if any((lemma[n:], word.word_class) in self._known for n in range(2, len(lemma) - 2)):
                return None
            agreeing = sum(n for way, n in ways.items() if way[0] == usual)
        if agreeing >= _AGREEING * others:
            model = next(
                w for w in self._rhymes[context] if (w.word_class, w.alternations) == (usual, alternations)
            )
            with suppress(InputError):
                return self._against(subject, model, f"{agreeing:,} of the {others:,}", context[1], agreeing)
        return None

    def _against(
        self, subject: Subject, model: Word, share: str, ending: str, agreeing: int
    ) -> Finding | None:
        word, guesser = subject.word, self._guesser
        grammar, paradigms = guesser.grammar, guesser.paradigms
        better = with_alternations(grammar, word, own_alternations(grammar, model))
        if model.word_class != word.word_class:
            better = in_class(guesser, better, model.word_class, model.lemma, word) or word
        ours, theirs = paradigms.table(word), paradigms.table(better)
        made = said(theirs)
        odd = next((form for form in ours if (form.analysis, form.text) not in made), None)
        instead = [form.text for form in theirs if odd and form.cell == odd.cell]
        # A word with more or fewer forms than its neighbours, but no other ones, is mostly so on purpose.
        if not odd or not instead or said(ours) > made or not keeps_lemma(paradigms, word, better):
            return None
        against = {item.form for item in subject.evidence if not paradigms.holds(better, item)}
        if len(against) > 1 or (against and agreeing < _FEWEST_AGAINST_A_FORM):
            return None
        cell = cell_name(grammar.features, odd.cell) or "form"
        return Finding(
            "unlikely",
            f"It is in {make_up(grammar, word)}, but {share} other such words in -{ending} are in "
            f"{make_up(grammar, better)}. Its {cell} is {odd.text}, and would there be {instead[0]}.",
            "Move it, or mark it as right.",
            (subject,),
            better=better,
        )

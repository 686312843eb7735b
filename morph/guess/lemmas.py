"""From inflected forms alone to the lemmas that they could belong to."""

from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import islice
from os.path import commonprefix

from morph.grammar.entries import Entry, Evidence, Word
from morph.grammar.language import Bundle
from morph.guess.backwards import Backwards
from morph.guess.checking import Checker
from morph.guess.lessons import letter_contexts, read_pattern
from morph.guess.odds import Tallies
from morph.symbols import Symbols
from morph.transducer.paradigms import Paradigms

_MOST_MODELS = 700
_MOST_STEMS = 1500
_MOST_BASES = 4
_ANY_LETTER = 1 / 18
"""About the chance of a letter, given those after it, in the part of a word that no ending covers."""

_Rewrite = tuple[str, Bundle, str, str]
"""What takes the place of a form's tail in its lemma; the form's cell; the word's type and class."""
_Owner = tuple[str, str, Bundle, tuple[Symbols, ...]]
"""A word type, a class, a cell, and the endings that the base form then has."""


class LemmaFinder:
    def __init__(self, paradigms: Paradigms, backwards: Backwards) -> None:
        self._paradigms, self._backwards = paradigms, backwards
        self._grammar, self._language = paradigms.grammar, paradigms.grammar.language
        self._rewrites: dict[str, dict[str, set[_Rewrite]]] = {}  # by a form's prefix and its tail
        self._models: set[tuple[object, ...]] = set()
        self._learnt_from: Tallies | None = None

    def lemmas(
        self, checker: Checker, tallies: Tallies, scope: dict[str, frozenset[str]], quick: bool
    ) -> dict[str, set[str]]:
        """Each lemma that is worth trying, with the classes in which it is."""
        self._learn(tallies)
        confirmed = [item for item in checker.evidence if item.confirmed]
        found: dict[str, set[str]] = {}
        for item in confirmed:
            for lemma, word_class in self._by_analogy(item, scope):
                found.setdefault(lemma, set()).add(word_class)
        # A large imported grammar has words enough to go by, and too many free symbols to run backwards.
        if len(self._models) < 100 or not (self._language.imported or (quick and found)):
            for item in sorted(confirmed, key=lambda item: (not item.features, len(item.form)))[:2]:
                for lemma, classes in self._by_rules(item, scope):
                    found.setdefault(lemma, set()).update(classes)
        found.pop("", None)
        return dict(sorted(found.items()))

    def chance(self, lemma: str, tallies: Tallies) -> float:
        """How much the string looks like one of the lexicon's lemmas, read letter by letter from its end."""
        totals = [tallies[context].total for context in letter_contexts(lemma)]
        chance = _ANY_LETTER ** (len(lemma) + 2 - len(totals))
        for wider, closer in zip(totals, totals[1:], strict=False):
            doubt = 3 + wider**0.5 / 4
            chance *= (closer + doubt * _ANY_LETTER) / (wider + doubt)
        return chance

    def _by_analogy(self, item: Evidence, scope: dict[str, frozenset[str]]) -> Iterator[tuple[str, str]]:
        cell = self._grammar.features.parse(item.features)
        for head, rewrites in self._rewrites.items():
            rest = item.form[len(head) :] if item.form.startswith(head) else ""
            for cut in range(1, len(rest) + 1):
                for tail, bundle, word_type, word_class in rewrites.get(rest[cut:], ()):
                    if cell <= bundle and word_class in scope.get(word_type, ()):
                        yield rest[:cut] + tail, word_class

    def _learn(self, tallies: Tallies) -> None:
        """Reads the table of one word for each of the commonest ways to inflect."""
        if tallies is self._learnt_from:
            return
        self._learnt_from = tallies
        counts = tallies.analogies.counts("")
        for text in sorted(counts, key=lambda text: -counts[text]):
            pattern = read_pattern(text)
            rare = len(self._models) >= _MOST_MODELS and counts[text] < 5
            if rare or pattern.irregular or pattern.recipe in self._models:
                continue
            self._models.add(pattern.recipe)
            if word := tallies.analogies.example(text):
                self._read_table(word, pattern.word_type)

    def _read_table(self, word: Word, word_type: str) -> None:
        for form in self._paradigms.table(word):
            # A form may have a prefix, as a superlative does.
            start = max(0, form.text.find(word.lemma[:2])) if word.lemma[:1] != form.text[:1] else 0
            kept = len(commonprefix((word.lemma, form.text[start:])))
            bundle = self._grammar.features.bundle(word.tags + form.cell)
            rewrites = self._rewrites.setdefault(form.text[:start], {}).setdefault(
                form.text[start + kept :], set()
            )
            rewrites.add((word.lemma[kept:], bundle, word_type, word.word_class))

    @cached_property
    def _owners(self) -> dict[Symbols, list[_Owner]]:
        """Who has each lexical ending."""
        found: dict[Symbols, list[_Owner]] = {}
        bundle, endings_of = self._grammar.features.bundle, self._paradigms.endings.of
        for word_type in self._language.types.values():
            for word_class in word_type.classes:
                known = set[tuple[Entry, tuple[Symbols, ...]]]()
                for own in self._alternations(word_class):
                    endings = endings_of(word_class, own + word_type.alternations)
                    base = tuple(e.lexical for e in self._paradigms.base_endings(word_type, endings))
                    for ending in endings:
                        inside = self._language.outside_tags.isdisjoint(ending.analysis)
                        if inside and (ending, base) not in known:
                            known.add((ending, base))
                            owner = (
                                word_type.name,
                                word_class,
                                bundle(word_type.tags + ending.analysis),
                                base,
                            )
                            found.setdefault(ending.lexical, []).append(owner)
        return found

    def _alternations(self, word_class: str) -> Collection[tuple[str, ...]]:
        known, choices = self._language.alternations, self._language.classes[word_class].choices
        options = [option for choice in choices for option in choice] if choices else list(known)
        return dict.fromkeys(
            [(), *(tuple(name for name in option.split() if name in known) for option in options)]
        )

    def _by_rules(self, item: Evidence, scope: dict[str, frozenset[str]]) -> Iterator[tuple[str, set[str]]]:
        """Finds the stems that the form could have, and makes each one's base form."""
        cell, surface = self._grammar.features.parse(item.features), self._paradigms.surface
        bases: dict[Symbols, dict[Symbols, set[str]]] = {}
        for ending, owners in self._owners.items():
            for word_type, word_class, bundle, base in owners:
                if cell <= bundle and word_class in scope.get(word_type, ()):
                    for lexical in base[:_MOST_BASES]:
                        bases.setdefault(ending, {}).setdefault(lexical, set()).add(word_class)
        for _, stem, ending in islice(self._backwards.stems(item.form, bases), _MOST_STEMS):
            for start, state in surface.begin(stem):
                for lexical, classes in bases[ending].items():
                    yield from ((start + end, classes) for end, _ in surface.finish(state, lexical))

"""From inflected forms alone to the lemmas that they could belong to."""

from collections.abc import Collection, Iterator
from functools import cached_property
from os.path import commonprefix

from morph.grammar.choices import new_word
from morph.grammar.entries import Evidence, Word
from morph.grammar.language import Bundle, WordType
from morph.guess.backwards import Backwards
from morph.guess.checking import Checker
from morph.guess.lessons import letter_contexts, read_pattern
from morph.guess.odds import Tallies
from morph.symbols import Symbols
from morph.transducer.paradigms import Paradigms

_MOST_MODELS = 700
_ANY_LETTER = 1 / 18
"""About the chance of a letter, given those after it, in the part of a word that no ending covers."""

_Rewrite = tuple[str, Bundle, str, str]
"""What takes the place of a form's tail in its lemma; the form's cell; the word's type and class."""


class LemmaFinder:
    def __init__(self, paradigms: Paradigms, backwards: Backwards) -> None:
        self._paradigms, self._backwards = paradigms, backwards
        self._grammar, self._language = paradigms.grammar, paradigms.grammar.language
        self._rewrites: dict[str, set[_Rewrite]] = {}
        self._models: set[tuple[object, ...]] = set()
        self._learnt_from: Tallies | None = None

    def lemmas(
        self, checker: Checker, tallies: Tallies, scope: dict[str, frozenset[str]]
    ) -> dict[str, set[str]]:
        """Each lemma that is worth trying, with the classes in which it is."""
        self._learn(tallies)
        confirmed = [item for item in checker.evidence if item.confirmed]
        found: dict[str, set[str]] = {}
        for item in confirmed:
            for lemma, word_class in self._by_analogy(item, scope):
                found.setdefault(lemma, set()).add(word_class)
        # A large imported grammar has words enough to go by, and too many free symbols to run backwards.
        if len(self._models) < 100 or not self._language.imported:
            for item in sorted(confirmed, key=lambda item: (not item.features, len(item.form)))[:2]:
                for lemma, word_class in self._by_rules(item, scope, checker):
                    found.setdefault(lemma, set()).add(word_class)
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
        for cut in range(1, len(item.form) + 1):
            for tail, bundle, word_type, word_class in self._rewrites.get(item.form[cut:], ()):
                if cell <= bundle and word_class in scope.get(word_type, ()):
                    yield item.form[:cut] + tail, word_class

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
            word = tallies.analogies.example(text)
            for form in self._paradigms.table(word) if word else ():
                assert word
                kept = len(commonprefix((word.lemma, form.text)))
                bundle = self._grammar.features.bundle(word.tags + form.cell)
                rewrite = (word.lemma[kept:], bundle, pattern.word_type, pattern.word_class)
                self._rewrites.setdefault(form.text[kept:], set()).add(rewrite)

    @cached_property
    def _endings(self) -> dict[Symbols, list[tuple[WordType, str, tuple[str, ...], Bundle]]]:
        """Who has each ending: a word type, a class, the word's own alternations, and the cell."""
        found: dict[Symbols, list[tuple[WordType, str, tuple[str, ...], Bundle]]] = {}
        for word_type in self._language.types.values():
            for word_class in word_type.classes:
                plain = self._paradigms.endings.of(word_class, word_type.alternations)
                for own in self._alternations(word_class):
                    endings = self._paradigms.endings.of(word_class, own + word_type.alternations)
                    for ending in sorted(set(endings) - set(plain), key=endings.index) if own else plain:
                        if self._language.outside_tags.isdisjoint(ending.analysis):
                            bundle = self._grammar.features.bundle(word_type.tags + ending.analysis)
                            found.setdefault(ending.lexical, []).append((word_type, word_class, own, bundle))
        return found

    def _alternations(self, word_class: str) -> Collection[tuple[str, ...]]:
        known, choices = self._language.alternations, self._language.classes[word_class].choices
        options = [option for choice in choices for option in choice] if choices else list(known)
        return dict.fromkeys(
            [(), *(tuple(name for name in option.split() if name in known) for option in options)]
        )

    def _by_rules(
        self, item: Evidence, scope: dict[str, frozenset[str]], checker: Checker
    ) -> Iterator[tuple[str, str]]:
        cell = self._grammar.features.parse(item.features)
        owners = {
            ending: fitting
            for ending, rows in self._endings.items()
            if (
                fitting := {
                    (t.name, c, own)
                    for t, c, own, bundle in rows
                    if cell <= bundle and c in scope.get(t.name, ())
                }
            )
        }
        tried: set[Word] = set()
        for _, stem, ending in self._backwards.stems(item.form, owners):
            for name, word_class, own in owners[ending]:
                word = new_word("", self._language.types[name], word_class, stem, own)
                if word not in tried:
                    tried.add(word)
                    inflection = self._paradigms.inflection(word)
                    base = checker.base_forms(word, inflection)
                    for lemma in [form.text for form in inflection.forms()[:1]] if base is None else base:
                        yield lemma, word_class

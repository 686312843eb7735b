"""The words that a lemma could be, from the likeliest down. Nothing here is verified yet."""

import heapq
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import count, islice

from morph.grammar.choices import Choices, Spelt, compound_splits, new_word
from morph.grammar.entries import Word
from morph.grammar.language import Bundle, WordType
from morph.guess.backwards import Backwards
from morph.guess.lessons import Pattern, mask_of
from morph.guess.odds import CLASS, HABIT, TYPE, Decision, Odds, Tallies
from morph.progress import Progress
from morph.projects.remarks import type_tags
from morph.projects.tails import Tails
from morph.symbols import Symbols, is_flag
from morph.transducer.paradigms import Paradigms

Branch = tuple[float, "Word | Callable[[], Iterable[Branch]]"]
"""A share of its parent's probability, and a word or the way to the branches below."""

_UNLIKE = 1e-4
"""The share left to an option that the word named with "inflects like" has not taken."""
_UNSEEN = 0.002
"""The share of a class left to spellings of the stem that no word has shown."""
_UNSEEN_IN_MANY = 1e-6
_MOST_UNSEEN = 60
_OTHER_ENDING = 0.05
_MANY_WORDS = 2000
"""A lexicon of this size has shown nearly every way to spell a stem."""
_UNKNOWN_LAST_PART = 1e-4
_KNOWN_LAST_PART = (0.0, 0.0, 0.003, 0.05, 1.5, 3.0, 10.0)
"""The odds that a lemma is a compound of a known word that ends it, by that word's length."""
_UNKNOWN_HEAD = (0.0, 0.0, 0.01, 0.2)
"""A few letters that are no word are seldom a first part: their factor, by length."""
_KNOWN_HEAD = 3.0


class Queue:
    """Opens branches in order of probability. `left` is the probability that has not come out yet."""

    def __init__(self, branches: Iterable[Branch], progress: Progress) -> None:
        self._progress = progress
        self._heap: list[tuple[float, int, Word | Callable[[], Iterable[Branch]]]] = []
        self._numbers = count()
        self.left = 0.0
        self._push(1.0, branches)

    def __iter__(self) -> Iterator[tuple[float, Word]]:
        while self._heap:
            self._progress("Guessing", 0, 0)
            negative, _, item = heapq.heappop(self._heap)
            self.left += negative
            if isinstance(item, Word):
                yield -negative, item
            else:
                self._push(-negative, item())

    def _push(self, probability: float, branches: Iterable[Branch]) -> None:
        for share, item in branches:
            if share > 0:
                self.left += probability * share
                heapq.heappush(self._heap, (-probability * share, next(self._numbers), item))


class Scope:
    """Which word types and classes could have the features that a user named."""

    def __init__(self, paradigms: Paradigms) -> None:
        self._grammar = grammar = paradigms.grammar
        self._prefix_tags = paradigms.prefix_tags
        operations = [op for a in grammar.language.alternations.values() for op in a.operations]
        self._added = frozenset(
            f for op in operations for f in grammar.features.of(grammar.tokenize(op.tags))
        )
        types = grammar.language.types.values()
        self.inherent = frozenset(f for word_type in types for f in grammar.features.of(word_type.tags[:1]))
        self.reach = cache(self._reach)
        self.classes = cache(self._classes)

    def _classes(self, features: Bundle, cells: frozenset[Bundle]) -> dict[str, frozenset[str]]:
        """By word type. A closed type is left out unless its own features are named."""
        named = frozenset(type_tags(tuple(features.union(*cells))))
        found, closed = {}, {}
        for name, word_type in self._grammar.language.types.items():
            own = self._grammar.features.bundle(type_tags(word_type.tags))
            # Alternations may add cells, but never make a word another part of speech.
            wanted = named - own - (self._added - self.inherent)
            wanted -= self._grammar.features.bundle(self._prefix_tags(word_type.sublexicon))
            classes = frozenset(c for c in word_type.classes if wanted <= self.reach(c))
            # Where the classes add the part of speech, the type is named after those tags.
            own = own or self._grammar.features.bundle(self._grammar.tokenize(name))
            if classes and (not word_type.closed or (own and own <= named)):
                found[name] = classes
            elif classes and named & own:
                closed[name] = classes
        return found or closed

    def _reach(self, word_class: str) -> Bundle:
        language, sublexicons = self._grammar.language, self._grammar.sublexicons
        seen, stack, tags = {word_class, *language.outside}, [word_class], set[str]()
        while stack:
            for entry in sublexicons.get(stack.pop(), ()):
                if language.outside_tags.isdisjoint(entry.analysis):
                    tags.update(entry.analysis)
                    if entry.continuation not in seen:
                        seen.add(entry.continuation)
                        stack.append(entry.continuation)
        return self._grammar.features.bundle(tuple(tags))


class Proposer:
    """Proposes words for one lemma, in the classes that `scope` lists for each word type."""

    def __init__(
        self,
        paradigms: Paradigms,
        tallies: Tallies,
        backwards: Backwards,
        choices: Choices,
        scope: dict[str, frozenset[str]],
        like: Collection[Pattern] = (),
    ) -> None:
        self._paradigms, self._tallies, self._backwards = paradigms, tallies, backwards
        self._grammar, self._language = paradigms.grammar, paradigms.grammar.language
        self._choices, self._scope, self._like = choices, scope, like
        self._odds = Odds(tallies, choices.lemma)
        self._searched: dict[tuple[Symbols, ...], list[tuple[int, Symbols]]] = {}
        self._many_words = tallies[""].total > _MANY_WORDS
        self._wanted: Collection[str] | None = [pattern.word_class for pattern in like] or None

    def branches(self, classes: Collection[str] | None = None) -> Iterator[Branch]:
        """`classes` narrows the search, and leaves the probabilities as they are."""
        self._wanted = self._wanted or classes
        names = list(self._scope)
        liked = {pattern.word_type for pattern in self._like}
        for name, share in zip(names, self._odds.of(Decision(TYPE), names) if names else (), strict=True):
            unlike = _UNLIKE if liked and name not in liked else 1.0
            yield share * unlike, partial(self._classes, self._language.types[name])

    def compounds(self) -> Iterator[Branch]:
        """The lemma as a compound that inflects like its last part, known or not."""
        splits = compound_splits(self._grammar, self._choices.lemma)
        for head, last in splits:
            known = [word for word in self._tallies.analogies.named(last) if self._in_scope(word)]
            odds = _KNOWN_LAST_PART[min(len(last) + 2 * head.endswith("-"), len(_KNOWN_LAST_PART) - 1)]
            if known and head[-1] != "-":
                if self._tallies.analogies.named(head):
                    odds *= _KNOWN_HEAD
                elif len(head) < len(_UNKNOWN_HEAD):
                    odds *= _UNKNOWN_HEAD[len(head)]
            yield from ((odds / len(known), self._compound(head, word)) for word in known)
            if not known and not self._language.imported:
                share = 1.0 if head.endswith("-") else _UNKNOWN_LAST_PART / len(splits)
                yield share, partial(self._last_part, head, last)

    def _last_part(self, head: str, last: str) -> Iterator[Branch]:
        choices = Choices(self._grammar, last, head)
        return Proposer(
            self._paradigms, self._tallies, self._backwards, choices, self._scope, self._like
        ).branches()

    def _in_scope(self, word: Word) -> bool:
        word_type = self._language.type_of(word.tags, word.word_class)
        if self._wanted is not None and word.word_class not in self._wanted:
            return False
        return word_type is not None and word.word_class in self._scope.get(word_type.name, ())

    def _compound(self, head: str, last: Word) -> Word:
        boundary = (self._language.compound_boundary,)

        def joined(symbols: Symbols, between: Symbols) -> Symbols:
            lead = next((n for n, symbol in enumerate(symbols) if not is_flag(symbol)), 0)
            return (*symbols[:lead], *head, *between, *symbols[lead:])

        # Some grammars mark the parts of a compound on the analysis side too.
        marked = self._language.imported and self._tallies.marks_compounds
        return replace(
            last,
            lemma=head + last.lemma,
            analysis=joined(last.analysis, boundary if marked else ()),
            stem=joined(last.stem, boundary),
            overrides=tuple(replace(o, form=o.form and head + o.form) for o in last.overrides),
        )

    def _classes(self, word_type: WordType) -> Iterator[Branch]:
        names = self._choices.classes(word_type)
        decision = Decision((CLASS, word_type.classes), (word_type.name,), mask_of(word_type.classes, names))
        for name, share in zip(names, self._odds.of(decision, names) if names else (), strict=True):
            if name in self._scope[word_type.name] and (self._wanted is None or name in self._wanted):
                yield share * self._resemblance(name), partial(self._ways, word_type, name)

    def _resemblance(self, word_class: str) -> float:
        """With no words to go by, a class is likelier if its example ends as the lemma does."""
        if self._tallies[""].total:
            return 1.0
        ends = [
            text[-1:].lower() for text in (self._choices.lemma, self._language.classes[word_class].example)
        ]
        alike = ends[0] == ends[1] or "V" not in self._language.shape("".join(ends))
        return 1.0 if alike else _OTHER_ENDING

    def _ways(self, word_type: WordType, word_class: str) -> Iterator[Branch]:
        """By the class's choices, by the habits of its words, or by running the rules backwards."""
        decision = Decision((HABIT, word_type.name, word_class))
        described = bool(self._language.classes[word_class].choices)
        seen = (
            [habit for habit in self._tallies[""].votes(decision) if habit] if not self._choices.head else []
        )
        habits = [None, *seen] if described else seen
        liked = [pattern.habit for pattern in self._like]
        for habit, share in zip(habits, self._odds.of(decision, habits) if habits else (), strict=True):
            share *= _UNLIKE if liked and habit not in liked else 1.0
            if habit is None:
                yield share, partial(self._options, word_type, word_class, self._choices.start, ())
            elif word := habit.word(self._language, self._choices.lemma, word_class):
                yield share, word
        if not described and not self._choices.head:
            words = sum(self._tallies[""].votes(decision).values())
            share = _UNSEEN_IN_MANY if self._many_words else max(_UNSEEN, 1 / (1 + words) ** 2)
            yield share if words else 1.0, partial(self._unseen, word_type, word_class)

    def _options(
        self, word_type: WordType, word_class: str, spelt: Spelt, taken: tuple[str, ...]
    ) -> Iterator[Branch]:
        choices = self._language.classes[word_class].choices
        choice = choices[len(taken)]
        options = self._choices.options(choice, spelt)
        names = tuple(options)
        decision = Decision(choice, (word_type.name, word_class, *taken), mask_of(choice, names))
        liked = {p.options[len(taken)][0] for p in self._like if p.word_class == word_class and p.options} & {
            *names
        }
        for name, share in zip(names, self._odds.of(decision, names) if names else (), strict=True):
            if liked:
                share = 1.0 if name in liked else share * _UNLIKE
            if len(taken) + 1 == len(choices):
                yield share, self._choices.word(word_type, word_class, options[name])
            else:
                yield share, partial(self._options, word_type, word_class, options[name], (*taken, name))

    def _unseen(self, word_type: WordType, word_class: str) -> Iterator[Branch]:
        """The stems that the rules turn into the base form, with no alternation or with any one."""
        lemma = self._choices.lemma
        free = [a.name for a in self._language.alternations.values() if self._choices.admits(a.restriction)]
        found: dict[Word, float] = {}
        tails = Tails(self._grammar.sublexicons if self._language.imported else {})
        for own in ((), *((name,) for name in free if name not in word_type.alternations)):
            endings = self._paradigms.endings.of(word_class, own + word_type.alternations)
            if own and endings == self._paradigms.endings.of(word_class, word_type.alternations):
                continue
            base = self._paradigms.base_endings(word_type, endings)
            stems = [(0, tuple(lemma))] if self._language.imported and not word_type.base else []
            stems += self._stems_before(tuple(dict.fromkeys(ending.lexical for ending in base)))
            for changes, stem in stems:
                if word := tails.shortened(new_word(lemma, word_type, word_class, stem, own)):
                    found.setdefault(word, 0.1 ** (changes + len(own)))
        total = sum(found.values())
        return ((weight / total, word) for word, weight in found.items())

    def _stems_before(self, endings: tuple[Symbols, ...]) -> list[tuple[int, Symbols]]:
        """The search is costly, and is made for the likeliest classes alone."""
        if endings not in self._searched and len(self._searched) < (2 if self._many_words else 60):
            found = islice(self._backwards.stems(self._choices.lemma, endings), _MOST_UNSEEN)
            self._searched[endings] = [(changes, stem) for changes, stem, _ in found]
        return self._searched.get(endings, [])

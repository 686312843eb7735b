"""How likely each option of a decision is, by analogy with the words that end alike or are built alike."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from os.path import commonprefix
from typing import Any, NamedTuple

from morph.grammar.language import Language
from morph.guess.lessons import LETTERS, Pattern, letter_contexts, read_pattern, shape_contexts
from morph.transducer.source import Analogies, rhyme_key

TYPE, CLASS, HABIT, IRREGULAR = "type", "class", "habit", "irregular"

_NEIGHBOURS = 16
_MOST_TALLIES = 20_000
_COMPOUND_VOTE = 0.15
"""Compounds repeat their last part, and say little about other words."""
_FEWER_OPTIONS = 0.1
_DEFAULT_START = 3.0
"""With no word to go by, the first option of a choice is this much likelier than each of the others."""


class Decision(NamedTuple):
    """`kind` is what is decided, `after` what was decided before it, and `mask` which options are open."""

    kind: Hashable
    after: tuple[str, ...] = ()
    mask: int = -1


class Tally:
    """The decisions of the words in one context."""

    def __init__(self, language: Language, counts: Mapping[str, int]) -> None:
        self._language = language
        self._counts = counts
        self.total = sum(counts.values())
        self._rows: defaultdict[Hashable, Counter[tuple[tuple[str, ...], int, Any]]] = defaultdict(Counter)
        self._votes: dict[Decision, dict[Any, float]] = {}
        for text, count in counts.items():
            pattern = read_pattern(text)
            weight: Any = count * _COMPOUND_VOTE if pattern.compound else count
            for kind, after, mask, option in self._decisions(pattern):
                self._rows[kind][after, mask, option] += weight

    def votes(self, decision: Decision) -> dict[Any, float]:
        """A word counts in full if it faced this very decision, and for less if it faced one like it."""
        if decision not in self._votes:
            kind, after, mask = decision
            sharing = self._language.tuning.sharing
            votes = self._votes[decision] = {}
            for (their_after, their_mask, option), count in self._rows.get(kind, {}).items():
                weight = 1.0
                if their_after != after:
                    weight = sharing if their_after[:2] == after[:2] else sharing * sharing * 2
                if their_mask != mask:
                    both = their_mask & mask
                    weight *= 0.0 if both >= 0 and both.bit_count() < 2 else sharing
                    # A word says little against an option that it could not take.
                    weight *= _FEWER_OPTIONS if both != mask else 1.0
                if weight:
                    votes[option] = votes.get(option, 0.0) + weight * count
        return self._votes[decision]

    def alike(self, pattern: Pattern) -> list[tuple[str, int]]:
        """The patterns of the regular words that inflect as this one, and their counts."""
        return self._by_recipe.get(pattern.recipe, [])

    @cached_property
    def _by_recipe(self) -> dict[tuple[object, ...], list[tuple[str, int]]]:
        found: dict[tuple[object, ...], list[tuple[str, int]]] = {}
        for text, count in self._counts.items():
            if not (pattern := read_pattern(text)).irregular:
                found.setdefault(pattern.recipe, []).append((text, count))
        return found

    def _decisions(self, pattern: Pattern) -> Iterable[tuple[Hashable, tuple[str, ...], int, Any]]:
        word_type = self._language.types.get(pattern.word_type)
        if word_type is None or pattern.word_class not in self._language.classes:
            return
        after: tuple[str, ...] = (pattern.word_type, pattern.word_class)
        yield TYPE, (), -1, pattern.word_type
        yield (CLASS, word_type.classes), after[:1], pattern.class_mask, pattern.word_class
        yield (HABIT, *after), (), -1, pattern.habit
        yield (IRREGULAR, pattern.word_type), (), -1, pattern.irregular
        for choice, (option, mask) in zip(
            self._language.classes[after[1]].choices, pattern.options, strict=False
        ):
            yield choice, after, mask, option
            after += (option,)


class Tallies:
    """Read when first needed, and kept until the words change."""

    def __init__(self, language: Language, analogies: Analogies) -> None:
        self.language, self.analogies = language, analogies
        self._tallies: dict[str, Tally] = {}

    @cached_property
    def marks_compounds(self) -> bool:
        """Whether the parts of a compound are set apart on the analysis side too, as they are in the stem."""
        counts = self.analogies.counts("")
        commonest = max(
            (text for text in counts if read_pattern(text).compound), key=counts.__getitem__, default=""
        )
        word = self.analogies.example(commonest)
        return word is not None and self.language.compound_boundary in word.analysis

    def __getitem__(self, context: str) -> Tally:
        if context not in self._tallies:
            if len(self._tallies) > _MOST_TALLIES:
                self._tallies.clear()
            self._tallies[context] = Tally(self.language, self.analogies.counts(context))
        return self._tallies[context]


class Odds:
    """For one lemma."""

    def __init__(self, tallies: Tallies, lemma: str) -> None:
        self._tuning = tallies.language.tuning
        self._letters = [tallies[context] for context in letter_contexts(lemma)]
        self._shapes = [self._letters[0], *(tallies[c] for c in shape_contexts(tallies.language, lemma))]
        key = rhyme_key(lemma)
        near = tallies.analogies.neighbours(lemma, _NEIGHBOURS)
        self.neighbours = sorted(
            ((len(commonprefix((key + "^", rhyme_key(other) + "^"))), other, text) for other, text in near),
            key=lambda row: -row[0],
        )
        """(letters shared, lemma, pattern), the closest first."""
        for length in sorted({shared for shared, _, _ in self.neighbours if shared > LETTERS}):
            counts = Counter(text for shared, _, text in self.neighbours if shared >= length)
            self._letters.append(Tally(tallies.language, counts))

    def of(self, decision: Decision, options: Sequence[Any]) -> list[float]:
        if len(options) == 1:
            return [1.0]
        start = [1.0] * len(options)
        if isinstance(decision.kind, tuple) and decision.kind[0] not in (CLASS, HABIT, IRREGULAR):
            start[0] = _DEFAULT_START
        letters = self._smoothed(self._letters, decision, options, start)
        shapes = self._smoothed(self._shapes, decision, options, start)
        blend = [
            a**self._tuning.letters * b**self._tuning.shape for a, b in zip(letters, shapes, strict=True)
        ]
        total = sum(blend)
        # However many words agree, the next may be an exception.
        overall, odd = self._smoothed(self._letters[:1], decision, options, start), self._tuning.exceptions
        return [(1 - odd) * part / total + odd * usual for part, usual in zip(blend, overall, strict=True)]

    def _smoothed(
        self, chain: list[Tally], decision: Decision, options: Sequence[Any], start: list[float]
    ) -> list[float]:
        """Each closer context corrects the estimate of the wider one, as far as its words warrant."""
        odds, before = [part / sum(start) for part in start], 0.0
        for tally in chain:
            votes = tally.votes(decision)
            counts = [votes.get(option, 0.0) for option in options]
            total = sum(counts)
            if not total:
                break
            # The same words in a closer context are a little more to go by, but are not new evidence.
            trust = self._tuning.repeats if abs(total - before) < 1e-9 else 1.0
            variety = sum([min(count, 1.0) for count in counts])
            doubt = self._tuning.smoothing * max(variety, 1.0) / trust
            odds = [
                (count + doubt * part) / (total + doubt) for count, part in zip(counts, odds, strict=True)
            ]
            before = total
        return odds

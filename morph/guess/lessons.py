"""What one word teaches the guesser: its pattern, and the contexts in which it counts."""

import hashlib
import json
import re
from dataclasses import astuple, is_dataclass
from functools import cached_property, lru_cache
from itertools import groupby
from typing import Any, NamedTuple

from morph.grammar.choices import Choices, Recipe
from morph.grammar.entries import Word
from morph.grammar.grammar import Grammar
from morph.grammar.language import Language, WordType
from morph.guess.edits import Edit, Respelling, last_part_start, learn, respell
from morph.projects.remarks import retagged

LETTERS = 4
"""Endings up to this long are counted. Longer ones are found among the neighbours in rhyme order."""

_SCHEME = 2


class Lesson(NamedTuple):
    pattern: str
    contexts: tuple[str, ...]


class Habit(NamedTuple):
    """How a word is written when no choices of its class explain it."""

    sublexicon: str
    alternations: tuple[str, ...]
    analysis: Respelling
    stem: Respelling

    def word(self, language: Language, lemma: str, word_class: str) -> Word | None:
        analysis, stem = respell(language, self.analysis, lemma), respell(language, self.stem, lemma)
        if analysis is None or stem is None:
            return None
        return Word(lemma, analysis, stem, word_class, self.sublexicon, self.alternations)


class Pattern(NamedTuple):
    """A word's decisions. Each mask has a bit for each class or option that was open to it."""

    word_type: str
    word_class: str
    class_mask: int
    options: tuple[tuple[str, int], ...]
    habit: Habit | None
    compound: bool
    irregular: bool

    @property
    def recipe(self) -> tuple[object, ...]:
        """Words with the same recipe inflect alike."""
        return self.word_type, self.word_class, tuple(option for option, _ in self.options), self.habit


@lru_cache(maxsize=50_000)
def read_pattern(text: str) -> Pattern:
    word_type, word_class, mask, options, habit, compound, irregular = json.loads(text)
    if habit:
        sides = (Respelling(lead, tuple(Edit(*edit) for edit in edits)) for lead, edits in habit[2:])
        habit = Habit(habit[0], tuple(habit[1]), *sides)
    return Pattern(word_type, word_class, mask, tuple(map(tuple, options)), habit, compound, irregular)


def mask_of(every: tuple[str, ...], some: tuple[str, ...]) -> int:
    """-1 when all are open, which keeps the patterns of a grammar with hundreds of classes short."""
    return -1 if len(some) == len(every) else sum(1 << n for n, name in enumerate(every) if name in some)


def letter_contexts(lemma: str) -> list[str]:
    """The endings of the lemma, from none to the longest that is counted. "^" is the start of the word."""
    text = "^" + lemma.lower()
    return ["", *("-" + text[-length:] for length in range(1, min(LETTERS, len(text)) + 1))]


def shape_contexts(language: Language, lemma: str) -> list[str]:
    """Ever closer descriptions of the lemma's length and build."""
    lower = lemma.lower()
    shape = language.shape(lower)
    # A long sound, written double, is not a cluster or a diphthong.
    shape = "^" + "".join(":" if n and lower[n] == lower[n - 1] else kind for n, kind in enumerate(shape))
    size = f"{'=' if lemma == lower else 'A'}{min(language.count_syllables(lower), 4)}"
    return [
        f"{size} {shape[-2:]}",
        f"{size} {shape[-4:]} {lower[-1:]}",
        f"{size} {shape[-5:]} {lower[-2:]}",
        f"{size} {shape[-6:]} {lower[-3:]}",
    ]


def head_context(form: str) -> str:
    """The context of the compounds that have this form before their last part."""
    return "#" + form.lower()


def _heads(language: Language, word: Word) -> list[str]:
    earlier = word.stem[: last_part_start(language, word.stem)]
    runs = groupby(earlier, lambda symbol: symbol == language.compound_boundary)
    parts = ("".join(s for s in run if s in word.lemma) for boundary, run in runs if not boundary)
    return [part for part in parts if part and part in word.lemma]


class Lessons:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar, self._language = grammar, grammar.language

    @cached_property
    def scheme(self) -> str:
        """Changes whenever the same word would give another lesson."""
        language = self._language
        parts = [
            _SCHEME,
            language.vowels,
            language.syllable,
            language.compound_boundary,
            list(language.tags),
            [(t.name, t.tags, t.sublexicon, t.classes, t.alternations) for t in language.types.values()],
            [(c.name, c.restriction, c.choices) for c in language.classes.values()],
            [(s.name, s.pattern, s.text, s.restriction) for s in language.spellings.values()],
            [(a.name, a.restriction) for a in language.alternations.values()],
        ]
        return hashlib.sha256(json.dumps(parts, default=_plain).encode()).hexdigest()[:16]

    def of(self, word: Word) -> Lesson:
        pattern, lemma = self._read(word)
        text = json.dumps(pattern, ensure_ascii=False, separators=(",", ":"))
        heads = dict.fromkeys(map(head_context, _heads(self._language, word)))
        return Lesson(text, (*letter_contexts(lemma), *shape_contexts(self._language, lemma), *heads))

    def pattern(self, word: Word) -> Pattern:
        return self._read(word)[0]

    def choices(self, word: Word) -> Choices:
        """The choices that the word has made: those of its last part, if it is a compound."""
        head = "".join(word.stem[: last_part_start(self._language, word.stem)])
        head = head.replace(self._language.compound_boundary, "") if head else ""
        if head and word.lemma.startswith(head):
            return Choices(self._grammar, word.lemma[len(head) :], head)
        return Choices(self._grammar, word.lemma)

    def _read(self, word: Word) -> tuple[Pattern, str]:
        language = self._language
        word_type = language.type_of(word.tags, word.word_class)
        choices = self.choices(word)
        mask = mask_of(word_type.classes, choices.classes(word_type)) if word_type else -1
        options: tuple[tuple[str, int], ...] = ()
        habit = None
        if word_type and (recipe := self._recipe(word, word_type, choices)):
            every = language.classes[word.word_class].choices
            options = tuple(
                (option, mask_of(all_, open_))
                for (option, open_), all_ in zip(recipe.taken, every, strict=True)
            )
        else:
            # One word's +Sem/Hum is not passed on to the next.
            analysis = (retagged(word, word_type.tags) if word_type else word).analysis
            sides = (learn(language, word.lemma, side) for side in (analysis, word.stem))
            habit = Habit(word.sublexicon, word.alternations, *sides)
        compound = last_part_start(language, word.stem) > 0
        name = word_type.name if word_type else ""
        return Pattern(
            name, word.word_class, mask, options, habit, compound, bool(word.overrides)
        ), choices.lemma

    def _recipe(self, word: Word, word_type: WordType, choices: Choices) -> Recipe | None:
        known = self._language.classes.get(word.word_class)
        if not known or not known.choices:
            return None
        last_part = word.stem[last_part_start(self._language, word.stem) :]
        for recipe in choices.recipes(word.word_class, word.alternations):
            stem = choices.stem(recipe.spelt)
            if recipe.spelt.alternations + word_type.alternations == word.alternations and (
                stem == word.stem or (choices.head and stem[len(choices.head) + 1 :] == last_part)
            ):
                return recipe
        return None


def _plain(value: Any) -> Any:
    if is_dataclass(value) and not isinstance(value, type):
        return astuple(value)
    return value.pattern if isinstance(value, re.Pattern) else sorted(value)

"""What is open to one lemma: its classes, and the options of their choices."""

from collections.abc import Iterator
from typing import NamedTuple

from morph.grammar.entries import Word
from morph.grammar.grammar import Grammar
from morph.grammar.language import PLAIN, Restriction, WordType
from morph.symbols import Symbols

_DISGUISE = 0xF0000


class Spelt(NamedTuple):
    """A word part of the way through its choices."""

    stem: str
    alternations: tuple[str, ...] = ()


class Recipe(NamedTuple):
    """One way through all the choices of a class. Each choice has (option taken, options that were open)."""

    spelt: Spelt
    taken: tuple[tuple[str, tuple[str, ...]], ...]


class Choices:
    """With `head`, the lemma is the last part of a compound that begins so."""

    def __init__(self, grammar: Grammar, lemma: str, head: str = "") -> None:
        self._grammar, self._language = grammar, grammar.language
        self.lemma, self.head = lemma, head
        self._lower = lemma.lower()
        self._syllables = self._language.count_syllables(self._lower)
        # A user's own "{" or "+" must not be read as the start of a symbol.
        signs = {c for c in lemma if not c.isalpha() and any(s[0] == c for s in grammar.multichar)}
        self._disguised = {chr(_DISGUISE + n): sign for n, sign in enumerate(sorted(signs))}
        self.start = Spelt(lemma.translate({ord(sign): mask for mask, sign in self._disguised.items()}))
        self._options: dict[tuple[tuple[str, ...], str], list[tuple[str, str, tuple[str, ...]]]] = {}
        self._stems: dict[str, Symbols] = {}
        self._admitted: dict[str, bool] = {}

    def admits(self, restriction: Restriction) -> bool:
        return restriction.admits(self._lower, self._syllables)

    def classes(self, word_type: WordType) -> tuple[str, ...]:
        known = self._language.classes
        if not self._language.restricts:
            return word_type.classes
        return tuple([name for name in word_type.classes if self.admits(known[name].restriction)])

    def options(self, choice: tuple[str, ...], spelt: Spelt) -> dict[str, Spelt]:
        """The open options of a choice, in order, and what each makes of the word."""
        key = (choice, spelt.stem)
        if key not in self._options:
            self._options[key] = [
                (option, *after) for option in choice if (after := self._take(option, spelt.stem))
            ]
        return {option: Spelt(stem, spelt.alternations + added) for option, stem, added in self._options[key]}

    def recipes(self, word_class: str, wanted: tuple[str, ...] | None = None) -> Iterator[Recipe]:
        """Every way through the choices, defaults first; or those that lead to `wanted` alternations."""
        choices = self._language.classes[word_class].choices
        stack = [Recipe(self.start, ())]
        while stack:
            spelt, taken = recipe = stack.pop()
            if wanted is not None and spelt.alternations != wanted[: len(spelt.alternations)]:
                continue
            if len(taken) == len(choices):
                yield recipe
                continue
            options = self.options(choices[len(taken)], spelt)
            names = tuple(options)
            stack += [Recipe(options[option], (*taken, (option, names))) for option in reversed(names)]

    def stem(self, spelt: Spelt) -> Symbols:
        if spelt.stem not in self._stems:
            symbols = self._grammar.tokenize(spelt.stem)
            if self._disguised:
                symbols = tuple(self._disguised.get(symbol, symbol) for symbol in symbols)
            self._stems[spelt.stem] = (
                (*self.head, self._language.compound_boundary, *symbols) if self.head else symbols
            )
        return self._stems[spelt.stem]

    def word(self, word_type: WordType, word_class: str, spelt: Spelt) -> Word:
        return new_word(self.head + self.lemma, word_type, word_class, self.stem(spelt), spelt.alternations)

    def _take(self, option: str, stem: str) -> Spelt | None:
        added = []
        for name in option.split():
            if name == PLAIN:
                continue
            spelling = self._language.spellings.get(name)
            if name not in self._admitted:
                self._admitted[name] = self.admits(
                    (spelling or self._language.alternations[name]).restriction
                )
            if not self._admitted[name]:
                return None
            if spelling is None:
                added.append(name)
                continue
            stem, matches = spelling.pattern.subn(spelling.text, stem, count=1)
            if not matches:
                return None
        return Spelt(stem, tuple(added))


def new_word(
    lemma: str, word_type: WordType, word_class: str, stem: Symbols, own: tuple[str, ...] = ()
) -> Word:
    """A word of this type, with its own alternations and then the type's."""
    analysis = (*lemma, *word_type.tags)
    return Word(lemma, analysis, stem, word_class, word_type.sublexicon, own + word_type.alternations)


def compound_splits(grammar: Grammar, lemma: str) -> list[tuple[str, str]]:
    """Each (head, last part) in which both parts could be words, the longest last part first."""
    language = grammar.language
    shape = language.shape(lemma.lower())
    places = range(2, len(lemma) - 1) if language.compound_boundary else ()
    return [
        (lemma[:n], lemma[n:])
        for n in places
        if "V" in shape[n:] and ("V" in shape[:n] or lemma[n - 1] == "-")
    ]

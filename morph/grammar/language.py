"""What `language.toml` says of a language, or what was inferred of an imported one."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from morph.grammar.entries import Usage
from morph.projects.remarks import type_tags
from morph.symbols import Symbols

Bundle = frozenset[str]
"""A set of features: UniMorph ones in a pack, the tags themselves in an imported grammar."""

Action = Literal["prefix", "replace", "add", "remove", "copy", "usage"]

PLAIN = "-"
"""The option of a choice that changes nothing."""

# Latin, Cyrillic and Greek vowels, for a language that does not list its own.
_BARE_VOWELS = "aeiouyæøœıəɛɔаеиоуыэюяіәөүұαεηιουω"


@dataclass(frozen=True)
class Tag:
    features: tuple[str, ...] = ()
    label: str = ""
    short: str = ""
    usage: Usage = None
    outside: bool = False
    """Forms with this tag (a clitic, a derivation) are analysed and generated, but are not in the table."""


@dataclass(frozen=True)
class Restriction:
    """Which lemmas may join a class or take an option. Patterns match the end of the lower-case lemma."""

    ending: re.Pattern[str] | None = None
    unless: re.Pattern[str] | None = None
    syllables: tuple[int, int] = (0, 0)
    """The fewest and the most; a most of 0 is no limit."""
    specificity: int = 0

    def admits(self, lemma: str, syllables: int) -> bool:
        fewest, most = self.syllables
        return (
            fewest <= syllables <= (most or syllables)
            and (self.ending is None or self.ending.search(lemma) is not None)
            and (self.unless is None or self.unless.search(lemma) is None)
        )


@dataclass(frozen=True)
class Operation:
    """One step of an alternation: which endings it selects, and what it does to them."""

    action: Action
    cells: tuple[Bundle, ...] = ()
    except_cells: tuple[Bundle, ...] = ()
    empty: bool | None = None
    pattern: re.Pattern[str] | None = None
    text: str = ""
    source: Bundle = frozenset()
    usage: Usage = None
    first: bool = False
    tags: str = ""
    continuation: str = ""


@dataclass(frozen=True)
class Alternation:
    name: str
    label: str
    operations: tuple[Operation, ...]
    restriction: Restriction = Restriction()


@dataclass(frozen=True)
class Spelling:
    """One step from a lemma to its lexical stem: the first match of `pattern` becomes `text`."""

    name: str
    label: str
    pattern: re.Pattern[str]
    text: str
    restriction: Restriction = Restriction()


@dataclass(frozen=True)
class WordClass:
    name: str
    label: str = ""
    example: str = ""
    restriction: Restriction = Restriction()
    choices: tuple[tuple[str, ...], ...] = ()
    """What a word of the class decides, in order. An option names spellings and alternations."""


@dataclass(frozen=True)
class WordType:
    """A part of speech with its inherent features, such as a masculine animate noun."""

    name: str
    label: str
    tags: Symbols
    sublexicon: str
    classes: tuple[str, ...]
    alternations: tuple[str, ...] = ()
    base: tuple[Bundle, ...] = ()
    """The base form stands in the first of these cells that the word has."""
    comparative: tuple[Bundle, ...] = ()
    layout: str = ""
    closed: bool = False
    """The type takes no new words unless it is asked for by its features."""


@dataclass(frozen=True)
class Section:
    """One grid of a table: its cells have `features`, a row's features and a column's."""

    title: str
    features: Bundle
    rows: tuple[tuple[str, ...], ...]
    columns: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Tuning:
    """How far the guesser trusts each kind of evidence. docs/guesser.md explains the values."""

    letters: float = 0.6
    shape: float = 0.5
    smoothing: float = 1.5
    repeats: float = 0.4
    sharing: float = 0.2
    exceptions: float = 0.01
    sharpness: float = 1.0
    surplus: float = 0.5
    sure: float = 0.99


@dataclass(frozen=True)
class Language:
    name: str = ""
    code: str = ""
    imported: bool = False
    """Features are the grammar's own tags, and not UniMorph's."""
    letters: tuple[str, ...] = ()
    vowels: str = ""
    syllable: re.Pattern[str] | None = None
    boundary: str = ""
    compound_boundary: str = ""
    hidden: frozenset[str] = frozenset()
    outside: frozenset[str] = frozenset()
    """Sublexicons at which the table ends."""
    tags: Mapping[str, Tag] = field(default_factory=dict)
    types: Mapping[str, WordType] = field(default_factory=dict)
    classes: Mapping[str, WordClass] = field(default_factory=dict)
    alternations: Mapping[str, Alternation] = field(default_factory=dict)
    spellings: Mapping[str, Spelling] = field(default_factory=dict)
    layouts: Mapping[str, tuple[Section, ...]] = field(default_factory=dict)
    tuning: Tuning = Tuning()

    @cached_property
    def usages(self) -> Mapping[str, Usage]:
        """The usage that each usage tag stands for."""
        return {name: tag.usage for name, tag in self.tags.items() if tag.usage}

    @cached_property
    def outside_tags(self) -> frozenset[str]:
        return frozenset(name for name, tag in self.tags.items() if tag.outside)

    @cached_property
    def restricts(self) -> bool:
        """Whether any class is closed to some lemmas."""
        return any(word_class.restriction != Restriction() for word_class in self.classes.values())

    def usage_of(self, tags: Symbols) -> Usage:
        found = {self.usages.get(tag) for tag in tags}
        return "nonstandard" if "nonstandard" in found else "rare" if "rare" in found else None

    def usage_tag(self, usage: Usage) -> str | None:
        return next((name for name, meant in self.usages.items() if meant == usage), None)

    def type_of(self, tags: Symbols, word_class: str) -> WordType | None:
        """The type of a word with these tags in this class."""
        fitting = self._types_by_tags.get(self._type_tags(tags), ())
        return next((t for t in fitting if word_class in t.classes), fitting[0] if fitting else None)

    @cached_property
    def _types_by_tags(self) -> Mapping[Symbols, list[WordType]]:
        found: dict[Symbols, list[WordType]] = {}
        for word_type in self.types.values():
            found.setdefault(self._type_tags(word_type.tags), []).append(word_type)
        return found

    def _type_tags(self, tags: Symbols) -> Symbols:
        return type_tags(tags) if self.imported else tags

    def is_vowel(self, letter: str) -> bool:
        if self.vowels:
            return letter in self.vowels
        return unicodedata.normalize("NFD", letter)[0] in _BARE_VOWELS

    def shape(self, lemma: str) -> str:
        """The lower-case lemma as V for each vowel and C for anything else."""
        kinds = self._kinds
        for letter in set(lemma).difference(kinds):
            kinds[letter] = "V" if self.is_vowel(letter) else "C"
        return "".join(map(kinds.__getitem__, lemma))

    @cached_property
    def _kinds(self) -> dict[str, str]:
        return {}

    def count_syllables(self, lemma: str) -> int:
        if self.syllable:
            return len(self.syllable.findall(lemma))
        return ("C" + self.shape(lemma)).count("CV")

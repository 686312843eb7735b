"""What a column holds, and the names that people give to columns, cells and word types."""

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from typing import Literal, NamedTuple

from morph.diagnostics import InputError, did_you_mean
from morph.grammar.grammar import Grammar
from morph.grammar.language import Bundle
from morph.symbols import nfc

Role = Literal["base", "form", "features", "type", "gloss", "note", "usage", "homonym", "ignore"]

ROLES: dict[Role, str] = {
    "base": "base form",
    "form": "form in any cell",
    "features": "features of the form",
    "type": "word type",
    "gloss": "gloss",
    "note": "note",
    "usage": "usage of the form",
    "homonym": "number of the homonym",
    "ignore": "ignored",
}
_NAMES: dict[Role, str] = {
    "base": "lemma, lemmas, lemmata, lema, headword, head word, word, words, lexeme, entry, citation form, "
    "dictionary form, baseform, base forms, basic form",
    "form": "forms, any, word form, wordform, inflected, inflected form, inflection, surface, surface form, "
    "comparative, comparative form, second form, other form, other forms",
    "features": "feature, feats, tags, tag, msd, cell, unimorph, bundle, case, number, person, tense, mood",
    "type": "pos, part of speech, word class, category, gender, animacy",
    "gloss": "glosses, meaning, translation, definition, sense, english",
    "note": "notes, comment, comments, remark, remarks",
    "ignore": "skip, id, no, nr, row, index, count, freq, frequency, stem, class, alternations, overrides, "
    "status, probability, analysis, weight, created, modified",
}
_LONGEST = 200
_WORD = re.compile(r"[^\W_]+")


def _words(text: str) -> tuple[str, ...]:
    return tuple(_WORD.findall(nfc(text).casefold()))


_ROLE_NAMED = {
    _words(name): role for role in ROLES for name in (role, ROLES[role], *_NAMES.get(role, role).split(","))
}


class Column(NamedTuple):
    """A column of forms may name their `cell`, by its features."""

    role: Role
    cell: str = ""

    def __str__(self) -> str:
        """As `Headings.named` reads it."""
        return self.cell or self.role


BASE, FORM, IGNORED = Column("base"), Column("form"), Column("ignore")


class Headings:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar, self._features = grammar, grammar.features
        features, language = grammar.features, grammar.language
        self._types = {
            name: features.bundle(word_type.tags or grammar.tokenize(name))
            for name, word_type in language.types.items()
        }
        self._inherent = frozenset[str]().union(*self._types.values())
        self._labels: dict[tuple[str, ...], set[Bundle]] = {}
        for name, tag in language.tags.items():
            self._learn((name, tag.label, tag.short), features.bundle((name,)))
        for name, word_type in language.types.items():
            if _words(word_type.label) not in self._labels:
                self._learn((word_type.label,), self._types[name])
        self.bundle = lru_cache(5000)(self._bundle)
        self.read = lru_cache(5000)(self._read)

    def _learn(self, names: Iterable[str], bundle: Bundle) -> None:
        for name in filter(None, map(_words, names if bundle else ())):
            self._labels.setdefault(name, set()).add(bundle)

    def _bundle(self, text: str) -> Bundle | None:
        """The features that a text names: `GEN;SG`, `+Sg+Gen`, `Genitive singular` or `gen. sg.`"""
        if len(text) > _LONGEST:
            return None
        with suppress(InputError):
            return self._features.parse(text) or None
        return self._labelled(_words(text)) or self._labelled(
            _words(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text))
        )

    def _labelled(self, words: tuple[str, ...]) -> Bundle | None:
        found: set[str] = set()
        while words:
            length = next((n for n in range(len(words), 0, -1) if words[:n] in self._labels), 1)
            meanings = self._labels.get(words[:length], set())
            if length == 1 and len(meanings) != 1:
                with suppress(InputError):
                    meanings = {self._features.parse(words[0])}
            if len(meanings) != 1:
                return None
            found.update(*meanings)
            words = words[length:]
        return frozenset(found) or None

    def word_type(self, text: str) -> Bundle | None:
        """As `bundle`, and also a dictionary's abbreviations, such as `m` or `f.`"""
        if bundle := self.bundle(text):
            return bundle
        found: set[str] = set()
        for word in _words(text[:_LONGEST]):
            begun = {
                bundle
                for name, bundles in self._labels.items()
                for bundle in bundles
                if len(name) == 1 and name[0].startswith(word) and bundle <= self._inherent
            }
            if not (bundle := self.bundle(word) or (begun.pop() if len(begun) == 1 else None)):
                return None
            found |= bundle
        return frozenset(found) or None

    def is_type(self, bundle: Bundle) -> bool:
        return any(bundle <= own for own in self._types.values())

    def text(self, bundle: Bundle) -> str:
        return self._features.join(self._features.in_order(bundle))

    def _read(self, text: str, role: Role) -> str:
        """The features in a cell of a column, as the lexicon writes them. Raises `InputError` for others."""
        try:
            self._features.parse(text)
        except InputError:
            if bundle := (self.word_type(text) if role == "type" else self.bundle(text)):
                return self.text(bundle)
            raise
        return text

    def column(self, heading: str) -> Column | None:
        words = _words(heading[:_LONGEST])
        if role := _ROLE_NAMED.get(words):
            return Column(role)
        if bundle := self.bundle(heading):
            return Column("form", self.text(bundle))
        # "Form 2", or "Lemma (required)".
        plain = _words(re.sub(r"\(.*\)|\d+$", "", heading[:_LONGEST]))
        return Column(_ROLE_NAMED[plain]) if plain in _ROLE_NAMED else None

    def named(self, name: str) -> Column:
        """The column that a user asks for."""
        if found := IGNORED if name.strip() == "-" else self.column(name):
            return found
        remedy = f"Use {', '.join(ROLES)}, or the features of a cell."
        near = did_you_mean(name, ROLES)
        raise InputError(f'"{name}" is not a kind of column.', near if near.endswith("?") else remedy)

    def label(self, column: Column) -> str:
        if not column.cell:
            return ROLES[column.role]
        return self._features.label(self._features.in_order(self._features.parse(column.cell)))

    def base_rank(self, column: Column) -> int | None:
        """0 for the cell in which base forms stand, 1 for that of words which lack it, and so on."""
        cell = self._features.parse(column.cell)
        ranks = (
            rank
            for name, word_type in self.grammar.language.types.items()
            for rank, base in enumerate(word_type.base)
            if cell and base <= cell <= base | self._types[name]
        )
        return min(ranks, default=None)

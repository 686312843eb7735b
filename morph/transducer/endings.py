"""A class's endings, and the sublexicons that alternations and overrides derive from it."""

import hashlib
from collections.abc import Collection, Iterable
from functools import cache, partial

from morph.diagnostics import InputError, did_you_mean
from morph.grammar.alternations import cell_of, operate, tagged
from morph.grammar.entries import END, Entry, Override, Word
from morph.grammar.grammar import Grammar
from morph.symbols import Symbols, is_flag, without_flags

MOST_ENDINGS = 4000
"""Past this, a class is followed through fewer tags, and the longer paths stay out of its table."""

_Derivation = tuple[str, tuple[str, ...], frozenset[Symbols]]


class _TooMany(Exception):
    pass


class Endings:
    def __init__(self, grammar: Grammar, holding_words: Collection[str]) -> None:
        self._grammar = grammar
        language = grammar.language
        self._stops = {
            END,
            *language.outside,
            *holding_words,
            *(t.sublexicon for t in language.types.values()),
        }
        self._flattened: dict[tuple[str, tuple[str, ...]], tuple[Entry, ...]] = {}
        self._firsts: dict[tuple[str, tuple[str, ...]], dict[Symbols, Entry]] = {}
        self._cell_of = cache(partial(cell_of, grammar))
        self._derived: dict[str, _Derivation] = {}
        self._names: dict[_Derivation, str] = {}

    def of(self, word_class: str, alternations: tuple[str, ...] = ()) -> tuple[Entry, ...]:
        """Each path from the class to the end of the table, as one entry, after the alternations."""
        key = (word_class, alternations)
        if key not in self._flattened:
            self._flattened[key] = self._alternated(*key) if alternations else self._of_class(word_class)
        return self._flattened[key]

    def sublexicon(self, name: str) -> tuple[Entry, ...]:
        """The entries, words apart, of a source sublexicon or of one that `entries_of` has named."""
        if name not in self._derived:
            return self._grammar.sublexicons.get(name, ())
        word_class, alternations, emptied = self._derived[name]
        endings = self.of(word_class, alternations)
        return tuple(e for e in endings if self._table_cell(e) not in emptied) if emptied else endings

    def continuation(self, word: Word) -> str:
        """The word's class, or the sublexicon derived from it for this word."""
        if not word.alternations and not word.overrides:
            return word.word_class
        key = (word.word_class, word.alternations, frozenset(o.cell for o in word.overrides if o.replaces))
        if key not in self._names:
            self._names[key] = name = self._name(key)
            if name != word.word_class:
                self._derived[name] = key
        return self._names[key]

    def entries_of(self, word: Word) -> tuple[Entry, ...]:
        """The word's own entry, then a whole-form entry for each override that has a form."""
        own = Entry(word.analysis, word.stem, self.continuation(word), word.weight)
        return (own, *(self._whole_form(word, o) for o in word.overrides if o.form is not None))

    def _name(self, derivation: _Derivation) -> str:
        word_class, alternations, emptied = derivation
        parts = [word_class, *alternations]
        if emptied:
            cells = sorted("".join(cell) for cell in emptied)
            spelt = "-".join("".join(filter(str.isalnum, cell)) for cell in cells)
            digest = hashlib.sha256(" ".join(cells).encode()).hexdigest()[:8]
            parts.append("without-" + (spelt if len(spelt) <= 30 else f"{len(cells)}-{digest}"))
        name = "/".join(parts)
        while len(parts) > 1 and (name in self._grammar.sublexicons or name in self._derived):
            name += "_"
        return name

    def _table_cell(self, ending: Entry) -> Symbols:
        """A form with a clitic goes with the cell that it is built on."""
        outside = self._grammar.language.outside_tags
        cell = self._cell_of(ending.analysis)
        return cell[: next((n for n, tag in enumerate(cell) if tag in outside), len(cell))]

    def _whole_form(self, word: Word, override: Override) -> Entry:
        """It takes the flags and the continuation of the cell's regular ending, so that clitics follow."""
        grammar = self._grammar
        key = (word.word_class, word.alternations)
        if key not in self._firsts:
            endings = reversed((*self.of(*key), *self.of(word.word_class)))
            self._firsts[key] = {self._cell_of(ending.analysis): ending for ending in endings}
        regular = self._firsts[key].get(override.cell, Entry((), (), END))
        tags = tagged(grammar, override.cell, override.usage)
        return Entry(
            (*word.analysis, *tags, *filter(is_flag, regular.analysis)),
            (*(override.form or ""), *filter(is_flag, word.stem + regular.lexical)),
            regular.continuation,
            word.weight + regular.weight,
        )

    def _alternated(self, word_class: str, alternations: tuple[str, ...]) -> tuple[Entry, ...]:
        known = self._grammar.language.alternations
        if (name := alternations[-1]) not in known:
            raise InputError(f'There is no alternation "{name}".', did_you_mean(name, known))
        endings = self.of(word_class, alternations[:-1])
        for operation in known[name].operations:
            endings = tuple(operate(self._grammar, operation, endings))
            if operation.continuation:
                endings = self._flatten(endings, word_class)
        return endings

    def _of_class(self, word_class: str) -> tuple[Entry, ...]:
        if word_class == END:
            return (Entry((), (), END),)
        return self._flatten(self._grammar.sublexicons.get(word_class, ()), word_class)

    def _flatten(self, entries: tuple[Entry, ...], word_class: str) -> tuple[Entry, ...]:
        for most_tags in (24, 8, 6, 5, 4, 3, 2, 1):
            try:
                return tuple(dict.fromkeys(self._paths(entries, word_class, most_tags)))
            except _TooMany:
                continue
        return entries

    def _paths(self, entries: tuple[Entry, ...], word_class: str, most_tags: int) -> Iterable[Entry]:
        """Where a path is not followed further it keeps its continuation, so no form is lost."""
        sublexicons, outside = self._grammar.sublexicons, self._grammar.language.outside_tags
        found: list[Entry] = []
        stack: list[tuple[Entry, tuple[str, ...]]] = [
            (Entry(e.analysis, e.lexical, e.continuation, e.weight), (word_class,)) for e in reversed(entries)
        ]
        for _ in range(10 * MOST_ENDINGS):
            if not stack:
                return found
            path, passed = stack.pop()
            name = path.continuation
            if (
                name in self._stops
                or name in passed
                or not outside.isdisjoint(path.analysis)
                or len(without_flags(path.analysis)) > most_tags
            ):
                found.append(path)
                if len(found) > MOST_ENDINGS:
                    break
                continue
            for e in reversed(sublexicons.get(name, ())):
                stack.append((path.then(e), (*passed, name)))
        raise _TooMany

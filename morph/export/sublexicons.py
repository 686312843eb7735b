"""A whole lexicon as plain sublexicons, with nothing left to derive. Every export starts from this."""

from collections.abc import Mapping, Sequence

from morph.diagnostics import InputError
from morph.grammar.alphabet import sort_key
from morph.grammar.entries import END, Entry, Word
from morph.grammar.grammar import Grammar
from morph.lexc.graph import leading_to
from morph.transducer.endings import Endings

Sublexicons = dict[str, list[Entry]]


def nothing_to_export() -> InputError:
    return InputError("The lexicon makes no forms, so there is nothing to export.", "Add a word first.")


def stable_key(grammar: Grammar, word: Word) -> tuple[str, str]:
    """Sorts words by the alphabet, and homonyms in an order that does not depend on which came first."""
    return sort_key(grammar.language, word.lemma), repr(word)


def plain_sublexicons(grammar: Grammar, words: Sequence[Word]) -> Sublexicons:
    """The source sublexicons with their words, each class followed by the sublexicons derived from it."""
    endings = Endings(grammar, {word.sublexicon for word in words})
    source = {name: list(entries) for name, entries in grammar.sublexicons.items()}
    derived: dict[str, set[str]] = {}
    for word in dict.fromkeys(words):
        entries = endings.entries_of(word)
        source.setdefault(word.sublexicon, []).extend(entries)
        if entries[0].continuation != word.word_class:
            derived.setdefault(word.word_class, set()).add(entries[0].continuation)
    found: Sublexicons = {}
    for name in dict.fromkeys((grammar.root, *source, *derived)):
        found[name] = source.get(name, [])
        found |= {own: list(endings.sublexicon(own)) for own in sorted(derived.get(name, ()))}
    return without_dead_ends(found)


def without_dead_ends(sublexicons: Mapping[str, Sequence[Entry]]) -> Sublexicons:
    """Only the entries from which a word can end, and the sublexicons that have any."""
    alive = leading_to([END], sublexicons)
    return {
        name: [entry for entry in entries if entry.continuation in alive]
        for name, entries in sublexicons.items()
        if name in alive
    }

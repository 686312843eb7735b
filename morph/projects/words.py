"""Which entries of a project are words."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import NamedTuple

from morph.grammar.entries import END, Entry, Word
from morph.lexc import Lexc
from morph.lexc.graph import Sublexicons, leading_to, reachable
from morph.projects.tails import Tails
from morph.symbols import Symbols, is_flag, nfc
from morph.transducer.flags import BLOCKED, UNSET, Flags

_LONGEST_LEMMA = 200
_MANY_LEMMAS = 25
_MOST_STATES = 20_000


class Listed(NamedTuple):
    """A word, and the entry of the source that it is."""

    word: Word
    entry: Entry


@dataclass(frozen=True)
class Division:
    """`rest` has every sublexicon with the entries that are not words. `stems` are those that list words,
    and `bound` those whose lemmas only ever follow another word, as the last part of a compound."""

    words: list[Listed]
    rest: dict[str, tuple[Entry, ...]]
    stems: frozenset[str]
    bound: frozenset[str] = frozenset()


def divide(lexc: Lexc, stated: Mapping[str, bool]) -> Division:
    """A word gives the first lemma of its path, and leads on to endings. An entry that can only lead to
    another lemma is a prefix. `stated` holds the user's word on whether a sublexicon lists words."""
    sublexicons = _with_plain_lemmas(lexc)
    lettered = {name: [e for e in entries if _has_letters(e)] for name, entries in sublexicons.items()}
    bare = {name: [e for e in entries if not _has_letters(e)] for name, entries in sublexicons.items()}
    holders = _holders(lexc, sublexicons, lettered, bare)
    holders = {name for name in lexc.places if stated.get(name, name in holders)}
    joining = {name: [e for e in entries if not _spells(e)] for name, entries in sublexicons.items()}
    before_lemma = leading_to(holders, joining) - (leading_to([END], joining) - holders)

    words, rest = [], {}
    for name, entries in sublexicons.items():
        kept = []
        for entry in entries:
            lemma = lemma_of(entry.analysis) if name in holders else ""
            if lemma and entry.continuation not in before_lemma and name != entry.continuation:
                words.append(Listed(word_of(entry, name, lemma), entry))
            else:
                kept.append(entry)
        rest[name] = tuple(kept)
    stems = frozenset(listed.word.sublexicon for listed in words)
    bound = _after_a_word(sublexicons, words, rest, lexc.root) & stems - stated.keys()
    rest |= {name: tuple(sublexicons[name]) for name in bound}
    tails = Tails(rest)
    words = [Listed(tails.finished(word), entry) for word, entry in words if word.sublexicon not in bound]
    return Division(words, rest, stems - bound, bound)


def _after_a_word(
    sublexicons: Sublexicons, words: list[Listed], rest: Sublexicons, root: str
) -> frozenset[str]:
    """The sublexicons that words lead to, and that the flags let no path enter before a word."""
    flags, queue = Flags(), [(root, UNSET)]
    seen = set(queue)
    for name, settings in queue:
        for entry in rest.get(name, ()):
            step = (entry.continuation, flags.run(settings, entry.analysis))
            if step[1] != BLOCKED and step not in seen:
                seen.add(step)
                queue.append(step)
        if len(seen) > _MOST_STATES:
            return frozenset()
    classes = {listed.word.word_class for listed in words}
    following = reachable(classes, lambda name: {entry.continuation for entry in sublexicons.get(name, ())})
    return frozenset(following - {name for name, _ in seen})


def word_of(entry: Entry, sublexicon: str, lemma: str) -> Word:
    return Word(lemma, entry.analysis, entry.lexical, entry.continuation, sublexicon, (), (), entry.weight)


def lemma_of(analysis: Symbols) -> str:
    """The letters before the tags, or all the letters where the entry spells out a compound. Else ""."""
    letters = [symbol for symbol in analysis if len(symbol) == 1]
    if not letters:
        return ""
    start = analysis.index(letters[0])
    lemma = "".join(takewhile(lambda symbol: len(symbol) == 1, analysis[start:]))
    later = "".join(letters[len(lemma) :])
    if any(map(str.isalpha, later)) and not later.startswith("+"):
        lemma += later
    return nfc(lemma).strip() if len(lemma) <= _LONGEST_LEMMA else ""


def is_spelling(symbol: str) -> bool:
    """Whether a symbol is made of letters, as a digraph or a letter with its accent is."""
    return symbol[0].isalpha() and all(unicodedata.category(c)[0] in "LM" or c in "'’" for c in symbol)


def _has_letters(entry: Entry) -> bool:
    return 1 in map(len, entry.analysis)


def _spells(entry: Entry) -> bool:
    """Whether the entry adds more to the analysis than tags and the sign that joins a compound."""
    return any(len(symbol) == 1 and symbol not in "#+-" for symbol in entry.analysis)


def _with_plain_lemmas(lexc: Lexc) -> Sublexicons:
    """Takes digraphs apart on the analysis side, so that every long symbol there is a tag or a flag."""
    suspects = frozenset(filter(is_spelling, lexc.multichar))
    uses, copied = Counter[str](), Counter[str]()
    for entries in lexc.sublexicons.values():
        for entry in entries:
            for symbol in suspects.intersection(entry.analysis):
                uses[symbol] += 1
                copied[symbol] += symbol in entry.lexical
    digraphs = {symbol for symbol, count in uses.items() if 2 * copied[symbol] >= count}
    if not digraphs:
        return lexc.sublexicons

    def plain(entry: Entry) -> Entry:
        if digraphs.isdisjoint(entry.analysis):
            return entry
        return replace(
            entry, analysis=tuple(c for s in entry.analysis for c in (s if s in digraphs else [s]))
        )

    return {name: [plain(entry) for entry in entries] for name, entries in lexc.sublexicons.items()}


def _holders(lexc: Lexc, sublexicons: Sublexicons, lettered: Sublexicons, bare: Sublexicons) -> set[str]:
    """The sublexicons that a path can enter before any lemma, and those too large to hold endings."""

    def silent_steps(name: str) -> Iterable[str]:
        # A symbol on both sides, such as a placeholder for unknown words, stands for a lemma.
        for entry in bare.get(name, ()):
            if all(map(is_flag, set(entry.analysis).intersection(entry.lexical))):
                yield entry.continuation

    found = {name for name in reachable([lexc.root], silent_steps) if lettered.get(name)}
    callers = Counter(entry.continuation for entries in sublexicons.values() for entry in entries)
    for name in (
        reachable([lexc.root], lambda name: (e.continuation for e in sublexicons.get(name, ()))) - found
    ):
        entries = lettered.get(name, ())
        if len(entries) >= _MANY_LEMMAS:
            lemmas = {lemma_of(entry.analysis) for entry in entries}
            if len(lemmas) >= max(_MANY_LEMMAS, 2 * callers[name]):
                found.add(name)
    return found & set(lexc.places)

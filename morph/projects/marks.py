"""The marks in stems and endings that are no part of the spelling."""

import unicodedata
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from morph.grammar.entries import Entry
from morph.projects.words import Division, is_spelling
from morph.symbols import is_flag
from morph.twolc import RuleSet

_PUNCTUATION = frozenset(" -‐‑–'’ʼ.,:/")
_BOUNDARIES = frozenset("><#»«^+|=~")
_SAMPLE = 5000


class Mark(NamedTuple):
    """A symbol that reaches surface forms from so many entries. `example` is the lexical side of one."""

    symbol: str
    entries: int
    example: str


def propose_hidden(division: Division, rules: RuleSet) -> list[Mark]:
    """The symbols that the rules let through, that are not letters, and that lemmas do without."""
    entries = [listed.entry for listed in division.words] + [e for es in division.rest.values() for e in es]
    lexical = Counter(symbol for entry in entries for symbol in set(entry.lexical))
    suspects = frozenset(s for s in lexical if not is_flag(s))
    surfaces: dict[str, set[str]] = {}
    for symbol, surface in rules.pairs:
        surfaces.setdefault(symbol, set()).add(surface)
    shown = {s: set(filter(_is_mark, surfaces.get(s, [s]))) for s in suspects}
    suspects = frozenset(symbol for symbol in suspects if shown[symbol])

    added, examples = Counter[str](), dict[str, str]()
    for entry in entries:
        for symbol in suspects.intersection(entry.lexical):
            if (symbol == "#" or symbol not in entry.analysis) and not _is_spelt_out(entry):
                added[symbol] += 1
                if len(examples.get(symbol, "")) < 4:
                    examples[symbol] = "".join(s for s in entry.lexical if not is_flag(s))
    found: dict[str, Mark] = {}
    for symbol, count in added.most_common():
        usual = len(symbol) > 1 or (symbol in _BOUNDARIES and examples[symbol] != symbol)
        if 2 * count > lexical[symbol] and (usual or 50 * count > len(entries) - len(division.words)):
            for surface in sorted(shown[symbol]):
                found.setdefault(surface, Mark(surface, count, examples[symbol]))
    return list(found.values())


def _is_spelt_out(entry: Entry) -> bool:
    """Whether the entry is a sign's other spelling, as `²:2` is."""
    return any(len(s) == 1 and s != "#" for s in entry.analysis) and not any(
        s.isalpha() for s in entry.lexical
    )


def _is_mark(symbol: str) -> bool:
    if len(symbol) == 1:
        return symbol not in _PUNCTUATION and unicodedata.category(symbol)[0] in "PS"
    return symbol != "" and not is_flag(symbol) and not is_spelling(symbol)


def compound_boundary(division: Division) -> str:
    """The sign after which stems most often go on as another word's stem."""
    stems = {_plain(listed.word.stem) for listed in division.words}
    votes = Counter[str]()
    for listed in division.words[:: len(division.words) // _SAMPLE + 1]:
        stem = _plain(listed.word.stem)
        for index, symbol in enumerate(stem[2:-2], 2):
            if _is_mark(symbol) and symbol not in listed.word.lemma and stem[index + 1 :] in stems:
                votes[symbol] += 1
    return next((symbol for symbol, count in votes.most_common(1) if count >= 2), "")


def _plain(stem: Iterable[str]) -> tuple[str, ...]:
    return tuple([symbol for symbol in stem if symbol[0] != "@" or not is_flag(symbol)])

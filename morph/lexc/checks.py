"""Warnings about lexc that compiles, but hardly means what its writer meant."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from morph.diagnostics import Diagnostic, Position, warning
from morph.grammar.entries import END, ROOT, Entry
from morph.lexc.syntax import Outline
from morph.symbols import Symbols, is_flag

_MOST_OF_A_KIND = 100
_TAG = re.compile(r"@[PNRDCU]\.[^@\0]+@|\+[^\W\d_][\w/]*|<\w[^<>\0 ]*>|\{[^{}\0 ]+\}")


def structure(outline: Outline, root: str) -> Iterator[Diagnostic]:
    places: dict[str, Position] = {}
    for name, place, _ in outline.blocks:
        if (first := places.setdefault(name, place)) is not place:
            cause = f"LEXICON {name} is defined at {first} and again at {place}. Its entries are merged,"
            yield warning(
                f"{cause} but HFST 3.16 refuses such a file.", "Join the two, or rename one.", place
            )
    if END in places:
        yield warning("LEXICON # is never entered, since # ends a word.", "Rename it.", places[END])
    if places and root != ROOT:
        cause = f"There is no LEXICON {ROOT}, so words begin in {root}."
        yield warning(cause, f"Add a LEXICON {ROOT}, or the file that has it.", places[root])
    for word, place in outline.broken:
        if word in places or word == END:
            cause = f"This line ends in {word} without a ;, so it is read as one entry with the next line."
            yield warning(cause, "Add ; if they are two entries.", place)
    undefined = _Tally()
    for block in outline.blocks:
        for statement in block.statements:
            if statement.continuation not in places and statement.continuation != END:
                undefined.add(statement.continuation, statement.position)
    for name, place, others in undefined:
        near = _nearest(name, places)
        remedy = f"Did you mean {near}?" if near else "Define it, or add the file that does."
        yield warning(f"There is no LEXICON {name}, so this entry{others} leads to no form.", remedy, place)


def symbols(sublexicons: Mapping[str, Sequence[Entry]], multichar: Collection[str]) -> Iterator[Diagnostic]:
    flags = frozenset(filter(is_flag, multichar))
    loose = _LooseTags(multichar)
    one_sided, scattered = _Tally(), _Tally()
    for entries in sublexicons.values():
        for entry in entries:
            upper, lower = entry.analysis, entry.lexical
            for flag in flags.intersection(upper) ^ flags.intersection(lower):
                one_sided.add(flag, entry.position)
            for tag in loose.of(upper, lower):
                scattered.add(tag, entry.position)
    for flag, place, others in one_sided:
        cause = (
            f"The flag {flag} is on one side only of this entry{others}, so it binds in one direction only."
        )
        yield warning(cause, "Write it on both sides.", place)
    for tag, place, others in scattered:
        near = _nearest(tag, multichar)
        remedy = f"Did you mean {near}? If not, add" if near else "If it is one symbol, add"
        cause = f"{tag} is not declared, so it fell apart into letters in this entry{others}."
        yield warning(cause, f"{remedy} it to Multichar_Symbols.", place)


class _LooseTags:
    """Finds text that has the shape of a tag, a flag or an archiphoneme, but is not one symbol."""

    def __init__(self, multichar: Collection[str]) -> None:
        # A lexicon that declares no symbol of some shape means such text as letters.
        self._openers = frozenset(symbol[0] for symbol in multichar if _TAG.match(symbol)) | {"@"}
        self._folded = {symbol.casefold() for symbol in multichar}

    def of(self, upper: Symbols, lower: Symbols) -> Iterable[str]:
        # With +N declared, +Nom falls apart into +N, o and m.
        suspect = upper and len(upper[-1]) == 1 and upper[-1].isalpha() and max(map(len, upper)) > 1
        if not suspect and self._openers.isdisjoint(upper) and self._openers.isdisjoint(lower):
            return ()
        above, below = self._tags(upper), self._tags(lower)
        spelt = "".join(lower)
        if suspect:
            start = max(index for index, symbol in enumerate(upper) if len(symbol) > 1)
            tail = "".join(upper[start + 1 :])
            if upper[start][0] == "+" and tail.isalpha() and tail not in spelt:
                above.append(upper[start] + tail)
        # A plus that stands on both sides is spelling, as in Ctrl+Enter.
        return [
            t
            for t in dict.fromkeys(above + below)
            if t[0] != "+" or t not in spelt or t.casefold() in self._folded
        ]

    def _tags(self, side: Symbols) -> list[str]:
        letters = "".join([symbol if len(symbol) == 1 else "\0" for symbol in side])
        return [tag for tag in _TAG.findall(letters) if tag[0] in self._openers]


class _Tally:
    """Reports each name once, at its first place, with the number of the others."""

    def __init__(self) -> None:
        self._places: dict[str, Position] = {}
        self._counts: Counter[str] = Counter()

    def add(self, name: str, place: Position) -> None:
        self._places.setdefault(name, place)
        self._counts[name] += 1

    def __iter__(self) -> Iterator[tuple[str, Position, str]]:
        for name, place in list(self._places.items())[:_MOST_OF_A_KIND]:
            others = self._counts[name] - 1
            yield name, place, f" (and {others:,} more)" if others else ""


def _nearest(name: str, known: Iterable[str]) -> str | None:
    from rapidfuzz import fuzz, process

    near = process.extractOne(name, list(known), scorer=fuzz.ratio, processor=str.casefold, score_cutoff=72)
    return near[0] if near else None

"""From an analysis to its paths through the sublexicons. The rules come afterwards."""

from typing import Any

from morph.grammar.entries import END
from morph.grammar.grammar import Grammar
from morph.symbols import Tokenizer, is_flag
from morph.transducer.accents import Accents
from morph.transducer.flags import BLOCKED, UNSET, Flags
from morph.transducer.stems import Node, Step, Tries
from morph.transducer.surface import MOST_ANSWERS, MOST_STEPS, LookupLimit

_Trail = tuple[Any, ...] | None
"""A path as a linked list, last entry first: (step, (position, continuation, flags), the trail before)."""


class Generator:
    def __init__(self, grammar: Grammar, tries: Tries, flags: Flags) -> None:
        self._grammar, self._tries, self._flags = grammar, tries, flags
        self._accents = Accents(grammar.rules)
        # As in HFST, only the symbols of the analysis side split the input. An import lists them as its tags.
        self._listed = grammar.language.imported and bool(grammar.language.tags)
        self._tokenize = Tokenizer(grammar.language.tags) if self._listed else grammar.tokenize

    def walk(self, analysis: str, every_usage: bool = False) -> list[tuple[Step, ...]]:
        """Each path with this analysis, in the order of the entries. `every_usage` reads past usage tags."""
        self._tries.admit(analysis)
        return [path for text in self._accents.spellings(analysis) for path in self._paths(text, every_usage)]

    def _paths(self, analysis: str, every_usage: bool) -> list[tuple[Step, ...]]:
        symbols, roots = self._symbols(analysis), self._tries.roots
        skipped = self._grammar.language.usages if every_usage else ()
        found: list[tuple[Step, ...]] = []
        stack: list[tuple[Node, int, int, _Trail]] = [
            (node, 0, UNSET, None) for node in reversed(roots(self._grammar.root))
        ]
        for _ in range(MOST_STEPS):
            if not stack:
                return found
            node, done, flags, trail = stack.pop()
            following: list[tuple[Node, int, int, _Trail]] = []
            for step in node.read().ends:
                name = step.entry.continuation
                place = (done, name, flags)
                if name != END:
                    if not _comes_round(trail, place):
                        following += [(root, done, flags, (step, place, trail)) for root in roots(name)]
                elif done == len(analysis):
                    found.append(_unwound((step, place, trail)))
                    if len(found) > MOST_ANSWERS:
                        raise LookupLimit
            for symbol in symbols.get(done, ()):
                if symbol in node.children:
                    following.append((node.children[symbol], done + len(symbol), flags, trail))
            if "" not in node.ways:
                node.ways[""] = [way for way in node.children.items() if is_flag(way[0])]
            for flag, child in node.ways[""]:
                if (after := self._flags.step(flags, flag)) != BLOCKED:
                    following.append((child, done, after, trail))
            following += [(node.children[tag], done, flags, trail) for tag in skipped if tag in node.children]
            stack += reversed(following)
        raise LookupLimit

    def _symbols(self, analysis: str) -> dict[int, tuple[str, ...]]:
        """The symbols that may stand at each position: the longest, as in HFST.

        A pack's lemma is plain letters even where it looks like a tag, so there a letter is tried too.
        """
        found: dict[int, tuple[str, ...]] = {} if self._listed else {n: (c,) for n, c in enumerate(analysis)}
        position = 0
        for symbol in self._tokenize(analysis):
            found[position] = tuple(dict.fromkeys((symbol, *found.get(position, ()))))
            position += len(symbol)
        return found


def _unwound(trail: _Trail) -> tuple[Step, ...]:
    steps = []
    while trail:
        steps.append(trail[0])
        trail = trail[2]
    return tuple(reversed(steps))


def _comes_round(trail: _Trail, place: tuple[int, str, int]) -> bool:
    """Whether the path has been at this place with no input read since."""
    while trail and trail[1][0] == place[0]:
        if trail[1] == place:
            return True
        trail = trail[2]
    return False

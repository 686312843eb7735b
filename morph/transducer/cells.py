"""The cells of a table, and the paths that lead to a word and away from it."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import dropwhile, islice
from typing import NamedTuple

from morph.grammar.alternations import cell_of
from morph.grammar.entries import END, Entry, Usage
from morph.grammar.grammar import Grammar
from morph.grammar.language import Bundle
from morph.lexc.graph import reachable
from morph.symbols import Symbols, without_flags
from morph.transducer.flags import BLOCKED, UNSET, Flags
from morph.transducer.surface import MOST_ANSWERS, LookupLimit, Surface

Settings = tuple[int, int]
"""The state of the flags on the analysis side and on the lexical side. A table's forms must pass both."""

_MOST_CACHED = 400
_MOST_STEPS = 20_000
_MOST_APPROACHES = 200
_APPROACHES = ((8, False), (3, False), (12, True))
"""How many symbols may precede a word, and whether letters may: each is tried if those before fail.

The first takes only the tags of inflection.
"""


class Ending(NamedTuple):
    tags: str
    lexical: Symbols
    usage: Usage
    weight: float


class Cell:
    """`tags` are its own; `bundle` and `features` also have those of the word."""

    __slots__ = ("bundle", "endings", "features", "tags")

    def __init__(self, tags: Symbols, bundle: Bundle, features: str) -> None:
        self.tags, self.bundle, self.features = tags, bundle, features
        self.endings: list[Ending] = []


class Made(NamedTuple):
    """An ending as the rules realise it. `place` is its order in the table."""

    place: int
    cell: Cell
    ending: Ending
    text: str
    penalty: float


class _Trie:
    __slots__ = ("children", "leaves")

    def __init__(self) -> None:
        self.children: dict[str, _Trie] = {}
        self.leaves: list[tuple[int, Cell, Ending]] = []


class Cells:
    """The cells that some endings give to a word with certain tags."""

    def __init__(
        self, grammar: Grammar, surface: Surface, word_tags: Symbols, before: Symbols, paths: Iterable[Entry]
    ) -> None:
        language, features = grammar.language, grammar.features
        cells: dict[Symbols, Cell] = {}
        for path in paths:
            own = without_flags(path.analysis)
            tags, whole = cell_of(grammar, before + own), before + word_tags + own
            if tags not in cells:
                # Letters before the first tag finish the lemma.
                named = dropwhile(lambda s: len(s) == 1 and s.isalpha(), cell_of(grammar, whole))
                text = "".join(named) if language.imported else features.text(whole)
                cells[tags] = Cell(tags, features.bundle(whole), text)
            ending = Ending("".join(own), surface.seen(path.lexical), language.usage_of(whole), path.weight)
            if ending not in cells[tags].endings:
                cells[tags].endings.append(ending)
        self.all = tuple(cells.values())
        self._surface = surface
        self._matching: dict[Bundle, tuple[Cell, ...]] = {frozenset(): self.all}
        self._tries: dict[Bundle, _Trie] = {}
        self._made: dict[tuple[Bundle, int], list[Made]] = {}

    def matching(self, bundle: Bundle) -> tuple[Cell, ...]:
        """The cells that a user means by some features: those that have them, and as few others as may be."""
        found = self._matching.get(bundle)
        if found is None:
            fitting = [cell for cell in self.all if bundle <= cell.bundle]
            found = tuple(
                cell for cell in fitting if not any(other.bundle < cell.bundle for other in fitting)
            )
            self._matching[bundle] = found
        return found

    def made(self, bundle: Bundle, state: int) -> list[Made]:
        """The endings of the matching cells, after a stem that left the rules in this state."""
        found = self._made.get((bundle, state))
        if found is None:
            if len(self._made) > _MOST_CACHED:
                self._made.clear()
            moves, final = self._surface.moves, self._surface.rules.final
            found, stack = [], [(self._trie(bundle), "", state)]
            while stack:
                node, text, here = stack.pop()
                if node.leaves and (penalty := final(here)) is not None:
                    found += [Made(*leaf, text, penalty) for leaf in node.leaves]
                    if len(found) > 10 * MOST_ANSWERS:
                        raise LookupLimit
                for symbol, child in node.children.items():
                    stack += [(child, text + more, target) for more, target in reversed(moves(here, symbol))]
            self._made[bundle, state] = found
        return found

    def spell(self, bundle: Bundle, state: int, text: str) -> bool:
        """Whether a matching cell has this ending. It follows the text, and so is quicker than `made`."""
        moves, stack = self._surface.moves, [(self._trie(bundle), 0, state)]
        while stack:
            node, done, here = stack.pop()
            if done == len(text) and node.leaves and self._surface.rules.final(here) is not None:
                return True
            for symbol, child in node.children.items():
                for more, target in moves(here, symbol):
                    if text.startswith(more, done):
                        stack.append((child, done + len(more), target))
        return False

    def _trie(self, bundle: Bundle) -> _Trie:
        if bundle not in self._tries:
            root = self._tries[bundle] = _Trie()
            leaves = ((cell, ending) for cell in self.matching(bundle) for ending in cell.endings)
            for place, (cell, ending) in enumerate(leaves):
                node = root
                for symbol in ending.lexical:
                    node = node.children.get(symbol) or node.children.setdefault(symbol, _Trie())
                node.leaves.append((place, cell, ending))
        return self._tries[bundle]


class _Step(NamedTuple):
    """An entry, and its two sides without flags."""

    entry: Entry
    tags: Symbols
    lexical: Symbols


class Walks:
    """Paths through the entries that are not words."""

    def __init__(self, grammar: Grammar, flags: Flags) -> None:
        self._grammar, self._flags = grammar, flags
        self._approaches: dict[str, list[tuple[Entry, Settings]]] = {}
        self._searched = 0
        self._steps: dict[tuple[str, bool, bool], list[_Step]] = {}
        self._exits: dict[tuple[str, Settings], list[Entry]] = {}

    def past(self, settings: Settings, analysis: Symbols, lexical: Symbols) -> Settings | None:
        after = self._flags.run(settings[0], analysis), self._flags.run(settings[1], lexical)
        return None if BLOCKED in after else after

    @cached_property
    def _reached(self) -> set[str]:
        sublexicons = self._grammar.sublexicons
        return reachable(
            [self._grammar.root], lambda name: (e.continuation for e in sublexicons.get(name, ()))
        )

    @cached_property
    def _inflecting(self) -> frozenset[str]:
        """The tags that a table may have before the lemma."""
        language = self._grammar.language
        return frozenset(language.tags if language.imported else ()).difference(
            language.outside_tags, language.usages
        )

    def approaches(self, sublexicon: str) -> list[tuple[Entry, Settings]]:
        """The ways from the root to a sublexicon of words: those with inflection alone, if there are any."""
        if sublexicon not in self._reached:
            return []
        for most_tags, letters in _APPROACHES[self._searched :]:
            if sublexicon in self._approaches:
                break
            only = None if self._searched else self._inflecting
            self._searched += 1
            found: dict[str, list[tuple[Entry, Settings]]] = {}
            start = Entry((), (), self._grammar.root)
            for path, settings in self._onward([(start, (UNSET, UNSET))], most_tags, letters, only):
                found.setdefault(path.continuation, []).append((path, settings))
            self._approaches = found | self._approaches
        return self.known_approaches(sublexicon)

    def known_approaches(self, sublexicon: str) -> list[tuple[Entry, Settings]]:
        """Those that the searches so far have found."""
        return self._approaches.get(sublexicon, [])[:_MOST_APPROACHES]

    def in_table(self, endings: Iterable[Entry], settings: Settings) -> Iterator[Entry]:
        """The endings that the flags allow, each taken to the end of the word with no more tags."""
        for ending in endings:
            after = self.past(settings, ending.analysis, ending.lexical)
            if after is None or not self._grammar.language.outside_tags.isdisjoint(ending.analysis):
                continue
            key = (ending.continuation, after)
            if key not in self._exits:
                paths = self._onward([(Entry((), (), ending.continuation), after)], 0, letters=False)
                self._exits[key] = [path for path, _ in paths if path.continuation == END]
            yield from map(ending.then, self._exits[key])

    def everywhere(self, endings: Iterable[Entry], settings: Sequence[Settings]) -> Iterator[Entry]:
        """Whole endings, clitics and derivation included, the shortest first."""
        starts = [
            (e, after) for e in endings for s in settings if (after := self.past(s, e.analysis, e.lexical))
        ]
        return (path for path, _ in self._onward(starts, 40, letters=True) if path.continuation == END)

    def _steps_of(self, name: str, tags: bool, letters: bool) -> list[_Step]:
        key = name, tags, letters
        if key not in self._steps:
            steps = (
                _Step(e, without_flags(e.analysis), without_flags(e.lexical))
                for e in self._grammar.sublexicons.get(name, ())
            )
            self._steps[key] = [
                s for s in steps if not s.tags or (tags and (letters or 1 not in map(len, s.tags)))
            ]
        return self._steps[key]

    def _is_prefix(self, step: _Step, passed: Sequence[str], tags: frozenset[str]) -> bool:
        """In or past a class, a tag belongs to the first part of a compound."""
        return tags.issuperset(step.tags) and not any(
            name in self._grammar.language.classes for name in (*passed, step.entry.continuation)
        )

    def _onward(
        self,
        starts: list[tuple[Entry, Settings]],
        most_tags: int,
        letters: bool,
        only: frozenset[str] | None = None,
    ) -> Iterator[tuple[Entry, Settings]]:
        """Breadth first. No sublexicon is entered twice on one path. `only` lists the tags of prefixes."""
        queue: list[tuple[Entry, Settings, tuple[str, ...]]] = [
            (path, settings, (path.continuation,)) for path, settings in starts
        ]
        seen = set()
        for path, settings, passed in islice(queue, _MOST_STEPS):
            yield path, settings
            if len(queue) >= _MOST_STEPS:
                continue
            above, below = without_flags(path.analysis), without_flags(path.lexical)
            for step in self._steps_of(path.continuation, most_tags > 0, letters):
                entry, tags, lexical = step
                if entry.continuation in passed or len(above) + len(tags) > most_tags:
                    continue
                if only is not None and tags and not self._is_prefix(step, passed, only):
                    continue
                if after := self.past(settings, entry.analysis, entry.lexical):
                    key = above + tags, below + lexical, entry.continuation, after, path.weight + entry.weight
                    if key not in seen:
                        seen.add(key)
                        queue.append((path.then(entry), after, (*passed, entry.continuation)))

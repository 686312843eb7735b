"""The tries that lookups walk. Words are read from their source only where a lookup leads."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple

from morph.grammar.entries import Entry, Word
from morph.lexc.syntax import ANY
from morph.symbols import Symbols, pack, unpack, without_flags
from morph.transducer.endings import Endings
from morph.transducer.source import Side, WordSource

_FEW = 24
"""Up to this many words under a prefix are read in one go."""


class Step(NamedTuple):
    """One entry on a path. `word` is the word that it belongs to, if any."""

    sublexicon: str
    entry: Entry
    word: Word | None


_Item = tuple[Symbols, Step]
_Rows = Sequence[tuple[str, Word]]


class Node:
    """`load` fills a node that has not been read yet. `ways` is for the walker's own notes."""

    __slots__ = ("children", "ends", "load", "ways")

    def __init__(self, load: Callable[["Node"], None] | None = None) -> None:
        self.children: dict[str, Node] = {}
        self.ends: list[Step] = []
        self.load = load
        self.ways: dict[str, list[tuple[str, Node]]] = {}

    def read(self) -> "Node":
        if load := self.load:
            self.load = None
            try:
                load(self)
            except BaseException:
                self.forget(load)
                raise
        return self

    def forget(self, load: Callable[["Node"], None]) -> None:
        self.children, self.ends, self.ways, self.load = {}, [], {}, load


def _spread(items: list[_Item], depth: int, node: Node) -> None:
    """Fills a node from the entries below it, and leaves its children to be filled when they are reached."""
    groups: dict[str, list[_Item]] = {}
    for item in items:
        if len(item[0]) == depth:
            node.ends.append(item[1])
        else:
            groups.setdefault(item[0][depth], []).append(item)
    for symbol, group in groups.items():
        node.children[symbol] = Node(partial(_spread, group, depth + 1))


class Tries:
    """The tries of each sublexicon, on its analysis or its lexical side. `version` counts their changes."""

    def __init__(self, endings: Endings, source: WordSource, side: Literal["analysis", "lexical"]) -> None:
        self._endings, self._source, self._side = endings, source, side
        self._indexes: tuple[Side, ...] = ("analysis",) if side == "analysis" else ("stem", "override")
        self._holding = set(source.sublexicons())
        self._roots: dict[str, tuple[Node, ...]] = {}
        self._word_roots: dict[tuple[str, Side], Node] = {}
        self._branching: set[Node] = set()
        self._letters: set[str] = set()
        self._wild: set[str] = set()
        self.version = 0

    def roots(self, name: str) -> tuple[Node, ...]:
        if name not in self._roots:
            items = [(getattr(entry, self._side), Step(name, entry, None)) for entry in self._entries(name)]
            roots = [Node(partial(_spread, items, 0))] if items else []
            for index in self._indexes if name in self._holding else ():
                roots.append(Node(partial(self._load, name, index, ())))
                self._word_roots[name, index] = roots[-1]
            self._roots[name] = tuple(roots)
        return self._roots[name]

    def admit(self, text: str) -> None:
        """Lets the `?` of regular expressions stand for these letters too."""
        if not self._letters.issuperset(text):
            self._letters.update(text)
            while self._wild:
                del self._roots[self._wild.pop()]
                self.version += 1

    def _entries(self, name: str) -> Iterator[Entry]:
        for entry in self._endings.sublexicon(name):
            if (ANY,) not in (entry.analysis, entry.lexical):
                yield entry
            elif getattr(entry, self._side) == (ANY,):
                self._wild.add(name)
                for letter in sorted(self._letters.difference(entry.comment)):
                    upper, lower = (
                        (letter,) if side == (ANY,) else side for side in (entry.analysis, entry.lexical)
                    )
                    yield replace(entry, analysis=upper, lexical=lower)

    def changed(self, word: Word) -> None:
        """Forgets the branches in which this word belongs, so that they are read again."""
        self.version += 1
        keys: list[tuple[Side, Symbols]] = [("analysis", word.analysis), ("stem", word.stem)]
        keys += [("override", tuple(o.form)) for o in word.overrides if o.form]
        for index, key in keys:
            node, depth = self._word_roots.get((word.sublexicon, index)), 0
            if node is None:
                continue
            # Nodes that branch by the index stay. What was read in one go below them is dropped.
            while node in self._branching and depth < len(key):
                if key[depth] not in node.children:
                    node.children[key[depth]], node.ways = Node(), {}
                node, depth = node.children[key[depth]], depth + 1
            self._branching.discard(node)
            node.forget(partial(self._load, word.sublexicon, index, key[:depth]))

    def _load(self, name: str, index: Side, prefix: Symbols, node: Node) -> None:
        packed = pack(prefix)
        rows = self._source.starting(name, index, packed, _FEW + 1)
        if len(rows) <= _FEW:
            self._fill(name, index, len(prefix), rows, node)
            return
        exact = self._source.exactly(name, index, packed) if rows[0][0] == packed else ()
        self._fill(name, index, len(prefix), [(packed, word) for word in exact], node)
        # A word's whole forms go on past its own analysis, so their branches are not the index's alone.
        overridden, node.children = node.children, {}
        for symbol in self._source.following(name, index, packed):
            start = packed + pack([symbol])
            if rows[-1][0] > start and not rows[-1][0].startswith(start):
                below = [row for row in rows if row[0].startswith(start)]
                node.children[symbol] = Node(partial(self._fill, name, index, len(prefix) + 1, below))
            else:
                node.children[symbol] = Node(partial(self._load, name, index, (*prefix, symbol)))
        for symbol, extra in overridden.items():
            _graft(node, symbol, extra)
        if not overridden:
            self._branching.add(node)

    def _fill(self, name: str, index: Side, depth: int, rows: _Rows, node: Node) -> None:
        items = []
        for key, word in dict.fromkeys(rows):
            entries = self._endings.entries_of(word)
            if index == "stem":
                entries = entries[:1]
            elif index == "override":
                entries = tuple(e for e in entries[1:] if without_flags(e.lexical) == unpack(key))
            items += [(getattr(entry, self._side), Step(name, entry, word)) for entry in entries]
        _spread(items, depth, node)


def _graft(node: Node, symbol: str, branch: Node) -> None:
    own = node.children.setdefault(symbol, branch)
    if own is not branch:
        own.read().ends += branch.read().ends
        for following, child in branch.children.items():
            _graft(own, following, child)

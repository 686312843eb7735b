"""The tries that lookups walk. Words are read from their source only where a lookup leads."""

from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

from morph.grammar.entries import Entry, Word
from morph.symbols import Symbols, pack, unpack, without_flags
from morph.transducer.endings import Endings
from morph.transducer.source import Side, WordSource

_FEW = 48
"""Up to this many words under a prefix are read in one go."""


class Step(NamedTuple):
    """One entry on a path. `word` is the word that it belongs to, if any."""

    sublexicon: str
    entry: Entry
    word: Word | None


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

    def insert(self, symbols: Symbols, step: Step) -> None:
        node = self
        for symbol in symbols:
            if symbol not in node.children:
                node.children[symbol] = Node()
                node.ways = {}
            node = node.children[symbol].read()
        node.ends.append(step)


class Tries:
    """The tries of each sublexicon, on its analysis side or its lexical side."""

    def __init__(self, endings: Endings, source: WordSource, side: Literal["analysis", "lexical"]) -> None:
        self._endings, self._source, self._side = endings, source, side
        self._indexes: tuple[Side, ...] = ("analysis",) if side == "analysis" else ("stem", "override")
        self._holding = set(source.sublexicons())
        self._roots: dict[str, tuple[Node, ...]] = {}
        self._word_roots: dict[tuple[str, Side], Node] = {}
        self._branching: set[Node] = set()

    def roots(self, name: str) -> tuple[Node, ...]:
        if name not in self._roots:
            roots = [Node()]
            for entry in self._endings.sublexicon(name):
                roots[0].insert(getattr(entry, self._side), Step(name, entry, None))
            for index in self._indexes if name in self._holding else ():
                roots.append(Node(partial(self._load, name, index, ())))
                self._word_roots[name, index] = roots[-1]
            self._roots[name] = tuple(root for root in roots if root.load or root.children or root.ends)
        return self._roots[name]

    def changed(self, word: Word) -> None:
        """Forgets the branches in which this word belongs, so that they are read again."""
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
        if len(rows) > _FEW:
            for symbol in self._source.following(name, index, packed):
                node.children[symbol] = Node(partial(self._load, name, index, (*prefix, symbol)))
            exact = self._source.exactly(name, index, packed) if rows[0][0] == packed else ()
            rows = [(packed, word) for word in exact]
            if index != "analysis" or not any(word.overrides for word in exact):
                self._branching.add(node)
        for key, word in dict.fromkeys(rows):
            entries = self._endings.entries_of(word)
            if index == "stem":
                entries = entries[:1]
            elif index == "override":
                entries = tuple(e for e in entries[1:] if without_flags(e.lexical) == unpack(key))
            for entry in entries:
                node.insert(getattr(entry, self._side)[len(prefix) :], Step(name, entry, word))

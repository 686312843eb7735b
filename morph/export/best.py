"""Keeps, of the paths that have the same analysis, those whose last entry weighs least.

Each path is walked together with its rivals: every place that another path can reach with the analysis
so far. A path may end only where no rival ends for less.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import inf

from morph.export.sublexicons import Sublexicons
from morph.grammar.entries import END, Entry

_TOLERANCE = 1e-6


class _Node:
    """A place in a sublexicon's trie of analysis sides. `least` is the lightest entry that ends a word."""

    __slots__ = ("children", "exits", "least")

    def __init__(self) -> None:
        self.children: dict[str, _Node] = {}
        self.exits: set[_Node] = set()
        self.least = inf


def best_forms_only(sublexicons: Sublexicons, root: str, separator: str) -> Iterator[tuple[str, list[Entry]]]:
    """Yields copies of the sublexicons, the root's first. Each other's name is extended by `separator`."""
    names: dict[tuple[str, frozenset[_Node]], str] = {}
    waiting = [(root, root, _closed([_tries(sublexicons)[root]]))]
    for copy, name, before in waiting:
        entries = []
        for entry in sublexicons[name]:
            rivals = before
            for symbol in entry.analysis:
                rivals = _closed(node.children[symbol] for node in rivals if symbol in node.children)
            if entry.continuation != END:
                if (key := (entry.continuation, rivals)) not in names:
                    names[key] = f"{entry.continuation}{separator}{len(names)}"
                    waiting.append((names[key], *key))
                entries.append(replace(entry, continuation=names[key]))
            elif entry.weight < min(node.least for node in rivals) + _TOLERANCE:
                entries.append(entry)
        yield copy, entries


def _tries(sublexicons: Sublexicons) -> dict[str, _Node]:
    tries = {name: _Node() for name in sublexicons}
    for name, entries in sublexicons.items():
        for entry in entries:
            node = tries[name]
            for symbol in entry.analysis:
                node = node.children.get(symbol) or node.children.setdefault(symbol, _Node())
            if entry.continuation == END:
                node.least = min(node.least, entry.weight)
            else:
                node.exits.add(tries[entry.continuation])
    return tries


def _closed(nodes: Iterable[_Node]) -> frozenset[_Node]:
    """Adds the places that are reached with no more symbols, and drops those that only lead to others."""
    queue = list(nodes)
    found = set(queue)
    for node in queue:
        queue += node.exits - found
        found |= node.exits
    return frozenset(node for node in found if node.children or node.least < inf)

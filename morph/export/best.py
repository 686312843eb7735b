"""Keeps, of the paths that have the same analysis, those with the least weight.

Each path is walked together with its rivals: every place that another path can reach with the analysis
so far, and how much more or less it weighs there. A path may end only where no rival ends for less.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from morph.export.sublexicons import Sublexicons
from morph.grammar.entries import END, Entry

_DIGITS = 6


class _Node:
    """A place in the trie of a sublexicon's analysis sides."""

    __slots__ = ("children", "exits")

    def __init__(self) -> None:
        self.children: dict[str, _Node] = {}
        self.exits: list[tuple[_Node, float]] = []


_Rivals = Mapping[_Node, float]


def best_forms_only(sublexicons: Sublexicons, root: str, separator: str) -> Iterator[tuple[str, list[Entry]]]:
    """Yields copies of the sublexicons, the root's first. Each other's name is extended by `separator`."""
    tries = _tries(sublexicons)
    names: dict[tuple[str, frozenset[tuple[_Node, float]]], str] = {}
    waiting: list[tuple[str, str, _Rivals]] = [(root, root, _closed({tries[root]: 0.0}, len(tries)))]
    for copy, name, before in waiting:
        entries = []
        for entry in sublexicons[name]:
            rivals = before
            for symbol in entry.analysis:
                stepped = {
                    node.children[symbol]: more for node, more in rivals.items() if symbol in node.children
                }
                rivals = _closed(stepped, len(tries))
            rivals = {node: round(more - entry.weight, _DIGITS) for node, more in rivals.items()}
            if entry.continuation == END:
                entries += [entry] if rivals[tries[END]] >= 0 else []
                continue
            open_ = {node: more for node, more in rivals.items() if node.children or node is tries[END]}
            if (key := (entry.continuation, frozenset(open_.items()))) not in names:
                names[key] = f"{entry.continuation}{separator}{len(names)}"
                waiting.append((names[key], entry.continuation, open_))
            entries.append(replace(entry, continuation=names[key]))
        yield copy, entries


def _tries(sublexicons: Sublexicons) -> dict[str, _Node]:
    tries = {name: _Node() for name in (END, *sublexicons)}
    for name, entries in sublexicons.items():
        for entry in entries:
            node = tries[name]
            for symbol in entry.analysis:
                node = node.children.get(symbol) or node.children.setdefault(symbol, _Node())
            node.exits.append((tries[entry.continuation], entry.weight))
    return tries


def _closed(rivals: dict[_Node, float], rounds: int) -> _Rivals:
    """Adds the places that are reached with no more symbols. `rounds` ends a cycle of negative weight."""
    fresh = list(rivals)
    for _ in range(rounds):
        reached = [(target, rivals[node] + weight) for node in fresh for target, weight in node.exits]
        fresh = []
        for target, weight in reached:
            if weight < rivals.get(target, float("inf")):
                rivals[target] = weight
                fresh.append(target)
        if not fresh:
            break
    return rivals

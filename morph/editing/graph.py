"""Arranges the continuation graph in columns, so that its arrows mostly run from left to right."""

from collections.abc import Mapping, Sequence
from statistics import fmean

Graph = Mapping[str, Sequence[str]]


def around(graph: Graph, name: str, depth: int) -> dict[str, list[str]]:
    """The sublexicons that lead straight to one, and those within `depth` steps after it."""
    found = {holder: [name] for holder, targets in graph.items() if name in targets}
    level, passed = [name], {name}
    for _ in range(depth):
        found |= {holder: list(graph.get(holder, ())) for holder in level}
        level = list(dict.fromkeys(t for holder in level for t in graph.get(holder, ()) if t not in passed))
        passed.update(level)
    return {holder: [] for holder in level} | found


def columns(graph: Graph, root: str) -> list[list[str]]:
    """A sublexicon stands to the right of all that lead to it, but for the arrows that close a cycle."""
    order = _ordered(graph, root)
    rank = {name: number for number, name in enumerate(order)}
    sources: dict[str, list[str]] = {name: [] for name in order}
    depths: dict[str, int] = {}
    for name in order:
        depths[name] = max((depths[source] + 1 for source in sources[name]), default=0)
        for target in graph.get(name, ()):
            if rank[target] > rank[name]:
                sources[target].append(name)
    found: list[list[str]] = [[] for _ in range(max(depths.values(), default=-1) + 1)]
    for name in order:
        found[depths[name]].append(name)
    heights: dict[str, float] = {}
    for names in found:
        names.sort(key=lambda name: fmean([heights[source] for source in sources[name]] or [0]))
        heights |= {name: number - len(names) / 2 for number, name in enumerate(names)}
    return found


def _ordered(graph: Graph, root: str) -> list[str]:
    """Depth first from the root, and then from whatever it does not reach."""
    finished, seen = [], set()
    for start in (root, *graph) if root in graph else graph:
        stack = [] if start in seen else [(start, reversed(graph[start]))]
        seen.add(start)
        while stack:
            target = next((target for target in stack[-1][1] if target not in seen), None)
            if target is None:
                finished.append(stack.pop()[0])
            else:
                seen.add(target)
                stack.append((target, reversed(graph.get(target, ()))))
    return finished[::-1]

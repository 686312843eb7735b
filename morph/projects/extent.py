"""Where a word's table ends: at derivation, compounding and clitics, and wherever it grows too large."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from morph.grammar.entries import END, Entry
from morph.lexc.graph import leading_to, reachable
from morph.projects import conventions
from morph.projects.prefixes import optional_prefixes
from morph.projects.words import Division
from morph.symbols import is_flag

ROOMY = 400
"""Above so many paths, tags that are not known to be inflection leave the table."""
LARGEST = 3000
"""Above so many, any tag may."""

_JOINERS = frozenset("+#")
_MOST_ROUNDS = 60
_SLIGHT = 40
"""Cutting a tag that fewer than one path in so many bears would lose its forms and gain little."""


class Extent(NamedTuple):
    tags: frozenset[str]
    sublexicons: frozenset[str]


class _Arc(NamedTuple):
    tags: frozenset[str]
    target: str


def tags_of(entry: Entry) -> tuple[str, ...]:
    """The tags of an ending, with the signs that join a further word to it."""
    return tuple(s for s in entry.analysis if s in _JOINERS or (len(s) > 1 and not is_flag(s)))


def find_extent(division: Division, root: str) -> Extent:
    classes = Counter(listed.word.word_class for listed in division.words)
    rest = division.rest
    # Past a class, a sublexicon of stems begins the next part of a compound.
    starts = division.stems | division.bound | {root}
    endings = reachable(classes, lambda n: () if n in starts else (e.continuation for e in rest.get(n, ())))
    graph = _Graph({name: rest[name] for name in endings - starts if name in rest}, classes)
    tags = sorted({tag for arcs in graph.arcs.values() for arc in arcs for tag in arc.tags})
    for tag in tags:
        if tag in _JOINERS or conventions.is_outside(tag) or graph.derives(tag):
            graph.try_cutting(tag)
    graph.trim()
    prefixes = optional_prefixes(division, root).difference(tags)
    return Extent(frozenset(graph.cut | prefixes), frozenset(endings & starts) | _clitics(graph))


class _Graph:
    """The endings, with a count of the paths that stay inside the table."""

    def __init__(self, entries: Mapping[str, tuple[Entry, ...]], classes: Counter[str]) -> None:
        self.entries, self.classes = entries, classes
        self.arcs = {
            n: [_Arc(frozenset(tags_of(e)), e.continuation) for e in es] for n, es in entries.items()
        }
        self.cut: set[str] = set()

    def open_arcs(self, name: str) -> Iterator[_Arc]:
        return (arc for arc in self.arcs.get(name, ()) if self.cut.isdisjoint(arc.tags))

    def derives(self, tag: str) -> bool:
        """Whether the tag always starts the word afresh, in a class that other words begin in."""
        if conventions.meaning(tag).category or conventions.is_note(tag):
            return False
        found = [arc.target for arcs in self.arcs.values() for arc in arcs if tag in arc.tags]
        return all(target != END and self.classes[target] >= 3 and self._inflects(target) for target in found)

    def _inflects(self, name: str) -> bool:
        return len({arc.tags for n in self._from([name]) for arc in self.open_arcs(n)}) > 4

    def _from(self, names: Collection[str]) -> set[str]:
        return reachable(names, lambda name: (arc.target for arc in self.open_arcs(name)))

    def _ending(self, without: Collection[str]) -> set[str]:
        """The sublexicons from which a word can end without these tags."""
        kept = {
            name: [e for e, arc in zip(entries, self.arcs[name], strict=True) if arc.tags.isdisjoint(without)]
            for name, entries in self.entries.items()
        }
        return leading_to([END], kept)

    def try_cutting(self, tag: str) -> bool:
        """Puts the tag outside, unless the words that can take it mostly cannot do without it."""
        emptied = self._ending(self.cut) - self._ending(self.cut | {tag})
        carriers = [name for name, arcs in self.arcs.items() if any(tag in arc.tags for arc in arcs)]
        concerned = leading_to(carriers, self.entries)
        if 20 * sum(self.classes[name] for name in emptied) > sum(self.classes[name] for name in concerned):
            return False
        self.cut.add(tag)
        return True

    def _order(self, start: str) -> list[str]:
        """The sublexicons after `start`, each before those that it leads to unless a cycle forbids it."""
        order, seen, stack = [], {start}, [(start, self.open_arcs(start))]
        while stack:
            name, arcs = stack[-1]
            arc = next((arc for arc in arcs if arc.target not in seen), None)
            if arc is None:
                order.append(stack.pop()[0])
            else:
                seen.add(arc.target)
                stack.append((arc.target, self.open_arcs(arc.target)))
        return order[::-1]

    def count(self, start: str) -> tuple[int, Counter[str], set[str]]:
        """The paths without a cycle, how many of them bear each tag, and the tags that close a cycle."""
        order = self._order(start)
        rank = {name: number for number, name in enumerate(order)}
        after, before, bearing = Counter({END: 1}), Counter({start: 1}), Counter[str]()
        looping: set[str] = set()
        for name in reversed(order):
            after[name] += sum(
                after[arc.target] for arc in self.open_arcs(name) if rank[arc.target] > rank[name]
            )
        for name in order:
            for arc in self.open_arcs(name):
                if rank[arc.target] > rank[name]:
                    before[arc.target] += before[name]
                    bearing.update(dict.fromkeys(arc.tags, before[name] * after[arc.target]))
                else:
                    looping |= arc.tags
        return after[start], +bearing, looping

    def trim(self) -> None:
        """Cuts tags from each table that is too large, settling the commonest classes first."""
        needed: set[str] = set()
        settled: set[str] = set()
        # A tag that a path can simply skip is likelier to be a clitic than one of a slot that must be filled.
        skippable = (arcs for arcs in self.arcs.values() if not all(arc.tags for arc in arcs))
        optional = {tag for arcs in skippable for arc in arcs for tag in arc.tags}
        for name, _ in self.classes.most_common():
            for _ in range(_MOST_ROUNDS):
                paths, bearing, looping = self.count(name)
                options = [tag for tag in looping if _firmness(tag) == 0]
                if paths > ROOMY:
                    options += [
                        t
                        for t in bearing
                        if _firmness(t) < (3 if paths > LARGEST else 2)
                        and paths / _SLIGHT < bearing[t] < paths
                    ]
                options = [t for t in options if t not in needed and (t not in settled or paths > LARGEST)]
                if not options:
                    break
                tag = min(
                    options, key=lambda t: (t in settled, _firmness(t), t not in optional, -bearing[t], t)
                )
                if not self.try_cutting(tag):
                    needed.add(tag)
            settled.update(bearing)


def _firmness(tag: str) -> int:
    """How surely a tag is inflection: 0 unknown, 1 perhaps, 2 surely, 3 not to be cut."""
    category, label = conventions.meaning(tag)
    if category in ("part of speech", "inherent") or conventions.is_note(tag):
        return 3
    doubtful = category in ("possessor", "non-finite", "degree", "formality") or label == "passive"
    return 0 if not category else 1 if doubtful else 2


def _clitics(graph: _Graph) -> frozenset[str]:
    """The sublexicons that end a word silently or add what is outside the table, and do nothing else."""
    audible = [
        name
        for name, entries in graph.entries.items()
        for entry in entries
        if graph.cut.isdisjoint(tags_of(entry)) and not all(map(is_flag, entry.analysis + entry.lexical))
    ]
    inside = {n: [e for e in es if graph.cut.isdisjoint(tags_of(e))] for n, es in graph.entries.items()}
    offering = [name for name, entries in graph.entries.items() if len(inside[name]) < len(entries)]
    found = (leading_to(offering, inside) & leading_to([END], inside)) - leading_to(audible, inside)
    # A sublexicon that only sets flags on the way there still belongs to the ending.
    return frozenset(name for name in found if name in offering or name in graph.classes)

"""The lexical side of the lexicon, made deterministic as far as lookups lead.

Many sublexicons begin alike, and most entries are empty or only set flags. Walking all those at once spares
the rules the same symbol many times over. The entries of a path are traced back once it has been accepted.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from morph.grammar.entries import END
from morph.symbols import is_flag
from morph.transducer.flags import BLOCKED, UNSET, Flags
from morph.transducer.stems import Node, Step, Tries
from morph.transducer.surface import MOST_STEPS, LookupLimit

Member = tuple[Node, int]
"""A node of a trie, and the state of the flags there."""
_Source = tuple[Member, Step | None]
"""The member before, and the entry that ended there, if one did."""


class Arc:
    """`sources` says where each member that the arc leads to comes from. `target` is set when needed."""

    __slots__ = ("sources", "target")

    def __init__(self) -> None:
        self.sources: dict[Member, list[_Source]] = {}
        self.target: Subset | None = None

    def add(self, member: Member, source: _Source) -> None:
        self.sources.setdefault(member, []).append(source)


class Subset:
    """The members that one lexical string reaches.

    The arc of the empty symbol leaves the stems for their classes, so that all stems share the subsets of
    their endings. `ways` is for the walker's own notes.
    """

    __slots__ = ("arcs", "ends", "inner", "ways")

    def __init__(self) -> None:
        self.arcs: dict[str, Arc] = {}
        self.ends: list[tuple[Member, Step]] = []
        self.inner: dict[Member, list[_Source]] = {}
        self.ways: dict[str, list[tuple[str, Arc]]] = {}


class Subsets:
    """`heeded` says whether the rules must see a flag. Those that they need not see have no arcs."""

    def __init__(self, root: str, tries: Tries, flags: Flags, heeded: Callable[[str], bool]) -> None:
        self._tries, self._flags, self._heeded = tries, flags, heeded
        self._known: dict[frozenset[Member], Subset] = {}
        self.start = Arc()
        self.start.sources = {(node, UNSET): [] for node in tries.roots(root)}

    def follow(self, arc: Arc) -> Subset:
        key = frozenset(arc.sources)
        if key not in self._known:
            self._known[key] = self._closed(arc.sources)
        arc.target = self._known[key]
        return arc.target

    def _closed(self, kernel: Iterable[Member]) -> Subset:
        subset, queue = Subset(), list(kernel)
        seen = set(queue)

        def reach(symbol: str | None, member: Member, source: _Source) -> None:
            if symbol is not None:
                (subset.arcs.get(symbol) or subset.arcs.setdefault(symbol, Arc())).add(member, source)
                return
            subset.inner.setdefault(member, []).append(source)
            if member not in seen:
                seen.add(member)
                queue.append(member)

        for member in queue:
            node, flags = member
            for step in node.read().ends:
                if step.entry.continuation == END:
                    subset.ends.append((member, step))
                else:
                    for root in self._tries.roots(step.entry.continuation):
                        reach("" if step.word else None, (root, flags), (member, step))
            for symbol, child in node.children.items():
                if symbol[0] != "@" or not is_flag(symbol):
                    reach(symbol, (child, flags), (member, None))
                elif (after := self._flags.step(flags, symbol)) != BLOCKED:
                    reach(symbol if self._heeded(symbol) else None, (child, after), (member, None))
            if len(queue) > MOST_STEPS // 10:
                raise LookupLimit
        return subset


def entries_along(arcs: Sequence[Arc]) -> Iterator[tuple[Step, ...]]:
    """Each path of entries that takes these arcs and then ends. A silent cycle is not gone round."""
    subsets = [arc.target for arc in arcs if arc.target]
    stack: list[tuple[Member, tuple[Step, ...], int, tuple[Member, ...]]] = [
        (member, (step,), len(arcs) - 1, (member,)) for member, step in subsets[-1].ends
    ]
    for _ in range(MOST_STEPS):
        if not stack:
            return
        member, steps, index, passed = stack.pop()
        if index == 0 and member in arcs[0].sources:
            yield steps
        for source, step in arcs[index].sources.get(member, ()):
            stack.append((source, (step, *steps) if step else steps, index - 1, (source,)))
        for source, step in subsets[index].inner.get(member, ()):
            if source not in passed:
                stack.append((source, (step, *steps) if step else steps, index, (*passed, source)))
    raise LookupLimit

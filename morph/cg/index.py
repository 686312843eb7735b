"""Which of a grammar's sets a reading belongs to, worked out once for each distinct reading."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from morph.cg.syntax import SetTable, TagSet
from morph.cg.tags import DYNAMIC, Tag

_CACHED = 50_000


class _Term(NamedTuple):
    """One way into a set that is made of others: a reading is in all of `needed`, and in none of `barred`."""

    number: int
    needed: frozenset[int]
    barred: frozenset[int]


def _terms(tag_set: TagSet) -> Iterator[_Term]:
    """OR binds least. What follows a `^` bars its own term and all the later ones."""
    groups: list[list[tuple[str, int]]] = []
    for operator, operand in zip(("OR", *tag_set.operators), tag_set.operands, strict=False):
        if operator == "OR":
            groups.append([])
        groups[-1].append((operator, operand.number))
    fatal: frozenset[int] = frozenset()
    for group in groups:
        fatal = fatal.union(number for operator, number in group if operator == "^")
        needed = frozenset(number for operator, number in group if operator in ("OR", "+"))
        yield _Term(
            tag_set.number, needed, fatal.union(number for operator, number in group if operator == "-")
        )


class SetIndex:
    """Answers for the sets that are not dynamic. Tags that no set mentions do not reach its caches."""

    def __init__(self, table: SetTable) -> None:
        self._depths = [tag_set.depth for tag_set in table.sets]
        self._numbers: dict[Tag, int] = {}
        self._entries: dict[int, list[tuple[frozenset[int], int]]] = defaultdict(list)
        self._excluded: dict[int, frozenset[int]] = {}
        self._users: dict[int, list[_Term]] = defaultdict(list)
        self._always = frozenset([self._number(Tag("*", "any"))])
        for tag_set in table.sets:
            if not tag_set.dynamic:
                self._add(tag_set)
        self._plain = {tag.text: number for tag, number in self._numbers.items() if tag.kind == "plain"}
        others = [(tag, number) for tag, number in self._numbers.items() if tag.kind != "plain"]
        self._quoted = [(tag.pattern.search, n) for tag, n in others if tag.pattern and tag.text[0] == '"']
        self._patterns = [(tag, n) for tag, n in others if not (tag.pattern and tag.text[0] == '"')]
        self._standing_for = lru_cache(_CACHED)(self._find_tags)
        self._containing = lru_cache(_CACHED // 2)(self._find_sets)

    def _number(self, tag: Tag) -> int:
        return self._numbers.setdefault(tag, len(self._numbers))

    def _add(self, tag_set: TagSet) -> None:
        for entry in tag_set.entries:
            numbers = frozenset(map(self._number, entry))
            # Tags are numbered as they first appear, so the highest is likely to be the rarest.
            self._entries[max(numbers)].append((numbers, tag_set.number))
        if tag_set.excluded:
            self._excluded[tag_set.number] = frozenset(map(self._number, tag_set.excluded))
        for term in _terms(tag_set):
            self._users[max(term.needed)].append(term)

    def sets_of(self, tags: Iterable[str]) -> frozenset[int]:
        return frozenset(self._containing(self._always.union(*map(self._standing_for, tags))))

    def _find_tags(self, text: str) -> tuple[int, ...]:
        found = [number for tag, number in self._patterns if tag.admits(text)]
        if text[0] in '"<':
            found += [number for search, number in self._quoted if search(text)]
        return (*found, self._plain[text]) if text in self._plain else tuple(found)

    def _find_sets(self, tags: frozenset[int]) -> tuple[int, ...]:
        """A tuple takes a tenth of the room in the cache that a set would."""
        found = {number for tag in tags for entry, number in self._entries.get(tag, ()) if entry <= tags}
        found -= {number for number, excluded in self._excluded.items() if excluded & tags}
        # A set is settled once all the shallower ones are.
        waiting: dict[int, list[_Term]] = defaultdict(list)
        new = found
        while True:
            for number in new:
                for term in self._users.get(number, ()):
                    waiting[self._depths[term.number]].append(term)
            if not waiting:
                break
            terms = waiting.pop(min(waiting))
            new = {number for number, needed, barred in terms if needed <= found and barred.isdisjoint(found)}
            found |= new
        return tuple(found)


def loosened(table: SetTable, tag_set: TagSet, done: dict[TagSet, TagSet]) -> TagSet:
    """A set that is not dynamic, and matches every reading that `tag_set` might."""
    if not tag_set.dynamic:
        return tag_set
    if tag_set not in done:
        if tag_set.operands:
            pairs = zip(("OR", *tag_set.operators), tag_set.operands, strict=True)
            kept = [(operator, operand) for operator, operand in pairs if operator in ("OR", "+")]
            operands = tuple(loosened(table, operand, done) for _, operand in kept)
            done[tag_set] = table.joining(operands, tuple(operator for operator, _ in kept[1:]))
        else:
            fixed = [tuple(t for t in entry if t.kind not in DYNAMIC) for entry in tag_set.entries]
            done[tag_set] = table.listing(tuple(entry or (Tag("*", "any"),) for entry in fixed))
    return done[tag_set]

"""Which of a grammar's sets a reading belongs to, worked out once for each distinct reading."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import lru_cache
from heapq import heapify, heappop, heappush

from morph.cg.syntax import SetTable, TagSet
from morph.cg.tags import Tag

_CACHED = 50_000


def combine(tag_set: TagSet, matches: Callable[[TagSet], bool]) -> bool:
    """Applies a set's operators from left to right. OR binds least, and `^` fails the whole set."""
    operands = tag_set.operands
    found, failed = matches(operands[0]), False
    for operator, operand in zip(tag_set.operators, operands[1:], strict=True):
        if operator == "OR":
            if found or failed:
                return found
            found = matches(operand)
        elif operator == "+":
            found = found and matches(operand)
        elif operator == "-":
            found = found and not matches(operand)
        elif matches(operand):
            found, failed = False, True
    return found


class SetIndex:
    """Answers for the sets that are not dynamic. Tags that no set mentions do not reach its caches."""

    def __init__(self, table: SetTable) -> None:
        self._sets = table.sets
        self._numbers: dict[Tag, int] = {}
        self._entries: dict[int, list[tuple[frozenset[int], int]]] = defaultdict(list)
        self._excluded: dict[int, frozenset[int]] = {}
        self._users: dict[int, list[int]] = defaultdict(list)
        self._always = frozenset([self._number(Tag("*", "any"))])
        for tag_set in table.sets:
            if not tag_set.dynamic:
                self._add(tag_set)
        self._plain = {tag.text: number for tag, number in self._numbers.items() if tag.kind == "plain"}
        self._patterns = [(tag, number) for tag, number in self._numbers.items() if tag.kind != "plain"]
        self._standing_for = lru_cache(_CACHED)(self._find_tags)
        self._containing = lru_cache(_CACHED // 5)(self._find_sets)

    def _number(self, tag: Tag) -> int:
        return self._numbers.setdefault(tag, len(self._numbers))

    def _add(self, tag_set: TagSet) -> None:
        for entry in tag_set.entries:
            numbers = frozenset(map(self._number, entry))
            # Tags are numbered as they first appear, so the highest is likely to be the rarest.
            self._entries[max(numbers)].append((numbers, tag_set.number))
        if tag_set.excluded:
            self._excluded[tag_set.number] = frozenset(map(self._number, tag_set.excluded))
        for operator, operand in zip(("OR", *tag_set.operators), tag_set.operands, strict=False):
            if operator == "OR":
                self._users[operand.number].append(tag_set.number)

    def sets_of(self, tags: Iterable[str]) -> frozenset[int]:
        return self._containing(self._always.union(*map(self._standing_for, tags)))

    def _find_tags(self, text: str) -> tuple[int, ...]:
        found = [number for tag, number in self._patterns if tag.admits(text)]
        return (*found, self._plain[text]) if text in self._plain else tuple(found)

    def _find_sets(self, tags: frozenset[int]) -> frozenset[int]:
        found = {number for tag in tags for entry, number in self._entries.get(tag, ()) if entry <= tags}
        found -= {number for number, excluded in self._excluded.items() if excluded & tags}
        seen = {user for number in found for user in self._users.get(number, ())}
        waiting = list(seen)
        heapify(waiting)

        def matches(operand: TagSet) -> bool:
            return operand.number in found

        while waiting:
            number = heappop(waiting)
            if combine(self._sets[number], matches):
                found.add(number)
                for user in self._users.get(number, ()):
                    if user not in seen:
                        seen.add(user)
                        heappush(waiting, user)
        return frozenset(found)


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
            fixed = [
                tuple(t for t in entry if t.kind not in ("variable", "place")) for entry in tag_set.entries
            ]
            done[tag_set] = table.listing(tuple(entry or (Tag("*", "any"),) for entry in fixed))
    return done[tag_set]

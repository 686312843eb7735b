"""The smallest sets of cells that hold one cell of every difference: minimum hitting sets.

A set of cells is a bit mask. A difference is the set of cells in which a word and one of its rivals part.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, product
from math import prod

MOST_STEPS = 3_000_000
"""Past this many looks at a difference, a search settles for bounds."""

MOST_SETS = 10_000
"""No more sets than this are listed, though all are counted."""


Family = tuple[tuple[int, ...], ...]
"""Sets of cells that differ only in cells that are worth the same: each takes one cell from each part."""


@dataclass(frozen=True)
class Smallest:
    """The sets of `families` suffice, and no set of fewer than `at_least` cells does. Cells are numbers.

    With `exact` they are all the smallest sets. Without it the search was too large, and they are the best
    that it found.
    """

    families: tuple[Family, ...]
    at_least: int
    exact: bool

    @property
    def size(self) -> int:
        return len(self.families[0])

    @property
    def count(self) -> int:
        return sum(prod(map(len, family)) for family in self.families)

    @property
    def first(self) -> tuple[int, ...]:
        return tuple(part[0] for part in self.families[0])

    def sets(self) -> list[tuple[int, ...]]:
        every = (tuple(sorted(cells)) for family in self.families for cells in product(*family))
        return sorted(islice(every, MOST_SETS))


class _TooLarge(Exception):
    pass


def members(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def smallest_sets(differences: Iterable[int], most_steps: int = MOST_STEPS) -> Smallest:
    """No difference may be empty."""
    needed = _essential(differences)
    twins = _twins(needed)
    leaders = sum(1 << cell for cell in twins)
    needed = sorted((difference & leaders for difference in needed), key=int.bit_count)

    search, size = _Search(most_steps), _disjoint(needed)
    try:
        while not search.found:
            search.extend(needed, 0, size)
            size += not search.found
    except _TooLarge:
        return Smallest(_families(search.found or [_greedy(needed)], twins), size, exact=False)
    return Smallest(_families(search.found, twins), size, exact=True)


class _Search:
    def __init__(self, steps: int) -> None:
        self._steps = steps
        self.found: list[int] = []

    def extend(self, needed: list[int], chosen: int, room: int) -> None:
        """Finds each way to meet the differences with `room` more cells, once."""
        self._steps -= len(needed) + 1
        if self._steps < 0:
            raise _TooLarge
        if not needed:
            self.found.append(chosen)
        elif _disjoint(needed) <= room:
            for cell in members(min(needed, key=int.bit_count)):
                bit = 1 << cell
                self.extend([d for d in needed if not d & bit], chosen | bit, room - 1)
                needed = [d & ~bit for d in needed]
                self._steps -= len(needed)
                if not all(needed):
                    break


def _essential(differences: Iterable[int]) -> list[int]:
    """Whatever meets a difference meets every larger one that holds it."""
    kept: list[int] = []
    for difference in sorted(set(differences), key=lambda d: (d.bit_count(), d)):
        if not any(smaller & difference == smaller for smaller in kept):
            kept.append(difference)
    return kept


def _twins(differences: list[int]) -> dict[int, list[int]]:
    """Cells that stand in just the same differences, by the first of them. Only that one is searched."""
    places: dict[int, list[int]] = {}
    for number, difference in enumerate(differences):
        for cell in members(difference):
            places.setdefault(cell, []).append(number)
    alike: dict[tuple[int, ...], list[int]] = {}
    for cell in sorted(places):
        alike.setdefault(tuple(places[cell]), []).append(cell)
    return {cells[0]: cells for cells in alike.values()}


def _disjoint(differences: list[int]) -> int:
    """A lower bound: differences that share no cell need a cell each."""
    taken = count = 0
    for difference in differences:
        if not difference & taken:
            taken, count = taken | difference, count + 1
    return count


def _greedy(differences: list[int]) -> int:
    chosen = 0
    while differences:
        [(cell, _)] = Counter(cell for d in differences for cell in members(d)).most_common(1)
        chosen |= 1 << cell
        differences = [d for d in differences if not d & chosen]
    return chosen


def _families(found: list[int], twins: dict[int, list[int]]) -> tuple[Family, ...]:
    return tuple(sorted(tuple(tuple(twins[cell]) for cell in members(mask)) for mask in found))

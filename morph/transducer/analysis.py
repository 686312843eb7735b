"""From a form to its paths: the lexical side and the rules, walked together.

Much of a walk is silent, through symbols that the rules may drop. So the way from each place to each next
letter is worked out once, and a lookup then takes one hop for each letter.
"""

from collections.abc import Iterator
from itertools import islice

from morph.transducer.accents import Accents
from morph.transducer.flags import Flags
from morph.transducer.stems import Step, Tries
from morph.transducer.subsets import Arc, Subset, Subsets, entries_along
from morph.transducer.surface import MOST_ANSWERS, MOST_STEPS, Branches, LookupLimit, Surface

_Hop = tuple[str, int, tuple[Arc, ...]]
"""The text that is read, the state of the rules after it, and the arcs taken. No text is the word's end."""
_Trail = tuple[tuple[Arc, ...], "_Trail"] | None
"""The arcs of each hop so far, the last hop first."""

_MOST_PLACES = 600_000


class _Options(dict[str, Branches]):
    """In one state of the rules, the moves of each symbol that are silent or begin with one letter."""

    __slots__ = ("_letter", "_state", "_surface")

    def __init__(self, surface: Surface, state: int, letter: str) -> None:
        self._surface, self._state, self._letter = surface, state, letter

    def __missing__(self, symbol: str) -> Branches:
        moves = self._surface.moves(self._state, symbol) if symbol else (("", self._state),)
        self[symbol] = found = tuple([move for move in moves if move[0][:1] in ("", self._letter)])
        return found


class Analyser:
    def __init__(self, root: str, tries: Tries, surface: Surface, flags: Flags) -> None:
        self._root, self._tries, self._surface, self._flags = root, tries, surface, flags
        self._accents = Accents(surface.rules)
        self._initials: dict[str, frozenset[str]] = {"": frozenset([""])}
        self._options: dict[tuple[int, str], _Options] = {}
        self._work = 0
        self._start_afresh()

    def _start_afresh(self) -> None:
        self._version = self._tries.version
        self._subsets = Subsets(self._root, self._tries, self._flags, self._surface.rules.knows)
        self._hops: dict[tuple[Subset, int, str], tuple[_Hop, ...]] = {}

    def walk(self, form: str) -> list[tuple[tuple[Step, ...], float]]:
        """Each path that the form has, with the penalty of the rules."""
        self._tries.admit(form)
        if len(self._options) > _MOST_PLACES:
            self._options.clear()
        if self._version != self._tries.version or len(self._hops) > _MOST_PLACES:
            self._start_afresh()
        self._work = 0
        paths = (path for spelling in self._accents.spellings(form) for path in self._paths(spelling))
        found = list(islice(paths, MOST_ANSWERS + 1))
        if len(found) > MOST_ANSWERS:
            raise LookupLimit
        return found

    def _paths(self, form: str) -> Iterator[tuple[tuple[Step, ...], float]]:
        known, follow, start = self._hops, self._subsets.follow, self._subsets.start
        stack: list[tuple[Arc, int, int, _Trail]] = [
            (start, len(text), state, ((start,), None))
            for text, state in self._surface.start
            if form.startswith(text)
        ]
        for _ in range(MOST_STEPS):
            if not stack:
                return
            arc, done, state, trail = stack.pop()
            place = (arc.target or follow(arc), state, form[done : done + 1])
            hops = known.get(place)
            if hops is None:
                hops = known[place] = self._search(*place)
            for text, state, arcs in hops:
                if not text:
                    penalty = self._surface.rules.final(state) or 0.0
                    yield from ((steps, penalty) for steps in entries_along(_unwound((arcs, trail))))
                elif len(text) == 1 or form.startswith(text, done):
                    stack.append((arcs[-1], done + len(text), state, (arcs, trail)))
        raise LookupLimit

    def _search(self, subset: Subset, state: int, letter: str) -> tuple[_Hop, ...]:
        """A silent cycle is cut before it comes round to the same subset in the same state."""
        found: list[_Hop] = []
        queue: list[tuple[Subset, int, tuple[Arc, ...], tuple[tuple[Subset, int], ...]]] = [
            (subset, state, (), ())
        ]
        for subset, state, arcs, passed in queue:
            if not letter and subset.ends and self._surface.rules.final(state) is not None:
                found.append(("", state, arcs))
            ways = subset.ways.get(letter)
            if ways is None:
                ways = subset.ways[letter] = [
                    way for way in subset.arcs.items() if self._may_be(way[0], letter)
                ]
            options = self._options.get((state, letter))
            if options is None:
                options = self._options[state, letter] = _Options(self._surface, state, letter)
            passed = (*passed, (subset, state))
            for symbol, arc in ways:
                for text, target in options[symbol]:
                    if text:
                        found.append((text, target, (*arcs, arc)))
                    elif ((following := arc.target or self._subsets.follow(arc)), target) not in passed:
                        queue.append((following, target, (*arcs, arc), passed))
            self._work += len(passed)
            if self._work > 2 * MOST_STEPS:
                raise LookupLimit
        return tuple(found)

    def _may_be(self, symbol: str, letter: str) -> bool:
        """Whether the symbol can be silent, or begin with this letter."""
        initials = self._initials.get(symbol)
        if initials is None:
            initials = self._initials[symbol] = frozenset(
                text[:1] for text in self._surface.realisations(symbol)
            )
        return "" in initials or letter in initials


def _unwound(trail: _Trail) -> tuple[Arc, ...]:
    arcs: tuple[Arc, ...] = ()
    while trail:
        arcs, trail = trail[0] + arcs, trail[1]
    return arcs

"""From a form to its paths: the lexical tries and the rules, walked together."""

from typing import Any

from morph.grammar.entries import END
from morph.symbols import is_flag
from morph.transducer.flags import BLOCKED, UNSET, Flags
from morph.transducer.stems import Node, Step, Tries
from morph.transducer.surface import MOST_ANSWERS, MOST_STEPS, LookupLimit, Surface

Trail = tuple[Any, ...] | None
"""A path as a linked list, last entry first: (step, what was left to do there, the trail before)."""


def unwound(trail: Trail) -> tuple[Step, ...]:
    steps = []
    while trail:
        steps.append(trail[0])
        trail = trail[2]
    return tuple(reversed(steps))


def comes_round(trail: Trail, place: tuple[Any, ...]) -> bool:
    """Whether the path has been at this place with no input read since. `place[0]` is the position."""
    while trail and trail[1][0] == place[0]:
        if trail[1] == place:
            return True
        trail = trail[2]
    return False


class Analyser:
    def __init__(self, root: str, tries: Tries, surface: Surface, flags: Flags) -> None:
        self._root, self._tries, self._surface, self._flags = root, tries, surface, flags

    def walk(self, form: str) -> list[tuple[tuple[Step, ...], float]]:
        """Each path that the form has, with the penalty of the rules."""
        roots, moves, final = self._tries.roots, self._surface.moves, self._surface.rules.final
        found: list[tuple[tuple[Step, ...], float]] = []
        stack: list[tuple[Node, int, int, int, Trail]] = [
            (node, len(text), state, UNSET, None)
            for text, state in self._surface.start
            if form.startswith(text)
            for node in roots(self._root)
        ]
        for _ in range(MOST_STEPS):
            if not stack:
                return found
            node, done, state, flags, trail = stack.pop()
            if node.load:
                node.read()
            for step in node.ends:
                name = step.entry.continuation
                place = (done, name, state, flags)
                if name != END:
                    if not comes_round(trail, place):
                        stack += [(root, done, state, flags, (step, place, trail)) for root in roots(name)]
                elif done == len(form) and (penalty := final(state)) is not None:
                    found.append((unwound((step, place, trail)), penalty))
                    if len(found) > MOST_ANSWERS:
                        raise LookupLimit
            letter = form[done : done + 1]
            ways = node.ways.get(letter)
            if ways is None:
                ways = node.ways[letter] = [
                    way for way in node.children.items() if self._may_be(way[0], letter)
                ]
            for symbol, child in ways:
                after = self._flags.step(flags, symbol) if symbol[0] == "@" and is_flag(symbol) else flags
                if after != BLOCKED:
                    for text, target in moves(state, symbol):
                        if form.startswith(text, done):
                            stack.append((child, done + len(text), target, after, trail))
        raise LookupLimit

    def _may_be(self, lexical: str, letter: str) -> bool:
        """Whether the symbol can be silent, or begin with this letter."""
        return any(text[:1] in ("", letter) for text in self._surface.realisations(lexical))

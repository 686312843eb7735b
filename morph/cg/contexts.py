"""Tests any context from one position, by walking the slots. `masks` does the ordinary ones faster."""

from collections.abc import Iterator
from dataclasses import dataclass

from morph.cg.bindings import Bindings
from morph.cg.index import SetIndex
from morph.cg.syntax import Context, TagSet
from morph.cg.window import Choice, Slot, Window

MAX_STEPS = 2_000_000
"""How many slots the contexts of one rule may visit from one word."""

Place = tuple[Window, int]


class TooManySteps(Exception):
    pass


@dataclass(slots=True)
class _Visit:
    """The test of one set at one slot."""

    place: Place
    flags: frozenset[str]
    context: Context | None = None
    origin: Slot | None = None
    matched: bool = False
    link: bool | None = None


class Walker:
    def __init__(self, index: SetIndex, bindings: Bindings, start: Place) -> None:
        self._index = index
        self._bindings = bindings
        self._start = self._mark = start
        self._steps = 0

    def holds(self, context: Context) -> bool:
        window, position = self._mark = self._start
        self._bindings.mark = slot = window.slots[position]
        return self._test(context, self._start, slot if "O" in context.flags else None)

    def _test(self, context: Context, place: Place, origin: Slot | None) -> bool:
        flags = context.flags
        if "x" in flags:
            place = self._mark
        if context.alternatives:
            found = (
                any(self._test(option, place, origin) for option in context.alternatives) or "NOT" in flags
            )
        elif first := _first_place(context, place):
            walk = self._both_ways if context.scans and not context.offset else self._one_way
            found = walk(context, place, first, None if "o" in flags else origin)
        else:
            found = "NOT" in flags and not context.linked
        return found != ("NEGATE" in flags)

    def _one_way(self, context: Context, start: Place, first: Place, origin: Slot | None) -> bool:
        flags = context.flags
        found = stop = False
        if "S" in flags:
            found, stop = self._visit(context, start, origin)
            stop = stop and (found or context.scans)
        for place in () if stop else (first, *_onward(context, first, context.offset)):
            found, stop = self._visit(context, place, origin)
            if ("ALL" in flags and not found) or ("NONE" in flags and found):
                return "NOT" in flags and not context.linked
            if stop:
                break
        return found or "NONE" in flags

    def _both_ways(self, context: Context, start: Place, first: Place, origin: Slot | None) -> bool:
        absent = "NOT" in context.flags
        found = True
        if "S" in context.flags:
            found, stop = self._visit(context, first, origin)
            if found and stop:
                return True
        sides: list[Iterator[Place | None]] = [_onward(context, first, -1), _onward(context, first, 1)]
        if not first[1] or first[1] == len(first[0].slots) - 1:
            sides[bool(first[1])] = iter([None])
        while sides:
            for side in list(sides):
                place = next(side, ())
                if place:
                    found, stop = self._visit(context, place, origin)
                    if stop and (found or absent):
                        return found
                elif place is None:
                    # The scan began at the edge and has stepped off it.
                    if absent:
                        return not context.linked
                    found = False
                if not place or stop:
                    sides.remove(side)
        return found

    def _visit(self, context: Context, place: Place, origin: Slot | None) -> tuple[bool, bool]:
        """Whether the test holds at a slot, and whether a scan ends there."""
        self._steps += 1
        if self._steps > MAX_STEPS:
            raise TooManySteps
        assert context.target
        flags, slot, groups = context.flags, place[0].slots[place[1]], len(self._bindings.groups)
        if "X" in flags:
            self._mark, self._bindings.mark = place, slot
        visit = _Visit(place, flags, context, origin)
        found = self._slot_matches(context.target, visit, "C" in flags)
        if "C" in flags and "*" in flags and not visit.matched:
            visit.link = bool(visit.link)
            self._slot_matches(context.target, visit, False)
        stop = not context.scans or (visit.matched and (found or "*" in flags))
        if origin is slot and place[1] and (context.offset or context.scans):
            found, stop = found and "NOT" in flags, True
        for barrier, careful in ((context.barrier, False), (context.careful_barrier, True)):
            if barrier and self._slot_matches(barrier, _Visit(place, flags), careful):
                stop = True
        if not found:
            del self._bindings.groups[groups:]
        return found, stop

    def _slot_matches(self, tag_set: TagSet, visit: _Visit, careful: bool) -> bool:
        slot, flags = visit.place[0].slots[visit.place[1]], visit.flags
        sub = visit.context.sub if visit.context else 0
        if not (careful or sub or "D" in flags or self._bindings.varies(tag_set)):
            visit.matched = tag_set.number in slot.some
            return visit.matched != ("NOT" in flags) and self._link_holds(tag_set, visit)
        choices = slot.choices + slot.removed if "D" in flags else slot.choices
        parts = [part for choice in choices if (part := choice.part(sub, self._index))]
        if careful:
            found = bool(parts) and all(self._choice_matches(tag_set, part, slot, visit) for part in parts)
        else:
            parts = [slot.static, *parts] if slot.static else parts
            found = any(self._choice_matches(tag_set, part, slot, visit) for part in parts)
        if "NOT" in flags and not visit.matched:
            return self._link_holds(tag_set, visit)
        return found

    def _choice_matches(self, tag_set: TagSet, choice: Choice, slot: Slot, visit: _Visit) -> bool:
        saved = self._bindings.save() if self._bindings.varies(tag_set) else None
        if self._bindings.matches(tag_set, choice, slot):
            visit.matched = True
            if "NOT" not in visit.flags and self._link_holds(tag_set, visit):
                return True
        if saved:
            self._bindings.restore(saved)
        return False

    def _link_holds(self, tag_set: TagSet, visit: _Visit) -> bool:
        link = visit.context and visit.context.link
        if not link:
            return True
        if visit.link is not None:
            return visit.link
        window, position = visit.place
        found = self._test(link, visit.place, window.slots[position] if "O" in link.flags else visit.origin)
        # Another choice may unify differently, and then the link must be tried again.
        visit.link = None if "unify" in tag_set.kinds else found
        return found


def _first_place(context: Context, place: Place) -> Place | None:
    window, position = place
    offset, size = context.offset, len(window.slots)
    position = (offset if offset >= 0 else size + offset) if "@" in context.flags else position + offset
    if position >= size:
        return (window.next, 0) if ">" in context.flags and window.next else None
    if position < 0:
        before = window.previous if "<" in context.flags else None
        return (before, len(before.slots) - 1) if before else None
    return window, position


def _onward(context: Context, place: Place, direction: int) -> Iterator[Place]:
    """The places that a scan visits after `place`."""
    window: Window | None = place[0]
    position = place[1]
    while window and context.scans:
        if direction > 0:
            yield from ((window, at) for at in range(position + 1, len(window.slots)))
            window, position = window.next if ">" in context.flags else None, -1
        else:
            yield from ((window, at) for at in range(position - 1, -1, -1))
            window = window.previous if "<" in context.flags else None
            position = len(window.slots) if window else 0

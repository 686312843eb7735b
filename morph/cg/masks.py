"""Compiles ordinary contexts into functions that test them at all the positions of a window at once."""

from collections.abc import Callable

from morph.cg.syntax import Context
from morph.cg.tags import DYNAMIC
from morph.cg.window import Window

Mask = Callable[[Window], int]
"""Gives the positions from which a context holds, as the bits of an integer."""

_ORDINARY = frozenset({"*", "**", "C", "NOT", "NEGATE"})


def is_ordinary(context: Context) -> bool:
    flags = context.flags
    if not flags <= _ORDINARY or context.sub or context.kinds & DYNAMIC:
        return False
    if "NOT" in flags and (context.scans or context.alternatives or "C" in flags):
        return False
    return all(is_ordinary(part) for part in (context.link, *context.alternatives) if part)


def compile_mask(context: Context) -> Mask:
    if context.target and not (context.link or context.scans):
        return _simple(context)
    holds = _choice(context) if context.alternatives else _scan(context) if context.scans else _fixed(context)
    if "NEGATE" in context.flags:
        return lambda window: holds(window) ^ window.full
    return holds


def _simple(context: Context) -> Mask:
    """One set at one offset. Most tests are such, and each call that they save counts."""
    assert context.target
    number, flags, offset = context.target.number, context.flags, abs(context.offset)
    flip = -(("NOT" in flags) != ("NEGATE" in flags))
    if "C" in flags and context.offset < 0:
        return lambda window: (window.every[number] << offset ^ flip) & window.full
    if "C" in flags:
        return lambda window: (window.every[number] >> offset ^ flip) & window.full
    if context.offset < 0:
        return lambda window: (window.some[number] << offset ^ flip) & window.full
    return lambda window: (window.some[number] >> offset ^ flip) & window.full


def _choice(context: Context) -> Mask:
    alternatives = [compile_mask(alternative) for alternative in context.alternatives]

    def either(window: Window) -> int:
        found = 0
        for alternative in alternatives:
            found |= alternative(window)
        return found

    return either


def _goals(context: Context) -> Mask:
    """The positions at which the target matches and whatever is linked to it holds."""
    assert context.target
    number = context.target.number
    link = context.link and compile_mask(context.link)
    careful, absent = "C" in context.flags, "NOT" in context.flags

    def goals(window: Window) -> int:
        found = (window.every if careful else window.some)[number]
        if absent:
            found ^= window.full
        return found & link(window) if found and link else found

    return goals


def _fixed(context: Context) -> Mask:
    goals, offset = _goals(context), context.offset
    if "NOT" in context.flags and not context.linked:
        # Nothing matches beyond the edge of the window, so the test holds there.
        return lambda window: _seen_from(goals(window) ^ window.full, offset, window.full) ^ window.full
    return lambda window: _seen_from(goals(window), offset, window.full)


def _seen_from(positions: int, offset: int, full: int) -> int:
    return positions >> offset if offset >= 0 else (positions << -offset) & full


def _scan(context: Context) -> Mask:
    goals, offset = _goals(context), context.offset
    stops = [s.number for s in (context.barrier, context.target if "*" in context.flags else None) if s]
    careful = context.careful_barrier

    def scan(window: Window) -> int:
        found = goals(window)
        if not found:
            return 0
        blocked = window.every[careful.number] if careful else 0
        for number in stops:
            blocked |= window.some[number]
        full = window.full
        passable = full ^ blocked
        if offset:
            return _seen_from((_ahead if offset > 0 else _behind)(found, passable), offset, full)
        return _ahead(found, passable) >> 1 | (_behind(found, passable) << 1) & full

    return scan


def _ahead(goals: int, passable: int) -> int:
    """The positions from which a walk to the right, over passable ones, meets a goal."""
    step = 1
    while passable:
        goals |= passable & (goals >> step)
        passable &= passable >> step
        step += step
    return goals


def _behind(goals: int, passable: int) -> int:
    """The same to the left, where the carry of an addition does the walking."""
    road = passable | goals
    return ((road + goals) ^ road | goals) & road

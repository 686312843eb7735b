"""Makes a machine minimal, reading each pair of symbols as one letter. Each step works on whole arrays."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from morph.diagnostics import InputError
from morph.standalone.machine import (
    NEVER,
    SILENT,
    Machine,
    Numbers,
    check_size,
    joined,
    offsets,
    run_starts,
    scrambled,
    spans,
)

Tick = Callable[[], None]
"""Called often, so that it can report progress or stop the work."""

_BATCH = 500_000
_GROWTH, _SLACK = 4, 2_000


def minimal(machine: Machine, tick: Tick) -> Machine:
    """An equal machine with no silent arc, no two ways to read one string of pairs, and no state to spare.

    Cycles that read the same pairs at different weights have no such form. Then the arcs of a state may
    share a pair and differ in weight.
    """
    machine = _trimmed(_without_silence(_trimmed(machine, tick), tick), tick)
    determined = _determinised(machine, tick, by_weight=False) or _determinised(machine, tick, by_weight=True)
    assert determined
    return _merged(_pushed(determined, tick), tick)


def _reached(starts: Numbers, source: Numbers, target: Numbers, states: int, tick: Tick) -> Numbers:
    first, target = offsets(source, states), target[np.argsort(source, kind="stable")]
    seen = np.zeros(states, bool)
    while len(starts):
        tick()
        seen[starts] = True
        following = target[spans(first, starts)[1]]
        following = np.sort(following[~seen[following]])
        starts = following[run_starts(following)]
    return seen


def _trimmed(machine: Machine, tick: Tick) -> Machine:
    """Keeps the start, and the states that lie on the way from it to the end of a word."""
    source, target = machine.source, machine.target
    useful = _reached(np.flatnonzero(machine.final < NEVER), target, source, machine.states, tick)
    useful &= _reached(np.zeros(1, int), source, target, machine.states, tick)
    machine = machine.with_arcs(useful[source] & useful[target])
    useful[0] = True
    number = np.cumsum(useful, dtype=np.int32) - 1
    return replace(
        machine, source=number[machine.source], target=number[machine.target], final=machine.final[useful]
    )


def _lightest(keys: Numbers, weight: Numbers) -> Numbers:
    """For each key in order, the first of its rows that has the least weight."""
    order = np.lexsort((weight, keys))
    return order[run_starts(keys[order])]


def _without_silence(machine: Machine, tick: Tick) -> Machine:
    """Gives each state the arcs and the final weights of the states that it reaches silently."""
    silent, loud = machine.with_arcs(machine.label == SILENT), machine.with_arcs(machine.label != SILENT)
    entered = np.zeros(machine.states, bool)
    entered[0] = entered[loud.target] = True
    kept = silent.with_arcs(entered[silent.source])
    origin, reached, cost = kept.source, kept.target, kept.weight
    fresh = np.arange(len(origin))
    for _ in range(len(silent.source) + 1):
        tick()
        owner, arcs = spans(silent.first, reached[fresh])
        known = len(origin)
        origin = np.concatenate((origin, origin[fresh][owner]))
        reached = np.concatenate((reached, silent.target[arcs]))
        cost = np.concatenate((cost, cost[fresh][owner] + silent.weight[arcs]))
        best = _lightest(joined(origin, reached), cost)
        origin, reached, cost, fresh = origin[best], reached[best], cost[best], np.flatnonzero(best >= known)
        check_size(len(origin))
        if not len(fresh):
            break
    else:
        cause = "A cycle of entries that read and write nothing has a negative weight."
        raise InputError(cause, "Take the cycle out, or give it a weight of 0 or more.")
    final, ending = machine.final.copy(), machine.final[reached] < NEVER
    np.minimum.at(final, origin[ending], (cost + machine.final[reached])[ending])
    owner, arcs = spans(loud.first, reached)
    whole = replace(
        loud,
        source=np.concatenate((loud.source, origin[owner])),
        label=np.concatenate((loud.label, loud.label[arcs])),
        target=np.concatenate((loud.target, loud.target[arcs])),
        weight=np.concatenate((loud.weight, loud.weight[arcs] + cost[owner])),
        final=final,
    )
    return whole.with_arcs(np.argsort(whole.source, kind="stable"))


def _determinised(machine: Machine, tick: Tick, by_weight: bool) -> Machine | None:
    """The subset construction. Each member of a subset carries the weight that it still owes.

    That need not end, so it gives None once it has grown far past the machine. `by_weight` keeps arcs of
    different weights apart instead, so that nothing is owed, and always ends.
    """
    code = machine.label
    if by_weight:
        code = np.unique(
            joined(code, np.unique(machine.weight, return_inverse=True)[1]), return_inverse=True
        )[1]
    bounded = not by_weight and machine.weight.any()
    degree, zero = np.diff(machine.first), np.zeros(1, np.int64)
    numbers = {int(_member_hashes(zero, zero)[0]): 0}
    waiting = [(zero, zero, zero)]
    arcs: list[tuple[Numbers, ...]] = []
    finals: list[Numbers] = []
    size = 0
    while waiting:
        tick()
        subset, state, owed = waiting.pop()
        starts = np.flatnonzero(run_starts(subset))
        if len(starts) > 1 and degree[state].sum() > _BATCH:
            half = starts[len(starts) // 2]
            waiting += [(subset[part], state[part], owed[part]) for part in (slice(half, None), slice(half))]
            continue
        finals.append(np.minimum(np.minimum.reduceat(machine.final[state] + owed, starts), NEVER))
        owner, arc = spans(machine.first, state)
        if not len(arc):
            continue
        # Rows become the members of the next subsets: one subset for each group with one source and code.
        key, weight = joined(subset[owner], code[arc]), owed[owner] + machine.weight[arc]
        order = np.lexsort((weight, machine.target[arc], key))
        order = order[run_starts(key[order], machine.target[arc[order]])]
        key, arc, weight = key[order], arc[order], weight[order]
        heads = run_starts(key)
        starts, group = np.flatnonzero(heads), np.cumsum(heads) - 1
        least = np.minimum.reduceat(weight, starts)
        state, owed = machine.target[arc], weight - least[group]
        known, hashes = len(numbers), np.add.reduceat(_member_hashes(state, owed), starts)
        target = np.array([numbers.setdefault(one, len(numbers)) for one in hashes.tolist()], np.int32)
        arcs.append(((key[starts] >> 32).astype(np.int32), machine.label[arc[starts]], target, least))
        new = (target > np.maximum.accumulate(np.concatenate(([known - 1], target[:-1]))))[group]
        if new.any():
            waiting.insert(0, (target[group][new], state[new], owed[new]))
        check_size(size := size + len(starts))
        if bounded and len(numbers) > _GROWTH * machine.states + _SLACK:
            return None
    if not arcs:
        return machine
    source, label, target, weight = (np.concatenate(column) for column in zip(*arcs, strict=True))
    final = np.concatenate(finals)
    return replace(machine, source=source, label=label, target=target, weight=weight, final=final)


def _member_hashes(numbers: Numbers, weights: Numbers) -> Numbers:
    return scrambled(scrambled(weights) + numbers.astype(np.uint64))


def _pushed(machine: Machine, tick: Tick) -> Machine:
    """Moves weights towards the start, so that states which differ only by a constant become equal."""
    if not len(machine.source) or not (machine.weight.any() or machine.final[machine.final < NEVER].any()):
        return machine
    rest, starts = machine.final.copy(), np.flatnonzero(run_starts(machine.source))
    states = machine.source[starts]
    for _ in range(min(machine.states + 1, _SLACK)):
        tick()
        ahead = rest[machine.target]
        onward = np.minimum.reduceat(np.where(ahead < NEVER, ahead + machine.weight, NEVER), starts)
        if not (onward < rest[states]).any():
            # The formats have no initial weight, so what every path weighs at least is paid at its end.
            final = np.where(machine.final < NEVER, machine.final - rest + rest[0], NEVER)
            return replace(machine, weight=machine.weight + ahead - rest[machine.source], final=final)
        rest[states] = np.minimum(rest[states], onward)
    return machine  # A cycle has a negative weight.


def _merged(machine: Machine, tick: Tick) -> Machine:
    """Moore's algorithm on hashes: states are told apart by ever longer futures, until no more can be."""
    starts = np.flatnonzero(run_starts(machine.source))
    states, codes = machine.source[starts], _member_hashes(machine.label, machine.weight)
    future, count = scrambled(machine.final), 0
    while len(starts) and count < (count := int(run_starts(np.sort(future)).sum())):
        for _ in range(3):
            tick()
            future[states] += np.add.reduceat(scrambled(codes + future[machine.target]), starts)
            future = scrambled(future)
    _, oldest, group = np.unique(future, return_index=True, return_inverse=True)
    kept = np.zeros(machine.states, bool)
    kept[oldest] = True
    number = (np.cumsum(kept, dtype=np.int32) - 1)[oldest[group]]
    machine = machine.with_arcs(kept[machine.source])
    return replace(
        machine, source=number[machine.source], target=number[machine.target], final=machine.final[kept]
    )

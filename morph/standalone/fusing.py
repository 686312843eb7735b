"""Joins the letters that foma reads as one symbol, lest a word that has them be unknown to it.

foma splits its input by the longest symbols of both sides, and keeps a letter with its combining accents.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice, zip_longest

import numpy as np

from morph.standalone.machine import IDENTITY, NEVER, UNKNOWN, Draft, Machine, Numbers, check_size, spans
from morph.standalone.minimal import Tick, minimal
from morph.symbols import Symbols, Tokenizer, is_flag

_ACCENT = re.compile("[\u0300-\u036f\u1ab0-\u1abe\u1dc0-\u1dff\u20d0-\u20f0\ufe20-\ufe2d]")
_MOST_ACCENTED = 2000
"""A grammar that takes any letters can pile up accents without end."""


def fused(machine: Machine, tick: Tick) -> Machine:
    """The same pairs of strings. Most machines have nothing to join, and are returned as they are."""
    sides = [_Side(machine, side, tick) for side in (0, 1)]
    long = {s for s in machine.symbols() - {IDENTITY, UNKNOWN} if len(s) > 1 and not is_flag(s)}
    long.update(*(islice(side.accented(), _MOST_ACCENTED) for side in sides))
    for number, side in enumerate(sides):
        if symbols := set(filter(side.spells, long)):
            machine = minimal(_respelt(machine, number, symbols, tick), tick)
    return machine


class _Side:
    """Which runs of letters one side of a machine has."""

    def __init__(self, machine: Machine, side: int, tick: Tick) -> None:
        self._machine, self._tick = machine, tick
        self._symbols = np.array(["" if is_flag(pair[side]) else pair[side] for pair in machine.labels])
        self._letters = {pair[side] for pair in machine.used_labels() if len(pair[side]) == 1}
        self._after: Callable[[str], Numbers] = cache(self._states_after)

    def spells(self, text: str) -> bool:
        return self._letters.issuperset(text) and len(self._after(text)) > 0

    def accented(self) -> Iterator[str]:
        """Each letter with the accents that may follow it, the shortest first."""
        accents, found = sorted(filter(_ACCENT.match, self._letters)), sorted(self._letters)
        for text in found:
            for longer in filter(self.spells, (text + accent for accent in accents)):
                found.append(longer)
                yield longer

    def _states_after(self, text: str) -> Numbers:
        self._tick()
        before = self._after(text[:-1]) if text[:-1] else None
        seen = fresh = self._step(before, text[-1])
        while len(fresh := np.setdiff1d(self._step(fresh, ""), seen, assume_unique=True)):
            seen = np.concatenate((seen, fresh))
        return seen

    def _step(self, states: Numbers | None, symbol: str) -> Numbers:
        machine = self._machine
        arcs = slice(None) if states is None else spans(machine.first, states)[1]
        return np.unique(machine.target[arcs][(self._symbols == symbol)[machine.label[arcs]]])


def _respelt(machine: Machine, side: int, symbols: set[str], tick: Tick) -> Machine:
    """Walks the machine, holding back letters for as long as they may be the start of a symbol."""
    draft, tokenize = Draft(2), Tokenizer(symbols)
    starts = {symbol[:length] for symbol in symbols for length in range(1, len(symbol))}

    def labels(others: Symbols, own: Symbols) -> list[int]:
        pairs = zip_longest(*((others, own) if side else (own, others)), fillvalue="")
        return [draft.labels[pair] for pair in pairs]

    @cache
    def step(held: str, label: int) -> tuple[list[int], str]:
        own, other = machine.labels[label][side], machine.labels[label][1 - side]
        if not own or is_flag(own):
            return labels((other,), (own,)), held
        if len(own) > 1:
            return labels((), tokenize(held)) + labels((other,), (own,)), ""
        held, ready = held + own, []
        while held and held not in starts:
            ready.append(tokenize(held)[0])
            held = held[len(ready[-1]) :]
        return labels((other,), tuple(ready)), held

    first, final = machine.first.tolist(), machine.final.tolist()
    label_of, target_of, weight_of = (c.tolist() for c in (machine.label, machine.target, machine.weight))
    numbers, waiting, end = {(0, ""): 0}, [(0, "")], 1
    for done, (state, held) in enumerate(waiting):
        if done % 2048 == 0:
            tick()
            check_size(len(draft.weights))
        if final[state] < NEVER:
            draft.path(numbers[state, held], labels((), tokenize(held)), end, final[state])
        for arc in range(first[state], first[state + 1]):
            path, rest = step(held, label_of[arc])
            if (key := (target_of[arc], rest)) not in numbers:
                numbers[key] = draft.state()
                waiting.append(key)
            draft.path(numbers[state, held], path, numbers[key], weight_of[arc])
    return draft.finished({end: 0}, machine.excluded)

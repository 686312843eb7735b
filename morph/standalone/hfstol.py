"""HFST's weighted optimized-lookup format. It is read from its input side only.

The table of transitions has, for each state, a row for its final weight and then its arcs, sorted by input
symbol. A state with several input symbols also has a place in the index table: the row there holds its final
weight, and the row `1 + symbol` further on says where that symbol's arcs begin. Flags count as no symbol.
"""

import struct

import numpy as np

from morph.diagnostics import InputError
from morph.progress import Progress, quiet
from morph.standalone.machine import NEVER, UNIT, UNKNOWN, Machine, Numbers, joined, offsets, run_starts
from morph.symbols import is_flag

_NO_SYMBOL, _NO_TARGET = 2**16 - 1, 2**32 - 1
_IN_TRANSITIONS = 2**31
_INDEX = np.dtype([("symbol", "<u2"), ("target", "<u4")])
_TRANSITION = np.dtype([("input", "<u2"), ("output", "<u2"), ("target", "<u4"), ("weight", "<f4")])
_PROPERTIES = b"version\x003.3\0type\0HFST_OLW\0"
_LOOK_BACK = 512


def write_hfstol(machine: Machine, progress: Progress = quiet) -> bytes:
    # No lookup can print a letter of which it knows nothing.
    machine = machine.with_arcs(np.array([lower != UNKNOWN for _, lower in machine.labels])[machine.label])
    symbols, input_count = _alphabet(machine)
    numbers = {symbol: number for number, symbol in enumerate(symbols)}
    # Only the flags of the input side are obeyed, and readers expect each on both sides of its arc.
    labels = [(a, a if is_flag(a) else "" if is_flag(b) else b) for a, b in machine.labels]
    inputs, outputs = np.array([[numbers.get(symbol, 0) for symbol in label] for label in labels]).T
    slots = np.where(inputs < input_count, inputs, 0)
    rank = joined(machine.source, slots[machine.label] << 16 | inputs[machine.label])
    machine = machine.with_arcs(np.argsort(rank, kind="stable"))
    source, slot = machine.source, slots[machine.label]

    heads = np.flatnonzero(run_starts(source, slot))
    indexed = np.bincount(source[heads], minlength=machine.states) > 1
    indexed[0] = True
    heads = heads[indexed[source[heads]]]
    state_rows, arc_rows = machine.first[:-1] + np.arange(machine.states), np.arange(len(source)) + source + 1
    address = state_rows + _IN_TRANSITIONS
    address[indexed] = _places(source[heads], slot[heads], indexed, progress)
    ends = machine.final < NEVER
    final = (np.where(ends, machine.final, 0) / UNIT).astype("<f4")

    index = np.full(address[indexed].max() + len(symbols) + 2, np.array((_NO_SYMBOL, _NO_TARGET), _INDEX))
    index["target"][address[indexed & ends]] = final[indexed & ends].view("<u4")
    rows = address[source[heads]] + 1 + slot[heads]
    index["symbol"][rows], index["target"][rows] = slot[heads], arc_rows[heads] + _IN_TRANSITIONS

    blank = np.array((_NO_SYMBOL, _NO_SYMBOL, _NO_TARGET, 0), _TRANSITION)
    table = np.full(machine.states + len(source) + 1, blank)
    table["target"][state_rows[ends]], table["weight"][state_rows] = 1, final
    table["input"][arc_rows], table["output"][arc_rows] = inputs[machine.label], outputs[machine.label]
    table["target"][arc_rows], table["weight"][arc_rows] = address[machine.target], machine.weight / UNIT

    sizes = (input_count, len(symbols), len(index), len(table), machine.states, len(source))
    return b"".join(
        [
            b"HFST\0" + struct.pack("<H", len(_PROPERTIES)) + b"\0" + _PROPERTIES,
            # Of the nine properties only the first, "weighted", is claimed.
            struct.pack("<2H4I9I", *sizes, 1, *[0] * 8),
            *((symbol or "@_EPSILON_SYMBOL_@").encode() + b"\0" for symbol in symbols),
            index.tobytes(),
            table.tobytes(),
        ]
    )


def _alphabet(machine: Machine) -> tuple[list[str], int]:
    """The symbols, with those that the input can hold first, and how many these are."""
    inputs = {upper for upper, _ in machine.used_labels() if not is_flag(upper)} | machine.excluded | {""}
    others = sorted(machine.symbols() - inputs, key=lambda symbol: (not is_flag(symbol), symbol))
    if len(inputs) + len(others) >= _NO_SYMBOL:
        raise InputError(f"The format hfstol holds fewer than {_NO_SYMBOL:,} symbols.", "Export as att.")
    return [*sorted(inputs), *others], len(inputs)


def _places(states: Numbers, slots: Numbers, indexed: Numbers, progress: Progress) -> list[int]:
    """Fits the rows of each indexed state into the gaps that the states just before it have left."""
    first, rows = offsets(states, len(indexed)), (slots + 1).tolist()
    bounds = zip(first[:-1][indexed].tolist(), first[1:][indexed].tolist(), strict=True)
    places: list[int] = []
    floor = taken = 0
    for start, end in bounds:
        if len(places) % 4096 == 0:
            progress("Writing the transducer", start, len(rows))
        barred, shape = taken, 1
        for row in rows[start:end]:
            barred |= taken >> row
            shape |= 1 << row
        place = (~barred & (barred + 1)).bit_length() - 1
        places.append(floor + place)
        taken |= shape << place
        if place > _LOOK_BACK:
            taken >>= place - _LOOK_BACK
            floor += place - _LOOK_BACK
    return places

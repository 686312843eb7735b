"""A weighted transducer held in arrays, since it may have millions of arcs."""

from array import array
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from morph.diagnostics import InputError

Numbers = NDArray[Any]
Label = tuple[str, str]
"""The symbols of an arc on its input and output side. The empty string is no symbol."""

SILENT = 0
"""The number of the label that has no symbol on either side."""
UNIT = 1_000_000
"""Weights are whole numbers of millionths, so that equal sums compare equal."""
NEVER = 2**60
"""The final weight of a state in which no word ends."""
IDENTITY, UNKNOWN = "@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"
"""A symbol outside the alphabet: the same one on both sides of an arc, or on one side only."""

MOST_ARCS = 30_000_000
MOST_WEIGHT = 1_000_000

_ROWS = 100_000


def check_size(arcs: int) -> None:
    if arcs > MOST_ARCS:
        raise InputError(
            f"Building the whole transducer takes over {MOST_ARCS:,} arcs.",
            "Export it as lexc and compile that with HFST, or restrict the compounding or the rules.",
        )


@dataclass(frozen=True, eq=False)
class Machine:
    """State 0 is the start. The arcs are in order of their source, and `label` indexes `labels`.

    `excluded` has the symbols that `IDENTITY` and `UNKNOWN` do not stand for, though no arc may name them.
    """

    labels: Sequence[Label]
    source: Numbers
    label: Numbers
    target: Numbers
    weight: Numbers
    final: Numbers
    excluded: frozenset[str] = frozenset()

    @property
    def states(self) -> int:
        return len(self.final)

    @cached_property
    def first(self) -> Numbers:
        """Where the arcs of each state begin, and at last the number of arcs."""
        return offsets(self.source, self.states)

    def used_labels(self) -> list[Label]:
        return [self.labels[number] for number in np.flatnonzero(np.bincount(self.label)).tolist()]

    def symbols(self) -> set[str]:
        """The symbols that arcs name."""
        return {symbol for label in self.used_labels() for symbol in label if symbol}

    def with_arcs(self, chosen: Numbers) -> Self:
        """The same with only these arcs, given by a mask or by their numbers."""
        return replace(
            self,
            source=self.source[chosen],
            label=self.label[chosen],
            target=self.target[chosen],
            weight=self.weight[chosen],
        )

    def inverted(self) -> Self:
        return replace(self, labels=[(lower, upper) for upper, lower in self.labels])

    def unweighted(self) -> Self:
        return replace(self, weight=self.weight * 0, final=np.where(self.final < NEVER, 0, NEVER))

    def batches(self) -> Iterator[tuple[int, Iterator[tuple[int, int, int, int]]]]:
        """(source, label, target, weight) of every arc, in batches, each with the count of arcs before it."""
        columns = (self.source, self.label, self.target, self.weight)
        for start in range(0, len(self.source), _ROWS):
            source, label, target, weight = (column[start : start + _ROWS].tolist() for column in columns)
            yield start, zip(source, label, target, weight, strict=True)


class Labels(dict[Label, int]):
    """Numbers each label when it is first asked for."""

    def __init__(self) -> None:
        super().__init__({("", ""): SILENT})

    def __missing__(self, label: Label) -> int:
        self[label] = number = len(self)
        return number


class Draft:
    """A machine that is being put together. `arcs` has a source, a label and a target for each arc."""

    def __init__(self, states: int) -> None:
        self.states = states
        self.labels = Labels()
        self.arcs = array("i")
        self.weights = array("q")

    def state(self) -> int:
        self.states += 1
        return self.states - 1

    def path(self, source: int, labels: Sequence[int], target: int, weight: int) -> None:
        """Joins two states through new ones. The weight goes on the last arc."""
        for label in labels[:-1]:
            self.arcs.extend((source, label, source := self.state()))
            self.weights.append(0)
        self.arcs.extend((source, labels[-1] if labels else SILENT, target))
        self.weights.append(weight)

    def finished(self, finals: Mapping[int, int], excluded: frozenset[str]) -> Machine:
        source, label, target = np.frombuffer(self.arcs, np.intc).reshape(-1, 3).T
        final = np.full(self.states, NEVER)
        final[list(finals)] = list(finals.values())
        weight = np.frombuffer(self.weights, np.int64)
        machine = Machine(list(self.labels), source, label, target, weight, final, excluded)
        return machine.with_arcs(np.argsort(source, kind="stable"))


def units(weight: float) -> int:
    if not abs(weight) <= MOST_WEIGHT:
        cause = f"The weight {weight:g} is beyond what a transducer file holds."
        raise InputError(cause, f"Keep weights between -{MOST_WEIGHT:,} and {MOST_WEIGHT:,}.")
    return round(weight * UNIT)


def offsets(keys: Numbers, count: int) -> Numbers:
    """Where each key from 0 to `count` begins, once the keys are sorted."""
    return np.concatenate(([0], np.cumsum(np.bincount(keys, minlength=count))))


def spans(first: Numbers, keys: Numbers) -> tuple[Numbers, Numbers]:
    """Every row that belongs to one of the keys, as (its key's place in `keys`, its own number)."""
    starts = first[keys]
    counts = first[keys + 1] - starts
    check_size(int(counts.sum()))
    owner = np.repeat(np.arange(len(keys)), counts)
    return owner, np.arange(len(owner)) + (starts - np.cumsum(counts) + counts)[owner]


def run_starts(*columns: Numbers) -> Numbers:
    """Marks each row that differs from the one before it."""
    starts = np.zeros(len(columns[0]), bool)
    starts[:1] = True
    for column in columns:
        starts[1:] |= column[1:] != column[:-1]
    return starts


def joined(high: Numbers, low: Numbers) -> Numbers:
    """Two columns of 31-bit numbers as one that sorts in the same way."""
    both: Numbers = high.astype(np.int64) << 32 | low
    return both


def scrambled(values: Numbers) -> Numbers:
    """A 64-bit hash of each number (SplitMix64). A sum of these serves as the hash of a set."""
    mixed: Numbers = values.astype(np.uint64) + np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        mixed ^= mixed >> np.uint64(shift)
        mixed *= np.uint64(factor)
    mixed ^= mixed >> np.uint64(31)
    return mixed

"""Deterministic automata as plain tables, which are quick to run and can be stored as JSON."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

MOST_STATES = 30_000
_MOST_REFINEMENTS = 100 * MOST_STATES

Node = TypeVar("Node", bound=Hashable)


class TooLarge(Exception):
    """An automaton outgrew `MOST_STATES`, or the work that so many states take."""


class Dfa(NamedTuple):
    """A complete automaton that starts in state 0. `rows[state][label]` is the next state."""

    rows: Sequence[Sequence[int]]
    finals: Sequence[bool]

    @property
    def width(self) -> int:
        return len(self.rows[0])

    def run(self, labels: Iterable[int], state: int = 0) -> int:
        for label in labels:
            state = self.rows[state][label]
        return state

    def relabel(self, labels: Sequence[int]) -> "Dfa":
        """The automaton whose label i does what `labels[i]` does here."""
        return Dfa([[row[label] for label in labels] for row in self.rows], self.finals)

    def sink(self) -> int | None:
        """The state of a minimal automaton from which nothing is accepted, if it has one."""
        for state, row in enumerate(self.rows):
            if not self.finals[state] and row.count(state) == len(row):
                return state
        return None


def explore(start: Node, successors: Callable[[Node], Iterable[Node]], final: Callable[[Node], bool]) -> Dfa:
    """The automaton of the nodes that can be reached. `successors` gives one node for each label."""
    nodes, numbers, rows = [start], {start: 0}, []
    for node in nodes:
        row = []
        for target in successors(node):
            number = numbers.get(target)
            if number is None:
                number = numbers[target] = len(nodes)
                nodes.append(target)
            row.append(number)
        rows.append(row)
        if len(nodes) > MOST_STATES:
            raise TooLarge
    return Dfa(rows, [final(node) for node in nodes])


def product(first: Dfa, second: Dfa, accept: Callable[[bool, bool], bool]) -> Dfa:
    """Both automata run side by side: their union, intersection or difference, as `accept` decides."""
    return explore(
        (0, 0),
        lambda both: zip(first.rows[both[0]], second.rows[both[1]], strict=True),
        lambda both: accept(first.finals[both[0]], second.finals[both[1]]),
    )


def minimize(dfa: Dfa) -> Dfa:
    """Moore's refinement: states stay together while their rows lead to the same blocks."""
    blocks, count, work = [int(final) for final in dfa.finals], 0, 0
    while True:
        numbers: dict[tuple[int, ...], int] = {}
        block_of = blocks.__getitem__
        blocks = [
            numbers.setdefault((block, *map(block_of, row)), len(numbers))
            for block, row in zip(blocks, dfa.rows, strict=True)
        ]
        if len(numbers) == count:
            break
        count = len(numbers)
        work += len(blocks)
        if work > _MOST_REFINEMENTS:
            raise TooLarge
    members = {block: state for state, block in enumerate(blocks)}.values()
    return Dfa([[blocks[t] for t in dfa.rows[s]] for s in members], [dfa.finals[s] for s in members])


def shortest(dfa: Dfa) -> list[int] | None:
    """A shortest accepted string, with the lowest labels among those of its length."""
    paths: dict[int, list[int]] = {0: []}
    queue = [0]
    for state in queue:
        if dfa.finals[state]:
            return paths[state]
        for label, target in enumerate(dfa.rows[state]):
            if target not in paths:
                paths[target] = [*paths[state], label]
                queue.append(target)
    return None

"""The operations of regular expressions, done by pyfoma. Each takes and gives minimal tables."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from pyfoma.atomic import State
from pyfoma.fst import FST

from morph.automata.dfa import MOST_STATES, Dfa, TooLarge, explore, minimize

_EMPTY = ("",)
_FEW_STATES = 12
_MOST_STEPS = 20 * MOST_STATES


def concatenate(first: Dfa, second: Dfa) -> Dfa:
    if len(second.rows) > _FEW_STATES:
        return minimize(_in_sequence(first, second))
    return determinize(to_pyfoma(first).concatenate(to_pyfoma(second)), first.width)


def _in_sequence(first: Dfa, second: Dfa) -> Dfa:
    """The subset construction on the tables. pyfoma takes seconds to find that one is too large."""
    lost = {second.sink()}

    def reached(node: tuple[int, frozenset[int]]) -> frozenset[int]:
        return node[1] | {0} if first.finals[node[0]] else node[1]

    def successors(node: tuple[int, frozenset[int]]) -> list[tuple[int, frozenset[int]]]:
        rows = [second.rows[state] for state in reached(node)]
        return [(to, frozenset([row[n] for row in rows]) - lost) for n, to in enumerate(first.rows[node[0]])]

    return explore(
        (0, frozenset[int]()), successors, lambda node: any(second.finals[s] for s in reached(node))
    )


def star(dfa: Dfa) -> Dfa:
    return determinize(to_pyfoma(dfa).kleene_star(), dfa.width)


def ignore(dfa: Dfa, noise: Dfa) -> Dfa:
    """The strings of `dfa` with any strings of `noise` put in anywhere."""
    if len(dfa.rows) * len(noise.rows) > MOST_STATES:
        raise TooLarge
    fst = to_pyfoma(dfa)
    for state in list(fst.states):
        detour = to_pyfoma(noise)
        fst.states |= detour.states
        state.add_transition(detour.initialstate, _EMPTY)
        for end in detour.finalstates:
            end.finalweight = float("inf")
            end.add_transition(state, _EMPTY)
    return determinize(fst.epsilon_remove(), dfa.width)


def substitute(dfa: Dfa, choices: Sequence[Sequence[int | None]]) -> Dfa:
    """The strings of `dfa` with each label replaced by any of its choices. None drops the label."""
    return determinize(to_pyfoma(dfa, choices.__getitem__).epsilon_remove(), dfa.width)


def to_pyfoma(dfa: Dfa, choices: Callable[[int], Iterable[int | None]] = lambda label: (label,)) -> Any:
    fst, sink = FST(), dfa.sink()
    states = [State(0.0 if final else None) for final in dfa.finals]
    for state, row in zip(states, dfa.rows, strict=True):
        for label, target in enumerate(row):
            if target != sink:
                for choice in choices(label):
                    state.add_transition(states[target], _EMPTY if choice is None else (str(choice),))
    fst.initialstate = states[0]
    fst.states = {state for number, state in enumerate(states) if number == 0 or number != sink}
    fst.finalstates = {state for state, final in zip(states, dfa.finals, strict=True) if final}
    return fst


def determinize(fst: Any, width: int) -> Dfa:
    """The minimal table of a pyfoma automaton without empty arcs."""
    steps = 0

    def counted(state: Any, weight: float) -> tuple[Any, float]:
        # pyfoma calls this for each member of each subset: the one place where it can be stopped.
        nonlocal steps
        steps += 1
        if steps > _MOST_STEPS:
            raise TooLarge
        return state, 0.0

    deterministic = fst.determinize(staterep=counted, oplus=lambda *weights: 0.0)
    if len(deterministic.states) > MOST_STATES:
        raise TooLarge
    return from_pyfoma(deterministic.filter_coaccessible().minimize(), width)


def from_pyfoma(fst: Any, width: int) -> Dfa:
    """The table of a deterministic pyfoma automaton."""
    labels = [(str(label),) for label in range(width)]
    sink = State()

    def successors(state: Any) -> list[Any]:
        found = map(state.transitions.get, labels)
        return [next(iter(arcs)).targetstate if arcs else sink for arcs in found]

    if not fst.finalstates:
        return Dfa([[0] * width], [False])
    return explore(fst.initialstate, successors, lambda state: state in fst.finalstates)

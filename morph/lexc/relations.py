"""Compiles a regular expression to an automaton over pairs of symbols."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from morph.automata import regular
from morph.automata.dfa import MOST_STATES, Dfa, TooLarge, explore, minimize, product
from morph.lexc.regex import Node
from morph.lexc.syntax import ANY

MOST_PAIRS = 2000
ANOTHER = "@_UNKNOWN_SYMBOL_@"
"""Opposite `ANY`, a second such symbol that need not be the same."""

_MOST_WORK = 3_000_000

State = TypeVar("State", bound=Hashable)


class Label(NamedTuple):
    """An empty side is zero. `ANY` is each symbol that the expression does not name."""

    upper: str
    lower: str
    weight: float = 0.0


class Relation(NamedTuple):
    labels: tuple[Label, ...]
    dfa: Dfa

    def arcs(self) -> list[list[tuple[Label, int]]]:
        """The arcs of each state that can lead to an end."""
        sink = self.dfa.sink()
        return [
            [(label, t) for label, t in zip(self.labels, row, strict=True) if t != sink]
            for row in self.dfa.rows
        ]


_NOTHING = Label("", "")


def symbols_of(node: Node, seen: dict[int, frozenset[str]]) -> frozenset[str]:
    """`seen` keeps a definition that is used many times from being walked each time."""
    if id(node) not in seen:
        own = frozenset([node.text] if node.op == "symbol" else [])
        seen[id(node)] = own.union(*(symbols_of(part, seen) for part in node.parts))
    return seen[id(node)]


class Compiler:
    """Compiles one expression, or raises `TooLarge`."""

    def __init__(self, named: Iterable[str]) -> None:
        self._any = _one_of(Label(symbol, symbol) for symbol in sorted({*named, ANY}))
        self._all = Relation(self._any.labels, Dfa([[0] * len(self._any.labels)], [True]))
        self._done: dict[int, Relation] = {}
        self._work = 0

    def __call__(self, node: Node) -> Relation:
        if id(node) not in self._done:
            self._done[id(node)] = self._counted(self._compile(node, [self(part) for part in node.parts]))
        return self._done[id(node)]

    def _counted(self, relation: Relation) -> Relation:
        self._work += len(relation.dfa.rows) * (len(relation.labels) + 10)
        if self._work > _MOST_WORK:
            raise TooLarge
        return relation

    def _containing(self, part: Relation) -> Relation:
        return _sequence([self._all, part, self._all])

    def _twice(self, part: Relation) -> Relation:
        """The strings that begin with one of `part` and have another, which may overlap it."""
        later = _both(_sequence([part, self._all]), _sequence([self._any, self._containing(part)]))
        return _union([later, _both(part, _sequence([part, self._any, self._all]))])

    def _compile(self, node: Node, parts: list[Relation]) -> Relation:
        match node.op:
            case "symbol":
                return _one_of([Label(node.text, node.text)])
            case "weight":
                return _one_of([Label("", "", float(node.text))])
            case "?":
                return self._any
            case "cat":
                return _sequence(parts)
            case "times":
                return _repeat(parts[0], *node.numbers)
            case "|":
                return _union(parts)
            case "&":
                return _both(*parts)
            case "-":
                return _minus(*parts)
            case "~" | "\\":
                return _minus(self._all if node.op == "~" else self._any, parts[0])
            case "$":
                return self._containing(parts[0])
            case "$." | "$?":
                many = self._containing(self._twice(parts[0]))
                return _minus(self._all if node.op == "$?" else self._containing(parts[0]), many)
            case "/":
                labels, (first, second) = _together(parts)
                return Relation(labels, regular.ignore(first, second))
            case ".x.":
                return _cross(_project(parts[0], 0), _project(parts[1], 1))
            case ".o.":
                return _compose(*parts)
            case ".u" | ".l":
                return _project(parts[0], int(node.op == ".l"))
            case ".i":
                return Relation(tuple(Label(low, up, w) for up, low, w in parts[0].labels), parts[0].dfa)
            case ".r":
                return _reverse(parts[0])
            case ".P.":
                free = _minus(self._all, _project(parts[0], 0))
                return _union([parts[0], _compose(free, parts[1])])
            case _:
                free = _minus(self._all, _project(parts[0], 1))
                return _union([parts[0], _compose(parts[1], free)])


def _named(symbol: str) -> str:
    return ANY if symbol == ANOTHER else symbol


def _one_of(labels: Iterable[Label]) -> Relation:
    found = tuple(labels)
    if len(found) > MOST_PAIRS:
        raise TooLarge
    return Relation(found, Dfa([[target] * len(found) for target in (1, 2, 2)], [False, True, False]))


def _together(parts: Sequence[Relation]) -> tuple[tuple[Label, ...], list[Dfa]]:
    """The same automata over one list of labels."""
    labels = tuple(dict.fromkeys(label for part in parts for label in part.labels))
    if len(labels) > MOST_PAIRS:
        raise TooLarge
    tables = []
    for own, (rows, finals) in parts:
        padded = Dfa([*([*row, len(rows)] for row in rows), [len(rows)] * (len(own) + 1)], [*finals, False])
        columns = {label: column for column, label in enumerate(own)}
        tables.append(minimize(padded.relabel([columns.get(label, len(own)) for label in labels])))
    return labels, tables


def _boolean(first: Relation, second: Relation, accept: Callable[[bool, bool], bool]) -> Relation:
    labels, tables = _together([first, second])
    return Relation(labels, minimize(product(tables[0], tables[1], accept)))


def _both(first: Relation, second: Relation) -> Relation:
    return _boolean(first, second, lambda one, other: one and other)


def _minus(kept: Relation, removed: Relation) -> Relation:
    return _boolean(kept, removed, lambda first, second: first and not second)


def _walk(
    starts: Iterable[State],
    arcs: Callable[[State], Iterable[tuple[Label, State]]],
    final: Callable[[State], bool],
) -> Relation:
    """The minimal form of an automaton that is given by its arcs. They may be empty or ambiguous."""
    states = list(dict.fromkeys(starts))
    first = len(states)
    numbers = {state: number for number, state in enumerate(states)}
    table: list[dict[Label, list[int]]] = []
    for state in states:
        table.append({})
        for label, target in arcs(state):
            if numbers.setdefault(target, len(states)) == len(states):
                states.append(target)
            table[-1].setdefault(label, []).append(numbers[target])
        if len(states) > MOST_STATES:
            raise TooLarge
    labels = tuple(dict.fromkeys(label for row in table for label in row if label != _NOTHING)) or (
        Label(ANY, ANY),
    )
    if len(labels) > MOST_PAIRS:
        raise TooLarge
    work = 0

    def closure(members: Iterable[int]) -> frozenset[int]:
        nonlocal work
        found = set(members)
        queue = list(found)
        for member in queue:
            fresh = set(table[member].get(_NOTHING, ())) - found
            found |= fresh
            queue += fresh
        work += len(found) + 1
        if work > _MOST_WORK:
            raise TooLarge
        return frozenset(found)

    def successors(subset: frozenset[int]) -> list[frozenset[int]]:
        return [closure([t for member in subset for t in table[member].get(label, ())]) for label in labels]

    dfa = explore(closure(range(first)), successors, lambda subset: any(final(states[m]) for m in subset))
    return Relation(labels, minimize(dfa))


def _union(parts: Sequence[Relation]) -> Relation:
    tables = [part.arcs() for part in parts]
    return _walk(
        [(index, 0) for index in range(len(parts))],
        lambda at: [(label, (at[0], target)) for label, target in tables[at[0]][at[1]]],
        lambda at: parts[at[0]].dfa.finals[at[1]],
    )


def _sequence(parts: Sequence[Relation], fewest: int | None = None, loop: bool = False) -> Relation:
    """The parts in order. It may stop after `fewest` of them, and with `loop` the last one repeats."""
    tables = [part.arcs() for part in parts]
    needed = len(parts) if fewest is None else fewest

    def arcs(at: tuple[int, int]) -> Iterable[tuple[Label, tuple[int, int]]]:
        index, state = at
        if state < 0:
            if index < len(parts) or loop:
                yield _NOTHING, (min(index, len(parts) - 1), 0)
            return
        yield from ((label, (index, target)) for label, target in tables[index][state])
        if parts[index].dfa.finals[state]:
            yield _NOTHING, (index + 1, -1)

    return _walk([(0, -1)], arcs, lambda at: at[1] < 0 and at[0] >= needed)


def _repeat(part: Relation, fewest: int, most: int) -> Relation:
    return _sequence([part] * (max(fewest, 1) if most < 0 else most), fewest, loop=most < 0)


def _project(relation: Relation, side: int) -> Relation:
    table = relation.arcs()

    def arcs(state: int) -> Iterable[tuple[Label, int]]:
        for label, target in table[state]:
            symbol = _named(label.lower if side else label.upper)
            yield Label(symbol, symbol, label.weight), target

    return _walk([0], arcs, relation.dfa.finals.__getitem__)


def _reverse(relation: Relation) -> Relation:
    table: list[list[tuple[Label, int]]] = [[] for _ in relation.dfa.rows]
    for state, arcs in enumerate(relation.arcs()):
        for label, target in arcs:
            table[target].append((label, state))
    ends = [state for state, final in enumerate(relation.dfa.finals) if final]
    return _walk(ends, table.__getitem__, lambda state: state == 0)


def _cross(upper: Relation, lower: Relation) -> Relation:
    """Pairs the symbols from the left, and pads the shorter side with zeros. A side that is over is -1."""

    def steps(relation: Relation) -> list[list[tuple[Label, int]]]:
        stop = [(_NOTHING, -1)]
        return [
            *(row + stop * final for row, final in zip(relation.arcs(), relation.dfa.finals, strict=True)),
            stop,
        ]

    ups, lows = steps(upper), steps(lower)

    def arcs(at: tuple[int, int]) -> Iterable[tuple[Label, tuple[int, int]]]:
        yield from ((up, (target, at[1])) for up, target in ups[at[0]] if up.weight)
        yield from ((low, (at[0], target)) for low, target in lows[at[1]] if low.weight)
        for up, above in ups[at[0]]:
            for low, below in lows[at[1]]:
                if not (up.weight or low.weight):
                    free = up.upper == low.lower == ANY
                    yield Label(up.upper, ANOTHER if free else low.lower), (above, below)

    return _walk([(0, 0)], arcs, lambda at: at == (-1, -1))


def _compose(first: Relation, second: Relation) -> Relation:
    ups, lows = first.arcs(), second.arcs()

    def arcs(at: tuple[int, int]) -> Iterable[tuple[Label, tuple[int, int]]]:
        yield from ((up, (target, at[1])) for up, target in ups[at[0]] if not up.lower)
        yield from ((low, (at[0], target)) for low, target in lows[at[1]] if not low.upper)
        for up, above in ups[at[0]]:
            for low, below in lows[at[1]]:
                if up.lower and _named(up.lower) == _named(low.upper):
                    upper, lower = _named(up.upper), _named(low.lower)
                    free = upper == lower == ANY and not up == low == Label(ANY, ANY)
                    yield Label(upper, ANOTHER if free else lower), (above, below)

    return _walk([(0, 0)], arcs, lambda at: first.dfa.finals[at[0]] and second.dfa.finals[at[1]])

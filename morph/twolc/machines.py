"""Turns expressions into automata, each over the classes of pairs that it can tell apart.

The automaton of a context has one more label, the last: the mark that stands in place of the centre.
"""

import operator
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from morph.automata.dfa import MOST_STATES, Dfa, TooLarge, explore, minimize, product
from morph.diagnostics import InputError
from morph.twolc import expressions as ex
from morph.twolc.cache import RuleCache, fetch, key_of, store
from morph.twolc.expressions import Expr
from morph.twolc.syntax import Rule

_ACCEPT: dict[str, Callable[[bool, bool], bool]] = {
    "or": operator.or_,
    "and": operator.and_,
    "minus": operator.gt,
}
_MOST_STEPS = 50 * MOST_STATES


class Machine(NamedTuple):
    """An automaton and the class of pairs, as a mask, behind each of its labels."""

    dfa: Dfa
    classes: list[int]


@contextmanager
def limited(rule: Rule) -> Iterator[None]:
    """Refuses the rule by name if an automaton grows too large."""
    try:
        yield
    except TooLarge:
        cause = f'The rule "{rule.name}" is too large: its automaton outgrows {MOST_STATES:,} states.'
        remedy = "Shorten its contexts, above all counted runs of ?, or split it into several rules."
        raise InputError(cause, remedy, rule.position) from None


class Builder:
    """Builds each shape of expression once, and keeps whole rules and contexts in the cache."""

    def __init__(self, cache: RuleCache) -> None:
        self.cache = cache
        self._built: dict[tuple[Expr, int], Dfa] = {}

    def machine(self, expr: Expr, universe: int) -> Machine:
        shape, classes = ex.abstract(expr, universe)
        key = (shape, len(classes))
        if key not in self._built:
            name = key_of("rule", key)
            if stored := fetch(self.cache, name):
                self._built[key] = Dfa(*stored)
            else:
                self._built[key] = self._build(*key)
                store(self.cache, name, self._built[key])
        return Machine(self._built[key], classes)

    def _part(self, expr: Expr, width: int) -> Dfa:
        """A part is built over its own, fewer, classes, and then spread over the `width` of the whole."""
        shape, classes = ex.abstract(expr, (1 << width) - 1)
        key = (shape, len(classes))
        if key not in self._built:
            self._built[key] = self._build(*key)
        dfa = self._built[key]
        return dfa.relabel([*ex.labels_of(classes, width), *range(len(classes), dfa.width)])

    def _build(self, expr: Expr, width: int) -> Dfa:
        from morph.automata import regular

        op, parts = expr.op, expr.parts
        if op == "set":
            row = [1 if expr.mask >> label & 1 else 2 for label in range(width)]
            return minimize(explore(0, lambda s: [2] * width if s else row, lambda s: s == 1))
        if not parts:
            return Dfa([[1] * width] * 2, [True, False])
        if len(parts) > 2 and op != "loosen":
            half = len(parts) // 2
            parts = tuple(p[0] if len(p) == 1 else ex.node(op, *p) for p in (parts[:half], parts[half:]))
        if op == "site":
            parts = (ex.cat(ex.ANYTHING, parts[0]), ex.cat(parts[1], ex.ANYTHING))
        first = self._part(parts[0], width)
        if op == "star":
            return regular.star(first)
        if op == "loosen":
            return regular.substitute(first, _other_surfaces([part.mask for part in parts[1:]], width))
        second = self._part(parts[1], width)
        if op == "cat":
            return regular.concatenate(first, second)
        if op == "ignore":
            return regular.ignore(first, second)
        if op == "site":
            return minimize(_site(first, second))
        if op in _ACCEPT:
            return minimize(product(first, second, _ACCEPT[op]))
        return minimize(_Offences(first, second, inside=op == "forbid").avoided())


def _other_surfaces(groups: list[int], width: int) -> list[list[int | None]]:
    choices: list[list[int | None]] = [[label] for label in range(width)]
    for group in groups:
        for label in ex.bits(group):
            choices[label] = [*ex.bits(group)]
    for label in ex.bits(groups[0]):
        choices[label].append(None)
    return choices


def _site(left: Dfa, right: Dfa) -> Dfa:
    offset, sink = len(left.rows), len(left.rows) + len(right.rows)
    rows = [[*row, offset if final else sink] for row, final in zip(left.rows, left.finals, strict=True)]
    rows += [[*(offset + state for state in row), sink] for row in right.rows]
    rows.append([sink] * (left.width + 1))
    finals = [False] * offset + [*right.finals, False]
    return explore(0, rows.__getitem__, finals.__getitem__)


class _Offences:
    """The subset construction for words in which the centre stands inside, or outside, a context.

    A subset is a bit mask of threads. A thread is (state of the centre, state of the context), where the
    centre's state is BEFORE while the left side is read and AFTER while the right side is.
    """

    BEFORE, AFTER = -1, -2
    CERTAIN = 1  # the subset of an offence that nothing after it can undo

    def __init__(self, context: Dfa, centre: Dfa, inside: bool) -> None:
        self._context, self._centre, self._inside = context, centre, inside
        self._sink = centre.sink()
        self._threads = [(self.AFTER, -1)]
        self._bits: dict[tuple[int, int], int] = {}
        self._rows = {0: [self.CERTAIN] * centre.width}
        self._offending = self.CERTAIN
        self._steps = 0

    def avoided(self) -> Dfa:
        start = self._before(0)
        return explore(start, self._successors, lambda subset: not subset & self._offending)

    def _successors(self, subset: int) -> list[int]:
        row = [0] * self._centre.width
        for thread in ex.bits(subset):
            if thread not in self._rows:
                self._rows[thread] = self._row(*self._threads[thread])
            row = list(map(operator.or_, row, self._rows[thread]))
        self._steps += subset.bit_count()
        if self._steps > _MOST_STEPS or len(self._threads) > MOST_STATES:
            raise TooLarge
        return [self.CERTAIN if target & self.CERTAIN else target for target in row]

    def _row(self, centre: int, context: int) -> list[int]:
        if centre >= 0:
            return [self._within(state, context) for state in self._centre.rows[centre]]
        step = self._before if centre == self.BEFORE else self._after
        return [step(state) for state in self._context.rows[context][:-1]]

    def _bit(self, centre: int, context: int) -> int:
        if (centre, context) not in self._bits:
            self._bits[centre, context] = 1 << len(self._threads)
            self._threads.append((centre, context))
        return self._bits[centre, context]

    def _before(self, context: int) -> int:
        return self._bit(self.BEFORE, context) | self._within(0, self._context.rows[context][-1])

    def _within(self, centre: int, context: int) -> int:
        if centre == self._sink or not (after := self._after(context)):
            return 0
        goes_on = any(state != self._sink for state in self._centre.rows[centre])
        return (self._bit(centre, context) if goes_on else 0) | (after if self._centre.finals[centre] else 0)

    def _after(self, context: int) -> int:
        offends = self._context.finals[context] == self._inside
        row = self._context.rows[context][:-1]
        if row.count(context) == len(row):
            return self.CERTAIN if offends else 0
        bit = self._bit(self.AFTER, context)
        if offends:
            self._offending |= bit
        return bit

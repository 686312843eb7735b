"""The rules running side by side. Their intersection is built only as far as lookups lead."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import astuple
from operator import getitem, itemgetter
from typing import Any, Literal, NamedTuple

from morph.automata.dfa import Dfa
from morph.diagnostics import Diagnostic, Position
from morph.twolc.alphabet import BOUNDARY, OTHER, Pair
from morph.twolc.cache import RuleCache

Conflicts = Literal["strict", "classic", "weighted"]
Moves = tuple[tuple[str, int], ...]
_Vector = tuple[int, ...]

_BUNDLE_SIZE = 32
_DEAD = 0
_BEFORE, _INSIDE, _AFTER = range(3)


class Check(NamedTuple):
    """The automaton of one constraint, and its label for each pair.

    The label past the automaton's last is for diacritics that it skips. `guarded` is the pair of a `=>`.
    """

    dfa: Dfa
    labels: Sequence[int]
    penalty: float | None
    guarded: int | None


class Compiled(NamedTuple):
    """`leading` and `trailing` are the insertions that may stand outside the word's boundaries."""

    pairs: list[Pair]
    checks: list[Check]
    leading: list[int]
    trailing: list[int]
    warnings: list[Diagnostic]

    def to_json(self) -> object:
        tables = {id(check.dfa): check.dfa for check in self.checks}
        numbers = {key: number for number, key in enumerate(tables)}
        checks = [(numbers[id(check.dfa)], *check[1:]) for check in self.checks]
        warnings = [astuple(warning) for warning in self.warnings]
        return self.pairs, list(tables.values()), checks, self.leading, self.trailing, warnings

    @classmethod
    def from_json(cls, value: Any) -> "Compiled":
        pairs, tables, checks, leading, trailing, warnings = value
        dfas = [Dfa(*table) for table in tables]
        return cls(
            [(lexical, surface) for lexical, surface in pairs],
            [Check(dfas[number], *rest) for number, *rest in checks],
            leading,
            trailing,
            [Diagnostic(cause, remedy, Position(*place), kind) for cause, remedy, place, kind in warnings],
        )


class _Column(dict[int, int]):
    """Where one pair takes each state of each bundle, worked out when first asked."""

    __slots__ = ("_step",)

    def __init__(self, step: Callable[[int], int]) -> None:
        self._step = step

    def __missing__(self, state: int) -> int:
        self[state] = target = self._step(state)
        return target


class _Bundles:
    """Intersects neighbouring checks in small bundles, whose few states soon are all known.

    A new state of the whole then costs one look-up for each bundle, not one for each check.
    """

    def __init__(self, checks: list[Check], pair_count: int) -> None:
        # Two bundles at least, since itemgetter gives a tuple only for two or more items.
        starts = range(0, max(len(checks), _BUNDLE_SIZE + 1), _BUNDLE_SIZE)
        self._bundles = [checks[start : start + _BUNDLE_SIZE] for start in starts]
        self._sinks: dict[int, int | None] = {}
        self._targets: dict[tuple[int, int, bool], list[int]] = {}
        self._states: list[tuple[int, _Vector]] = [(0, ())]
        self._numbers: dict[tuple[int, _Vector], int] = {}
        self._costs: dict[int, tuple[float, float | None]] = {}
        self.initial = tuple(self._number(n, (0,) * len(bundle)) for n, bundle in enumerate(self._bundles))
        self.columns = [self._column(pair) for pair in range(pair_count)]
        self.guards = [0] * pair_count
        for index, check in enumerate(checks):
            if check.guarded is not None:
                self.guards[check.guarded] = index // _BUNDLE_SIZE

    def _number(self, bundle: int, states: _Vector) -> int:
        number = self._numbers.setdefault((bundle, states), len(self._states))
        if number == len(self._states):
            self._states.append((bundle, states))
        return number

    def _sink(self, check: Check) -> int | None:
        if id(check.dfa) not in self._sinks:
            self._sinks[id(check.dfa)] = check.dfa.sink()
        return self._sinks[id(check.dfa)]

    def _targets_of(self, check: Check, pair: int) -> list[int]:
        """Where the pair takes each state of a check, with -1 where a hard check fails."""
        dfa, label, hard = check.dfa, check.labels[pair], check.penalty is None
        key = (id(dfa), label, hard)
        if key not in self._targets:
            sink = self._sink(check) if hard else None
            found = [row[label] for row in dfa.rows] if label < dfa.width else range(len(dfa.rows))
            self._targets[key] = [-1 if target == sink else target for target in found]
        return self._targets[key]

    def _column(self, pair: int) -> _Column:
        tables: dict[int, list[list[int]]] = {}

        def step(state: int) -> int:
            bundle, states = self._states[state]
            if bundle not in tables:
                tables[bundle] = [self._targets_of(check, pair) for check in self._bundles[bundle]]
            targets = tuple(map(getitem, tables[bundle], states))
            return _DEAD if -1 in targets else self._number(bundle, targets)

        return _Column(step)

    def costs(self, state: int) -> tuple[float, float | None]:
        """The penalty that is already certain, and the penalty for stopping here (None if that is barred)."""
        if state not in self._costs:
            bundle, states = self._states[state]
            unmet = [
                (c, s) for c, s in zip(self._bundles[bundle], states, strict=True) if not c.dfa.finals[s]
            ]
            certain = sum(check.penalty or 0.0 for check, s in unmet if s == self._sink(check))
            barred = any(check.penalty is None for check, _ in unmet)
            self._costs[state] = certain, None if barred else sum(check.penalty or 0.0 for check, _ in unmet)
        return self._costs[state]


class RuleSet:
    """A transducer from lexical to surface symbols whose states are small numbers. Threads may share it.

    `start` is the state at the beginning of a word. `pairs` are the feasible pairs, with "" for zero.
    `text`, `file` and `conflicts` are what it was compiled from, and `cache` has its single rules.
    """

    def __init__(
        self, compiled: Compiled, text: str, file: str, conflicts: Conflicts, cache: RuleCache | None = None
    ) -> None:
        self.text, self.file, self.conflicts = text, file, conflicts
        self.cache = {} if cache is None else cache
        self.weighted = conflicts == "weighted"
        self.diagnostics: tuple[Diagnostic, ...] = tuple(compiled.warnings)
        self.pairs: frozenset[Pair] = frozenset(compiled.pairs[OTHER + 1 :])
        self._bundles = _Bundles(compiled.checks, len(compiled.pairs))
        self._choices: dict[str, list[tuple[str, int]]] = {s: [] for pair in self.pairs for s in pair}
        self._choices[""] = []
        for number, (lexical, surface) in enumerate(compiled.pairs[OTHER + 1 :], OTHER + 1):
            self._choices[lexical].append((surface, number))
        self._leading = [(compiled.pairs[number][1], number) for number in compiled.leading]
        self._trailing = [(compiled.pairs[number][1], number) for number in compiled.trailing]

        self._lock = threading.RLock()
        self._states: list[tuple[int, _Vector]] = []
        self._numbers: tuple[dict[_Vector, int], ...] = ({}, {}, {})
        self._moves: list[dict[str, Moves]] = []
        self._finals: dict[int, float | None] = {}
        self._penalties: dict[int, float] = {}
        self.start = self._number(_BEFORE, self._bundles.initial)
        if not self._leading and (inside := self._cross(self.start)) is not None:
            self.start = inside

    def knows(self, symbol: str) -> bool:
        """Whether the symbol is in the rules' alphabet. A flag diacritic that is not should bypass them."""
        return symbol != "" and symbol in self._choices

    def moves(self, state: int, lexical: str) -> Moves:
        """Each (surface symbol, next state) that no rule bars yet. `moves(state, "")` are the insertions."""
        found = self._moves[state].get(lexical)
        if found is None:
            with self._lock:
                found = self._moves[state][lexical] = self._find_moves(state, lexical)
        return found

    def final(self, state: int) -> float | None:
        """The penalty of a word that ends here, or None if the rules reject it."""
        if state not in self._finals:
            with self._lock:
                self._finals[state] = self._find_final(state)
        return self._finals[state]

    def penalty(self, state: int) -> float:
        """The part of `final` that is already certain. It never falls along a path, so it can prune one."""
        if state not in self._penalties:
            with self._lock:
                self._penalties[state] = sum(self._bundles.costs(s)[0] for s in self._states[state][1])
        return self._penalties[state]

    def _number(self, phase: int, vector: _Vector) -> int:
        number = self._numbers[phase].setdefault(vector, len(self._states))
        if number == len(self._states):
            self._states.append((phase, vector))
            self._moves.append({})
        return number

    def _steps(self, phase: int, vector: _Vector, choices: list[tuple[str, int]]) -> Moves:
        columns, guards, step = self._bundles.columns, self._bundles.guards, itemgetter(*vector)
        found = []
        for surface, pair in choices:
            column = columns[pair]
            # Most pairs fail on their own => rule, so its bundle is asked first.
            if column[vector[guards[pair]]] != _DEAD and _DEAD not in (target := step(column)):
                found.append((surface, self._number(phase, target)))
        return tuple(found)

    def _past_boundary(self, vector: _Vector) -> _Vector | None:
        target: _Vector = itemgetter(*vector)(self._bundles.columns[BOUNDARY])
        return None if _DEAD in target else target

    def _cross(self, state: int) -> int | None:
        phase, vector = self._states[state]
        target = self._past_boundary(vector)
        return None if target is None else self._number(phase + 1, target)

    def _find_moves(self, state: int, lexical: str) -> Moves:
        phase, vector = self._states[state]
        if phase == _AFTER:
            return () if lexical else self._steps(phase, vector, self._trailing)
        if phase == _BEFORE:
            found = () if lexical else self._steps(phase, vector, self._leading)
        else:
            found = self._steps(phase, vector, self._choices.get(lexical, [(lexical, OTHER)]))
        crossing = phase == _BEFORE or (self._trailing and not lexical)
        if crossing and (beyond := self._cross(state)) is not None:
            found += self.moves(beyond, lexical)
        return found

    def _find_final(self, state: int) -> float | None:
        phase, vector = self._states[state]
        for _ in range(phase, _AFTER):
            if (target := self._past_boundary(vector)) is None:
                return None
            vector = target
        total = 0.0
        for bundle_state in vector:
            if (cost := self._bundles.costs(bundle_state)[1]) is None:
                return None
            total += cost
        return total

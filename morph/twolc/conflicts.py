"""How the contexts of left-arrow rules relate, and what each mode of resolving conflicts makes of it."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from morph.automata.dfa import Dfa, TooLarge, explore
from morph.diagnostics import Position
from morph.twolc import expressions as ex
from morph.twolc.alphabet import BOUNDARY, Alphabet
from morph.twolc.cache import fetch, key_of, store
from morph.twolc.expressions import Expr
from morph.twolc.grammar import Case, Grammar
from morph.twolc.machines import Builder, Machine, limited
from morph.twolc.syntax import DEEPEST

MARK = -1
"""Stands for the centre among the classes of pairs that label a comparison."""

# Where a walk over a word is: it reads a boundary, the left side, the mark, the right side, a boundary.
_START, _LEFT, _RIGHT, _END, _LOST = range(5)
_ON_BOUNDARY = (_LEFT, _LOST, _END, _LOST, _LOST)
_ON_PAIR = (_LOST, _LEFT, _RIGHT, _LOST, _LOST)
_ON_MARK = (_LOST, _RIGHT, _LOST, _LOST, _LOST)


class Relation(NamedTuple):
    """Whether some word has a place in both contexts, in the first alone, and in the second alone."""

    both: bool
    first: bool
    second: bool


class Contexts:
    """Compares contexts on their automata."""

    def __init__(self, alphabet: Alphabet, builder: Builder) -> None:
        self._everything, self._builder = alphabet.everything, builder
        self._machines: dict[Expr, Machine] = {}

    def _machine(self, context: Expr) -> Machine:
        if context not in self._machines:
            self._machines[context] = self._builder.machine(context, self._everything)
        return self._machines[context]

    def fits(self, context: Expr) -> bool:
        try:
            self._machine(context)
        except TooLarge:
            return False
        return True

    def relate(self, first: Expr, second: Expr) -> Relation:
        one, other = self._machine(first), self._machine(second)
        found = set()

        def note(in_first: bool, in_second: bool) -> bool:
            found.add((in_first, in_second))
            return False

        _walk(one.dfa, other.dfa, _joint_labels(one, other), note)
        return Relation((True, True) in found, (True, False) in found, (False, True) in found)

    def relate_all(self, contexts: list[Expr]) -> list[Relation]:
        """The relation of each two contexts, in the order of `combinations`."""
        universe = ex.node("or", ex.pairs(1 << BOUNDARY), *contexts)
        shape, classes = ex.abstract(universe, self._everything)
        key = key_of("relations", (shape, len(classes)))
        if (stored := fetch(self._builder.cache, key)) is None:
            stored = [self.relate(*two) for two in combinations(contexts, 2)]
            store(self._builder.cache, key, stored)
        return [Relation(*relation) for relation in stored]

    def overlap(self, first: Expr, second: Expr) -> Machine:
        """The words, with their boundaries, whose marked place is in both contexts."""
        one, other = self._machine(first), self._machine(second)
        labels = _joint_labels(one, other)
        dfa = _walk(one.dfa, other.dfa, labels, lambda in_first, in_second: in_first and in_second)
        return Machine(dfa, [label.members for label in labels])


class _Label(NamedTuple):
    members: int
    first: int
    second: int
    phases: tuple[int, ...]


def _joint_labels(one: Machine, other: Machine) -> list[_Label]:
    labels = [_Label(MARK, -1, -1, _ON_MARK)]
    for first, these in enumerate(one.classes):
        for second, those in enumerate(other.classes):
            if these & those & 1 << BOUNDARY:
                labels.append(_Label(1 << BOUNDARY, first, second, _ON_BOUNDARY))
            if members := these & those & ~(1 << BOUNDARY):
                labels.append(_Label(members, first, second, _ON_PAIR))
    return labels


def _walk(one: Dfa, other: Dfa, labels: list[_Label], accept: Callable[[bool, bool], bool]) -> Dfa:
    lost = (_LOST, 0, 0)

    def successors(node: tuple[int, int, int]) -> list[tuple[int, int, int]]:
        phase, these, those = node[0], one.rows[node[1]], other.rows[node[2]]
        return [lost if to[phase] == _LOST else (to[phase], these[i], those[j]) for _, i, j, to in labels]

    return explore(
        (_START, 0, 0), successors, lambda n: n[0] == _END and accept(one.finals[n[1]], other.finals[n[2]])
    )


def competitors(grammar: Grammar) -> Iterator[list[Case]]:
    """The left-arrow cases of each lexical symbol that has several, in the order of the file."""
    groups = defaultdict(list)
    for case in grammar.cases:
        if case.sole_pair is not None and case.rule.arrow in ("<=", "<=>"):
            groups[grammar.alphabet.pairs[case.sole_pair][0]].append(case)
    return (group for group in groups.values() if len(group) > 1)


def relations(group: list[Case], contexts: Contexts) -> Iterator[tuple[Case, Case, Relation]]:
    with limited(max(group, key=lambda case: case.context.size).rule):
        found = contexts.relate_all([case.context for case in group])
    for (first, second), relation in zip(combinations(group, 2), found, strict=True):
        yield first, second, relation


def relate(first: Case, second: Case, contexts: Contexts) -> Relation:
    return next(relations([first, second], contexts))[2]


def narrow(group: list[Case], contexts: Contexts) -> dict[Case, Expr]:
    """The contexts as `hfst-twolc -R` leaves them: a general rule gives up the places of a special case.

    Rules are compared in the order of the file, each as narrowed so far. Of two equal ones the later wins.
    A rule whose centre is a regular expression takes no part.
    """
    if len(group := [case for case in group if case.pair is not None]) < 2:
        return {}
    overlapping = {(first, second) for first, second, relation in relations(group, contexts) if relation.both}
    removed: dict[Case, list[Expr]] = {case: [] for case in group}

    def current(case: Case) -> Expr:
        return ex.minus(case.context, ex.union(*removed[case])) if removed[case] else case.context

    for index, later in enumerate(group):
        for earlier in group[:index]:
            if (earlier, later) not in overlapping:
                continue
            with limited(later.rule):
                relation = contexts.relate(current(earlier), current(later))
                if relation.both and not relation.second:
                    removed[earlier].append(_bounded(current(later)))
                elif relation.both and not relation.first:
                    removed[later].append(_bounded(current(earlier)))
    return {case: current(case) for case in group}


def _bounded(context: Expr) -> Expr:
    if context.size > 10 * ex.LONGEST or context.depth > 2 * DEEPEST:
        raise TooLarge
    return context


def by_rule(group: list[Case], contexts: Contexts) -> Iterator[list[Case]]:
    """The cases that a rule's variables make for each pair. To the writer they are one rule.

    They stay apart if one automaton cannot hold them all.
    """
    found: dict[tuple[Position, Expr], list[Case]] = defaultdict(list)
    for case in group:
        found[case.rule.position, case.centre].append(case)
    for cases in found.values():
        if len(cases) == 1 or contexts.fits(united(cases).context):
            yield cases
        else:
            yield from ([case] for case in cases)


def united(cases: Sequence[Case]) -> Case:
    return replace(cases[0], context=ex.union(*(case.context for case in cases)))


def chain_lengths(group: list[Case], contexts: Contexts) -> dict[tuple[Case, ...], int]:
    """For the cases of each rule, the length of the longest chain of ever wider contexts that starts there.

    Where two rules only overlap, a case that lies inside the other rule still outweighs it.
    """
    parts = {united(cases): cases for cases in by_rule(group, contexts)}
    wider: dict[Case, list[Case]] = {rule: [] for rule in parts}
    crossing = []
    for first, second, relation in relations(list(parts), contexts):
        if relation.second and not relation.first:
            wider[first].append(second)
        elif relation.first and not relation.second:
            wider[second].append(first)
        elif all(relation) and first.centre != second.centre:
            crossing += [(first, second), (second, first)]
    lengths: dict[Case, int] = {}
    # Inclusion is transitive, so a wider context has fewer contexts above it and is done first.
    for rule in sorted(parts, key=lambda rule: len(wider[rule])):
        lengths[rule] = 1 + max((lengths[other] for other in wider[rule]), default=0)
    found = {case: lengths[rule] for rule, cases in parts.items() for case in cases}
    for rule, other in crossing:
        for case in parts[rule] if len(parts[rule]) > 1 else ():
            if relate(case, other, contexts) == Relation(both=True, first=False, second=True):
                found[case] = max(found[case], 1 + lengths[other])
    return {
        tuple(case for case in cases if found[case] == length): length
        for cases in parts.values()
        for length in sorted({found[case] for case in cases})
    }

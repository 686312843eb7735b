"""Says what each rule does to a word. A `RuleSet` knows only their joint verdict."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

from morph.automata.dfa import Dfa
from morph.diagnostics import Position
from morph.progress import quiet
from morph.symbols import Symbols
from morph.twolc import expressions as ex
from morph.twolc.alphabet import BOUNDARY, OTHER, Pair
from morph.twolc.compiler import Constraint, assemble, check_of, constraints
from morph.twolc.grammar import Case, Grammar
from morph.twolc.machines import Builder, limited
from morph.twolc.parser import parse
from morph.twolc.realize import Realization, realize, seen_by
from morph.twolc.ruleset import RuleSet
from morph.twolc.syntax import spell_pair

# What a breach costs in the search for the nearest miss. A conflict of <= rules is the likeliest cause.
_LEFT_ARROW_COST, _OTHER_COST = 2.0, 3.0


@dataclass(frozen=True, slots=True)
class Verdict:
    """One rule at one place: `index` counts the pairs before it.

    `arrow` is the half of the rule that speaks, and `pair` its centre (None for a regular expression).
    `penalty` is what breaking it costs, and None if it cannot be broken.
    """

    rule: str
    position: Position
    arrow: str
    pair: Pair | None
    index: int
    broken: bool
    penalty: float | None = None

    @property
    def centre(self) -> str:
        return spell_pair(*self.pair) if self.pair else "its centre"

    @property
    def status(self) -> str:
        cost = "" if self.penalty is None else f" at a penalty of {self.penalty:g}"
        return f"broken{cost}" if self.broken else "holds"

    @property
    def demand(self) -> str:
        """What the rule says of this place, to follow its name."""
        if self.arrow == "=>":
            return f"does not allow {self.centre} here" if self.broken else f"allows {self.centre}"
        return f"{'requires' if self.arrow == '<=' else 'forbids'} {self.centre}"


class Miss(NamedTuple):
    """The alignment that breaks the fewest rules, and what each rule says of it."""

    realization: Realization
    verdicts: tuple[Verdict, ...]


class _Matcher(NamedTuple):
    dfa: Dfa
    labels: list[int]
    skipped: int

    def read(self, pairs: Sequence[int], state: int = 0) -> int:
        labels = (self.labels[pair] for pair in pairs)
        return self.dfa.run((label for label in labels if label != self.skipped), state)


class Inspector:
    """Use `Inspector.of`, which keeps one for each rule set. One thread at a time."""

    _known: WeakKeyDictionary[RuleSet, "Inspector"] = WeakKeyDictionary()

    @classmethod
    def of(cls, rules: RuleSet) -> "Inspector":
        if rules not in cls._known:
            cls._known[rules] = cls(rules)
        return cls._known[rules]

    def __init__(self, rules: RuleSet) -> None:
        self.grammar = Grammar(parse(rules.text, rules.file))
        self.builder = Builder(rules.cache)
        self._constraints = constraints(self.grammar, rules.conflicts, self.builder, quiet)
        self._pairs = self.grammar.alphabet.pairs
        self._numbers = {pair: number for number, pair in enumerate(self._pairs)}
        self._matchers: dict[tuple[ex.Expr, int], _Matcher] = {}
        self._about: dict[str | None, list[Constraint]] = defaultdict(list)
        for constraint in self._constraints:
            pair = constraint.cases[0].pair
            self._about[None if pair is None else self._pairs[pair][0]].append(constraint)

    def judge(self, pairs: Sequence[Pair]) -> tuple[Verdict, ...]:
        """The rules at work in an aligned word and the rules that it breaks, from left to right."""
        word = [BOUNDARY, *(self._numbers.get(pair, OTHER) for pair in pairs), BOUNDARY]
        found: list[Verdict] = []
        for place, (lexical, _) in enumerate(pairs, 1):
            for constraint in self._about.get(lexical, ()):
                found += self._of_pair(constraint, word, place)
        for constraint in self._about.get("", ()):
            if constraint.arrow == "<=":
                gaps = [n for n in range(1, len(word)) if self._holds(constraint, word, n, n)]
                found += [self._verdict(constraint, constraint.cases[0], gap, True) for gap in gaps]
        for constraint in self._about.get(None, ()):
            found += self._of_expression(constraint, word)
        # The two halves of a <=> that both hold say the same thing.
        required = {(v.position, v.index) for v in found if v.arrow == "<=" and not v.broken}
        kept = (v for v in found if v.arrow != "=>" or v.broken or (v.position, v.index) not in required)
        return tuple(sorted(dict.fromkeys(kept), key=lambda verdict: verdict.index))

    def nearest(
        self, lexical: Symbols, hidden: Collection[str] = (), surface: str | None = None
    ) -> Miss | None:
        """The realisation that comes nearest to passing, or None if the alphabet has no pairs for it."""
        best = next(realize(self._lenient, lexical, hidden, surface), None)
        return best and Miss(best, self.judge(best.pairs))

    def stuck_at(self, lexical: Symbols, hidden: Collection[str], surface: str) -> tuple[Pair, ...]:
        """The longest start of the two strings that the alphabet's pairs can align."""
        lexical = seen_by(self._unruled, lexical)
        reached: dict[tuple[int, int], tuple[Pair, ...]] = {(0, 0): ()}
        queue = [(0, 0)]
        for index, offset in queue:
            for symbol in (*lexical[index : index + 1], ""):
                for output in self.realizations_of(symbol):
                    shown = "" if output in hidden else output
                    node = index + bool(symbol), offset + len(shown)
                    if surface.startswith(shown, offset) and node not in reached:
                        reached[node] = (*reached[index, offset], (symbol, output))
                        queue.append(node)
        return reached[max(reached, key=lambda node: (node[1], node[0]))]

    def realizations_of(self, symbol: str) -> list[str]:
        """The surface symbols that the alphabet pairs with a lexical one."""
        return [output for output, _ in self._unruled.moves(self._unruled.start, symbol)]

    @cached_property
    def _unruled(self) -> RuleSet:
        return RuleSet(assemble(self.grammar, [])._replace(leading=[], trailing=[]), "", "", "strict")

    @cached_property
    def _lenient(self) -> RuleSet:
        """The same rules, but each may be broken."""
        checks = [check_of(constraint, self.builder, len(self._pairs)) for constraint in self._constraints]
        soft = [
            check._replace(penalty=_LEFT_ARROW_COST if constraint.arrow == "<=" else _OTHER_COST)
            for check, constraint in zip(checks, self._constraints, strict=True)
        ]
        compiled = assemble(self.grammar, soft)._replace(leading=[], trailing=[])
        return RuleSet(compiled, "", "", "weighted")

    def _matcher(self, expr: ex.Expr, constraint: Constraint) -> _Matcher:
        key = expr, constraint.universe
        if key not in self._matchers:
            with limited(constraint.cases[0].rule):
                dfa, classes = self.builder.machine(*key)
            self._matchers[key] = _Matcher(dfa, ex.labels_of(classes, len(self._pairs)), len(classes))
        return self._matchers[key]

    def _holds(
        self, constraint: Constraint, word: list[int], start: int, end: int, case: Case | None = None
    ) -> bool:
        """Whether the context, or that of one of the united cases, stands around `word[start:end]`."""
        matcher = self._matcher((case or constraint).context, constraint)
        marked = matcher.dfa.rows[matcher.read(word[:start])][-1]
        return matcher.dfa.finals[matcher.read(word[end:], marked)]

    def _verdict(self, constraint: Constraint, case: Case, place: int, broken: bool) -> Verdict:
        pair = None if case.pair is None else self._pairs[case.pair]
        rule = case.rule
        return Verdict(
            rule.name, rule.position, constraint.arrow, pair, place - 1, broken, constraint.penalty
        )

    def _allowed(self, constraint: Constraint, word: list[int], start: int, end: int) -> list[Verdict]:
        allowing = [case for case in constraint.cases if self._holds(constraint, word, start, end, case)]
        return [self._verdict(constraint, case, start, not allowing) for case in allowing or constraint.cases]

    def _of_pair(self, constraint: Constraint, word: list[int], place: int) -> list[Verdict]:
        case = constraint.cases[0]
        same = word[place] == case.pair
        if constraint.arrow == "=>":
            return self._allowed(constraint, word, place, place + 1) if same else []
        if (same or constraint.arrow == "<=") and self._holds(constraint, word, place, place + 1):
            return [self._verdict(constraint, case, place, same == (constraint.arrow == "/<="))]
        return []

    def _of_expression(self, constraint: Constraint, word: list[int]) -> Iterator[Verdict]:
        case = constraint.cases[0]
        for start, end in self._spans(constraint.centre, constraint, word):
            if constraint.arrow == "=>":
                yield from self._allowed(constraint, word, start, end)
            elif self._holds(constraint, word, start, end):
                yield self._verdict(constraint, case, start, True)
        if constraint.arrow == "<=":
            for start, end in self._spans(case.centre, constraint, word):
                if self._holds(constraint, word, start, end):
                    yield self._verdict(constraint, case, start, False)

    def _spans(self, centre: ex.Expr, constraint: Constraint, word: list[int]) -> Iterator[tuple[int, int]]:
        matcher = self._matcher(centre, constraint)
        for start in range(1, len(word)):
            for end in range(start, len(word)):
                if matcher.dfa.finals[matcher.read(word[start:end])]:
                    yield start, end

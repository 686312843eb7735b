"""The pairs of rules that demand different things of one symbol in one place."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from morph.automata.dfa import shortest
from morph.diagnostics import Diagnostic, Position, warning
from morph.twolc import expressions as ex
from morph.twolc.alphabet import BOUNDARY, OTHER, Pair
from morph.twolc.conflicts import MARK, Contexts, Relation, by_rule, competitors, relate, relations, united
from morph.twolc.grammar import Case
from morph.twolc.inspector import Inspector
from morph.twolc.machines import limited
from morph.twolc.ruleset import Conflicts, RuleSet
from morph.twolc.syntax import spell, spell_pair

Kind = Literal["special case", "same context", "overlap"]


@dataclass(frozen=True, slots=True)
class Side:
    rule: str
    position: Position
    centre: str
    hard: bool


@dataclass(frozen=True, slots=True)
class Conflict:
    """In a special case, `first` is the narrower rule. `example` has _ at the disputed place.

    `settled` says that `classic` mode, and `hfst-twolc -R`, let one rule win wherever the two meet.
    """

    first: Side
    second: Side
    symbol: str
    kind: Kind
    example: str
    settled: bool

    @property
    def relation(self) -> str:
        if self.kind == "special case":
            return f'"{self.first.rule}" is a special case of "{self.second.rule}".'
        if self.kind == "same context":
            return "Their contexts are the same."
        return "Neither is a special case of the other."

    def outcome(self, mode: Conflicts) -> str:
        """What becomes of a word in which both rules apply."""
        if mode == "weighted":
            hard = [side.rule for side in (self.first, self.second) if side.hard]
            if len(hard) == 2:
                return "Both rules are @hard, so such a word loses its form."
            if hard:
                return f'"{hard[0]}" is @hard, so it wins.'
            return "The form that breaks the lighter rule is the best; at equal weights both forms are."
        if mode == "strict" or self.kind == "overlap":
            return "Such a word loses its form."
        if not self.settled:
            return "Such a word may lose its form: classic mode sees no special case through where or <[ ]>."
        return "The special case wins." if self.kind == "special case" else "The later rule wins."

    def __str__(self) -> str:
        one, other = self.first, self.second
        return (
            f'"{one.rule}" requires {one.centre} and "{other.rule}" requires {other.centre} '
            f"in {self.example}. {self.relation}"
        )


def find_conflicts(rules: RuleSet) -> list[Conflict]:
    """One conflict for each two rules and lexical symbol, with the shortest string that shows it."""
    inspector = Inspector.of(rules)
    pairs = inspector.grammar.alphabet.pairs
    contexts = Contexts(inspector.grammar.alphabet, inspector.builder)
    found: dict[tuple[frozenset[Position], str], Conflict] = {}
    for group in competitors(inspector.grammar):
        for conflict in _in_group(group, contexts, pairs):
            key = frozenset((conflict.first.position, conflict.second.position)), conflict.symbol
            found[key] = min(found.get(key, conflict), conflict, key=_rank)
    return sorted(found.values(), key=lambda c: sorted((c.first.position.line, c.second.position.line)))


def _in_group(group: list[Case], contexts: Contexts, pairs: list[Pair]) -> Iterator[Conflict]:
    """A rule can be a special case of another, though it lies inside no single case of it."""
    clashes = [(a, b, how) for a, b, how in relations(group, contexts) if how.both and a.centre != b.centre]
    whole = {case: tuple(cases) for cases in by_rule(group, contexts) for case in cases} if clashes else {}
    meetings: dict[frozenset[tuple[Case, ...]], list[Conflict]] = {}
    for first, second, relation in clashes:
        conflict = _conflict(first, second, relation, contexts, pairs)
        meetings.setdefault(frozenset((whole[first], whole[second])), []).append(conflict)
    for rules, conflicts in meetings.items():
        if max(map(len, rules)) > 1:
            first, second = (united(cases) for cases in sorted(rules, key=lambda c: group.index(c[0])))
            joint = _conflict(first, second, relate(first, second, contexts), contexts, pairs)
            if joint.kind == "special case":
                agree = all(c.settled and (c.kind, c.first) == (joint.kind, joint.first) for c in conflicts)
                conflicts = [replace(joint, settled=agree)]
        yield from conflicts


def _rank(conflict: Conflict) -> tuple[bool, bool, int]:
    """A conflict that no mode settles is the one to show."""
    return conflict.kind == "special case", conflict.settled, conflict.example.count(" ")


def _conflict(
    first: Case, second: Case, relation: Relation, contexts: Contexts, pairs: list[Pair]
) -> Conflict:
    if relation.first and not relation.second:
        first, second = second, first
    kind: Kind = "special case"
    if relation.first == relation.second:
        kind = "overlap" if relation.first else "same context"
    with limited(second.rule):
        dfa, classes = contexts.overlap(first.context, second.context)
    labels = (shortest(dfa) or [])[1:-1]
    example = " ".join("_" if classes[n] == MARK else _plainest(classes[n], pairs) for n in labels)
    one, other = (
        Side(c.rule.name, c.rule.position, spell_pair(*pairs[c.sole_pair or 0]), c.rule.hard)
        for c in (first, second)
    )
    settled = kind != "overlap" and None not in (first.pair, second.pair)
    return Conflict(one, other, pairs[first.sole_pair or 0][0], kind, example, settled)


def _plainest(members: int, pairs: list[Pair]) -> str:
    """The pair of a class that reads most like a letter of a word."""

    def oddness(number: int) -> tuple[bool, ...]:
        lexical, surface = pairs[number]
        return number in (BOUNDARY, OTHER), lexical != surface, len(lexical) != 1, not lexical.islower()

    return spell_pair(*pairs[min(ex.bits(members), key=oddness)])


def export_warnings(rules: RuleSet) -> Iterator[Diagnostic]:
    """Where HFST cannot give the lexicon's forms from the rule file. It knows no weighted rules."""
    if not rules.weighted:
        return
    remedy = "Export as lexc-surface or att to get the lexicon's own forms."
    if any(rule.arrow in ("<=", "<=>") and not rule.hard for rule in Inspector.of(rules).grammar.rules):
        cause = "HFST cannot weigh rules: from this file it makes no form that has to break one."
        yield warning(f"{cause} hfst-twolc -R settles only special cases.", remedy, Position(rules.file))
    for conflict in find_conflicts(rules):
        names = f'"{conflict.first.rule}" and "{conflict.second.rule}" conflict over {spell(conflict.symbol)}'
        helped = conflict.kind == "special case" and conflict.settled
        loses = "unless it is given -R" if helped else "or choose otherwise"
        cause = f"{names}, so HFST may lose words with {conflict.example}, {loses}."
        yield warning(cause, remedy, conflict.first.position)

"""From a grammar to the automata that a `RuleSet` runs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from morph.automata.dfa import Dfa
from morph.diagnostics import Diagnostic, warning
from morph.progress import Progress
from morph.twolc import conflicts as resolution
from morph.twolc import expressions as ex
from morph.twolc.alphabet import BOUNDARY
from morph.twolc.expressions import Expr
from morph.twolc.grammar import Case, Grammar
from morph.twolc.machines import Builder, limited
from morph.twolc.ruleset import Check, Compiled, Conflicts
from morph.twolc.syntax import ZERO, spell_pair


@dataclass(frozen=True, slots=True, eq=False)
class Constraint:
    """One half of a case, with conflicts resolved. The `=>` halves for one pair are united in one.

    A `=>` allows `centre` only in `context`. The other arrows forbid it there, and the centre of a `<=` is
    the rivals of its pair. `penalty` is what breaking it costs, and None if it cannot be broken.
    """

    cases: tuple[Case, ...]
    arrow: str
    centre: Expr
    context: Expr
    universe: int
    penalty: float | None = None


def constraints(grammar: Grammar, mode: Conflicts, builder: Builder, progress: Progress) -> list[Constraint]:
    narrowed: dict[Case, Expr] = {}
    lengths: dict[tuple[Case, ...], int] = {}
    contexts = resolution.Contexts(grammar.alphabet, builder)
    groups = [] if mode == "strict" else list(resolution.competitors(grammar))
    for done, group in enumerate(groups):
        progress("Comparing rules", done, len(groups))
        if mode == "classic":
            narrowed |= resolution.narrow(group, contexts)
        else:
            lengths |= resolution.chain_lengths(group, contexts)

    allowing: dict[int | Case, list[Case]] = defaultdict(list)
    for case in grammar.cases:
        if case.rule.arrow in ("=>", "<=>"):
            allowing[case.pair or case].append(case)
    first_of = {cases[0]: cases for cases in allowing.values()}

    # A word pays once for a rule, so the cases that cost the same are one constraint.
    fellows = {case: cases for cases in lengths for case in cases if not case.rule.hard}
    found = []
    for case in grammar.cases:
        rule, cases = case.rule, fellows.get(case, (case,))
        if case in first_of:
            found.append(_united(first_of[case]))
        if rule.arrow == "/<=":
            found.append(Constraint((case,), "/<=", case.centre, case.context, case.universe))
        elif rule.arrow != "=>" and case is cases[0]:
            penalty = lengths.get(cases, 1) + rule.weight if mode == "weighted" and not rule.hard else None
            context = ex.union(*(narrowed.get(one, one.context) for one in cases))
            found.append(Constraint(cases, "<=", case.rivals, context, case.universe, penalty))
    return found


def _united(cases: list[Case]) -> Constraint:
    universe = 0
    for case in cases:
        universe |= case.universe
    context = ex.union(*(case.context for case in cases))
    return Constraint(tuple(cases), "=>", cases[0].centre, context, universe)


def check_of(constraint: Constraint, builder: Builder, pair_count: int) -> Check:
    op = "restrict" if constraint.arrow == "=>" else "forbid"
    with limited(constraint.cases[0].rule):
        dfa, classes = builder.machine(
            ex.node(op, constraint.context, constraint.centre), constraint.universe
        )
    guarded = constraint.cases[0].pair if constraint.arrow == "=>" else None
    return Check(dfa, ex.labels_of(classes, pair_count), constraint.penalty, guarded)


def compile_grammar(grammar: Grammar, mode: Conflicts, builder: Builder, progress: Progress) -> Compiled:
    wanted = constraints(grammar, mode, builder, progress)
    checks = []
    for done, constraint in enumerate(wanted):
        progress("Compiling rules", done, len(wanted))
        checks.append(check_of(constraint, builder, len(grammar.alphabet.pairs)))
    return assemble(grammar, checks)


def assemble(grammar: Grammar, checks: list[Check]) -> Compiled:
    checks = [check for check in checks if not all(check.dfa.finals)]
    insertions = list(ex.bits(grammar.alphabet.with_lexical(ZERO)))
    guards = {check.guarded: check for check in checks}
    leading = [p for p in insertions if p not in guards or _may_lead(guards[p], p, insertions)]
    trailing = [p for p in insertions if p not in guards or _may_trail(guards[p], p, insertions)]
    warnings = [*grammar.warnings, *_outside_warnings(grammar, {*leading, *trailing})]
    return Compiled(grammar.alphabet.pairs, checks, leading, trailing, warnings)


def _after(check: Check, states: Iterable[int], pair: int, insertions: list[int]) -> set[int]:
    """The states after the pair and any insertions."""
    dfa = check.dfa
    return _closure(dfa, {dfa.rows[s][check.labels[pair]] for s in states}, check, insertions)


def _closure(dfa: Dfa, states: set[int], check: Check, insertions: list[int]) -> set[int]:
    queue, labels = list(states), {check.labels[pair] for pair in insertions}
    for state in queue:
        fresh = {dfa.rows[state][label] for label in labels} - states
        states |= fresh
        queue += fresh
    return states


def _may_lead(check: Check, pair: int, insertions: list[int]) -> bool:
    """Whether the pair's own `=>` lets it stand before the opening boundary, as HFST would put it."""
    inserted = _after(check, _closure(check.dfa, {0}, check, insertions), pair, insertions)
    return bool(_after(check, inserted, BOUNDARY, []) - {check.dfa.sink()})


def _may_trail(check: Check, pair: int, insertions: list[int]) -> bool:
    closed = _after(check, range(len(check.dfa.rows)), BOUNDARY, insertions)
    return any(check.dfa.finals[state] for state in _after(check, closed, pair, insertions))


def _outside_warnings(grammar: Grammar, outside: set[int]) -> Iterator[Diagnostic]:
    for case in grammar.cases:
        if case.pair in outside and case.pair and case.rule.arrow in ("=>", "<=>"):
            outside.remove(case.pair)
            pair = spell_pair(*grammar.alphabet.pairs[case.pair])
            cause = f"The rules for {pair} also let it stand beyond the word's boundary, as in HFST."
            remedy = "Name a symbol of the word in each context: \\.#. _ .#. for the end of a word."
            yield warning(cause, remedy, case.rule.position)

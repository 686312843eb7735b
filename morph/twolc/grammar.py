"""Gives a parsed rule file its meaning: variables get values, names get pairs, rules fall into cases."""

import difflib
import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from morph.diagnostics import Diagnostic, InputError, Position, warning
from morph.twolc import expressions as ex
from morph.twolc.alphabet import BOUNDARY, OTHER, Alphabet, Pair, literal
from morph.twolc.expressions import Expr
from morph.twolc.syntax import (
    ANY,
    DEEPEST,
    EDGE,
    HASH,
    ZERO,
    Context,
    Operation,
    Pattern,
    Rule,
    RuleFile,
    Term,
    Variables,
    spell,
    spell_pair,
)

MOST_CASES = 5_000

Values = Mapping[str, str]


@dataclass(frozen=True, slots=True, eq=False)
class Case:
    """A rule for one pair of its centre and one choice of its variables.

    `pair` is None where the centre is a regular expression. `rivals` are the other ways to realise the
    centre, which a left arrow forbids. `universe` leaves out the diacritics that the rule does not see.
    """

    rule: Rule
    pair: int | None
    centre: Expr
    rivals: Expr
    context: Expr
    universe: int

    @property
    def sole_pair(self) -> int | None:
        """`pair`, or the one pair that a regular expression in the centre comes to."""
        mask = self.centre.mask
        return mask.bit_length() - 1 if mask > 1 << OTHER and mask.bit_count() == 1 else None


class Grammar:
    """Raises `InputError` with everything that is wrong. It builds no automaton, so it is quick."""

    def __init__(self, source: RuleFile) -> None:
        self.rules = source.rules
        self.warnings = list(source.warnings)
        self.cases: list[Case] = []
        self._source = source
        self._errors: list[Diagnostic] = []
        self._definitions: dict[str, Expr] = {}
        self._diacritics_of: dict[str, int] = {}
        self._seen_diacritics = 0
        choices = [self._choices(rule) for rule in source.rules]
        self.alphabet = Alphabet(self._feasible_pairs(choices), source.diacritics, source.sets)
        for name, pattern in source.definitions:
            self._define(name, pattern)
        for rule, values in zip(source.rules, choices, strict=True):
            try:
                self._add(rule, values)
            except ex.TooComplex:
                self._too_complex(f'The rule "{rule.name}"', rule.position)
        if self._errors:
            raise InputError.of(dict.fromkeys(self._errors))

    def _choices(self, rule: Rule) -> list[Values]:
        try:
            blocks = [_combinations(block, rule) for block in rule.variables]
            if math.prod(map(len, blocks)) > MOST_CASES:
                raise _too_many_cases(rule)
        except InputError as error:
            self._errors += error.diagnostics
            return []
        found: list[Values] = [
            {k: v for b in row for k, v in b.items()} for row in itertools.product(*blocks)
        ]
        if not found:
            cause = f'The variables of "{rule.name}" have no values, so the rule does nothing.'
            self.warnings.append(warning(cause, "Give each variable more values.", rule.position))
        return found

    def _feasible_pairs(self, choices: list[list[Values]]) -> Iterator[Pair]:
        """The alphabet, and every pair that a definition or a rule spells out."""
        source = self._source
        listed = {s for term in source.alphabet for s in (term.lexical, term.surface)} | {*source.diacritics}
        for term in source.alphabet:
            yield literal(term.lexical), literal(term.surface)
        names = {ANY, *source.sets}

        def spelt_out(terms: list[Term], values: Values) -> Iterator[Pair]:
            for term in terms:
                lexical, surface = _sides(term, values)
                if lexical not in names and surface not in names:
                    for symbol in (lexical, surface):
                        if symbol not in listed:
                            listed.add(symbol)
                            self._doubt(symbol, term.position)
                    yield literal(lexical), literal(surface)

        for name, pattern in source.definitions:
            yield from spelt_out(_terms(pattern), {})
            names.add(name.lexical)
        for rule, rows in zip(source.rules, choices, strict=True):
            centre = rule.centre if isinstance(rule.centre, tuple) else (rule.centre,)
            sides = itertools.chain(*rule.contexts, *rule.exceptions)
            terms = _terms(Operation("", (*centre, *sides)))
            for values in rows:
                yield from spelt_out(terms, values)

    def _doubt(self, symbol: str, position: Position) -> None:
        """An unlisted symbol that looks like a word is mostly a misspelt name or a forgotten space."""
        if len(symbol) > 1 and symbol[0].isalpha():
            cause = (
                f"{symbol} is not in the alphabet, nor a set or an earlier definition: it is one new symbol."
            )
            remedy = self._suggestion(symbol) or "Declare it, or put spaces between its letters."
            self.warnings.append(warning(cause, remedy, position))

    def _suggestion(self, symbol: str) -> str:
        names = {*self._source.sets, *(name.lexical for name, _ in self._source.definitions)}
        if symbol in names:
            return ""
        close = difflib.get_close_matches(symbol, names, 1)
        return f"Did you mean {spell(close[0])}?" if close else ""

    def _too_complex(self, what: str, position: Position) -> None:
        cause = f"{what}, written out, has over {ex.LONGEST:,} parts or {DEEPEST} levels."
        self._errors.append(Diagnostic(cause, "Use fewer repetitions and nested definitions.", position))

    def _define(self, name: Term, pattern: Pattern) -> None:
        self._seen_diacritics = 0
        try:
            expr = self._resolve(pattern, {})
        except ex.TooComplex:
            self._too_complex(f"The definition of {spell(name.lexical)}", name.position)
            expr = ex.EMPTY
        self._definitions[name.lexical] = expr
        self._diacritics_of[name.lexical] = self._seen_diacritics

    def _add(self, rule: Rule, choices: list[Values]) -> None:
        self._seen_diacritics = 0
        found: dict[tuple[int | None, Expr, Expr, Expr], None] = {}
        for values in choices:
            context = self._contexts(rule.contexts, values)
            if rule.exceptions:
                context = ex.minus(context, self._contexts(rule.exceptions, values))
            for pair, centre, rivals in self._centres(rule, values):
                found[pair, centre, rivals, context] = None
            if len(found) > MOST_CASES:
                self._errors += _too_many_cases(rule).diagnostics
                return
        universe = self.alphabet.everything & ~self.alphabet.diacritics | self._seen_diacritics
        self.cases += [Case(rule, *case, universe) for case in found]

    def _contexts(self, contexts: list[Context], values: Values) -> Expr:
        sites = [ex.node("site", *(self._resolve(side, values) for side in sides)) for sides in contexts]
        return ex.union(*sites) if sites else ex.NOWHERE

    def _centres(self, rule: Rule, values: Values) -> Iterator[tuple[int | None, Expr, Expr]]:
        alphabet = self.alphabet
        if isinstance(rule.centre, Operation):
            centre = self._resolve(rule.centre, values)
            symbols = dict.fromkeys([ZERO, *(lexical for lexical, _ in alphabet.pairs)])
            insertions, *groups = map(alphabet.with_lexical, symbols)
            masks = ex.masks_of(centre)
            groups = [group for group in groups if group.bit_count() > 1 and any(group & m for m in masks)]
            loose = ex.node("loosen", centre, *map(ex.pairs, [insertions, *groups]))
            yield None, centre, ex.minus(loose, centre)
            return
        for term in rule.centre:
            if _sides(term, values) == (ZERO, ZERO):
                continue
            mask = self._mask(term, values) & alphabet.everything & ~(1 << BOUNDARY | 1 << OTHER)
            for pair in ex.bits(mask):
                lexical = alphabet.pairs[pair][0]
                rivals = ex.pairs(alphabet.with_lexical(lexical) & ~(1 << pair))
                yield pair, ex.pairs(1 << pair), rivals if lexical else ex.union(rivals, ex.EMPTY)

    def _mask(self, term: Term, values: Values) -> int:
        lexical, surface = _sides(term, values)
        mask = self.alphabet.mask(lexical, surface)
        if mask > 0:
            self._seen_diacritics |= mask & self.alphabet.diacritics
        if lexical in (HASH, EDGE):
            return mask | 1 << BOUNDARY
        if names := [side for side in (lexical, surface) if side in self._definitions]:
            cause = f"The definition {spell(names[0])} cannot be a centre or one side of a pair."
            self._errors.append(Diagnostic(cause, "Use a set there.", term.position))
        elif not mask:
            cause = f"{spell_pair(lexical, surface)} matches no pair of the alphabet."
            remedy = self._suggestion(lexical) or self._suggestion(surface)
            self._errors.append(Diagnostic(cause, remedy or "Add such a pair to Alphabet.", term.position))
        return mask

    def _resolve(self, pattern: Pattern, values: Values, depth: int = 0) -> Expr:
        if isinstance(pattern, Operation):
            if depth > 3 * DEEPEST:
                raise ex.TooComplex
            operands = [self._resolve(operand, values, depth + 1) for operand in pattern.operands]
            return ex.checked(_apply(pattern, operands))
        lexical, surface = _sides(pattern, values)
        if lexical == surface == ZERO:
            return ex.EMPTY
        if lexical == surface and lexical in self._definitions:
            self._seen_diacritics |= self._diacritics_of[lexical]
            return self._definitions[lexical]
        return ex.pairs(self._mask(pattern, values))


def _sides(term: Term, values: Values) -> Pair:
    return values.get(term.lexical, term.lexical), values.get(term.surface, term.surface)


def _terms(pattern: Pattern) -> list[Term]:
    terms, stack = [], [pattern]
    while stack:
        part = stack.pop()
        if isinstance(part, Term):
            terms.append(part)
        else:
            stack += part.operands[::-1]
    return terms


def _too_many_cases(rule: Rule) -> InputError:
    cause = f'The rule "{rule.name}" has over {MOST_CASES:,} cases.'
    return InputError(cause, "Use sets in place of variables, or add matched.", rule.position)


def _combinations(block: Variables, rule: Rule) -> list[Values]:
    lengths = [len(values) for values in block.values.values()]
    if block.matcher == "matched" and lengths:
        if len(set(lengths)) > 1:
            counts = ", ".join(f"{spell(name)} has {len(values)}" for name, values in block.values.items())
            cause = f"Matched variables need equally many values, but {counts}."
            raise InputError(cause, "Give each value its partner.", block.position)
        rows = [(index,) * len(lengths) for index in range(lengths[0])]
    elif math.prod(lengths) > MOST_CASES:
        raise _too_many_cases(rule)
    else:
        rows = list(itertools.product(*map(range, lengths)))
    if block.matcher == "mixed":
        rows = [row for row in rows if len(set(row)) == len(row)]
    return [{name: v[i] for (name, v), i in zip(block.values.items(), row, strict=True)} for row in rows]


def _apply(operation: Operation, operands: list[Expr]) -> Expr:
    match operation.operator, operands:
        case "|", _:
            return ex.union(*operands)
        case "&", _:
            return ex.intersection(*operands)
        case "-", [kept, *removed]:
            return ex.minus(kept, ex.union(*removed))
        case "/", [kept, *noises]:
            for noise in noises:
                kept = ex.checked(ex.node("ignore", kept, noise))
            return kept
        case "(", [inner]:
            return ex.union(inner, ex.EMPTY)
        case "*", [inner]:
            return ex.node("star", inner)
        case "+", [inner]:
            return ex.cat(inner, ex.node("star", inner))
        case "^", [inner]:
            least, most = operation.counts
            return ex.cat(*[inner] * least, *[ex.union(inner, ex.EMPTY)] * (most - least))
        case "~", [inner]:
            return ex.minus(ex.ANYTHING, inner)
        case "\\", [inner]:
            return ex.minus(ex.pairs(-1), inner)
        case "$", [inner]:
            return ex.cat(ex.ANYTHING, inner, ex.ANYTHING)
        case "$.", [inner]:
            once = ex.cat(ex.ANYTHING, inner, ex.ANYTHING)
            return ex.minus(once, ex.cat(once, inner, ex.ANYTHING))
    return ex.cat(*operands)
